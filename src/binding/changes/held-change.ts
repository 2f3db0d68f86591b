import type { Question } from '../../protocol/messages.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { decode, type Row, type Wire } from '../../protocol/wire.js';
import type { EditBuffer } from '../state/edit-buffer.js';
import { linkPairs, linkValues, type LinkPair } from '../master-link.js';
import { questionOf } from '../question-of.js';
import type { NewRow, RowShape } from '../row-shape.js';
import type { SourceNode } from '../source-node.js';
import type { PendingMark } from './pending-mark.js';
import { pathTo, placeOf, recordKey, type Place } from './place.js';

/** All that has been done to one record and is yet to be written. It is replaced, never changed. */
export interface HeldChange extends Place, PendingMark {
  /** The shape of `row`, which is as it was first read. A new record's row is empty, but for its `id`. */
  readonly shape: RowShape;
  readonly question: Pick<Question, 'source' | 'params'>;
  readonly path: readonly Place[];
  /** See `groupOf`. */
  readonly group: string | undefined;
  readonly values: ReadonlyMap<string, Value>;
  /** For each field of a stored record that has a value here, the cell that its first edit started from. */
  readonly original: ReadonlyMap<string, Wire>;
  /** Orders changes as they were made. */
  readonly turn: number;
}

/** Changes by the keys of their records; `undefined` where a record is to have none. */
export type HeldChanges = ReadonlyMap<string, HeldChange | undefined>;

let turns = 0;

/** The same for all master records that have the same details. A new record is shown under those alone. */
export function groupOf({ state }: SourceNode): string | undefined {
  const { master } = state;
  if (!master) return '';
  const row: NewRow | undefined = master.inserting ? undefined : master.rows?.current?.row;
  if (!row) return undefined;
  return row.id ?? JSON.stringify(linkPairs(state).map(({ from }) => master.shape!.cell(row, from)));
}

function begun(node: SourceNode, row: Row): HeldChange {
  const { state } = node;
  // A detail of a new master has asked no question yet.
  const { source, params } = node.opening.asking
    ? state.rows!.inquiry.question
    : questionOf(state.settings.inForce, [], linkValues(state)!);
  return {
    ...placeOf(node, row),
    operation: 'update',
    shape: state.shape!,
    question: { source, params },
    path: pathTo(node),
    group: groupOf(node),
    values: new Map(),
    fields: new Set(),
    original: new Map(),
    links: [],
    turn: ++turns,
  };
}

export function withValues(change: HeldChange, values: ReadonlyMap<string, Value>): HeldChange {
  return { ...change, values, fields: new Set(values.keys()), problem: undefined };
}

/** A change made into the insert of a new record with these values. */
export function asInsert(change: HeldChange, values: ReadonlyMap<string, Value>): HeldChange {
  const row = Object.assign([], { id: `new ${++turns}` });
  const key = recordKey(change.node.state, row.id);
  return withValues({ ...change, operation: 'insert', row, key, original: new Map() }, values);
}

/** A new record. It follows its master by each of `pairs`, unless it was given another value than the master's. */
export function heldInsert(node: SourceNode, buffer: EditBuffer, pairs: readonly LinkPair[]): HeldChange {
  const values = new Map(buffer.changes.map(({ field, value }) => [field.name, value]));
  const links = pairs.filter(({ to, from }) => {
    if (to.kind === 'parameter') return true;
    if (!values.has(to.name) || !sameValue(values.get(to.name), buffer.get(to.name)!.inherited)) return false;
    const pending = node.state.master!.pending?.values;
    if (pending?.has(from)) values.set(to.name, pending.get(from)!);
    return true;
  });
  return asInsert({ ...begun(node, []), links }, values);
}

/** Folds an edit into a record's change. */
export function heldUpdate(
  node: SourceNode,
  row: Row,
  earlier: HeldChange | undefined,
  { changes }: EditBuffer,
): HeldChange | undefined {
  const edits = new Map(changes.map((edit) => [edit.field.name, edit]));
  const change = earlier ?? begun(node, row);
  const values = new Map(change.values);
  for (const [name, { value }] of edits) values.set(name, value);
  if (change.operation === 'insert') {
    const links = change.links.filter(({ to }) => to.kind === 'parameter' || !edits.has(to.name));
    return withValues({ ...change, links }, values);
  }
  const shape = node.state.shape!;
  const original = new Map(change.original);
  for (const [name, { value, original: replaced }] of edits) {
    if (!original.has(name)) original.set(name, replaced!.cell);
    // Going back to the first value is no change, unless someone else has replaced that value since.
    const cells = [original.get(name)!, shape.cell(row, name)];
    if (cells.every((each) => sameValue(decode(shape.field(name), each), value))) {
      values.delete(name);
      original.delete(name);
    }
  }
  return values.size ? withValues({ ...change, original, turn: ++turns }, values) : undefined;
}

/** A record's change once it is deleted. Of a new record nothing is left. */
export function heldDelete(
  node: SourceNode,
  row: Row,
  earlier: HeldChange | undefined,
): HeldChange | undefined {
  if (earlier?.operation === 'insert') return undefined;
  return { ...begun(node, node.state.shape!.with(row, earlier?.original ?? new Map())), operation: 'delete' };
}
