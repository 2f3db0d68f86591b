// Decides which categories or series stand alone, and which make "Other".
import type { Leaf, Leaves } from '../grouping/leaves.js';
import type { Level } from '../grouping/levels.js';
import { mergeParts, rollUp, type Group } from '../grouping/roll-up.js';

/** The leaves of one category or series. */
export type Slice = Pick<Group, 'leaves' | 'parts'>;

/** Orders slices by their claim to stand alone, the strongest first. Those that tie keep their order. */
export type Precedence = (a: Slice, b: Slice) => number;

export interface Folded {
  /** The positions of its levels among all. */
  readonly positions: readonly number[];
  /** In the order of the levels. */
  readonly kept: readonly Slice[];
  readonly others: number;
  /** The position of a leaf's slice. That of "Other" is `kept.length`. */
  placeOf(leaf: Leaf): number;
}

const innermost = (group: Group): Slice[] =>
  group.children.length > 0 ? group.children.flatMap(innermost) : [group];

/** The slices by the levels at some positions, in their order. */
export function slicesOf(
  all: Leaves,
  levels: readonly Level[],
  nullsFirst: boolean,
  positions: readonly number[],
): Slice[] {
  if (positions.length > 0) return rollUp(all, levels, nullsFirst, positions).flatMap(innermost);
  const { leaves, measures } = all;
  return leaves.length > 0 ? [{ leaves, parts: mergeParts(measures, leaves) }] : [];
}

/** The largest figures first, whatever their sign. Floats are good enough to choose by. */
export function largestFirst({ measures }: Leaves, at: number): Precedence {
  const sizes = new Map<Slice, number>();
  function sizeOf(slice: Slice): number {
    if (!sizes.has(slice))
      sizes.set(slice, Math.abs(Number(measures[at]!.figure(slice.parts[at]).value)) || 0);
    return sizes.get(slice)!;
  }
  return (a, b) => sizeOf(b) - sizeOf(a) || 0;
}

/** The latest periods first, after any that is NULL, which is not an early one. */
export function latestFirst(positions: readonly number[]): Precedence {
  return (a, b) => {
    for (const position of positions) {
      const [x, y] = [a.leaves[0]!.values[position]!, b.leaves[0]!.values[position]!];
      const order = Number(y.value === null) - Number(x.value === null) || y.rank - x.rank;
      if (order) return order;
    }
    return 0;
  };
}

/** Leaves at most `most` slices, "Other" included. So "Other" never stands for just one. */
export function fold(
  slices: readonly Slice[],
  positions: readonly number[],
  most: number,
  precedence: Precedence,
): Folded {
  const chosen = new Set(slices.length > most ? slices.toSorted(precedence).slice(0, most - 1) : slices);
  const kept = slices.filter((slice) => chosen.has(slice));
  const places = new Map(kept.flatMap(({ leaves }, at) => leaves.map((leaf) => [leaf, at] as const)));
  return {
    positions,
    kept,
    others: slices.length - kept.length,
    placeOf: (leaf) => places.get(leaf) ?? kept.length,
  };
}
