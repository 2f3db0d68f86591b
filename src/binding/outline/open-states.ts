import { deepEqual } from '../../protocol/deep-equal.js';
import { levelName } from '../../protocol/grouping.js';
import type { Query } from '../../protocol/messages.js';
import type { OpenState } from './line-map.js';

const remembered = new WeakMap<object, { readonly of: unknown; readonly open: OpenState }>();

/** Whether a tree has only the hits of a filter, and the paths to them. */
export const isFilteredTree = ({ tree, filter, where }: Query): boolean =>
  !!tree && (!!filter || !deepEqual(where, tree.within));

/**
 * What is open when a source begins a query, and where to note changes of that. It outlasts a new sort, filter or master
 * record, but not other groups. A filtered tree begins all open, and leaves the state of the whole one alone.
 */
export function openStateOf(source: object, query: Query): [OpenState, (open: OpenState) => void] {
  if (isFilteredTree(query)) return [{ all: true, toggled: new Set() }, () => undefined];
  const of = [query.source, query.tree?.field, query.groupBy?.map(levelName)];
  const known = remembered.get(source);
  const open = known && deepEqual(known.of, of) ? known.open : { all: false, toggled: new Set<string>() };
  return [open, (next) => remembered.set(source, { of, open: next })];
}
