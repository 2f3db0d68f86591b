const GAP = 4;
const MARGIN = 8;
const MAX_HEIGHT = 320;

/** Puts a popover under the start edge of its anchor, or above it where that leaves much more room. */
export function placeBelow(popover: HTMLElement, anchor: Element): void {
  const box = anchor.getBoundingClientRect();
  const { clientWidth } = document.documentElement;
  const bottom = visualViewport ? visualViewport.offsetTop + visualViewport.height : innerHeight;
  const below = bottom - box.bottom - GAP - MARGIN;
  const above = box.top - GAP - MARGIN;
  const flips = below < MAX_HEIGHT / 2 && above > below;
  const { style } = popover;
  style.minWidth = `${Math.min(box.width, clientWidth)}px`;
  style.maxHeight = `${Math.min(MAX_HEIGHT, flips ? above : below)}px`;
  const { offsetWidth, offsetHeight } = popover;
  const start = getComputedStyle(anchor).direction === 'rtl' ? box.right - offsetWidth : box.left;
  style.left = `${Math.max(0, Math.min(start, clientWidth - offsetWidth))}px`;
  style.top = `${flips ? box.top - GAP - offsetHeight : box.bottom + GAP}px`;
}
