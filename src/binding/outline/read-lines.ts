import type { OutlineNode } from '../../protocol/outline.js';
import type { Row } from '../../protocol/wire.js';
import type { DataRecord } from '../data-record.js';
import type { DrawnRows } from '../ranges/drawn-rows.js';
import { rowsChanged } from '../ranges/sightings.js';
import { LineMap } from './line-map.js';
import { belongsTo } from './membership.js';

/** As many nodes, or rows, as an endpoint gives at once. */
const AT_ONCE = 1000;

/** A heading, or a record with the node that it is in. */
export interface ReadLine {
  readonly node: OutlineNode;
  readonly record?: DataRecord;
}

/** Reads up to `limit` of the lines that are open, from the first on, apart from the cache. The fields of `whole` come in full. */
export async function readLines(
  drawn: DrawnRows,
  limit: number,
  whole: readonly string[],
): Promise<ReadLine[]> {
  const { session, shape, outline } = drawn.set;
  await outline!.fill();
  const { nodes: loaded, open, extent } = outline!.map!;
  const map = new LineMap(loaded.keeping(loaded.all), open);
  const end = Math.min(extent, limit);
  for (let at = 0; at < end; at += AT_ONCE) {
    const span = [at, Math.min(end, at + AT_ONCE)] as const;
    if (map.has(span)) continue;
    const { version, nodes } = await session.ask('outline', { picks: map.picksFor(span) });
    if (version !== loaded.version) throw rowsChanged();
    map.nodes.add(nodes);
  }

  const lines = Array.from({ length: end }, (_, line) => map.at(line)!);
  const numbers = lines.flatMap(({ record }) => record ?? []);
  const rows = new Map<number, Row>();
  for (let next = 0; next < numbers.length;) {
    const each = numbers.slice(next, next + AT_ONCE);
    const gap = loaded.isTree ? -1 : each.findIndex((number, at) => number !== each[0]! + at);
    const place = loaded.isTree ? { each } : { at: each[0]! };
    const page = await session.ask('rows', { place, limit: gap < 0 ? each.length : gap, whole });
    if (!page.rows.length || page.description) throw rowsChanged();
    for (const row of page.rows) rows.set(numbers[next++]!, row);
  }
  return lines.map(({ node, record }) => {
    const row = rows.get(record ?? -1);
    if (row && !belongsTo(row, node, map.nodes, shape)) throw rowsChanged();
    return { node, record: row && drawn.recordOf(row) };
  });
}
