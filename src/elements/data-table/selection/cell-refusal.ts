import { DataError } from '../../../protocol/data-error.js';
import { sayError } from '../../base/say.js';
import type { Column } from '../columns.js';

/** Why one cell refuses a change to many. */
export class CellRefusal extends Error {
  /** From the first row of the change. */
  readonly y: number;
  readonly column: Column | undefined;
  readonly reason: DataError;

  constructor(y: number, column: Column | undefined, reason: DataError) {
    super(reason.message, { cause: reason });
    this.y = y;
    this.column = column;
    this.reason = reason;
  }

  /** The error for people. `top` is the row at which the change began, and `outcome` says what has become of it. */
  worded(host: Element, top: number, outcome: string): DataError {
    const { y, column, reason } = this;
    const args = { outcome, row: top + y + 1, column: column?.label ?? '', reason: sayError(host, reason) };
    const options = { code: reason.code, field: reason.field, cause: reason, args };
    return column
      ? new DataError('Row {row}, column {column}: {reason} {outcome}', options)
      : new DataError('Row {row}: {reason} {outcome}', options);
  }
}

export const isWritable = ({ field, settings }: Column): boolean =>
  Boolean(field?.writable && !settings.readOnly);

export function readOnlyCell(y: number, column: Column): CellRefusal {
  const options = { code: 'forbidden', field: column.field?.name, args: { field: column.label } } as const;
  return new CellRefusal(y, column, new DataError('{field} is read-only.', options));
}
