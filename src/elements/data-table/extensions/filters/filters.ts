import type { ReactiveControllerHost, TemplateResult } from 'lit';
import { announce } from '../../../announcing/announce.js';
import { whenSourceIsLeft } from '../../../shared/leaving.js';
import { say } from '../../../shared/say.js';
import { countText } from '../../../values/count-text.js';
import {
  TableExtension,
  type Action,
  type Column,
  type ColumnSettings,
  type ExtensionHooks,
  type TableApi,
  type TableCommand,
} from '../extension.js';
import { FilterField, filterKindOf } from './criterion.js';
import { filterBar } from './filter-bar.js';
import { FilterControl, type ControlActions } from './filter-control.js';
import { FilterPanel } from './filter-panel.js';
import { FilterSet, keyOf } from './filter-set.js';
import { filterStyles, panelStyles } from './styles.js';

/** `filterable`: a control in each header, and a bar that says what they ask for. */
export default class Filters extends TableExtension implements ExtensionHooks {
  static styles = [filterStyles, panelStyles];
  #set: FilterSet | undefined;
  /** Hidden columns have one too, since their filters stay in force. */
  #controls = new Map<ColumnSettings, FilterControl>();
  #columns: readonly Column[] | undefined;
  #panel: FilterPanel | undefined;
  /** Set from a change of filter until its count has been announced. */
  #counting = false;
  #source: (Element & Partial<ReactiveControllerHost>) | undefined;
  /** Set while the table is out of the page, and its source is not. */
  #away = false;

  readonly #actions: ControlActions = {
    toggle: (control, typed) => this.#toggle(control, typed),

    flush: () => this.#set?.flush(),
    leave: (control, to) => this.#leave(control, to),
  };

  constructor(table: TableApi) {
    super(table);
    table.dom.header.element.classList.add('filters');
    table.host.addController(this);
  }

  get emptyText(): string | undefined {
    return this.#set?.narrows ? say(this.table.host, 'No records match the filters.') : undefined;
  }

  update(): void {
    const { source, columns, host } = this.table;
    const { binding, cursor } = source;
    this.#source = source.element;
    if (binding !== this.#set?.binding) {
      this.#set?.release();
      this.#set =
        binding &&
        new FilterSet(binding, {
          run: this.table.run,
          changed: () => host.requestUpdate(),
          applied: () => (this.#counting = true),
        });
      this.#columns = undefined;
    }
    this.#set?.update();
    // A source that is closed or opening has no fields, which must not be taken for columns that have gone.
    if (cursor?.fields.length && columns.all !== this.#columns) this.#offer();
    if (this.#away) this.#set?.flush();
    this.#away = false;
  }

  panel(): TemplateResult {
    return filterBar(this.table, this.#set);
  }

  drawHeader(cell: HTMLElement, column: Column): void {
    const control = this.#controlOf(column);

    const held = cell.querySelector('[part~=filter]');
    if (held === control?.element) return;
    held?.remove();
    if (control) cell.append(control.element);
    control?.draw(false);
  }

  drawn(changed: boolean): void {
    if (this.#panel && !this.#panel.control.element.isConnected) this.#panel.close(false);
    if (!changed) return;
    for (const control of this.#controls.values()) {
      if (control.element.isConnected) control.draw(control === this.#panel?.control);
    }
    this.#panel?.draw();

    const { host, source } = this.table;
    const count = source.cursor?.rowCount;
    if (!this.#counting || count === undefined) return;
    this.#counting = false;
    announce(host, say(host, 'Records found: {count}', { count: countText(host, count) }), { topic: this });
  }

  key({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): Action | undefined {
    const control = this.#current;
    if (!control) return undefined;
    // AltGr shows as Ctrl and Alt together. Space sorts, unless it has waited behind other text.
    const spaces = key !== ' ' || control.element.matches(':focus-within') || Boolean(this.#panel);
    const types = [...key].length === 1 && spaces && !metaKey && ctrlKey === altKey;
    return types ? () => this.#enter(control, key) : undefined;
  }

  commands(): TableCommand[] {
    const { host } = this.table;
    const control = this.#current;
    if (!control) return [];
    return [
      { keys: ['F2'], label: say(host, 'Filter'), action: () => this.#enter(control, '') },
      { keys: ['Delete', 'Backspace'], action: () => control.filter.set(undefined) },
    ];
  }

  settled(): Promise<void> | undefined {
    return this.#set?.typing;
  }

  /** A table that is removed takes its filters off the source, unless it only moves or the source is removed with it. */
  hostDisconnected(): void {
    this.#panel?.close(false);
    whenSourceIsLeft(this.table.host, this.#source, () => {
      this.#set?.release();
      this.#away = true;
    });
  }

  dispose(): void {
    this.table.host.removeController(this);
    this.#panel?.close(false);
    this.#set?.release();

    this.table.dom.header.element.classList.remove('filters');
    for (const control of this.#controls.values()) control.element.remove();
  }

  get #current(): FilterControl | undefined {
    const { inHeader, column } = this.table.current;
    return inHeader && column ? this.#controlOf(column) : undefined;
  }

  #controlOf({ id, field }: Column): FilterControl | undefined {
    return field && this.#controls.get(id);
  }

  #offer(): void {
    const { columns, host } = this.table;
    const set = this.#set!;
    const shown = new Map((this.#columns = columns.all).map((column) => [column.id, column]));
    const offered = columns.list.ordered.flatMap((id) => {
      const column = shown.get(id) ?? columns.resolve(id);
      const kind = filterKindOf(column);
      return kind ? { id, filterField: new FilterField(host, column, kind) } : [];
    });
    set.offer(offered.map(({ filterField }) => filterField));
    const old = this.#controls;
    this.#controls = new Map();
    for (const { id, filterField } of offered) {
      const filter = set.get(keyOf(filterField))!;
      const kept = old.get(id);
      this.#controls.set(id, kept?.filter === filter ? kept : new FilterControl(host, filter, this.#actions));
    }
  }

  #indexOf(control: FilterControl): number {
    return this.table.columns.all.findIndex((column) => this.#controlOf(column) === control);
  }

  #enter(control: FilterControl, typed: string): void {
    // Of several keys that waited, the first has opened the panel, and the others are for its search box.
    if (this.#panel) return this.#panel.type(typed);
    const { current, dom, host } = this.table;
    // The current cell is always drawn, so the control in it keeps the focus when the columns scroll.
    current.stickyRow = dom.header;
    current.moveTo(this.#indexOf(control));
    host.redraw();
    control.enter(typed);
  }

  #toggle(control: FilterControl, typed = ''): void {
    const { host } = this.table;
    const open = this.#panel?.control === control;
    this.#panel?.close();
    if (open) return;
    control.focus();
    host.redraw();
    this.#panel = new FilterPanel(host, control, typed, () => {
      this.#panel = undefined;
      if (this.#set?.typing) this.#set.flush();
      host.requestUpdate();
    });
    host.requestUpdate();
  }

  #leave(control: FilterControl, to: Parameters<ControlActions['leave']>[1]): boolean {
    const {
      columns,
      current,
      host,
      dom: { header },
    } = this.table;
    const index = this.#indexOf(control);
    if (this.#set?.typing) this.#set.flush();
    if (to === 'next' || to === 'previous') {
      const others = to === 'next' ? columns.all.slice(index + 1) : columns.all.slice(0, index).reverse();
      const other = others.map((column) => this.#controlOf(column)).find(Boolean);
      if (other) this.#enter(other, '');
      return Boolean(other);
    }
    header.cellAt(index)?.focus({ preventScroll: true });
    current.stickyRow = to === 'header' ? header : undefined;
    current.reveal();
    host.redraw();
    return true;
  }
}
