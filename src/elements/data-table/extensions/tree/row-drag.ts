import { partElement } from '../../view/parts.js';
import type { TableApi } from '../extension.js';

/** A press that moves less than this is a click. */
const THRESHOLD = 6;
/** Resting on a closed branch for this long opens it. */
const OPEN_MILLISECONDS = 700;
/** Within a row's height of an edge the table scrolls, by so many pixels a frame. */
const SCROLL_STEP = 8;

/** A line, or the header, which stands for the top level. */
export type DropTarget = number | 'top';

export interface RowDragHandlers {
  readonly label: string;
  over(target: DropTarget | undefined): void;
  rested(line: number): void;
  /** With no target, the drag was given up. */
  dropped(target: DropTarget | undefined): void;
}

/** Follows the mouse from a press on a row. Nothing is called unless that becomes a drag. Returns the function that gives it up. */
export function followRowDrag(table: TableApi, press: MouseEvent, handlers: RowDragHandlers): () => void {
  const { frame, scroller, header } = table.dom;
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const ghost = Object.assign(partElement('drag-label'), { textContent: handlers.label, ariaHidden: 'true' });
  let pointer: MouseEvent | undefined;
  let target: DropTarget | undefined;
  let since = 0;

  function end(drop?: DropTarget): void {
    if (listening.signal.aborted) return;
    listening.abort();
    ghost.remove();
    frame.classList.remove('moving');
    if (pointer) handlers.dropped(drop);
  }

  function track(): void {
    const { clientX, clientY } = pointer!;
    const under = (frame.getRootNode() as ShadowRoot).elementFromPoint(clientX, clientY);
    // The header is the first row.
    const index = Number(under?.closest('.body > [aria-rowindex]')?.ariaRowIndex) - 2;
    const now = header.element.contains(under) ? 'top' : index >= 0 ? index : undefined;
    if (now !== target) {
      since = performance.now();
      handlers.over((target = now));
    } else if (typeof target === 'number' && performance.now() - since > OPEN_MILLISECONDS) {
      since = Infinity;
      handlers.rested(target);
    }
    const { left, top, width } = frame.getBoundingClientRect();
    // Under CSS zoom or a transform, the pointer's pixels are not the frame's.
    const scale = frame.offsetWidth / width;
    Object.assign(ghost.style, {
      left: `${(clientX - left) * scale}px`,
      top: `${(clientY - top) * scale + 14}px`,
    });
  }

  function step(): void {
    if (!scroller.isConnected) end();
    if (listening.signal.aborted) return;
    const { clientY } = pointer!;
    const { bottom: top, height } = header.element.getBoundingClientRect();
    const down = clientY > scroller.getBoundingClientRect().bottom - height;
    scroller.scrollBy(0, SCROLL_STEP * (Number(down) - Number(clientY > top && clientY < top + height / 2)));
    track();
    requestAnimationFrame(step);
  }

  function move(event: MouseEvent): void {
    if (!(event.buttons & 1)) return end();
    if (!pointer && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < THRESHOLD)
      return;
    if (!pointer) {
      frame.append(ghost);
      frame.classList.add('moving');
      requestAnimationFrame(step);
    }
    pointer = event;
    track();
  }

  function key(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !pointer) return;
    event.preventDefault();
    event.stopPropagation();
    end();
  }

  addEventListener('mousemove', move, options);
  addEventListener('mouseup', () => end(target), options);
  addEventListener('keydown', key, options);
  addEventListener('blur', () => end(), { signal: listening.signal });
  return () => end();
}
