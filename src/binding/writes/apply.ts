// The end of the write path: shows what the database took, records it for undo, and fires the events.
import { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import { phrase } from '../../protocol/phrase.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { decode } from '../../protocol/wire.js';
import { DataRecord } from '../data-record.js';
import { familyChanged, historyOf } from '../history/family.js';
import type { Direction, Written } from '../history/history.js';
import { pathTo, recordKey } from '../history/pending-change.js';
import { showRecord } from '../navigation/move.js';
import { rereadCurrent } from '../navigation/reread-current.js';
import { reload } from '../navigation/row-upkeep.js';
import { startQuery } from '../relations/opening.js';
import { followSelection } from '../selection/selection.js';
import { together, type Source } from '../state/source.js';

export interface Application {
  /** The sources that the write was meant for. */
  readonly sources: readonly Source[];
  /** Set when the write took a step of the history. Otherwise it becomes one. */
  readonly direction?: Direction;
  /** Brings the rows up to date. Nobody hears of the write before what this does ahead of its first `await`. */
  update(): Promise<unknown> | undefined;
  /** The record for `record-change` when the database gave no row back. By default it is the row as it was. */
  readonly record?: DataRecord;
}

export function apply(
  writes: readonly Written[],
  { sources, direction, update, record }: Application,
): Promise<void> {
  const work = async (): Promise<void> => {
    const first = sources[0]!;
    let records: DataRecord[] = [];
    await together(() => {
      for (const { source, result } of writes) if (result.description) source.described(result.description);
      records = writes.map(({ source, shape, row, values, result }) =>
        result.row ? (source.shape ?? shape).record(result.row) : (record ?? shape.record(row, values)),
      );
      for (const source of sources) source.dispatch({ type: 'wrote' });
      for (const each of new Set(writes.map(({ source }) => source)))
        followSelection(
          each,
          writes.filter(({ source }) => source === each),
        );
      const history = historyOf(first);
      // A commit forgets the steps of its pending changes, which could be undone until now.
      const couldUndo = !!history.next('undo');
      const updating = update();
      if (direction) history.took(direction, { kind: 'written', writes });
      else if (writes.length) history.add({ kind: 'written', writes });
      if (!direction) noteSurprises(writes, couldUndo);
      familyChanged(first);
      return updating;
    });
    const rereading = updateDependents(writes);
    writes.forEach(({ source, operation }, i) =>
      source.emitter.notify('record-change', { operation, record: records[i]! }),
    );
    if (rereading) await rereading;
  };
  return sources.reduce(
    (inner, { publisher }) =>
      () =>
        publisher.holdMoves(inner),
    work,
  )();
}

/**
 * Brings up to date the sources of the family whose derived fields read what was written, as an order's total reads its
 * lines. A master's own record is read in the background, so that the next line can be typed meanwhile.
 */
function updateDependents(writes: readonly Written[]): Promise<void> | undefined {
  const written = new Set(writes.map(({ source }) => source));
  const names = [...written].map(({ state }) => state.settings.from?.toLowerCase());
  const dependents = (writes[0]?.source.root.subtree ?? []).filter((each) =>
    each.reads.some((name) => names.includes(name.toLowerCase())),
  );
  const others = dependents.filter((each) => {
    const isAbove = writes.every(({ path }) =>
      path.some(({ key }) => key === recordKey(each, each.state.rows?.currentId)),
    );
    if (isAbove) rereadCurrent(each);
    return !isAbove && !(written.size === 1 && written.has(each));
  });
  for (const each of others) each.dispatch({ type: 'wrote' });
  return others.length ? reread(others) : undefined;
}

/** Says so when the database has stored other values than it was given, and when the write has ended the undo history. */
function noteSurprises(writes: readonly Written[], couldUndo: boolean): void {
  const all = writes.map(alteredFields);
  const altered = all.filter((fields) => fields.length);
  const { source } = writes[all.indexOf(altered[0]!)] ?? writes[0] ?? {};
  if (altered.length) {
    const fields = [
      ...new Set(altered.flat().map(({ name, label }) => source!.shownField(name)?.label ?? label)),
    ].join(', ');
    source!.note(
      writes.length > 1
        ? {
            template: phrase('The database changed {fields} as it saved. Records affected: {count}.'),
            args: { fields, count: altered.length },
          }
        : { template: phrase('The database changed {fields} as it saved.'), args: { fields } },
    );
  }
  if ((couldUndo || altered.length) && writes.some(({ result }) => !result.undo)) {
    source!.note({ template: phrase('This change, and those before it, cannot be undone.') });
  }
}

function alteredFields({ source, shape: before, operation, values, result: { row } }: Written): Field[] {
  const shape = source.shape ?? before;
  const altered: Field[] = [];
  for (const [name, value] of row ? values : []) {
    const field = shape.find(name);
    const stored = field && decode(field, shape.cell(row!, name));
    if (stored === undefined || stored === value) continue;
    // These types have many spellings for one value, and NULL in a new record asks for the database's own.
    if (/^(json|other)$/.test(field!.type) || (value === null && operation === 'insert')) continue;
    if (!sameValue(unpadded(field!, stored), unpadded(field!, value))) altered.push(field!);
  }
  return altered;
}

/** A value without the spaces or zeros with which an engine pads it. */
function unpadded({ type }: Field, value: Value): Value {
  if (typeof value !== 'string') return value === 0 ? 0 : value;
  return type === 'text'
    ? value.trimEnd()
    : value.replace(/(\.\d*?)0*(Z?)$/, '$1$2').replace(/\.(Z?)$/, '$1');
}

/** Some sources, and all others of their family with the same `from`; masters first. */
function withTwins(sources: readonly Source[]): Source[] {
  const names = new Set(sources.map(({ state }) => state.settings.from));
  const twins = (sources[0]?.root.subtree ?? []).filter(({ state }) => names.has(state.settings.from));
  return [...new Set([...sources, ...twins])].sort((a, b) => a.lineage.length - b.lineage.length);
}

/**
 * Applies a write of any records, after which the rows are read again. `atOnce` runs before anybody hears of it, and
 * `focus` is the change whose record is to be current.
 */
export function applyMany(
  writes: readonly Written[],
  options: Pick<Application, 'sources' | 'direction'> & {
    atOnce?(): void;
    readonly focus?: Written | undefined;
  },
): Promise<void> {
  const { direction, atOnce, focus } = options;
  const sources = withTwins(options.sources);
  async function update(): Promise<void> {
    // Details first, while their masters still are the records that they were entered under.
    for (const source of sources.toReversed()) patchCache(source, writes);
    const before = sources.map((source) => ({
      source,
      rows: source.state.rows,
      row: source.state.rows?.stored?.row,
    }));
    atOnce?.();
    // A master that has got its key gives its details a new query, whose rows need no second reading.
    await undefined;
    await reread(before.filter(({ source, rows }) => source.state.rows === rows).map(({ source }) => source));
    if (focus) await showRecord(focus.path, focus.source, focus.result.row);
    else {
      for (const { source, rows, row } of before)
        if (row && rows !== source.state.rows) await showRecord([], source, row);
    }
  }
  return apply(writes, { sources, direction, update });
}

/** Makes the cached rows look as they will once they are read again, so that nothing flickers meanwhile. */
function patchCache(source: Source, writes: readonly Written[]): void {
  const { rows, status, current } = source.state;
  if (!rows || status !== 'ready') return;
  const { pages, shape } = rows;
  const own = writes.filter((write) => write.source === source);
  const results = new Map(own.map(({ shape, row, result }) => [shape.id(row), result.row]));
  const arrived = source.overlay.added.flatMap(({ id }) => {
    const row = results.get(id);
    return row ? [{ id: shape.id(row), row, anchor: row }] : [];
  });
  const stored = results.get(rows.currentId);
  if (stored) {
    // If the query turns out not to have a pending new record, that stays current, like one that is saved by itself.
    rows.revise({ wasPending: !!current!.row.id });
    rows.adopt(stored);
  } else if (current && !rows.stored && stored === null) source.moveTo(rows, undefined, 'displaced');
  for (const cache of [pages.cache, pages.outgoing]) {
    cache?.put(pages.count.extent, arrived, 'both');
    for (const entry of [...(cache?.entries() ?? [])]) {
      const row = results.get(entry.id);
      if (row) Object.assign(entry, { id: shape.id(row), row, record: undefined });
      else if (row === null) cache!.remove(cache!.indexOf(entry.id)!);
    }
  }
  const under = pathTo(source).at(-1)?.row;
  const here = own.filter(({ path }) => path.at(-1)?.row === under);
  const counted = (kind: string): number => here.filter(({ operation }) => operation === kind).length;
  pages.count.add(Math.max((arrived.length || counted('insert')) - counted('delete'), -pages.count.extent));
  // Reading anew finds that the current record is gone, and counts that itself.
  if (stored === null && rows.current) pages.count.add(1);
  rows.restart();
  rows.disordered = true;
}

/** Reads the rows of sources again. A failure is reported, and leaves a way to retry. */
export async function reread(sources: readonly Source[]): Promise<void> {
  for (const source of withTwins(sources)) {
    if (!source.hasQuery) continue;
    const { rows, status } = source.state;
    // A first page that is on its way may have been read before the write.
    if (status === 'loading' && !source.paused) startQuery(source);
    if (status !== 'ready') continue;
    await reload(source, rows!).catch((error: unknown) => {
      together(() => {
        rows!.disorder();
        if (error instanceof DataError) source.dispatch({ type: 'read-failed', rows: rows!, error });
        source.fail(error);
      });
    });
  }
}
