import { encode } from '../../protocol/encode.js';
import { decode } from '../../protocol/wire.js';
import type { PendingChange } from '../history/pending-change.js';

/** For each change, those that have to be written before it. */
class Precedence {
  readonly #before = new Map<PendingChange, PendingChange[]>();

  add(first: PendingChange | undefined, then: PendingChange): void {
    if (first && first !== then) append(this.#before, then, first);
  }

  /** Moves no change further than it has to. A circle is broken where it is met, and is the database's to judge. */
  sort(changes: readonly PendingChange[]): PendingChange[] {
    const sorted: PendingChange[] = [];
    const met = new Set<PendingChange>();
    // A chain of self-references can be far longer than the call stack.
    const stack: [PendingChange | undefined, Iterator<PendingChange, undefined>][] = [
      [undefined, changes.values()],
    ];
    while (stack.length) {
      const next = stack.at(-1)![1].next().value;
      if (!next) {
        const [done] = stack.pop()!;
        if (done) sorted.push(done);
      } else if (!met.has(next)) {
        met.add(next);
        stack.push([next, (this.#before.get(next) ?? []).values()]);
      }
    }
    return sorted;
  }
}

function append<Key>(lists: Map<Key, PendingChange[]>, key: Key, change: PendingChange): void {
  const list = lists.get(key);
  if (list) list.push(change);
  else lists.set(key, [change]);
}

type Side = 'before' | 'after';

/** What some fields of a record hold on one side of its change, as text; `undefined` with a NULL or an unknown. */
function tuple(change: PendingChange, names: readonly string[], side: Side): string | undefined {
  const { operation, shape, row, values, original } = change;
  if (operation === (side === 'before' ? 'insert' : 'delete')) return undefined;
  const parts = names.map((name) => {
    if (side === 'after' && values.has(name)) return values.get(name);
    const field = shape.find(name);
    return field && decode(field, original.has(name) ? original.get(name)! : shape.cell(row, name));
  });
  if (parts.some((part) => part === null || part === undefined)) return undefined;
  return JSON.stringify(parts.map((part) => String(encode(part!))));
}

/** A value that may be unique has to be given up by one record before another can take it. */
function handovers(changes: readonly PendingChange[]): Precedence {
  const precedence = new Precedence();
  const updates = changes.filter(({ operation }) => operation === 'update');
  const cellsOf = (change: PendingChange, side: Side): string[] =>
    [...change.fields].flatMap((name) => {
      const value = tuple(change, [name], side);
      return value ? `${change.query.source} ${name} ${value}` : [];
    });
  const givers = new Map<string, PendingChange[]>();
  for (const change of updates) for (const cell of cellsOf(change, 'before')) append(givers, cell, change);
  for (const change of updates) {
    for (const cell of cellsOf(change, 'after')) {
      if (givers.get(cell)?.length === 1) precedence.add(givers.get(cell)![0], change);
    }
  }
  return precedence;
}

/** What is referred to comes into being before what refers to it, and goes after it. */
function references(changes: readonly PendingChange[]): Precedence {
  const precedence = new Precedence();
  const byKey = new Map(changes.map((change) => [change.key, change]));
  const indexes = new Map<string, Map<string | undefined, PendingChange>>();
  /** The changes that bring a value of the referred fields, or take one away. */
  const index = (
    source: string,
    names: readonly string[],
    side: Side,
  ): Map<string | undefined, PendingChange> => {
    const id = JSON.stringify([source, names, side]);
    if (!indexes.has(id)) {
      const found = changes
        .filter(({ query }) => query.source.toLowerCase() === source.toLowerCase())
        .filter((change) => change.operation !== 'update' || names.some((name) => change.fields.has(name)))
        .map((change) => [tuple(change, names, side), change] as const);
      indexes.set(id, new Map(found.filter(([value]) => value)));
    }
    return indexes.get(id)!;
  };

  for (const change of changes) {
    const masters = change.path.map(({ key }) => byKey.get(key));
    if (awaitedMaster(change, byKey)) precedence.add(masters.at(-1), change);
    for (const master of masters) if (master?.operation === 'delete') precedence.add(change, master);

    for (const { fields, source, sourceFields } of change.shape.description.references) {
      const [before, after] = [tuple(change, fields, 'before'), tuple(change, fields, 'after')];
      const giver = before === after ? undefined : index(source, sourceFields, 'after').get(after);
      const taker = index(source, sourceFields, 'before').get(before);
      precedence.add(giver, change);
      if (taker && taker !== giver) precedence.add(change, taker);
    }
  }
  return precedence;
}

/** The change to a new record's master from which it takes a value, if there is one. */
export function awaitedMaster(
  { path, links }: PendingChange,
  changes: ReadonlyMap<string, PendingChange>,
): PendingChange | undefined {
  const master = changes.get(path.at(-1)?.key ?? '');
  return links.some(({ from }) => master?.operation === 'insert' || master?.fields.has(from))
    ? master
    : undefined;
}

const RANK = { delete: 0, update: 1, insert: 2 };

/**
 * The order in which a database can take changes. Deletes go first and inserts last, which frees unique values
 * before they are used again; foreign keys overrule that.
 */
export function writeOrder(changes: Iterable<PendingChange>): PendingChange[] {
  const ranked = [...changes].sort(
    (a, b) => RANK[a.operation] - RANK[b.operation] || a.sequence - b.sequence,
  );
  return references(ranked).sort(handovers(ranked).sort(ranked));
}
