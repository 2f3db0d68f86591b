import type { Field, FieldType } from './field.js';
import type { GroupLevel } from './grouping.js';
import type { SummaryKind } from './summary.js';
import type { Wire, WireValue } from './wire.js';

/** The most innermost rows and columns of one answer. */
export const [MAX_PIVOT_ROWS, MAX_PIVOT_COLUMNS] = [10_000, 1000];

/** Describes the figures of a summary that has no field. */
export const RECORD_COUNT: Field = {
  ...{ name: 'count', label: 'count', type: 'integer' },
  ...{ nullable: false, key: false, computed: true, writable: false },
};

/** What a cross table is of. */
export interface PivotSpec {
  readonly rowBy: readonly GroupLevel[];
  readonly columnBy: readonly GroupLevel[];
  /** Without a `field`, it counts the records. */
  readonly summary: { readonly kind: SummaryKind; readonly field?: string | undefined };
  /** How many innermost columns to give. The totals cover the others too. */
  readonly maxColumns: number;
}

/** A cross table as a file, which has all of its rows. */
export interface PivotExport extends PivotSpec {
  /** The page's words. `note` is the last line if columns are left out, and may hold `{shown}` and `{count}`. */
  readonly texts: Readonly<Record<'total' | 'null' | 'empty' | 'note', string>>;
}

export interface PivotValue {
  readonly value: WireValue;
  readonly label?: string | undefined;
}

/** A row or a column: its values from the outermost level on. A subtotal has only the first few, and the total none. */
export type Heading = readonly PivotValue[];

export interface PivotAxis {
  /** What each level's values are. */
  readonly levels: readonly Field[];
  /** A subtotal stands before its rows, and after its columns. The total is last. */
  readonly headings: readonly Heading[];
  /** How many innermost rows or columns there are, those that were left out included. */
  readonly count: number;
}

/** The cells of a row that have records, each with the position of its column. */
export type PivotRow = readonly (readonly [column: number, figure: Wire])[];

export interface PivotAnswer {
  readonly rows: PivotAxis;
  readonly columns: PivotAxis;
  /** The field of the summary, if it has one. */
  readonly field?: Field | undefined;
  /** The type by which to read the figures. */
  readonly type: FieldType;
  /** One for each heading of `rows`. */
  readonly cells: readonly PivotRow[];
  /** The other sources that fields and labels were read from. */
  readonly reads: readonly string[];
}

/** How many innermost rows or columns an axis has headings for. */
export const shownCount = ({ levels, headings }: PivotAxis): number =>
  headings.filter(({ length }) => length > 0 && length === levels.length).length;
