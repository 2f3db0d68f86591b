import { DataError } from '../../../../protocol/data-error.js';
import { adoptStyles } from '../../../shared/adopt-styles.js';
import { say } from '../../../shared/say.js';
import { setAttribute } from '../../../shared/set-attribute.js';
import type { Column } from '../../view/columns.js';
import type { Feature } from '../extension.js';
import type { Hit } from '../../view/view-hooks.js';
import type { MenuItem } from '../../input/input-hooks.js';
import type { Grid } from '../../view/grid.js';
import type { Action } from '../../input/action.js';
import { Arrangement } from './arrangement.js';
import { ColumnDrag, type Drop } from './column-drag.js';
import { headerItems } from './header-menu.js';
import { nameHeaderByLabel } from './header-name.js';
import { parseLayout } from './parse-layout.js';
import { arrangingStyles } from './styles.js';
import type { TableLayout } from './table-layout.js';

/** In a narrower header the button would leave nothing to sort or drag by. A right click still opens the menu. */
const ROOM_FOR_BUTTON = 68;

/** Moves, pins and hides columns, and applies the table's `layout`. */
export class Arranging implements Feature {
  error: DataError | undefined;
  readonly #grid: Grid;
  readonly #arrangement: Arrangement;
  #version: number | undefined;
  #applied: unknown;
  #drag: ColumnDrag | undefined;
  /** The layout before a resize, which the table itself makes. */
  #resize: { readonly before: TableLayout; held: boolean } | undefined;

  constructor(grid: Grid) {
    this.#grid = grid;
    this.#arrangement = new Arrangement(grid);
    adoptStyles(grid.host, arrangingStyles);
    // A layout that could not be applied no longer matters once the user has made another.
    grid.host.addEventListener('layout-change', () => {
      this.error = undefined;
      grid.host.requestUpdate();
    });
  }

  update(): void {
    const grid = this.#grid;
    const { list } = grid.columns;
    if (grid.askedLayout && grid.askedLayout !== this.#applied) this.#apply(grid.askedLayout.value);
    // Until there are columns, `layout` goes on giving what it was set to.
    if (grid.askedLayout && list.offered.length) grid.askedLayout = undefined;
    if (list.version !== this.#version) this.#arrangement.held.update();
    this.#version = list.version;
  }

  drawn(): void {
    const resize = this.#resize;
    if (!resize || resize.held) return;
    this.#resize = undefined;
    // A listener may change the table, which is not done drawing.
    queueMicrotask(() => this.#arrangement.tell(resize.before));
  }

  drawHeader(cell: HTMLElement, column: Column, index: number): void {
    const { host, layout } = this.#grid;
    const button = cell.querySelector<HTMLElement>('[part=menu-button]') ?? this.#addButton(cell);
    button.hidden = layout.widthAt(index) < ROOM_FOR_BUTTON;
    button.classList.toggle('first', /end|right/.test(column.align));
    const label = say(host, 'Menu for {column}', { column: this.#arrangement.nameOf(column) });
    setAttribute(button, 'aria-label', label);
    nameHeaderByLabel(cell, index);
  }

  key({ key, altKey, shiftKey, ctrlKey, metaKey }: KeyboardEvent): Action | undefined {
    const { current, viewport, input } = this.#grid;
    const { column } = current;
    if (!current.inHeader || !column) return undefined;
    if (key === 'ArrowDown' && altKey) return () => void input.menu.open();
    const step = (Number(key === 'ArrowRight') - Number(key === 'ArrowLeft')) * (viewport.rtl ? -1 : 1);
    if (!step || !shiftKey) return undefined;
    if (!ctrlKey && !metaKey) return void this.#expectResize(false);
    return () => {
      const drop = this.#arrangement.stepOf(column, step);
      if (drop) this.#arrangement.move(column, drop);
    };
  }

  pointer(event: MouseEvent, { stickyRow, index }: Hit): boolean {
    const grid = this.#grid;
    const { type, button, target } = event;
    // The release of a drag makes a click, which would sort.
    if (type === 'click' && this.#drag?.moved) return true;
    if (type === 'pointerdown') {
      this.#drag?.end();
      this.#drag = undefined;
    }
    const column = grid.columns.all[index];
    if (stickyRow !== grid.header || !column || button) return false;
    if ((target as Element).matches('[part=resizer]')) {
      if (type === 'pointerdown' || type === 'dblclick') this.#expectResize(type === 'pointerdown');
    } else if ((target as Element).matches('[part=menu-button]')) {
      if (type === 'mousedown') event.preventDefault();
      if (type === 'click') this.#openMenu(target as Element, index);
      return true;
    } else if (type === 'pointerdown') {
      const press = event as PointerEvent;
      this.#drag = new ColumnDrag(grid, column, press, (drop) => this.#drop(column, drop));
    }
    return false;
  }

  menuItems(): MenuItem[] {
    const { inHeader, column } = this.#grid.current;
    return inHeader && column ? headerItems(this.#grid, this.#arrangement, column) : [];
  }

  /** Keys that wait are meant for the columns as they stood, so the move takes its turn behind them. */
  #drop(column: Column, drop: Drop): void {
    const move = (): void => this.#arrangement.move(column, drop);
    // It is meant for no record, so a refusal that drops those keys does not undo it.
    this.#grid.input.run(move, { endsInEditor: 'unchanged', dropped: move });
  }

  #apply(value: unknown): void {
    const grid = this.#grid;
    try {
      const layout = parseLayout(value);
      this.#arrangement.held.set(layout);
      this.#applied = grid.askedLayout = layout && { value: layout };
      this.error = undefined;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      this.error = error;
      grid.askedLayout = undefined;
    }
  }

  #addButton(cell: Element): HTMLElement {
    const button = cell.appendChild(document.createElement('button'));
    button.setAttribute('part', 'menu-button');
    return Object.assign(button, {
      type: 'button',
      tabIndex: -1,
      ariaHasPopup: 'menu',
      ariaExpanded: 'false',
    });
  }

  #openMenu(button: Element, index: number): void {
    const { header, input, columns } = this.#grid;
    const { run, editing, actions, menu } = input;
    if (menu.isOpen) return this.#grid.takeFocus();
    const place = columns.track(index);
    run(async () => {
      if (!(await editing.finish())) return;
      actions.moveToStickyRow(header, place());
      button.ariaExpanded = 'true';
      void menu.open(button).then(() => (button.ariaExpanded = 'false'));
    });
  }

  /** Has the next drawing tell of the resize that the table is about to make; if it is `held`, once it is let go. */
  #expectResize(held: boolean): void {
    const { host } = this.#grid;
    const resize = (this.#resize ??= { before: this.#arrangement.layout, held });
    resize.held = held;
    if (!held) return host.requestUpdate();
    const listening = new AbortController();
    const letGo = (event: Event): void => {
      if ((event as PointerEvent).buttons) return;
      listening.abort();
      resize.held = false;
      host.requestUpdate();
    };
    for (const type of ['pointerup', 'pointercancel', 'pointermove']) {
      addEventListener(type, letGo, { signal: listening.signal });
    }
  }
}
