import { DrawnRows } from '../../../../binding/ranges/drawn-rows.js';
import { readIds } from '../../../../binding/ranges/read-range.js';
import { rowsChanged } from '../../../../binding/ranges/sightings.js';
import type { Selection, ViewBinding } from '../../../../binding/view-binding.js';
import type { Wire } from '../../../../protocol/wire.js';
import type { TableApi } from '../extension.js';
import type { CellRange, SelectedRange } from './selected-range.js';

/** Makes a range of whole rows the source's selection, for as long as it stands. */
export class SharedRange {
  /** Whether the source has a selection that is not this range: checked rows, or those of a script or another table. */
  hasOthers = false;
  readonly #table: TableApi;
  readonly #selected: SelectedRange;
  #shared:
    { readonly binding: ViewBinding; readonly span: string; readonly selection: Selection } | undefined;

  constructor(table: TableApi, selected: SelectedRange) {
    this.#table = table;
    this.#selected = selected;
  }

  update(): void {
    const { binding } = this.#table.source;
    const before = this.#shared;
    const stands = before?.binding.selection.value === before?.selection;
    if (!stands) this.#selected.clear();
    const { range, shape } = this.#selected;
    const span =
      binding && range?.rows && !binding.selection.error
        ? `${shape} ${range.top} ${range.bottom}`
        : undefined;
    if (span !== before?.span) {
      if (span) this.#share(binding!, range!, shape === 'all' || (range!.bottom === Infinity && !range!.top));
      else if (stands) before!.binding.selection.clear();
      this.#shared = span ? { binding: binding!, span, selection: binding!.selection.value } : undefined;
    }
    this.hasOthers = !!binding && !this.#shared && binding.selection.count !== 0;
  }

  #share(binding: ViewBinding, { top, bottom, sightings }: CellRange, isAll: boolean): void {
    const { selection, rows } = binding;
    if (isAll) return selection.selectAll();
    const none = { all: false, keys: new Map() };
    const count = Math.min(bottom + 1, rows.extent) - top;
    const ids: string[] = [];
    for (let id; ids.length < count && (id = rows.idAt(top + ids.length));) ids.push(id);
    if (ids.length === count && bottom < Infinity) return selection.choose(ids, true, none);
    const read = async (): Promise<Wire[][]> => {
      const drawn = DrawnRows.of(binding);
      if (!drawn) throw rowsChanged();
      return (await readIds(drawn, { top, bottom, sightings })).flatMap((id) =>
        id.startsWith('[') ? [JSON.parse(id) as Wire[]] : [],
      );
    };
    selection.set({ ...none, range: { count, read } });
  }
}
