import { sql } from 'kysely';
import { DataError, fieldsArgs } from '../../protocol/data-error.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import type { Value } from '../../protocol/value.js';
import { isExcerpt, type Excerpt, type Row, type Wire, type WireValue } from '../../protocol/wire.js';
import { WriteRefusal } from '../../protocol/write-refusal.js';
import type { Transaction } from '../connections/transaction.js';
import { equalsCell } from '../reading/cells.js';
import { comparison } from '../reading/filters/filter-sql.js';
import { Projection, sharedProjection, type ReadMode } from '../reading/projection.js';
import type { Source, SourceField, Target } from '../sources/source.js';
import { where, type Sql } from '../sql/fragments.js';
import type { CheckedChange } from './check-change.js';
import { type Table } from '../dialects/catalogue.js';

/** A row that the transaction has read, by field. */
export type StoredRow = ReadonlyMap<SourceField, Wire>;

export function ambiguousKeyError(): DataError {
  return new DataError('Several records have this key, so none of them can be changed alone.', {
    code: 'constraint',
  });
}

/** The part of the user's scope that is stored in one of the source's tables. */
export function scopeIn({ access }: Pick<CheckedChange, 'access'>, target: Target): [SourceField, Value][] {
  return [...access.scope].filter(
    ([{ storage }]) => storage && access.source.targets[storage.target] === target,
  );
}

/** The same as conditions on that table. */
export function storedScope(change: Pick<CheckedChange, 'access'>, target: Target): Sql[] {
  return scopeIn(change, target).map(([field, value]) => {
    const { name, type } = field.storage!.column;
    return comparison({ ...field, type, ref: sql.id(name) }, 'eq', value);
  });
}

/** The conditions that pick a row of one of the source's tables. A key need be unique only within a scope. */
export function targetKey(change: Pick<CheckedChange, 'access'>, target: Target, row: StoredRow): Sql[] {
  return [
    ...target.key.map(({ field, column }) =>
      equalsCell(sql.id(column.name), column.type, row.get(field) as WireValue),
    ),
    ...storedScope(change, target),
  ];
}

/** Whether a field is one of several in a foreign key, all of which `checkReferences` needs. */
export function sharesForeignKey({ steps, targets }: Source, field: SourceField): boolean {
  const { storage } = field;
  const isShared = <T>(parts: readonly T[], part: T): boolean => parts.length > 1 && parts.includes(part);
  return (
    steps.some(({ fields }) => isShared(fields, field)) ||
    (!!storage &&
      targets[storage.target]!.table.foreignKeys.some(({ columns }) =>
        isShared(columns, storage.column.name),
      ))
  );
}

/** The fields of a row that a write has a use for, and the hidden ones that are `alsoNeeded`. */
export function fieldsToRead(
  source: Source,
  alsoNeeded?: (field: SourceField) => boolean,
): readonly SourceField[] {
  const { beforeWrite, afterWrite, fields: options, checks } = source.options;
  const needed = source.fields.filter(
    (field) =>
      !field.hidden ||
      field.whole ||
      alsoNeeded?.(field) ||
      (beforeWrite ?? afterWrite ?? options ?? checks ?? sharesForeignKey(source, field)),
  );
  // Projections are cached by list identity, so one of the source's own lists is used where possible.
  return [source.fields, source.visible].find(({ length }) => length === needed.length) ?? needed;
}

async function read(
  transaction: Transaction,
  change: CheckedChange,
  lock: Sql,
): Promise<StoredRow | undefined> {
  const fields = fieldsToRead(change.access.source);
  const modeOf = (field: SourceField): ReadMode => {
    const cell = change.original.get(field);
    return isExcerpt(cell) && cell.digest ? 'digest' : 'excerpt';
  };
  const projection = sharedProjection(transaction.dialect, fields, modeOf);
  const [raw, other] = await transaction.rows(
    sql`select ${projection.list()} ${change.selection.fromKey(change.key, change.selection.ownFrom)}${transaction.dialect.limit(2)}${lock}`,
  );
  if (other) throw ambiguousKeyError();
  return raw && new Map(projection.cells(raw).map((cell, at) => [fields[at]!, cell]));
}

async function lockTarget(
  transaction: Transaction,
  change: CheckedChange,
  target: Target,
  row: StoredRow,
): Promise<void> {
  const lock = target.table.lockless ? sql`` : transaction.dialect.forUpdate;
  const found = await transaction.rows(
    sql`select 1 from ${target.table.id}${where(targetKey(change, target, row))}${transaction.dialect.limit(2)}${lock}`,
  );
  // Rows that a view's trigger writes are not counted, so an ambiguous key must be caught before the write.
  if (found.length > 1) throw ambiguousKeyError();
}

/**
 * A query cannot be locked, so this locks the rows of its tables and reads it again. If it now joins other rows, those
 * are locked too. A further round happens only after another session's commit, and earlier locks are kept.
 */
async function lockJoined(transaction: Transaction, change: CheckedChange): Promise<StoredRow | undefined> {
  const { targets, options } = change.selection.source;
  const written = [...change.values.keys()].map(({ storage }) => storage!.target);
  const locked = targets.filter((_, at) => at === 0 || options.beforeWrite || written.includes(at));
  const keysOf = (row: StoredRow): unknown => locked.map(({ key }) => key.map(({ field }) => row.get(field)));
  let row = await read(transaction, change, sql``);
  while (row) {
    for (const target of locked) await lockTarget(transaction, change, target, row);
    const before = keysOf(row);
    row = await read(transaction, change, sql``);
    if (row && deepEqual(keysOf(row), before)) break;
  }
  return row;
}

export const notPermittedError = (): DataError =>
  new DataError('The database does not permit this.', { code: 'forbidden' });

/** Under row-level security, a lock is granted only on rows that may be updated. Others can still be read, and perhaps deleted. */
async function lockOwn(
  transaction: Transaction,
  change: CheckedChange,
  table: Table,
): Promise<StoredRow | undefined> {
  const row = await read(transaction, change, table.lockless ? sql`` : transaction.dialect.forUpdate);
  if (row || !(table.hasPolicies || table.kind === 'view')) return row;
  const unlocked = await read(transaction, change, sql``);
  if (unlocked && change.operation !== 'delete') throw notPermittedError();
  return unlocked;
}

export function isSameExcerpt(original: Excerpt, current: Excerpt): boolean {
  const sameDigest = !original.digest || original.digest === current.digest;
  return sameDigest && original.size === current.size && original.preview === current.preview;
}

async function isUnchanged(
  transaction: Transaction,
  change: CheckedChange,
  field: SourceField,
  current: Wire,
): Promise<boolean> {
  const original = change.original.get(field)!;
  if (!isExcerpt(current)) return deepEqual(original, current);
  if (isExcerpt(original)) return isSameExcerpt(original, current);

  const projection = new Projection([field], () => 'whole');
  const [raw] = await transaction.rows(
    sql`select ${projection.list()} ${change.selection.fromKey(change.key)}`,
  );
  return deepEqual(original, projection.cells(raw!)[0]);
}

function conflict(
  change: CheckedChange,
  theirs: Row | null,
  conflicting: readonly SourceField[],
): WriteRefusal {
  const fields = conflicting.map(({ name }) => name);
  const error = theirs
    ? new DataError('Someone else has changed {fields} in the meantime.', {
        code: 'conflict',
        field: fields[0],
        args: fieldsArgs(conflicting.map(({ spec }) => spec)),
      })
    : new DataError('Someone else has deleted this record.', { code: 'conflict' });
  return new WriteRefusal(error, { conflict: { ...change.selection.shaped, theirs, fields } });
}

/** Locks and reads the row of a change, and throws a conflict unless it still has the cells that the user saw. */
export async function lockRow(transaction: Transaction, change: CheckedChange): Promise<StoredRow> {
  const { table, cells, targets } = change.selection.source;
  const row = table ? await lockOwn(transaction, change, table) : await lockJoined(transaction, change);
  // A row outside the scope is, to this user, a row that does not exist.
  if (!row) throw conflict(change, null, [...change.original.keys()]);
  // The statement that writes has neither the scope's lists nor `where`, so its key may match rows that those leave out.
  if (table?.kind === 'view' && change.access.filter) await lockTarget(transaction, change, targets[0]!, row);
  const conflicting: SourceField[] = [];
  for (const field of change.original.keys()) {
    if (!(await isUnchanged(transaction, change, field, row.get(field)!))) conflicting.push(field);
  }
  if (conflicting.length === 0) return row;
  if (cells.every((field) => row.has(field)))
    throw conflict(
      change,
      cells.map((field) => row.get(field)!),
      conflicting,
    );
  const projection = sharedProjection(transaction.dialect, cells);
  const [raw] = await transaction.rows(
    sql`select ${projection.list()} ${change.selection.fromKey(change.key)}`,
  );
  throw conflict(
    change,
    projection.cells(raw!).map((cell, at) => row.get(cells[at]!) ?? cell),
    conflicting,
  );
}
