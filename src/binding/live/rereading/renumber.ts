// Finds the true numbers of rows that were read again by keyset, and the true count.
import type { Source } from '../../state/source.js';
import { deepEqual } from '../../../protocol/deep-equal.js';
import { RowCache, type Entry } from '../../rows/row-cache.js';
import type { RowSet } from '../../rows/row-set.js';
import { moveViews, usesOf } from './uses.js';

/** Cached rows that are neighbours, and are in use. */
interface Run {
  readonly start: number;
  readonly entries: readonly Entry[];
  /** The row to ask the number of. */
  readonly pivot: Entry;
}

export function runsOf(source: Source, { pages: { cache } }: RowSet): Run[] {
  const runs = new Map<number, Run>();
  for (const { pivot } of usesOf(source)) {
    if (!cache.at(pivot)) continue;
    let start = pivot;
    while (cache.at(start - 1)) start--;
    const entries: Entry[] = [];
    for (let entry; (entry = cache.at(start + entries.length));) entries.push(entry);
    if (!runs.has(start)) runs.set(start, { start, entries, pivot: cache.at(pivot)! });
  }
  return [...runs.values()].sort((a, b) => a.start - b.start);
}

/** A row, and the number that the database has given for it. */
export type Position = readonly [entry: Entry, index: number];

/** Gives the rows their numbers. False, with nothing done, when a view has gone to rows that were not asked about. */
export function renumber(source: Source, set: RowSet, positions: readonly Position[]): boolean {
  const { pages, stored } = set;
  const { count } = pages;
  const uses = usesOf(source);
  const runs = runsOf(source, set).map(({ start, entries }) => {
    if (!start || !pages.seeks) return { start, entries, shift: 0 };
    const shifts = positions.flatMap(([{ id, anchor }, index]) => {
      const at = entries.findIndex((entry) => entry.id === id);
      const stayed = at >= 0 && deepEqual(pages.anchorOf(entries[at]!.anchor), pages.anchorOf(anchor));
      return stayed ? Math.max(index - at, 0) - start : [];
    });
    return { start, entries, shift: shifts[0] ?? NaN };
  });
  if (runs.some(({ shift }) => Number.isNaN(shift))) return false;
  if (!runs.some(({ shift }) => shift)) return true;

  const rowOf = (former: number): number =>
    Math.max(0, former + (runs.findLast(({ start }) => start <= former) ?? runs[0]!).shift);
  const cache = new RowCache();
  for (const { start, entries, shift } of runs) cache.put(start + shift, entries, 'neither');
  pages.restart();
  pages.cache = cache;
  count.add(runs.at(-1)!.shift);
  if (stored) set.revise({ index: cache.indexOf(set.currentId) ?? rowOf(stored.index!) });
  moveViews(source, uses, rowOf);
  return true;
}
