import type { Field } from '../../protocol/field.js';
import type { WireValue } from '../../protocol/wire.js';

/** One column of an exported file. */
export interface FileColumn {
  readonly header: string;
  /** With the format that the request gives it. */
  readonly field: Field;
}

/** Makes a file of rows, piece by piece. It keeps no row. */
export interface FileWriter {
  readonly contentType: string;
  /** Set if a value of more than `bytes` may not fit. `check` throws for a row that has one which does not. */
  readonly cellLimit?: { readonly bytes: number; check(row: readonly WireValue[]): void };
  /** Writes the header and the first rows, and estimates from those how many bytes of the file a row takes. */
  begin(rows: readonly WireValue[][]): { readonly pieces: Uint8Array[]; readonly rowBytes: number };
  add(rows: readonly WireValue[][]): Uint8Array[];
  end(): Uint8Array[];
}
