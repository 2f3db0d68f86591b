import { deepEqual } from '../../values/deep-equal.js';
import { linkValues } from '../../master-link.js';
import type { SourceNode } from '../../source-node.js';
import { liveViewsOn } from '../live-views.js';

function linkOf({ state }: SourceNode): unknown {
  try {
    return state.shape && linkValues(state);
  } catch {
    // The detail reports its wrong link itself.
    return undefined;
  }
}

/** Makes a change to a source's current record, and tells the views that it puts on other records: its own, or a detail's. */
export function displacing<T>(node: SourceNode, change: () => T): T {
  const { state } = node;
  const { visit } = state;
  const details = [...node.details];
  const links = details.map(linkOf);
  const result = change();
  const moved =
    state.visit === visit ? details.filter((detail, i) => !deepEqual(linkOf(detail), links[i])) : [node];
  for (const each of moved.flatMap(({ subtree }) => subtree)) {
    for (const view of liveViewsOn(each.state)) view.displaced?.(state);
  }
  return result;
}
