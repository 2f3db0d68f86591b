import type { DataError } from '../../protocol/data-error.js';
import type { Value } from '../../protocol/value.js';
import type { FileRecord } from '../files/read-table.js';
import type { SourceField } from '../sources/source.js';
import type { CheckedChange } from '../writing/check-change.js';
import type { StoredRow } from '../writing/stored-row.js';
import type { LookupColumn, Resolution } from './lookup-column.js';

export interface LookupCell {
  readonly column: LookupColumn;
  readonly text: string;
}

/** A lookup's cell that has not led to one record. */
export interface Unresolved extends LookupCell {
  readonly failure: Exclude<Resolution, object>;
}

/** A row of the file on its way to becoming a change. Each step of the import fills in what it has found. */
export interface FileRow {
  readonly record: FileRecord;
  /** The values of the cells that could be read. A lookup's is its key. */
  readonly values: Map<SourceField, Value>;
  unresolved: readonly Unresolved[];
  /** The cells that have led to a record by its label. */
  labelled: readonly LookupCell[];
  /** In a dry run: the lookups that name another of the file's rows, which is stored nowhere. Their values are their texts. */
  promised: readonly SourceField[];
  /** The record that it matches. */
  stored: StoredRow | undefined;
  /** Absent for a row that has a problem, or changes nothing. */
  change: CheckedChange | undefined;
  /** Its problems, apart from those of `record`. */
  readonly errors: DataError[];
}

export const hasProblem = ({ record, errors }: FileRow): boolean => errors.length > 0 || !!record.problems;

/** A list without one of its items. */
export const without = <T>(items: readonly T[], item: T): T[] => items.filter((each) => each !== item);
