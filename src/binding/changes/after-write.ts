// Brings sources up to date with a write of many changes.
import { DataError } from '../../protocol/data-error.js';
import { reload } from '../acting/reload.js';
import { adopt, disorder, restart } from '../acting/row-upkeep.js';
import { DataRecord } from '../data-record.js';
import type { SourceNode } from '../source-node.js';
import { familyChanged } from './family.js';
import type { Written } from './history.js';
import { lineOf, pathTo } from './place.js';
import { show } from './standing.js';

/** Some sources, and all others of their family with the same `from`; masters first. */
function concerned(nodes: readonly SourceNode[]): SourceNode[] {
  const names = new Set(nodes.map(({ state }) => state.settings.inForce.from));
  const alike = (nodes[0]?.root.subtree ?? []).filter(({ state }) => names.has(state.settings.inForce.from));
  return [...new Set([...nodes, ...alike])].sort((a, b) => lineOf(a).length - lineOf(b).length);
}

/** Makes the rows that are held look as they will once they are read again, so that nothing flickers meanwhile. */
function patch(node: SourceNode, writes: readonly Written[]): void {
  const { rows, added } = node.state;
  if (rows?.status !== 'ready') return;
  const { pages, shape, current } = rows;
  const own = writes.filter((write) => write.node === node);
  const results = new Map(own.map(({ shape, row, result }) => [shape.id(row), result.row]));
  const arrived = added.flatMap(({ id }) => {
    const row = results.get(id);
    return row ? [{ id: shape.id(row), row, anchor: row }] : [];
  });
  const stored = results.get(rows.currentId);
  if (stored) adopt(rows, stored);
  else if (current && !rows.stored && stored === null) rows.current = undefined;
  for (const cache of [pages.cache, pages.outgoing]) {
    cache?.put(pages.count.extent, arrived, 'both');
    for (const entry of [...(cache?.entries() ?? [])]) {
      const row = results.get(entry.id);
      if (row) Object.assign(entry, { id: shape.id(row), row, record: undefined });
      else if (row === null) cache!.remove(cache!.indexOf(entry.id)!);
    }
  }
  const under = pathTo(node).at(-1)?.row;
  const here = own.filter(({ path }) => path.at(-1)?.row === under);
  const counted = (kind: string): number => here.filter(({ operation }) => operation === kind).length;
  pages.count.add(Math.max((arrived.length || counted('insert')) - counted('delete'), -pages.count.extent));
  // Reading anew finds that the current record is gone, and counts that itself.
  if (stored === null && rows.current) pages.count.add(1);
  restart(rows);
  rows.disordered = true;
}

/** Reads the rows of sources again. A failure is reported, and leaves a way to retry. */
export async function reread(nodes: readonly SourceNode[]): Promise<void> {
  for (const { state, opening } of concerned(nodes)) {
    const { rows } = state;
    if (!opening.asking) continue;
    // A first page that is on its way may have been read before the write.
    if (rows?.status === 'loading' && !state.paused) opening.start();
    if (rows?.status !== 'ready') continue;
    await reload(state, rows).catch((error: unknown) => {
      if (error instanceof DataError) rows.failure = error;
      disorder(rows);
      state.failed(error);
    });
  }
}

/**
 * Shows what a write has done, and fires its events. `nodes` are all the sources that it was meant for. `atOnce`
 * runs before anybody hears of it, and `focus` is the change whose record is to be current.
 */
export function afterWrite(
  nodes: readonly SourceNode[],
  writes: readonly Written[],
  atOnce: () => void,
  focus?: Written,
): Promise<void> {
  const all = concerned(nodes);
  const work = async (): Promise<void> => {
    for (const { node, result } of writes) if (result.description) node.state.described(result.description);
    // Details first, while their masters still are the records that they were entered under.
    for (const node of all.toReversed()) patch(node, writes);
    const stood = all.map((node) => ({ node, rows: node.state.rows, row: node.state.rows?.stored?.row }));
    const fields = new Map(all.map((node) => [node, node.state.shape?.fields]));
    for (const { state } of all) state.writes++;
    atOnce();
    familyChanged(all[0]!);
    await reread(all.filter((node, at) => node.state.rows === stood[at]!.rows));
    if (focus) await show(focus.path, focus.node, focus.result.row);
    // A master that has got its key makes its details ask anew.
    else
      for (const { node, rows, row } of stood) if (row && rows !== node.state.rows) await show([], node, row);

    for (const { node, operation, shape, row, result } of writes) {
      const record = result.row
        ? DataRecord.of(fields.get(node) ?? shape.fields, result.row)
        : DataRecord.of(shape.fields, row);
      node.state.emitter.notify('record-change', { operation, record });
    }
  };
  return all.reduce(
    (inner, { announcer }) =>
      () =>
        announcer.after(inner),
    work,
  )();
}
