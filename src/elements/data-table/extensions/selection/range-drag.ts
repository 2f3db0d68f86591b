import { clamp } from '../../view/scroll-map.js';
import type { TableApi } from '../extension.js';
import type { Corner } from './selected-range.js';

/** A press that wanders less than this is a click. */
const SLACK = 4;
/** Pixels scrolled in a second, for each pixel that the pointer is past an edge. */
const SPEED = 14;
const EDGE = 4;

/**
 * Follows the mouse from a press until its release, and reports the cell that it is over, or nearest to. Past an
 * edge of the rows it scrolls them, the faster the further it is, and across only with `sideways`.
 * Returns the function that ends it early.
 */
export function followDrag(
  table: TableApi,
  press: MouseEvent,
  sideways: boolean,
  reached: (corner: Corner) => void,
): () => void {
  const { viewport, layout } = table;
  const { scroller, header, body } = table.dom;
  const ended = new AbortController();
  const { signal } = ended;
  let pointer: MouseEvent | undefined;
  let frame = 0;

  function track(seconds: number): void {
    const { clientX, clientY } = pointer!;
    const { rtl, rowHeight, width, bottomRow } = viewport;
    const box = scroller.getBoundingClientRect();
    // Under CSS zoom or a transform, the pointer's pixels are not the table's.
    const scale = box.width / scroller.offsetWidth;
    let top = box.top;
    let bottom = box.top + scroller.clientHeight * scale;
    for (const stickyRow of table.dom.stickyRows) {
      const { height } = stickyRow.element.getBoundingClientRect();
      if (stickyRow.edge === 'head') top += height;
      else bottom -= height;
    }
    const corner = header.corner.getBoundingClientRect();
    const across = (rtl ? corner.left - clientX : clientX - corner.right) / scale;
    const x = clamp(across, 0, width - 1);
    const y = clamp(clientY, top, bottom - 1);
    const inBody = (y - body.getBoundingClientRect().top) / scale;
    const line = bottomRow + Math.floor((inBody - viewport.yOf(bottomRow)) / rowHeight);
    const row = table.lines.rowAt(clamp(line, 0, table.lines.extent - 1));
    const index = layout.edges.findLastIndex(
      (edge) => edge <= (x < layout.pinnedWidth ? x : x + viewport.left),
    );
    if (row !== undefined) reached({ row, index });

    // In a table that fills the window the pointer cannot get past the end, so the last few pixels count as past it.
    const below = (clientY - clamp(clientY, top, Math.min(bottom, innerHeight) - EDGE)) / scale;
    const aside = sideways ? across - clamp(across, 0, width - EDGE) : 0;
    const step = (past: number): number =>
      Math.sign(past) * Math.ceil(Math.min(Math.abs(past) * SPEED * seconds, (bottom - top) / scale));
    if (seconds && (below || aside)) scroller.scrollBy(step(aside) * (rtl ? -1 : 1), step(below));
  }

  function run(since: number): void {
    frame = requestAnimationFrame((now) => {
      track(clamp(now - since, 0, 100) / 1000);
      if (!signal.aborted) run(now);
    });
  }

  function end(): void {
    cancelAnimationFrame(frame);
    ended.abort();
  }

  const options = { signal, capture: true };
  addEventListener(
    'mousemove',
    (move) => {
      // The release may have happened outside the window.
      if (!(move.buttons & 1) || !scroller.isConnected) return end();
      if (!pointer && Math.hypot(move.clientX - press.clientX, move.clientY - press.clientY) < SLACK) return;
      if (!pointer) run(performance.now());
      pointer = move;
      track(0);
    },
    options,
  );
  addEventListener('mouseup', end, options);
  addEventListener('blur', end, { signal });
  return end;
}
