import type { Field } from '../../protocol/field.js';
import type { NodeKey } from '../../protocol/outline.js';
import type { Reader } from '../dialects/dialect.js';
import type { LeafQuery } from '../grouping/leaves.js';
import type { Level } from '../grouping/levels.js';
import type { Measure } from '../grouping/measure.js';
import { rollUp, type Group } from '../grouping/roll-up.js';
import { Outline, type NodeEntry } from './outline.js';

/** `shown` are the measures after the count whose figures each node gets. */
export function groupOutline(
  top: readonly Group[],
  shown: readonly Measure[],
  fields: readonly Field[],
): Promise<Outline> {
  function* entries(groups: readonly Group[], above: NodeKey): Generator<NodeEntry> {
    for (const { value, parts, children } of groups) {
      const key = [...above, value.value];
      yield {
        level: above.length,
        id: JSON.stringify(key),
        records: children.length > 0 ? 0 : (parts[0] as number),
        details: { label: value.label, figures: shown.map((measure, at) => measure.figure(parts[at + 1])) },
      };
      if (children.length > 0) yield* entries(children, key);
    }
  }
  const sizeOf = (groups: readonly Group[]): number =>
    groups.reduce((sum, { children }) => sum + sizeOf(children), groups.length);
  return Outline.of(sizeOf(top), entries(top, []), fields);
}

/** Reads all groups, each with the figures of the first `summaries` that the query was asked for. */
export async function readGroupOutline(
  reader: Reader,
  query: LeafQuery,
  levels: readonly Level[],
  summaries: number,
): Promise<Outline> {
  const leaves = await query.read(reader);
  const shown = leaves.measures.slice(1, 1 + summaries);
  return groupOutline(rollUp(leaves, levels, reader.dialect.nullsFirst), shown, query.fields);
}
