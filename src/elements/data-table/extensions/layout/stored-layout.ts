import type { ColumnList } from '../../view/column-list.js';
import type { ColumnSettings } from '../extension.js';
import type { TableLayout, TableLayoutColumn } from './table-layout.js';

const nameOf = ({ field, nth = 1 }: TableLayoutColumn): string => `${nth} ${field ?? ''}`;

/** The wanted ids in their order, with each of the others after the one that it follows in the markup. */
function withNewColumns<Id>(wanted: readonly Id[], declared: readonly Id[]): Id[] {
  const order = [...wanted];
  declared.forEach((id, i) => {
    if (!wanted.includes(id)) order.splice(i && order.indexOf(declared[i - 1]!) + 1, 0, id);
  });
  return order;
}

/** The layout that was last set or made. It is kept for columns that come later, as a framework's do. */
export class StoredLayout {
  readonly #list: ColumnList;
  #layout: TableLayout | undefined;
  /** The columns that it has been applied to, each with the name of its entry. */
  #applied = new Map<ColumnSettings, string>();

  constructor(list: ColumnList) {
    this.#list = list;
  }

  /** Puts a layout in force; with none, the author's. */
  set(layout: TableLayout | undefined): void {
    const list = this.#list;
    this.#layout = layout;
    this.#applied = new Map();
    for (const id of list.declared) list.revert(id, 'width', 'pinned', 'hidden');
    list.reorder(undefined);
    this.update();
  }

  /** Makes the columns' present arrangement the layout. */
  capture(): void {
    this.#layout = layoutOf(this.#list);
    this.#applied = this.#names();
  }

  /** Arranges the columns that have come since the last call. */
  update(): void {
    const list = this.#list;
    const layout = this.#layout;
    if (!layout) return;
    const names = this.#names();
    const fresh = [...names].filter(([id, name]) => this.#applied.get(id) !== name);
    this.#applied = names;
    if (!fresh.length) return;
    const entries = new Map(layout.columns.map((entry) => [nameOf(entry), entry]));
    for (const [id, name] of fresh) {
      const entry = entries.get(name);
      if (!entry) continue;
      const { width, pinned = false, hidden = false } = entry;
      list.change(id, width ? { width, pinned, hidden } : { pinned, hidden });
    }
    const ids = new Map([...names].map(([id, name]) => [name, id]));
    const wanted = [...entries.keys()].flatMap((name) => ids.get(name) ?? []);
    list.reorder(withNewColumns(wanted, list.declared));
    // With no header left there would be no menu from which to show one.
    const [first] = list.ordered;
    if (first && list.ordered.every((id) => list.settingsOf(id).hidden))
      list.change(first, { hidden: false });
  }

  #names(): Map<ColumnSettings, string> {
    const { ordered } = this.#list;
    return new Map(layoutOf(this.#list).columns.map((entry, i) => [ordered[i]!, nameOf(entry)]));
  }
}

/** The layout in force, with one entry for each of `list.ordered`. */
export function layoutOf(list: ColumnList): TableLayout {
  const counts = new Map<string | undefined, number>();
  const entries = new Map<ColumnSettings, TableLayoutColumn>();
  for (const id of list.declared) {
    const { field, width, pinned, hidden } = list.settingsOf(id);
    const nth = (counts.get(field) ?? 0) + 1;
    counts.set(field, nth);
    const parts = Object.entries({ field, nth: nth > 1 && nth, width, pinned, hidden });
    entries.set(id, Object.fromEntries(parts.filter(([, value]) => value)));
  }
  return { version: 1, columns: list.ordered.map((id) => entries.get(id)!) };
}
