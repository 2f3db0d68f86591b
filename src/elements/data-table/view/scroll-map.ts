// Browsers cap an element's height, so a long table scrolls over fewer pixels than its rows would fill.
//
//   scrollTop  0 ──EDGE──┬──────────────┬──EDGE── range
//                 1 : 1  │ proportional │  1 : 1
//   top        0 ──EDGE──┴──────────────┴──EDGE── range + excess
//
// The stretches of 1 : 1 let a wheel run into either end at true speed.

/** Below every browser's cap at any zoom, and small enough for the compositor's floats to hold whole pixels. */
export const MAX_HEIGHT = 4_000_000;
export const EDGE = 20_000;

export interface ScrollSpace {
  /** How far the scroller scrolls. */
  readonly range: number;
  /** How much taller the rows are than the element that stands for them. */
  readonly excess: number;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

function share(position: number, range: number, excess: number): number {
  return excess && Math.round(excess * clamp((position - EDGE) / (range - 2 * EDGE), 0, 1));
}

/** `top - scrollTop`, when the thumb is dragged to `scrollTop`. */
export function offsetAtThumb(scrollTop: number, { range, excess }: ScrollSpace): number {
  return share(scrollTop, range, excess);
}

/** `top - scrollTop`, for the thumb to be in proportion when the rows are shown from `top`. */
export function offsetAtTop(top: number, { range, excess }: ScrollSpace): number {
  return share(top, range + excess, excess);
}
