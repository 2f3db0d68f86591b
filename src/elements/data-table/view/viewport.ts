import { clamp, EDGE, MAX_HEIGHT, offsetAtThumb, offsetAtTop, type ScrollSpace } from './scroll-map.js';
import type { StickyRow } from './sticky-row.js';

/** Rows drawn beyond each edge, for the frames in which the compositor scrolls ahead of the script. */
const OVERSCAN = 4;
/** During a fast scroll, the rows for this many frames ahead are requested, up to most of a page. */
const FRAMES_AHEAD = 3;
const MOST_AHEAD = 70;
/** For this long after a wheel or touch event, even a long jump counts as theirs, and not as a drag of the thumb. */
const GESTURE_MS = 400;

/** A table with `auto-height` grows to this many rows, all of which it draws. Beyond them it scrolls. */
const MAX_GROWN_ROWS = 1000;

/** Which part of the rows is in sight, and where in the scroller a row is to be drawn. */
export class Viewport {
  // These are guesses until the table is first displayed.
  rowHeight = 32;
  /** The width that the row headers leave for the columns. */
  width = 800;
  #height = 320;
  /** The distance scrolled from the start edge, in either direction of writing. */
  left = 0;
  readonly #scroller: HTMLElement;
  readonly #header: HTMLElement;
  readonly #body: HTMLElement;
  readonly #observer: ResizeObserver;
  #total = 0;
  #scrollTop = 0;
  #offset = 0;
  #gestureAt = -Infinity;
  /** The rows that the scroll is about to bring: after those in sight, or when negative, before them. */
  #ahead = 0;
  /** A scroller that is hidden or out of the document forgets its position, and is given it back. */
  #displayed = false;
  #laidOut = false;
  /** The scroller's size when it was last reported. */
  #size = '';

  constructor(
    [scroller, header, body]: readonly [HTMLElement, HTMLElement, HTMLElement],
    on: { scrolled(): void; resized(): void },
  ) {
    this.#scroller = scroller;
    this.#header = header;
    this.#body = body;
    this.#observer = new ResizeObserver((entries) => {
      const own = entries.find(({ target }) => target === scroller)?.contentRect;
      const size = own ? `${own.width} ${own.height}` : this.#size;
      if (own && entries.length === 1 && size === this.#size) return;
      this.#size = size;
      this.#laidOut = true;
      // With `grow` or `auto-height`, the update may resize the scroller again. Within one frame, the browser calls that an error.
      this.#observer.unobserve(scroller);
      requestAnimationFrame(() => scroller.isConnected && this.#observer.observe(scroller));
      on.resized();
    });
    scroller.addEventListener('scroll', () => {
      const from = this.#top;
      this.#read();
      const step = this.#top - from;
      // A jump says nothing of where the next one will land.
      const rows = Math.abs(step) > 2 * this.#height ? 0 : (step * FRAMES_AHEAD) / this.rowHeight;
      this.#ahead = clamp(Math.trunc(rows), -MOST_AHEAD, MOST_AHEAD);
      on.scrolled();
    });
    for (const type of ['wheel', 'touchmove']) {
      scroller.addEventListener(type, () => (this.#gestureAt = performance.now()), { passive: true });
    }
  }

  /** Asked afresh each time, since nothing tells of a change in an ancestor's `dir`. */
  get rtl(): boolean {
    return getComputedStyle(this.#scroller).direction === 'rtl';
  }

  /** How many whole rows fit. */
  get pageRows(): number {
    return Math.max(1, Math.floor(this.#height / this.rowHeight));
  }

  /** The row at the top edge, with the fraction of it that is out of sight. */
  get topRow(): number {
    return this.#top / this.rowHeight;
  }

  /** The last row that is wholly in sight, were there enough rows. */
  get bottomRow(): number {
    return Math.floor((this.#top + this.#height + 1) / this.rowHeight) - 1;
  }

  get #top(): number {
    return this.#scrollTop + this.#offset;
  }

  get #space(): ScrollSpace {
    const height = Math.min(this.#total, MAX_HEIGHT);
    return { range: Math.max(0, height - this.#height), excess: this.#total - height };
  }

  connect(): void {
    this.#observer.observe(this.#scroller);
    // The corner is as tall as the header, so it tells of a new font or row height.
    this.#observer.observe(this.#header.firstElementChild!);
  }

  disconnect(): void {
    this.#observer.disconnect();
    this.#size = '';
    this.#displayed = false;
  }

  /** Measures the scroller, and makes room for a number of rows. The top row stays where it is. With `grows`, they decide its height. */
  measure(rows: number, stickyRows: readonly StickyRow[], grows: boolean): void {
    // Forcing the page's first layout would hold up the request for the first rows.
    if (!rows && !this.#laidOut) return;
    const { clientWidth, clientHeight } = this.#scroller;
    const returns = !this.#displayed;
    const { rowHeight } = this;
    const { excess } = this.#space;
    if (!clientHeight) this.#displayed = false;
    this.#read();
    const { topRow } = this;
    let stickyHeight = 0;
    if (clientHeight) {
      this.rowHeight = parseFloat(getComputedStyle(this.#scroller).scrollPaddingTop) || rowHeight;
      // A footer that has yet to be drawn will be one row high.
      const heights = stickyRows.map(
        ({ element }) => parseFloat(getComputedStyle(element).height) || this.rowHeight,
      );
      this.width = clientWidth - (this.#header.firstElementChild as HTMLElement).offsetWidth;
      stickyHeight = heights.reduce((sum, height) => sum + height, 0);
      this.#height = Math.max(0, clientHeight - stickyHeight);
      this.#displayed = true;
    }
    // This holds for a hidden table too, which may be there just to be printed.
    if (grows) this.#height = Math.min(rows, MAX_GROWN_ROWS) * this.rowHeight;
    const isCapped = grows && rows > MAX_GROWN_ROWS;
    this.#scroller.style.maxHeight = isCapped ? `${this.#height + stickyHeight}px` : '';
    this.#total = rows * this.rowHeight;
    this.#body.style.height = `${Math.min(this.#total, MAX_HEIGHT)}px`;
    const space = this.#space;
    if (returns) this.#scrollAcross(this.left);
    if (
      returns ||
      rowHeight !== this.rowHeight ||
      excess !== space.excess ||
      this.#scrollTop > space.range + 1
    ) {
      this.scrollToRow(topRow);
    }
  }

  /** The rows to draw: from the first, up to the second. */
  drawnRange(extent: number): [number, number] {
    const end = Math.ceil((this.#top + this.#height) / this.rowHeight) + OVERSCAN;
    return [clamp(Math.floor(this.topRow) - OVERSCAN, 0, extent), Math.min(end, extent)];
  }

  /** The rows to keep loaded: those to draw, and those that a fast scroll will want before a read could answer. */
  loadedRange(extent: number): [number, number] {
    const [start, end] = this.drawnRange(extent);
    return [clamp(start + this.#ahead, 0, start), clamp(end + this.#ahead, end, extent)];
  }

  /** Where a row is drawn. One that is far out of sight, and kept for its focus, must not stretch the scroller. */
  yOf(row: number): number {
    return clamp(row * this.rowHeight - this.#offset, 0, MAX_HEIGHT - this.rowHeight);
  }

  scrollToRow(row: number): void {
    this.#scrollTo(row * this.rowHeight);
  }

  /** Scrolls no further than it takes to show a row. */
  revealRow(row: number): void {
    const y = row * this.rowHeight;
    const top = Math.min(y, Math.max(this.#top, Math.ceil(y + this.rowHeight - this.#height)));
    if (top !== this.#top) this.#scrollTo(top);
  }

  /** Scrolls sideways to show from `start` to `end`, or just the start if that is too wide. */
  revealAcross(start: number, end: number): void {
    const left = Math.min(start, Math.max(this.left, end - this.width));
    if (left !== this.left) this.#scrollAcross(left);
  }

  #scrollAcross(left: number): void {
    this.left = left;
    if (this.#displayed) this.#scroller.scrollLeft = this.rtl ? -left : left;
  }

  #scrollTo(wanted: number): void {
    const space = this.#space;
    const top = clamp(wanted, 0, space.range + space.excess);
    this.#offset = offsetAtTop(top, space);
    this.#scrollTop = top - this.#offset;
    if (!this.#displayed) return;
    this.#scroller.scrollTop = this.#scrollTop;
    this.#scrollTop = this.#scroller.scrollTop;
  }

  #read(): void {
    if (!this.#displayed) return;
    const { scrollTop, scrollLeft } = this.#scroller;
    const step = Math.abs(scrollTop - this.#scrollTop);
    const space = this.#space;
    this.left = Math.abs(scrollLeft);
    this.#scrollTop = scrollTop;
    if (!space.excess || !step) return;
    if (step > 2 * this.#height && performance.now() - this.#gestureAt > GESTURE_MS) {
      this.#offset = offsetAtThumb(scrollTop, space);
      return;
    }
    // Scrolling at true speed takes the thumb out of proportion. Putting it back may cut a smooth scroll short,
    // so that waits until it could be seen, or would keep an end out of reach.
    const offset = offsetAtTop(this.#top, space);
    const nearEnd = offset === 0 || offset === space.excess;
    if (Math.abs(offset - this.#offset) > (nearEnd ? 1 : EDGE / 2)) this.#scrollTo(this.#top);
  }
}
