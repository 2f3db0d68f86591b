import { DataRecord } from '../../../../binding/data-record.js';
import type { ViewBinding } from '../../../../binding/view-binding.js';
import { DataError, fieldError } from '../../../../protocol/data-error.js';
import type { Value } from '../../../../protocol/value.js';
import type { Column } from '../extension.js';

/** The error in one cell that stops a change to many. */
export class CellRefusal extends Error {
  /** The cell's row, counted from the first row of the change. */
  readonly y: number;
  readonly column: Column | undefined;
  readonly reason: DataError;

  constructor(y: number, column: Column | undefined, reason: DataError) {
    super(reason.message, { cause: reason });
    this.y = y;
    this.column = column;
    this.reason = reason;
  }

  /** The error for people. `top` is the row at which the change began, and `outcome` is a sentence such as "Nothing was pasted." */
  toDataError(top: number, outcome: string): DataError {
    const { y, column, reason } = this;
    const args = { outcome, row: top + y + 1, column: column?.label ?? '', reason: reason.message };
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

/** For each column that links a detail to its master, the master's value. */
export function linksOf({ edit }: ViewBinding, columns: readonly Column[]): (Value | undefined)[] {
  return columns.map(({ field }) => field && edit.linked(field.name));
}

/** Refuses a new value in a link field, which would move the record to another master and out of sight. */
export function linkCell(y: number, column: Column): CellRefusal {
  return new CellRefusal(y, column, fieldError(column.field!, '{field} is set by the master record.'));
}

/** Whether a column's `readonly-when` holds for a record. */
export const isLocked = ({ description }: Column, record: DataRecord | undefined): boolean =>
  !!description?.isLockedIn(record);
