import type { Source } from '../../state/source.js';
import type { Span } from '../../rows/row-cache.js';
import { liveViewOf } from '../live-views.js';
import type { View } from '../../view-binding.js';

/** Gives the number that a row has now; for one that has gone or moved, that of the row which took its place. */
export type RowOf = (formerRow: number) => number;

/** Rows that are in use: those that a view shows, or the current record's. */
export interface Use {
  readonly view?: View;
  readonly span: Span;
  /** The row that is to keep its place. */
  readonly pivot: number;
}

/** The views' uses come first. A source with no rows and no view has a use for its first row. */
export function usesOf(source: Source): Use[] {
  const { stored, pages, outline } = source.state.rows!;
  const uses: Use[] = [];
  for (const view of source.views.keys()) {
    const top = liveViewOf(view)?.topRow();
    const span = source.views.get(view);
    if (!span) continue;
    // Pending new records are drawn after the stored ones, and are not read.
    const last = Math.max(0, pages.count.extent - 1);
    const pivot = Math.min(top ?? span[0], last);
    uses.push({ view, span: [Math.min(span[0], pivot), Math.max(span[1], pivot + 1)], pivot });
  }
  for (const span of outline?.spans(0) ?? []) uses.push({ span, pivot: span[0] });
  const index = stored?.index ?? (uses.length ? undefined : 0);
  return index === undefined ? uses : [...uses, { span: [index, index + 1], pivot: index }];
}

/** How far a use moves. A view at the very top stays there, so that new first rows show. */
export function shiftOf({ view, pivot }: Use, rowOf: RowOf): number {
  return view && !pivot ? 0 : rowOf(pivot) - pivot;
}

/** Moves the views along with their rows, and tells them. */
export function moveViews(source: Source, uses: readonly Use[], rowOf: RowOf): void {
  // An outline moves the views that draw its lines.
  for (const [view, span] of source.state.rows!.outline ? source.views : [])
    if (!span) liveViewOf(view)?.renumbered(0);
  for (const use of uses) {
    const span = use.view && source.views.get(use.view);
    if (!span) continue;
    const shift = shiftOf(use, rowOf);
    source.views.set(use.view!, [Math.max(0, span[0] + shift), span[1] + shift]);
    liveViewOf(use.view!)?.renumbered(shift);
  }
}
