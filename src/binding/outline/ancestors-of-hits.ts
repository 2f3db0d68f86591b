import type { DrawnRows } from '../ranges/drawn-rows.js';
import { idOf } from './node-set.js';

/** Among so many rows of a tree from `top` on, the ids of those that are there only for a filter's hits below them. */
export async function ancestorsOfHits(drawn: DrawnRows, top: number, size: number): Promise<Set<string>> {
  const { session } = drawn.set;
  const { tree, filter, where } = session.query;
  if (!tree || !(filter ?? where) || !size) return new Set();
  const picks = Array.from({ length: size }, (_, at) => ({ record: top + at }));
  const { nodes } = await session.ask('outline', { picks });
  return new Set(nodes.filter(({ onPath }) => onPath).map(idOf));
}
