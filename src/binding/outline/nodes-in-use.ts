// Which nodes a source needs: to ask for those that it lacks, and to forget the others.
import { PAGE_ROWS } from '../../protocol/messages.js';
import type { NodeKey, NodePick } from '../../protocol/outline.js';
import { READ_AHEAD } from '../rows/page-plan.js';
import { widened } from '../rows/row-cache.js';
import type { LineMap, OpenState } from './line-map.js';
import { idOf, type NodeSet } from './node-set.js';
import { topLine, type OutlineWindow } from './outline-window.js';

export interface NodeUses {
  readonly open: OpenState;
  readonly windows: readonly OutlineWindow[];
  /** The number of the current record. */
  readonly current: number | undefined;
}

/** Beyond the toggled nodes, so many may be loaded before those far from every window are forgotten. */
const CAPACITY = 1500;

const pickOf = (id: string): NodePick => ({ key: JSON.parse(id) as NodeKey });
const keptIds = ({ open, windows }: NodeUses): string[] => [
  ...open.toggled,
  ...windows.flatMap(({ pinned }) => pinned ?? []),
];

/** What a new reading has to bring. The windows are on the lines of `map`, which is of the last reading, if there was one. */
export function picksInUse(map: LineMap | undefined, uses: NodeUses): NodePick[] {
  const { open, windows, current = 0 } = uses;
  const tops = windows.flatMap((window) => map?.at(topLine(window))?.node ?? []);
  return [
    ...[...keptIds(uses), ...tops.map(idOf)].map(pickOf),
    { record: current },
    ...windows.flatMap(({ span }) => map?.picksFor(widened(span, PAGE_ROWS)) ?? []),
    open.all ? { line: 0, size: PAGE_ROWS } : { under: [], nth: 0, size: PAGE_ROWS },
  ];
}

/** What a map lacks. */
export function missingPicks(map: LineMap, { open, windows, current }: NodeUses): NodePick[] {
  const { nodes } = map;
  const lacksCurrent = current !== undefined && current < nodes.count && !nodes.ofRecord(current);
  return [
    ...[...open.toggled].filter((id) => !nodes.withId(id) && !nodes.absent.has(id)).map(pickOf),
    ...(lacksCurrent ? [{ record: current }] : []),
    ...windows.flatMap(({ span }) =>
      map.has(widened(span, READ_AHEAD)) ? [] : map.picksToComplete(widened(span, PAGE_ROWS)),
    ),
  ];
}

/** A map's nodes, or if they are many, only those in use. */
export function trimmedNodes(map: LineMap, uses: NodeUses): NodeSet {
  const { nodes } = map;
  const { open, windows, current = 0 } = uses;
  if (nodes.all.length <= CAPACITY + open.toggled.size) return nodes;
  const kept = nodes.keeping([
    ...keptIds(uses).map((id) => nodes.withId(id)),
    nodes.ofRecord(current),
    ...windows.flatMap(({ span }) => map.linesIn(widened(span, 2 * PAGE_ROWS)).map(({ node }) => node)),
  ]);
  for (const id of nodes.absent) kept.absent.add(id);
  return kept;
}
