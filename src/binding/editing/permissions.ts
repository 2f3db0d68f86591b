// What may be done to a source's records.
import { DataError, fieldError } from '../../protocol/data-error.js';
import { lockedFieldError, lockedRecordError } from '../../protocol/field-rules.js';
import type { Field } from '../../protocol/field.js';
import type { Operation } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import { changeSetOf, isBatched } from '../history/family.js';
import { pathTo } from '../history/pending-change.js';
import type { Source } from '../state/source.js';

const REFUSALS = {
  insert: phrase('Records cannot be added here.'),
  update: phrase('Records cannot be changed here.'),
  delete: phrase('Records cannot be deleted here.'),
};

/** Why no operation at all is allowed. */
export function readOnlyReason({ shape, state }: Source): DataError | undefined {
  const description = shape?.description;
  if (!state.settings.readOnly && (!description || description.operations.length)) return undefined;
  const { template = 'This source is read-only.', args } = description?.readOnlyReason ?? {};
  return new DataError(template, { code: 'forbidden', args });
}

/** Whether the current record can be changed or deleted. What may be added may be mended and dropped while pending. */
export function permits(source: Source, operation: Operation): boolean {
  const pending = source.pending?.operation;
  const isLocked = operation !== 'insert' && source.shape?.isLocked(source.shown?.row);
  return pending !== 'delete' && !isLocked && source.allows(pending === 'insert' ? pending : operation);
}

/** Whether a record can be added now. */
export function canInsert(source: Source): boolean {
  const { master } = source;
  const above = master?.inserting ? 'insert' : master?.pending?.operation;
  const placed = above === 'insert' || (above !== 'delete' && source.hasQuery);
  return source.allows('insert') && source.state.status === 'ready' && placed;
}

/** Whether a field of the current record can be changed now. */
export function canWrite(source: Source, name: string): boolean {
  const { buffer, state } = source;
  const writable =
    !state.locked &&
    !!state.shape?.find(name)?.writable &&
    !state.shape.isLocked(source.shown?.row, state.shape.find(name)!.name);
  return writable && !!(buffer ?? state.current) && permits(source, buffer?.operation ?? 'update');
}

/** Throws the reason why an operation is not allowed, if it is not. `row` is its record's, by default the current one's. */
export function assertAllowed(source: Source, operation: Operation, row = source.state.current?.row): void {
  const subject = operation === 'insert' || !row ? undefined : source.shape!.id(row);
  const pending = source.overlay.of(subject)?.operation;
  const needed = pending === 'insert' ? pending : operation;
  if (!source.allows(needed))
    throw readOnlyReason(source) ?? new DataError(REFUSALS[needed], { code: 'forbidden' });
  if (subject && source.shape!.isLocked(row)) throw lockedRecordError();
  if (!isBatched(source, subject)) return;
  assertCommitKnown(source);
  if (pending === 'delete') throw new DataError('This record is to be deleted.');
  const { changes } = changeSetOf(source);
  if (!subject && pathTo(source).some(({ key }) => changes.get(key)?.operation === 'delete')) {
    throw new DataError('The master record is to be deleted.');
  }
}

export function assertCommitKnown(source: Source): void {
  if (!changeSetOf(source).doubt) return;
  throw new DataError('The last commit may or may not have been made. Commit again to find out.', {
    code: 'conflict',
  });
}

export function assertWritable(source: Source, field: Field, row = source.shown?.row): void {
  if (!field.writable) throw fieldError(field, '{field} is read-only.', {}, 'forbidden');
  if (source.shape!.isLocked(row, field.name)) throw lockedFieldError(field);
}
