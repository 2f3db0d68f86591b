import { deepEqual } from '../../../../protocol/deep-equal.js';
import type { GroupLevel } from '../../../../protocol/grouping.js';
import { announce } from '../../../announcing/announce.js';
import { say } from '../../../shared/say.js';
import type { Column, ColumnSettings, TableApi } from '../extension.js';
import { Arranging } from '../outline/arranging.js';
import type { Drop } from './column-drag.js';
import { layoutOf, StoredLayout } from './stored-layout.js';
import type { TableLayout } from './table-layout.js';

/** What the user can do to the columns. Each change fires `layout-change` and is announced to screen readers. */
export class LayoutActions {
  readonly stored: StoredLayout;
  readonly #table: TableApi;

  constructor(table: TableApi) {
    this.#table = table;
    this.stored = new StoredLayout(table.columns.list);
  }

  get layout(): TableLayout {
    const { chosen: groupBy } = this.#table.get(Arranging);
    return { ...layoutOf(this.#table.columns.list), ...(groupBy !== undefined && { groupBy }) };
  }

  /** A column's name, also when its header is empty. */
  nameOf({ id, label }: Column): string {
    const { host, columns } = this.#table;
    return label || say(host, 'Column {number}', { number: columns.list.ordered.indexOf(id) + 1 });
  }

  /** Where a column goes in one step. Pinned columns stay among themselves. */
  stepOf({ id, pinned }: Column, step: number): Drop | undefined {
    const { all } = this.#table.columns;
    const target = all[all.findIndex((column) => column.id === id) + step];
    return target?.pinned === pinned ? { target, after: step > 0 } : undefined;
  }

  move(column: Column, { target, after }: Drop): void {
    const { host, columns } = this.#table;
    const { list } = columns;
    const order = list.ordered.filter((id) => id !== column.id);
    order.splice(order.indexOf(target.id) + Number(after), 0, column.id);
    this.#change(column.id, () => {
      list.reorder(order);
      if (target.pinned !== column.pinned) list.change(column.id, { pinned: target.pinned });
    });
    const number = columns.all.findIndex(({ id }) => id === column.id) + 1;
    const args = { column: this.nameOf(column), number, count: columns.all.length };
    this.#announce(say(host, '{column} is now column {number} of {count}.', args));
  }

  pin(column: Column, pinned: boolean): void {
    const { host, columns } = this.#table;
    const args = { column: this.nameOf(column) };
    this.#change(column.id, () => columns.list.change(column.id, { pinned }));
    this.#announce(
      pinned ? say(host, '{column} is pinned.', args) : say(host, '{column} is unpinned.', args),
    );
  }

  fit({ id }: Column): void {
    const { columns } = this.#table;
    this.#change(id, () => this.#table.fitColumn(columns.all.findIndex((column) => column.id === id)));
  }

  hide(column: Column, hidden: boolean): void {
    const { host, columns } = this.#table;
    this.#change(undefined, () => columns.list.change(column.id, { hidden }));
    if (hidden) this.#announce(say(host, '{column} is hidden.', { column: this.nameOf(column) }));
  }

  reset(): void {
    this.#change(undefined, () => {
      this.stored.set(undefined);
      this.#table.get(Arranging).takeLayout(undefined);
    });
    this.#announce(say(this.#table.host, 'The columns are reset.'));
  }

  /** Groups the records as the user has chosen. */
  group(levels: readonly GroupLevel[]): void {
    this.#change(undefined, () => this.#table.get(Arranging).choose(levels));
  }

  /** Fires `layout-change`, unless the layout is still the one given. */
  notify(before: TableLayout): void {
    const { layout } = this;
    if (deepEqual(layout, before)) return;
    this.stored.capture();
    this.#table.host.dispatchEvent(new CustomEvent('layout-change', { detail: { layout } }));
  }

  /** `follow` is the column to keep in sight, if the keyboard is in it. */
  #change(follow: ColumnSettings | undefined, act: () => void): void {
    const { host, current } = this.#table;
    const before = this.layout;
    act();
    if (current.inHeader && current.column?.id === follow) current.reveal();
    host.redraw();
    this.notify(before);
  }

  #announce(text: string): void {
    announce(this.#table.host, text, { topic: this });
  }
}
