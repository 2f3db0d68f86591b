import { PAGE_ROWS, type RowNumbers } from '../../protocol/messages.js';
import type { Row } from '../../protocol/wire.js';
import type { Entry, RowCache, Span } from './row-cache.js';

/** A row whose number is known, though it need not be cached. */
export interface Landmark {
  readonly row: Row;
  readonly index: number;
}

/** How to read a page, and roughly which rows it will bring. */
export type PagePlan = { readonly span: Span } & (
  | { readonly kind: 'at' | 'end' }
  | ({ readonly kind: 'each' } & RowNumbers)
  | ({ readonly kind: 'after' | 'before'; readonly entry?: Entry } & Landmark)
);

export interface Surroundings {
  readonly cache: RowCache;
  /** Whether the source can continue from a row. If not, every page is read by its number. */
  readonly seeks: boolean;
  readonly count: number | undefined;
  readonly landmark: Landmark | undefined;
  /** How many rows before a missing one are likely to be wanted too. Before the first of a group, none is. */
  readonly lead: number;
}

/** The rows that are read on each side of what a view shows. */
export const READ_AHEAD = 30;

/** The cheapest read that brings, or comes closer to, a missing row. */
export function planPage(index: number, { cache, seeks, count, landmark, lead }: Surroundings): PagePlan {
  const below = cache.nearest(index, -1, PAGE_ROWS);
  const above = cache.nearest(index, 1, PAGE_ROWS);
  const from = (start: number): Span => [start, start + PAGE_ROWS];

  if (below !== undefined) {
    const entry = cache.at(below)!;
    const span = from(below + 1);
    return seeks ? { kind: 'after', entry, row: entry.anchor, index: below, span } : { kind: 'at', span };
  }
  if (above !== undefined) {
    const entry = cache.at(above)!;
    const span = from(Math.max(0, above - PAGE_ROWS));
    return seeks ? { kind: 'before', entry, row: entry.anchor, index: above, span } : { kind: 'at', span };
  }
  if (index < PAGE_ROWS - READ_AHEAD) return { kind: 'at', span: from(0) };
  if (seeks && landmark && landmark.index > 0 && Math.abs(landmark.index - index) < PAGE_ROWS) {
    return { kind: 'before', ...landmark, span: [landmark.index - PAGE_ROWS, landmark.index + PAGE_ROWS] };
  }
  if (seeks && count !== undefined && index >= count - PAGE_ROWS)
    return { kind: 'end', span: from(count - PAGE_ROWS) };
  return { kind: 'at', span: from(index - lead) };
}
