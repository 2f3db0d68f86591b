/** One column of a `TableLayout`. */
export interface TableLayoutColumn {
  /** The column's `field`. A column that only has a renderer has none. */
  readonly field?: string;
  /** Tells columns of one field apart: 2 for the second in the markup, and so on. */
  readonly nth?: number;
  /** In pixels. Without it the column has its own width. */
  readonly width?: number;
  readonly pinned?: boolean;
  readonly hidden?: boolean;
}

/** The order, widths and pins of a table's columns, and which are hidden. It is plain JSON, made to be stored. */
export interface TableLayout {
  readonly version: 1;
  readonly columns: readonly TableLayoutColumn[];
}

/** As much of the column list as a layout is read from. */
interface Arranged<Id> {
  readonly declared: readonly Id[];
  readonly ordered: readonly Id[];
  settingsOf(id: Id): Omit<TableLayoutColumn, 'nth'>;
}

/** @internal The layout in force, with one entry for each of `list.ordered`. */
export function layoutOf<Id>(list: Arranged<Id>): TableLayout {
  const counts = new Map<string | undefined, number>();
  const entries = new Map<Id, TableLayoutColumn>();
  for (const id of list.declared) {
    const { field, width, pinned, hidden } = list.settingsOf(id);
    const nth = (counts.get(field) ?? 0) + 1;
    counts.set(field, nth);
    const parts = Object.entries({ field, nth: nth > 1 && nth, width, pinned, hidden });
    entries.set(id, Object.fromEntries(parts.filter(([, value]) => value)));
  }
  return { version: 1, columns: list.ordered.map((id) => entries.get(id)!) };
}
