import { DataError } from '../../../../protocol/data-error.js';
import type { GroupLevel } from '../../../../protocol/grouping.js';
import { attempt } from '../../../shared/attempt.js';
import { say } from '../../../shared/say.js';
import { setAttribute } from '../../../shared/set-attribute.js';
import {
  TableExtension,
  type Column,
  type ExtensionHooks,
  type Hit,
  type TableApi,
  type TableCommand,
} from '../extension.js';
import { Arranging } from '../outline/arranging.js';
import { ColumnDrag } from './column-drag.js';
import { headerCommands } from './header-menu.js';
import { LayoutActions } from './layout-actions.js';
import { parseLayout } from './parse-layout.js';
import { layoutStyles } from './styles.js';
import type { TableLayout } from './table-layout.js';

/** In a narrower header the button would leave nothing to sort or drag by. A right click still opens the menu. */
const ROOM_FOR_BUTTON = 68;

/** Moves, pins and hides columns, and applies the table's `layout`. */
export class Layout extends TableExtension implements ExtensionHooks {
  static styles = [layoutStyles];
  error: DataError | undefined;
  readonly #actions = new LayoutActions(this.table);
  #version: number | undefined;
  /** What `layout` was set to, until there are columns to apply it to. */
  #assigned: { readonly value: unknown; readonly parsed?: true } | undefined;
  #drag: ColumnDrag | undefined;
  /** The layout before a resize, which the table itself makes. */
  #resize: { readonly before: TableLayout; dragging: boolean } | undefined;

  constructor(table: TableApi) {
    super(table);
    // A layout that could not be applied no longer matters once the user has made another.
    table.host.addEventListener('layout-change', () => {
      this.error = undefined;
      table.host.requestUpdate();
    });
  }

  /** The table's `layout` property. Until there are columns, it gives what it was set to. */
  get value(): TableLayout {
    const value = this.#assigned?.value;
    return value && typeof value === 'object' ? (value as TableLayout) : this.#actions.layout;
  }

  /** Sets a layout or its JSON text, which the next update checks and applies. */
  assign(value: unknown): void {
    this.#assigned = { value };
    // The source asks for the grouping before its first query, which is before any update.
    attempt(() => this.table.get(Arranging).takeLayout(parseLayout(value)?.groupBy));
  }

  /** Groups the records as the user has chosen, which is a change of the layout. */
  group(levels: readonly GroupLevel[]): void {
    this.#actions.group(levels);
  }

  arrangeColumns(): void {
    const { list } = this.table.columns;
    if (this.#assigned && !this.#assigned.parsed) this.#apply(this.#assigned.value);
    if (list.declared.length) this.#assigned = undefined;
    if (list.version !== this.#version) this.#actions.stored.update();
    this.#version = list.version;
  }

  drawn(): void {
    const resize = this.#resize;
    if (!resize || resize.dragging) return;
    this.#resize = undefined;
    // A listener may change the table, which is not done drawing.
    queueMicrotask(() => this.#actions.notify(resize.before));
  }

  drawHeader(cell: HTMLElement, column: Column, index: number): void {
    const { host, layout } = this.table;
    let button = cell.querySelector<HTMLElement>('[part=menu-button]');
    if (!button) {
      button = Object.assign(document.createElement('button'), {
        type: 'button',
        part: 'menu-button',
        className: 'menu-button',
      });
      cell.append(Object.assign(button, { tabIndex: -1, ariaHasPopup: 'menu', ariaExpanded: 'false' }));
    }
    button.hidden = layout.widthAt(index) < ROOM_FOR_BUTTON;
    button.classList.toggle('first', /end|right/.test(column.align));
    const label = say(host, 'Menu for {column}', { column: this.#actions.nameOf(column) });
    setAttribute(button, 'aria-label', label);
  }

  commands(): TableCommand[] {
    const { current, menu } = this.table;
    if (!current.inHeader || !current.column) return [];
    return [
      { keys: ['Alt+ArrowDown'], action: () => void menu.open() },
      ...headerCommands(this.table, this.#actions, current.column),
    ];
  }

  /** Takes no key, but notices those by which the table resizes a column. */
  key({ key, shiftKey }: KeyboardEvent): undefined {
    if (this.table.current.inHeader && shiftKey && /^Arrow(Left|Right)/.test(key)) this.#expectResize(false);
  }

  pointer(event: MouseEvent, { stickyRow, index }: Hit): boolean {
    const table = this.table;
    const { type, button, target } = event;
    // The release of a drag makes a click, which would sort.
    if (type === 'click' && this.#drag?.moved) return true;
    if (type === 'pointerdown') {
      this.#drag?.end();
      this.#drag = undefined;
    }
    const column = table.columns.all[index];
    if (stickyRow !== table.dom.header || !column || button) return false;
    if ((target as Element).matches('[part=resizer]')) {
      if (type === 'pointerdown' || type === 'dblclick') this.#expectResize(type === 'pointerdown');
    } else if ((target as Element).matches('[part=menu-button]')) {
      if (type === 'mousedown') event.preventDefault();
      if (type === 'click') this.#openMenu(target as Element, index);
      return true;
    } else if (type === 'pointerdown') {
      const press = event as PointerEvent;
      this.#drag = new ColumnDrag(table, column, press, (drop) => {
        // Waiting keys are meant for the columns as they stood, so the move waits behind them, but is not dropped with them.
        const move = typeof drop === 'function' ? drop : (): void => this.#actions.move(column, drop);
        table.run(move, { dropped: move });
      });
    }
    return false;
  }

  #apply(value: unknown): void {
    try {
      const layout = parseLayout(value);
      this.#actions.stored.set(layout);
      this.#assigned = layout && { value: layout, parsed: true };
      this.error = undefined;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      this.error = error;
      this.#assigned = undefined;
    }
  }

  #openMenu(button: Element, index: number): void {
    const { dom, columns, current, menu, run, finishTyping } = this.table;
    if (menu.isOpen) return this.table.takeFocus();
    const place = columns.track(index);
    run(async () => {
      if (!(await finishTyping())) return;
      current.stickyRow = dom.header;
      current.moveTo(place());
      button.ariaExpanded = 'true';
      void menu.open(button).then(() => (button.ariaExpanded = 'false'));
    });
  }

  /** Arranges for `layout-change` to fire after the resize that the table is about to make, or when its drag ends. */
  #expectResize(dragging: boolean): void {
    const { host } = this.table;
    const resize = (this.#resize ??= { before: this.#actions.layout, dragging });
    resize.dragging = dragging;
    if (!dragging) return host.requestUpdate();
    const listening = new AbortController();
    const letGo = (event: Event): void => {
      if ((event as PointerEvent).buttons) return;
      listening.abort();
      resize.dragging = false;
      host.requestUpdate();
    };
    for (const type of ['pointerup', 'pointercancel', 'pointermove']) {
      addEventListener(type, letGo, { signal: listening.signal });
    }
  }
}
