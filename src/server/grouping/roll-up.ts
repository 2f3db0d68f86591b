import type { Leaf, Leaves, LevelValue } from './leaves.js';
import type { Level } from './levels.js';
import type { Measure } from './measure.js';

/** The leaves that agree on some levels. */
export interface Group {
  /** The value of the innermost of those levels. */
  readonly value: LevelValue;
  /** One for each measure. */
  readonly parts: readonly unknown[];
  readonly leaves: readonly Leaf[];
  readonly children: readonly Group[];
}

const NO_GROUPS: readonly Group[] = [];

/** Merges each measure's parts. */
export function mergeParts(
  measures: readonly Measure[],
  items: readonly Pick<Leaf, 'parts'>[],
): readonly unknown[] {
  if (items.length === 1) return items[0]!.parts;
  return measures.map((measure, at) =>
    items.reduce((sum, { parts }) => measure.merge(sum, parts[at]), measure.empty),
  );
}

/**
 * Nests leaves by the levels at the positions `nesting`, which by default are all, and sorts each level. Groups that
 * tie on a summary go by their values. A NULL summary goes where the engine puts NULL.
 */
export function rollUp(
  { leaves, measures, sortedBy }: Leaves,
  levels: readonly Level[],
  nullsFirst: boolean,
  nesting: readonly number[] = [...levels.keys()],
): Group[] {
  function comparer(position: number): (a: Group, b: Group) => number {
    const sign = levels[position]!.descending ? -1 : 1;
    const at = sortedBy[position];
    if (at === undefined) return (a, b) => sign * (a.value.rank - b.value.rank);
    const measure = measures[at]!;
    return (a, b) => {
      const [x, y] = [a.parts[at], b.parts[at]];
      const nulls = Number(measure.isNull(x)) - Number(measure.isNull(y));
      const order = nulls ? (nullsFirst ? -nulls : nulls) : measure.isNull(x) ? 0 : measure.compare(x, y);
      return sign * order || a.value.rank - b.value.rank;
    };
  }
  const comparers = nesting.map(comparer);

  function nest(some: readonly Leaf[], depth: number): Group[] {
    const position = nesting[depth];
    if (position === undefined) return [];
    const byValue = new Map<LevelValue, Leaf[]>();
    for (const leaf of some) {
      const value = leaf.values[position]!;
      if (byValue.has(value)) byValue.get(value)!.push(leaf);
      else byValue.set(value, [leaf]);
    }
    return Array.from(byValue, ([value, own]): Group => {
      const children = depth + 1 < nesting.length ? nest(own, depth + 1) : NO_GROUPS;
      return {
        value,
        leaves: own,
        children,
        parts: mergeParts(measures, children.length > 0 ? children : own),
      };
    }).sort(comparers[depth]);
  }

  return nest(leaves, 0);
}
