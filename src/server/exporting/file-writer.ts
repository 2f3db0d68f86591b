import type { Field } from '../../protocol/field.js';
import type { WireValue } from '../../protocol/wire.js';

/** One column of an exported file. */
export interface FileColumn {
  readonly header: string;
  /** With the format that the request gives it. */
  readonly field: Field;
}

/** A value with a type and a format of its own, such as a count under a column of dates. */
export interface TypedCell {
  readonly field: Field;
  readonly value: NonNullable<WireValue>;
}

/** A value of its column's field, or of another. A label is tagged text: `{ text: 'Total' }`. */
export type ReportCell = WireValue | TypedCell;

/** A row of a report: a file with headings or totals, which an import refuses if it is a workbook. */
export interface ReportRow {
  readonly cells: readonly ReportCell[];
  /** How many headings it stands under. A spreadsheet folds it into the nearest row above that has a lower level. */
  readonly level: number;
  /** Set for a heading, a subtotal or a total. */
  readonly isBold?: boolean;
}

export type FileRow = readonly WireValue[] | ReportRow;

export const cellsOf = (row: FileRow): readonly ReportCell[] => ('cells' in row ? row.cells : row);

export const isTyped = (cell: ReportCell): cell is TypedCell =>
  typeof cell === 'object' && cell !== null && 'field' in cell;

/** Makes a file of rows, piece by piece. It keeps no row. */
export interface FileWriter {
  readonly contentType: string;
  /** Set if a value of more than `bytes` may not fit. `check` throws for a row that has one which does not. */
  readonly cellLimit?: { readonly bytes: number; check(row: readonly WireValue[]): void };
  /** Writes the header and the first rows, and estimates from those how many bytes of the file a row takes. */
  begin(rows: readonly FileRow[]): { readonly pieces: Uint8Array[]; readonly rowBytes: number };
  add(rows: readonly FileRow[]): Uint8Array[];
  end(): Uint8Array[];
}
