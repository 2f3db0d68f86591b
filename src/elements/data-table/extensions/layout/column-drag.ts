import { partElement } from '../../view/parts.js';
import type { Column, TableApi } from '../extension.js';

/** Beside which column a dragged one would land. */
export interface Drop {
  readonly target: Column;
  readonly after: boolean;
}

/** A press that moves less than this is a click. */
const THRESHOLD = 6;
/** Within this distance of an edge the table scrolls, faster as the pointer gets nearer. */
const SCROLL_ZONE = 48;
/** In pixels a millisecond. */
const TOP_SPEED = 1.2;

/** One press on a header, which becomes a drag once it has moved far enough. */
export class ColumnDrag {
  /** Whether the press was more than a click. */
  moved = false;
  readonly #table: TableApi;
  readonly #column: Column;
  readonly #listening = new AbortController();
  readonly #ghost = partElement('drag-label');
  readonly #mark = partElement('drop-mark');
  /** Distances are multiplied by this, so that they grow from the start edge in either direction of writing. */
  readonly #sign: number;
  #x = 0;
  /** What a drop would do while the pointer is over an extension's own place, such as the bar of groups. */
  #elsewhere: (() => void) | undefined;

  constructor(
    table: TableApi,
    column: Column,
    press: PointerEvent,
    dropped: (drop: Drop | (() => void)) => void,
  ) {
    this.#table = table;
    this.#column = column;
    this.#sign = table.viewport.rtl ? -1 : 1;
    const options = { signal: this.#listening.signal, capture: true };
    const onPointer = (type: 'pointermove' | 'pointerup', act: (event: PointerEvent) => void): void =>
      addEventListener(type, (event) => event.pointerId === press.pointerId && act(event), options);
    onPointer('pointermove', (event) => {
      const { buttons, clientX, clientY } = event;
      if (!buttons) return this.end();
      this.#x = clientX;
      this.#elsewhere = table.hooks.map((each) => each.columnDrop?.(column, event)).find(Boolean);
      const distance = Math.max(
        Math.abs(clientX - press.clientX),
        this.#elsewhere ? Math.abs(clientY - press.clientY) : 0,
      );
      if (!this.moved && distance >= THRESHOLD) this.#begin();
      if (this.moved) this.#draw();
    });
    onPointer('pointerup', () => {
      const drop = this.moved && (this.#elsewhere ?? this.#dropTarget()?.drop);
      this.end();
      if (drop) dropped(drop);
    });
    addEventListener('pointercancel', () => this.end(), options);
    addEventListener('keydown', (event) => this.#press(event), options);
  }

  end(): void {
    this.#listening.abort();
    this.#ghost.remove();
    this.#mark.remove();
    this.#table.dom.frame.classList.remove('dragging', 'dropping');
  }

  #press(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !this.moved) return;
    event.preventDefault();
    event.stopPropagation();
    this.end();
  }

  #begin(): void {
    const {
      dom: { frame },
      host,
    } = this.#table;
    this.moved = true;
    this.#ghost.textContent = this.#column.label;
    this.#ghost.ariaHidden = 'true';
    frame.append(this.#mark, this.#ghost);
    frame.classList.add('dragging');
    let last = performance.now();
    const step = (): void => {
      if (!host.isConnected) this.end();
      if (this.#listening.signal.aborted) return;
      const now = performance.now();
      this.#scroll(Math.min(now - last, 50));
      this.#draw();
      last = now;
      requestAnimationFrame(step);
    };
    requestAnimationFrame(step);
  }

  #span(element: Element): [start: number, end: number] {
    const { left, right } = element.getBoundingClientRect();
    return this.#sign > 0 ? [left, right] : [-right, -left];
  }

  /** The headers that are drawn, pinned ones first. */
  #headers(): { column: Column; start: number; end: number }[] {
    const { columns, dom } = this.#table;
    return columns.all.flatMap((column, index) => {
      const cell = dom.header.cellAt(index);
      const [start, end] = cell ? this.#span(cell) : [0, 0];
      return cell ? { column, start, end } : [];
    });
  }

  /** Where columns scroll: after the row numbers and what is pinned. */
  #scrolling(): [start: number, end: number] {
    const { scroller, header } = this.#table.dom;
    const lead = this.#span(header.corner)[1];
    const pinned = this.#headers().flatMap(({ column, end }) => (column.pinned ? end : []));
    return [Math.max(lead, ...pinned), this.#span(scroller)[1]];
  }

  #scroll(milliseconds: number): void {
    const x = this.#x * this.#sign;
    const [start, end] = this.#scrolling();
    const strength = (distance: number): number => Math.min(1, Math.max(0, 1 - distance / SCROLL_ZONE));
    const back = this.#column.pinned && x < start ? 0 : strength(x - start);
    const step = Math.round((strength(end - x) - back) * TOP_SPEED * milliseconds);
    if (step) this.#table.dom.scroller.scrollLeft += step * this.#sign;
  }

  /** `undefined` where a drop would change nothing. */
  #dropTarget(): { drop: Drop; edge: number } | undefined {
    const [start, end] = this.#scrolling();
    const x = Math.min(this.#x * this.#sign, end);
    const seen = this.#headers().filter(
      (each) => each.column.pinned || (each.end > start && each.start < end),
    );
    const under = seen.find((each) => x < each.end) ?? seen.at(-1);
    if (!under) return undefined;
    const { all } = this.#table.columns;
    const target = under.column;
    const after = x > (under.start + under.end) / 2;
    const beside = all[all.indexOf(target) + (after ? 1 : -1)];
    const { id, pinned } = this.#column;
    if (target.id === id || (beside?.id === id && target.pinned === pinned)) return undefined;
    const edge = after ? under.end : under.start;
    return { drop: { target, after }, edge: target.pinned ? edge : Math.max(start, Math.min(edge, end - 2)) };
  }

  #draw(): void {
    const { frame, scroller } = this.#table.dom;
    const { left, width } = frame.getBoundingClientRect();
    // Under CSS zoom or a transform, the pointer's pixels are not the frame's.
    const inFrame = (x: number): number => ((x - left) * frame.offsetWidth) / width;
    const target = this.#elsewhere ? undefined : this.#dropTarget();
    frame.classList.toggle('dropping', !!this.#elsewhere);
    const half = this.#ghost.offsetWidth / 2;
    this.#ghost.style.left = `${Math.max(half, Math.min(inFrame(this.#x), frame.offsetWidth - half))}px`;
    this.#mark.hidden = !target;
    this.#mark.style.left = `${inFrame((target?.edge ?? 0) * this.#sign)}px`;
    this.#mark.style.height = `${scroller.clientHeight}px`;
  }
}
