import type { Query } from '../../protocol/messages.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { decode, type Row, type Wire, type WireValue } from '../../protocol/wire.js';
import { linkPairs, linkValues } from '../relations/master-link.js';
import { queryOf } from '../relations/query.js';
import type { RowShape } from '../rows/row-shape.js';
import type { EditBuffer } from '../state/edit-buffer.js';
import type { Source } from '../state/source.js';
import type { LinkPair, PendingMark } from '../state/view.js';
import { isFilledBy } from '../values/filled-by.js';

/** A record, and the source that showed it. */
export interface RecordRef {
  readonly source: Source;
  readonly row: Row;
  /** Tells it from every other record of a master and its details. Two sources with one `from` agree on it. */
  readonly key: string;
}

/** All that has been done to one record and is yet to be written. Every write is a list of these. */
export interface PendingChange extends RecordRef, PendingMark {
  /** The shape of `row`, which is as it was first read. A new record's row is empty, but for its `id`. */
  readonly shape: RowShape;
  readonly query: Query;
  /** Its masters' records, from the topmost down. */
  readonly path: readonly RecordRef[];
  /** See `groupOf`. */
  readonly group: string | undefined;
  readonly values: ReadonlyMap<string, Value>;
  /** The cells that the database must still hold: those that an update replaces, and all of a deleted record's. */
  readonly original: ReadonlyMap<string, Wire>;
  /** The whole values that are known for the row's excerpts. */
  readonly loaded?: ReadonlyMap<string, Value>;
  /** For an undo: the key and the values as the server gave them, which go back in just that form. */
  readonly exact?: { readonly key?: readonly Wire[]; readonly values: ReadonlyMap<string, WireValue> };
  /** Orders changes as they were made. */
  readonly sequence: number;
}

/** Changes by the keys of their records; `undefined` where a record is to have none. */
export type PendingChanges = ReadonlyMap<string, PendingChange | undefined>;

let sequence = 0;

export const recordKey = ({ state }: Source, id: string | undefined): string =>
  `${state.settings.from} ${id}`;

export const refOf = (source: Source, row: Row): RecordRef => ({
  source,
  row,
  key: recordKey(source, source.shape!.id(row)),
});

/** The current records of a source's masters, from the topmost down. */
export function pathTo({ master }: Source): RecordRef[] {
  return master?.shown ? [...pathTo(master), refOf(master, master.shown.row)] : [];
}

/** The same for all master records that have the same details. A new record is shown under those alone. */
export function groupOf(source: Source): string | undefined {
  const { master } = source;
  if (!master) return '';
  const row = master.shown?.row;
  if (!row) return undefined;
  return row.id ?? JSON.stringify(linkPairs(source).map(({ from }) => master.shape!.cell(row, from)));
}

/** A change that does nothing yet. */
export function blankChange(source: Source, row: Row): PendingChange {
  const { rows, settings } = source.state;
  // A detail of a new master has no query yet.
  const { source: name, params } = source.hasQuery
    ? rows!.session.query
    : queryOf(settings, [], linkValues(source)!);
  return {
    source,
    row,
    key: refOf(source, row).key,
    operation: 'update',
    shape: source.shape!,
    query: { source: name, params },
    path: pathTo(source),
    group: groupOf(source),
    values: new Map(),
    fields: new Set(),
    original: new Map(),
    links: [],
    sequence: ++sequence,
    problem: undefined,
  };
}

export function withValues(change: PendingChange, values: ReadonlyMap<string, Value>): PendingChange {
  return { ...change, values, fields: new Set(values.keys()), problem: undefined };
}

/** A change made into the insert of a new record with these values. */
export function asInsert(change: PendingChange, values: ReadonlyMap<string, Value>): PendingChange {
  const row = Object.assign([], { id: `new ${++sequence}` });
  const key = recordKey(change.source, row.id);
  return withValues({ ...change, operation: 'insert', row, key, original: new Map() }, values);
}

/** A change made into the delete of the record with this row. */
export function asDelete(change: PendingChange, shape: RowShape, row: Row): PendingChange {
  const original = new Map(
    shape.fields.filter(({ derived }) => !derived).map(({ name }) => [name, shape.cell(row, name)]),
  );
  return { ...change, operation: 'delete', shape, row, original };
}

/** A new record. It follows its master by each of `pairs`, unless it was given another value than the master's. */
export function insertOf(source: Source, buffer: EditBuffer, pairs: readonly LinkPair[]): PendingChange {
  const values = new Map(buffer.changes.map(({ field, value }) => [field.name, value]));
  const links = pairs.filter(({ to, from }) => {
    if (to.kind === 'parameter') return true;
    if (!values.has(to.name) || !sameValue(values.get(to.name), buffer.get(to.name)!.inherited)) return false;
    const pending = source.master!.pending?.values;
    if (pending?.has(from)) values.set(to.name, pending.get(from)!);
    return true;
  });
  return asInsert({ ...blankChange(source, []), links }, values);
}

/** Folds an edit into a record's earlier change, if it has one. Nothing is left when the edit takes that back. */
export function updateOf(
  source: Source,
  row: Row,
  earlier: PendingChange | undefined,
  { changes }: EditBuffer,
): PendingChange | undefined {
  const edits = new Map(changes.map((edit) => [edit.field.name, edit]));
  const change = earlier ?? blankChange(source, row);
  const values = new Map(change.values);
  for (const [name, { value }] of edits) values.set(name, value);
  if (change.operation === 'insert') {
    const links = change.links.filter(({ to }) => to.kind === 'parameter' || !edits.has(to.name));
    return withValues({ ...change, links }, values);
  }
  const shape = source.shape!;
  const original = new Map(change.original);
  for (const [name, edit] of edits) if (!original.has(name)) original.set(name, edit.original!.cell);
  // Going back to the first value is no change, unless someone else has replaced that value since.
  const isBack = (name: string): boolean =>
    [original.get(name)!, shape.cell(row, name)].every((cell) =>
      sameValue(decode(shape.field(name), cell), values.get(name)),
    );
  const back = [...edits.keys()].filter(isBack);
  const changed = [...values.keys()].filter((name) => !back.includes(name)).map((name) => shape.find(name));
  for (const name of back)
    if (!isFilledBy(changed, name)) for (const map of [values, original]) map.delete(name);
  return values.size ? withValues({ ...change, original, sequence: ++sequence }, values) : undefined;
}

/** A record's change once it is deleted. Of a new record nothing is left. */
export function deleteOf(
  source: Source,
  row: Row,
  earlier: PendingChange | undefined,
): PendingChange | undefined {
  if (earlier?.operation === 'insert') return undefined;
  const seen = source.shape!.with(row, earlier?.original ?? new Map());
  return asDelete(blankChange(source, seen), source.shape!, seen);
}
