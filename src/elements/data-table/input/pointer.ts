import { CONTROLS, belongsToControl } from './controls.js';
import type { Hit } from '../view/view-hooks.js';
import type { Grid } from '../view/grid.js';
import type { InputParts } from './input-parts.js';
import { fitColumn } from './fit-column.js';
import type { Heading } from '../view/line-model.js';

/** How long a finger rests before the menu opens. */
const LONG_PRESS_MS = 500;

const isResizer = ({ target }: Event): boolean => (target as Element).matches('[part=resizer]');
const onControl = ({ target }: Event): boolean => Boolean((target as Element).closest(CONTROLS));

/** Turns the mouse and touch into actions. A tap arrives as mouse events, and a swipe, rightly, as none. */
export class Pointer {
  readonly #grid: Grid;
  readonly #input: InputParts;
  #touches = false;
  /** The last cell that was tapped. A second tap edits it. */
  #tapped: Hit | undefined;
  /** Follows the pointer while a column's edge is dragged. */
  #resize: ((event: MouseEvent) => void) | undefined;

  #longPress: ReturnType<typeof setTimeout> | undefined;

  constructor(input: InputParts) {
    this.#grid = input.grid;
    this.#input = input;
  }

  listen(): void {
    const grid = this.#grid;
    const { element } = grid;
    for (const type of [
      'pointerdown',
      'pointerup',
      'pointercancel',
      'mousedown',
      'click',
      'dblclick',
      'contextmenu',
    ] as const) {
      element.addEventListener(type, (event) => this.#handle(event, grid.hitTest(event.target as Element)));
    }
    element.addEventListener('pointermove', (event) => {
      if (!event.buttons) this.#resize = undefined;
      this.#resize?.(event);
    });
    // The finger that opened the menu must not also tap the cell, which would close it.
    element.addEventListener('touchend', (event) => this.#input.menu.isOpen && event.preventDefault());
    element.addEventListener('focusin', (event) => this.#followFocus(event));
  }

  #handle(event: MouseEvent, hit: Hit): void {
    const { type } = event;
    if (type === 'pointerup' || type === 'pointercancel' || type === 'contextmenu')
      clearTimeout(this.#longPress);
    if (type === 'pointerup' || type === 'pointercancel') {
      if (type === 'pointerup') this.#resize?.(event);
      this.#resize = undefined;
      return;
    }
    if (type === 'pointerdown') this.#touches = (event as PointerEvent).pointerType === 'touch';
    if (hit.stickyRow && belongsToControl(event)) return;
    if (this.#input.hooks().some((extension) => extension.pointer?.(event, hit))) return;
    if (type === 'mousedown') this.#down(event, hit);
    else if (onControl(event)) return;
    else if (type === 'contextmenu') this.#contextMenu(event, hit);
    else if (!isResizer(event)) this.#press(event, hit);
    else if (type === 'dblclick') fitColumn(this.#grid, hit.index);
    else if (type === 'pointerdown' && !event.button) this.#startResize(event as PointerEvent, hit.index);
  }

  /** Focus in an extension's control counts as its cell's. */
  #followFocus(event: FocusEvent): void {
    const grid = this.#grid;
    const { busy, run, actions } = this.#input;
    const control = event.target as HTMLElement;
    const { stickyRow, index } = grid.hitTest(control);
    if (!stickyRow || index < 0 || !belongsToControl(event)) return;
    if (grid.current.stickyRow || !busy) return actions.moveToStickyRow(stickyRow, index);
    const place = this.#grid.columns.track(index);
    run(() => {
      // The editor that took the text has taken the focus too.
      const hadFocus = grid.focus.within;
      actions.moveToStickyRow(stickyRow, place());
      grid.host.redraw();
      if (hadFocus) control.focus();
    });
  }

  #down(event: MouseEvent, hit: Hit): void {
    const grid = this.#grid;
    const { focus } = grid;
    const target = event.target as Element;
    // A table with no rows has no cell to choose.
    if (!this.#input.actions.hasRows) this.#input.aim.renew();
    // The grid itself is hit on its scrollbars and below its rows, and the middle button scrolls.
    if (target === grid.element || event.button === 1 || target.closest('.editor')) return;
    if (!onControl(event)) {
      event.preventDefault();
      focus.endComposition();
      if (!focus.within || focus.active?.closest('[part=rendered], [data-own]')) grid.takeFocus();
    }
    const again = this.#touches && hit.row === this.#tapped?.row && hit.index === this.#tapped?.index;
    this.#tapped = hit;
    this.#select(hit);
    if (again && !onControl(event)) this.#edit(hit);
  }

  #select({ line, row, index, column, rowId }: Hit): void {
    const { run, actions, editing } = this.#input;
    const { columns, current, lines } = this.#grid;
    const heading =
      line === undefined || row !== undefined ? undefined : (lines.at(line) as Heading | undefined);
    if (heading) return run((commands) => actions.moveToHeading(commands, heading.id, Math.max(0, index)));
    if (line === undefined) return;
    const place = this.#grid.columns.track(index);
    run(async (commands) => {
      // What is typed next has nowhere to go if the column has been hidden meanwhile.
      const offered = column && columns.list.ordered.includes(column.id);
      if (offered && columns.all[place()]?.id !== column.id) return false;
      if (row !== undefined) return actions.moveTo(commands, row, index < 0 ? current.index : place(), rowId);
      // Nothing is known of the line yet, but the keys that follow are meant for it.
      if (!(await editing.finish()) || !(await actions.moveToLine(commands, line))) return false;
      actions.moveToColumn(index < 0 ? current.index : place());
      return true;
    });
  }

  #edit({ row, index }: Hit): void {
    const { run, editing } = this.#input;
    if (row === undefined || index < 0) return;
    run(async () => void (editing.editor || (await editing.open())));
  }

  #press(event: MouseEvent, hit: Hit): void {
    const { type, shiftKey } = event;
    const { run, actions } = this.#input;
    if (type === 'dblclick') this.#edit(hit);
    if (type === 'pointerdown' && this.#touches && !hit.stickyRow) {
      // Safari sends no `contextmenu` for a long press. A finger that begins to scroll sends `pointercancel`.
      clearTimeout(this.#longPress);
      this.#longPress = setTimeout(() => this.#contextMenu(event, hit), LONG_PRESS_MS);
    }
    if (type !== 'click' || hit.stickyRow !== this.#grid.header) return;
    const place = this.#grid.columns.track(hit.index);
    run(() => actions.sortBy(place(), shiftKey));
  }

  #contextMenu(event: MouseEvent, hit: Hit): void {
    const { run, menu, actions, editing } = this.#input;
    const { stickyRow, index } = hit;

    event.preventDefault();
    // A long press sends no `mousedown`.
    if (this.#touches) this.#select(hit);
    const place = this.#grid.columns.track(index);
    run(async () => {
      if (stickyRow && index >= 0 && (await editing.finish())) actions.moveToStickyRow(stickyRow, place());
      else if (!stickyRow) this.#grid.current.stickyRow = undefined;
      void menu.open({ x: event.clientX, y: event.clientY });
    });
  }

  #startResize({ target, pointerId, clientX }: PointerEvent, index: number): void {
    const { layout, viewport } = this.#grid;
    const handle = target as HTMLElement;
    const width = layout.widthAt(index);
    // Under CSS zoom or a transform, the pointer's pixels are not the column's.
    const scale = (handle.parentElement!.getBoundingClientRect().width / width) * (viewport.rtl ? -1 : 1);
    let x = clientX;
    this.#resize = (move) => {
      if (move.clientX !== x) layout.resize(index, width + ((x = move.clientX) - clientX) / scale);
    };
    handle.setPointerCapture(pointerId);
  }
}
