import { autoUpdate, computePosition, offset, shift, size, type Middleware } from '@floating-ui/dom';

/** The space that a popup leaves to the edges of the window, in pixels. */
const MARGIN = 8;

/** Holds a popup that is above its anchor by its lower edge, so that it grows upwards when its content changes. */
const growAwayFromAnchor: Middleware = {
  name: 'growAwayFromAnchor',
  fn({ y, placement, rects, elements }) {
    const above = placement === 'top-start';
    elements.floating.style.translate = above ? '0 -100%' : '';
    return { y: above ? y + rects.floating.height : y };
  },
};

export interface PopupOptions {
  /** The space between the anchor and the popup, in pixels. */
  readonly gap?: number;
  /**
   * The least room below the anchor, in pixels, that keeps the popup there. By default it is the popup's own height.
   * A popup whose content comes and goes names a number, so that it does not jump from side to side.
   */
  readonly minHeight?: number;
  /** A CSS length. The room in the window limits the height too. */
  readonly maxHeight?: string;
  /** Makes the popup at least as wide as its anchor. */
  readonly matchWidth?: boolean;
}

/**
 * Keeps an open popover under the start edge of an element, or a point or rectangle of the window, or above it where only that has
 * room, and inside the window. The popover's styles must say `inset: auto; margin: 0`. It is in place before the next
 * paint, and follows its anchor until the returned function is called.
 */
export function placePopup(
  popup: HTMLElement,
  at: Element | DOMRectInit,
  { gap = 4, minHeight, maxHeight = '100dvh', matchWidth }: PopupOptions = {},
): () => void {
  const anchor = at instanceof Element ? at : { getBoundingClientRect: () => DOMRect.fromRect(at) };
  const { style } = popup;

  // The library's own `flip` asks whether the popup fits, which it always does once `size` has limited it.
  const flip: Middleware = {
    name: 'flip',
    async fn(state) {
      const { top, bottom } = await state.platform.detectOverflow(state, {
        elementContext: 'reference',
        altBoundary: true,
        padding: MARGIN + gap,
      });
      const [above, below] = [-top, -bottom];
      const flips = below < (minHeight ?? popup.scrollHeight) && above > below;
      return flips && state.placement !== 'top-start' ? { reset: { placement: 'top-start' } } : {};
    },
  };
  const limitSize = size({
    padding: MARGIN,
    apply({ availableWidth, availableHeight, rects }) {
      style.maxHeight = `min(${maxHeight}, ${Math.max(0, availableHeight)}px)`;
      if (matchWidth) style.minWidth = `${Math.min(rects.reference.width, availableWidth)}px`;
    },
  });

  async function place(): Promise<void> {
    const { x, y } = await computePosition(anchor, popup, {
      strategy: 'fixed',
      placement: 'bottom-start',
      middleware: [flip, offset(gap), shift(), limitSize, growAwayFromAnchor],
    });
    style.left = `${x}px`;
    style.top = `${y}px`;
  }

  return autoUpdate(anchor, popup, () => void place());
}
