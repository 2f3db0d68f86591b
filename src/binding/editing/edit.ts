// Begins edits of the current record, and puts changes into them. Everything here acts at once.
import { encode } from '../../protocol/encode.js';
import type { Field } from '../../protocol/field.js';
import { sameValue, type Value } from '../../protocol/value.js';
import type { Row } from '../../protocol/wire.js';
import type { DataRecord, FieldAddress } from '../data-record.js';
import { inheritedValues } from '../relations/master-link.js';
import { EditBuffer, type FieldEdit, type Original } from '../state/edit-buffer.js';
import { together, type Source } from '../state/source.js';
import { yields } from '../values/plain-text.js';
import { assertAllowed, assertWritable, canWrite } from './permissions.js';
import { Abandoned, WaitEnded } from '../transport/transport.js';
import { isFilledBy } from '../values/filled-by.js';

/** What a field of a row holds, pending changes included. Nothing, where a pending new record leaves it out. */
export function originalOf(source: Source, row: Row, name: string, loaded?: Value): Original | undefined {
  const shape = source.shape!;
  const pending = source.overlay.of(shape.id(row));
  const value = pending?.values.get(name);
  if (value !== undefined) return { cell: encode(value), loaded: value };
  if (pending?.operation === 'insert') return undefined;
  const changed = [...(pending?.values.keys() ?? [])].map((each) => shape.find(each));
  return { cell: shape.cell(row, name), loaded, superseded: isFilledBy(changed, name) };
}

/** Whether the server would fill a field of the current record in, unless it is given a value. */
function awaitsFill(source: Source, name: string): boolean {
  const changed = source.buffer?.changes.map(({ field }) => field) ?? [];
  return isFilledBy(changed, name) || !!originalOf(source, source.shown!.row, name)?.superseded;
}

export type PlaceValues = ReadonlyMap<string, Value | Date>;

/** The values that put a new record where the user is: in their group, or under their parent. */
export function placeValues(source: Source): PlaceValues | undefined {
  const views = source.state.rows?.outline ? [...source.views.keys()] : [];
  return views.map((view) => view.initialValues?.()).find(Boolean);
}

/** The buffer of a new record, with the values that its master gives, and those of its place. */
export function newRecordBuffer(source: Source, place: PlaceValues | undefined): EditBuffer {
  const shape = source.shape!;
  let buffer = inheritedValues(source).reduce((before, { to, value }) => {
    const field = to.kind === 'field' ? shape.field(to.name) : undefined;
    return field && !field.computed && !field.derived ? before.set(field, value, 'master') : before;
  }, EditBuffer.insert());
  for (const [name, value] of place ?? []) {
    const field = shape.find(name);
    if (field?.writable && !field.unique && !field.autoIncrement && !buffer.get(field.name))
      buffer = buffer.set(field, value, 'listener');
  }
  return buffer;
}

/** Replaces the buffer of the edit that is under way. `field` names the one field that changes, if only one does. */
export function changeBuffer(
  source: Source,
  change: (buffer: EditBuffer) => EditBuffer,
  field?: string,
): void {
  if (source.buffer) source.dispatch({ type: 'change-buffer', buffer: change(source.buffer), field });
}

/** What views still have to do about changed values, such as emptying a choice that no longer fits. */
const followUps = new WeakMap<Source, Set<Promise<unknown>>>();

/** Resolves when views have finished following the draft's changes. Gives nothing if they have. */
export function followedUp(source: Source): Promise<unknown> | undefined {
  const waits = followUps.get(source);
  return waits?.size ? Promise.all(waits).then(() => followedUp(source)) : undefined;
}

/** As `changeBuffer`, for a change that someone has made: views follow each new value, and `field-change` fires. */
export function changeValues(
  source: Source,
  change: (buffer: EditBuffer) => EditBuffer,
  field?: string,
): void {
  const { buffer: before, record } = source;
  changeBuffer(source, change, field);
  if (source.buffer?.version === before?.version) return;
  const changed = source.buffer!.edits.filter(
    ({ field: { name }, value }) => value !== undefined && !sameValue(value, record!.value(name)),
  );
  const waits = followUps.get(source) ?? new Set();
  followUps.set(source, waits);
  for (const {
    field: { name },
    value,
  } of changed) {
    for (const view of source.views.keys()) {
      const wait: Promise<unknown> | undefined = view
        .valueChanged?.(name)
        ?.finally(() => waits.delete(wait!));
      if (wait) waits.add(wait);
    }
    if (source.record)
      source.emitter.notify('field-change', { field: name, value: value!, record: source.record });
  }
}

/** Enters `update`, with the edits that outlived the last save. False when a listener refuses. */
export function beginUpdate(source: Source, carried: readonly FieldEdit[] = []): boolean {
  if (source.buffer) return true;
  if (!source.state.current || source.state.locked) return false;
  if (!carried.length) assertAllowed(source, 'update');
  const buffer = EditBuffer.update((name) => {
    const { row, loaded } = source.state.current!;
    return originalOf(source, row, name, loaded.get(name));
  });
  together(() => {
    begin(source, buffer, carried.length > 0);
    for (const { field, value, typed } of carried) {
      changeBuffer(source, (now) => (value === undefined ? now : now.set(field, value)).type(field, typed));
    }
  });
  return !!source.buffer;
}

/** Enters `insert`. False when a listener refuses. */
export async function beginInsert(source: Source, isCopy = false): Promise<boolean> {
  const buffer = newRecordBuffer(source, isCopy ? undefined : placeValues(source));
  together(() => begin(source, buffer, false));
  await primed(source);
  return source.buffer?.origin === buffer.origin;
}

/** Resolves when the `prime-*` listeners of the edit have done their work. Rejects when the user gives up on them. */
export function primed({ state: { edit } }: Source): Promise<unknown> | undefined {
  return edit.phase === 'priming' ? edit.done : undefined;
}

/** Makes a buffer the source's, unless a listener refuses. A `firm` one is for changes that must not be lost. */
function begin(source: Source, buffer: EditBuffer, firm: boolean): void {
  const finish = (permitted: boolean): void => {
    if (source.buffer?.origin === buffer.origin)
      source.dispatch({ type: permitted || firm ? 'primed' : 'end-edit' });
  };
  source.dispatch({ type: 'begin-edit', buffer });
  const answer = source.emitter.permit(`prime-${buffer.operation}`, writableRecord(source));
  if (typeof answer === 'boolean') return finish(answer);
  const done = source.track(answer).then(finish, (error: unknown) => {
    source.fail(error);
    // The user has stopped waiting, which is no reason to lose what they have typed.
    const keepsDraft = error instanceof WaitEnded && source.dirty;
    finish(keepsDraft);
    if (keepsDraft) throw new Abandoned();
  });
  done.catch(() => undefined);
  source.dispatch({ type: 'wait-for-priming', done });
}

/** The record for a `prime-*` or `before-*` event: what listeners set in it goes into the buffer. */
export function writableRecord(source: Source): DataRecord {
  const { origin } = source.buffer!;
  return source.record!.observed(({ name }, change) => {
    const field = source.shape?.find(name);
    if (!field || source.buffer?.origin !== origin) return;
    const by = source.state.edit.phase === 'priming' ? 'listener' : undefined;
    const apply = (buffer: EditBuffer): EditBuffer =>
      'value' in change ? buffer.set(field, change.value, by) : buffer.omit(field, !change.generated);
    changeBuffer(source, apply, name);
  });
}

/** While listeners are told of another record than the current one, what takes the values that they set on the source. */
export const redirects = new WeakMap<Source, (field: Field, input: unknown) => void>();

/** The source's `setValue`. False when there is no record or a listener refuses the edit; other refusals throw. */
export function setValue(source: Source, address: FieldAddress, input: unknown): boolean {
  if (!source.shape) return false;
  const field = source.shape.field(address);
  const { name } = field;
  const redirect = redirects.get(source);
  if (redirect) {
    redirect(field, input);
    return true;
  }
  if (!source.record) return false;
  const plain = !source.inserting && !source.buffer?.get(name)?.typed;
  if (
    plain &&
    yields(field, input, source.record.value(name)) &&
    !(field.writable && awaitsFill(source, name))
  )
    return true;
  assertAllowed(source, source.buffer?.operation ?? 'update');
  assertWritable(source, field);
  const by = source.state.edit.phase === 'priming' && source.scheduler.inListener ? 'listener' : undefined;
  together(() => {
    if (!beginUpdate(source)) return;
    (by ? changeBuffer : changeValues)(source, (buffer) => buffer.set(field, input, by), name);
  });
  const problem = source.buffer?.get(name)?.typed?.problem;
  if (problem) throw problem;
  return !!source.buffer;
}

/** Makes a change that the user has made in an editor. False when it is refused, or leaves invalid text. */
export function changeByHand(
  source: Source,
  name: string,
  change: (buffer: EditBuffer, field: Field) => EditBuffer,
): boolean {
  const field = source.shape?.find(name);
  return together(() => {
    try {
      if (!field || !canWrite(source, name) || !beginUpdate(source)) return false;
    } catch (error) {
      source.fail(error);
      return false;
    }
    changeValues(source, (buffer) => change(buffer, field), field.name);
    // The user is mending what the message was about.
    if (source.state.error?.field === field.name) source.dispatch({ type: 'error', error: undefined });
    return !source.buffer?.get(field.name)?.typed?.problem;
  });
}
