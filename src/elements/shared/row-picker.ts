import { DrawnRows } from '../../binding/ranges/drawn-rows.js';
import { readIds } from '../../binding/ranges/read-range.js';
import { Sightings, rowsChanged } from '../../binding/ranges/sightings.js';
import type { Selection, ViewBinding } from '../../binding/view-binding.js';
import { DataError, toDataError } from '../../protocol/data-error.js';
import { MAX_CHANGES } from '../../protocol/messages.js';
import { announce } from '../announcing/announce.js';
import { countText } from '../values/count-text.js';
import { say } from './say.js';

/** Where a run of checked rows began, and what was selected before. */
interface Anchor {
  readonly row: number;
  readonly id: string | undefined;
  readonly checked: boolean;
  readonly base: Selection;
  /** The row that the run reaches to, and the selection that this made. Any other selection ends the run. */
  readonly far: number;
  readonly result: Selection;
}

export function selectionText(host: Element, { selection: { count } }: ViewBinding): string {
  return count === undefined
    ? say(host, 'All records are selected.')
    : say(host, 'Selected: {count}', { count: countText(host, count) });
}

/** Makes a checkbox show whether all, some or none of a source's records are selected. */
export function drawSelectAll(
  host: Element,
  box: HTMLInputElement,
  binding: ViewBinding | undefined,
  rowCount: number | undefined,
): void {
  const { count, value, error } = binding?.selection ?? { count: 0 };
  box.checked = count !== 0 && (count === rowCount || (!!value?.all && !value.keys.size));
  box.indeterminate = count !== 0 && !box.checked;
  box.disabled = !binding?.rows.extent || !!error;
  box.ariaLabel = say(host, 'Select all');
}

/** What clicks and keys do to the checkboxes of a table or a list. */
export class RowPicker {
  readonly #host: Element;
  #anchor: Anchor | undefined;

  constructor(host: Element) {
    this.#host = host;
  }

  /** The row that the last run reaches to, while Shift can still extend it. */
  farRow(binding: ViewBinding): number | undefined {
    return this.#standing(binding)?.far;
  }

  /** `id` is the row's when it was clicked. */
  toggle(binding: ViewBinding, row: number, id: string | undefined): void {
    const { selection } = binding;
    if (id === undefined) return;
    const checked = !selection.has(id);
    selection.choose([id], checked);
    this.#anchor = { row, id, checked, base: selection.value, far: row, result: selection.value };
    this.#announce(binding);
  }

  setAll(binding: ViewBinding, checked: boolean): void {
    if (checked) binding.selection.selectAll();
    else binding.selection.clear();
    this.#announce(binding);
  }

  /** Gives the rows from the last toggled one, or else the current one, to another the state of the first. They need not be loaded. */
  async extendTo(binding: ViewBinding, far: number): Promise<boolean> {
    const { selection, rows } = binding;
    const drawn = DrawnRows.of(binding);
    if (!drawn) return true;
    const row = rows.currentRow ?? far;
    const anchor = this.#standing(binding) ?? {
      row,
      id: rows.idAt(row),
      checked: true,
      base: selection.value,
    };
    const [top, bottom] = [Math.min(anchor.row, far), Math.max(anchor.row, far)];
    try {
      if (bottom - top >= MAX_CHANGES) {
        const args = { limit: countText(this.#host, MAX_CHANGES) };
        throw new DataError('A range can have at most {limit} rows. Filter them, and select all.', {
          code: 'limit',
          args,
        });
      }
      const ids = await readIds(drawn, { top, bottom, sightings: new Sightings() });
      // The numbers of rows that were out of the cache may have drifted.
      if (anchor.id !== undefined && anchor.id !== ids.at(far < anchor.row ? -1 : 0)) throw rowsChanged();
      selection.choose(ids, anchor.checked, anchor.base);
    } catch (error) {
      binding.report(toDataError(error));
      return false;
    }
    this.#anchor = { ...anchor, far, result: selection.value };
    this.#announce(binding);
    return true;
  }

  #standing({ selection, rows }: ViewBinding): Anchor | undefined {
    const anchor = this.#anchor;
    return anchor?.result === selection.value && (rows.idAt(anchor.row) ?? anchor.id) === anchor.id
      ? anchor
      : undefined;
  }

  #announce(binding: ViewBinding): void {
    announce(this.#host, () => selectionText(this.#host, binding), { topic: 'selection' });
  }
}
