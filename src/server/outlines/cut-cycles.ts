/**
 * Takes each record's parent by position, or -1. Gives the records that are their own ancestors, and cuts each cycle above
 * the first of them.
 */
export function cutCycles(parents: Int32Array): Set<number> {
  const members = new Set<number>();
  /** For each record, the one from which a climb has passed it. */
  const climbedFrom = new Int32Array(parents.length).fill(-1);
  for (let start = 0; start < parents.length; start++) {
    let at = start;
    for (; at >= 0 && climbedFrom[at]! < 0; at = parents[at]!) climbedFrom[at] = start;
    if (at < 0 || climbedFrom[at] !== start) continue;
    let first = at;
    for (; !members.has(at); at = parents[at]!) {
      members.add(at);
      first = Math.min(first, at);
    }
    parents[first] = -1;
  }
  return members;
}
