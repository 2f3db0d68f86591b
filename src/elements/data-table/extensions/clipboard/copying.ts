import { DrawnRows } from '../../../../binding/ranges/drawn-rows.js';
import { DataError } from '../../../../protocol/data-error.js';
import { announce } from '../../../announcing/announce.js';
import { say } from '../../../shared/say.js';
import { DOCKED_ROW } from '../../view/current-cell.js';
import type { TableApi } from '../extension.js';
import { Progress } from '../range-edits/progress.js';
import { hideFailure, reportFailure } from '../range-edits/range-action.js';
import type { SelectedRange } from '../selection/selected-range.js';
import { headingCopy } from './heading-copy.js';
import { lastCopy, type Copy } from './last-copy.js';
import { copyOfValues, fetchCopy, loadedCopy, recordCopy, checkedCopy } from './read-copy.js';

/** Hands the clipboard a text that may still be on its way. That has to be done during the key press. */
async function writeLate(copy: Promise<Copy | undefined>): Promise<boolean> {
  const text = copy.then((made) => {
    // Rejecting leaves the clipboard as it is.
    if (!made) throw new DOMException('', 'AbortError');
    return new Blob([made.text], { type: 'text/plain' });
  });
  text.catch(() => {});
  try {
    await navigator.clipboard.write([new ClipboardItem({ 'text/plain': text })]);
    return true;
  } catch {
    // A page that is not secure has no such clipboard, and one that has lost focus may not use it.
    return false;
  }
}

/** Puts a table's selected cells on the clipboard. */
export class Copying {
  readonly #table: TableApi;
  readonly #selected: SelectedRange;
  /** A copy that the browser refused, as it came too long after the key. The next Ctrl+C on the same cells reuses it. */
  #refused: { readonly copy: Copy; readonly cacheKey: readonly unknown[] } | undefined;

  constructor(table: TableApi, selected: SelectedRange) {
    this.#table = table;
    this.#selected = selected;
  }

  /** For a `copy` event. Waiting keys may change the selection, so the copy waits behind them. */
  copyInTurn(data: DataTransfer | undefined): void {
    const { busy, run } = this.#table;
    if (!data || !busy) return this.copy(data);
    this.#copyLate(
      (cacheKey) =>
        new Promise((resolve) => {
          const inTurn = (): void => resolve(this.#fetch(cacheKey));
          run(inTurn, { dropped: () => resolve(undefined) });
        }),
    );
  }

  /** `data` is that of the event under way, if there is one. */
  copy(data?: DataTransfer): void {
    try {
      const copy = data && this.#loaded();
      if (!copy) return this.#copyLate((cacheKey) => this.#fetch(cacheKey));
      lastCopy.cancel?.();
      lastCopy.pending = undefined;
      data.setData('text/plain', copy.text);
      this.#copied(copy);
    } catch (error) {
      reportFailure(this.#table, error);
    }
  }

  /** Drops a refused copy, because the cells may hold something else now. */
  forget(): void {
    this.#refused = undefined;
  }

  /** Its items stay the same for as long as a copy of the selection would. */
  get #cacheKey(): unknown[] {
    const { source } = this.#table;
    const range = this.#selected.target;
    const { record, binding, pendingCount } = source.cursor ?? {};
    const state = [record, pendingCount, binding?.rows.identity, binding?.writes, binding?.refreshes];
    const columns = range?.columns.map(({ id }) => id) ?? [];
    return [
      this.#copiesChecked && binding!.selection.value,
      range?.top,
      range?.bottom,
      columns.length,
      ...columns,
      ...state,
    ];
  }

  /** Checked rows are copied whole, unless a range of cells is selected too. */
  get #copiesChecked(): boolean {
    const { host, source } = this.#table;
    return host.selectable && !this.#selected.range && source.binding?.selection.count !== 0;
  }

  #loaded(): Copy | undefined {
    const { host, source } = this.#table;
    const range = this.#selected.target;
    const drawn = DrawnRows.of(source.binding);
    const record = source.cursor?.record;
    const cacheKey = this.#cacheKey;
    if (this.#table.current.onHeading) return headingCopy(this.#table);
    if (!range || !drawn || !record) return undefined;
    if (this.#refused?.cacheKey.every((part, i) => part === cacheKey[i])) return this.#refused.copy;
    if (this.#copiesChecked) return undefined;
    if (range.top !== DOCKED_ROW) return loadedCopy(host, drawn, range);
    const { field, position } = range.columns[0]!;
    return copyOfValues(host, range.columns, [[field ? record.value(position) : null]]);
  }

  /** Notes in `cacheKey` what the copy is of. Gives nothing when there is nothing to copy, or the user cancels. */
  async #fetch(cacheKey: unknown[]): Promise<Copy | undefined> {
    const { host, source, current } = this.#table;
    const range = this.#selected.target;
    const drawn = DrawnRows.of(source.binding);
    if (current.onHeading && !current.stickyRow) return this.#loaded();
    if (!range || !drawn || !source.cursor!.record || !current.onRecord) return undefined;
    cacheKey.push(...this.#cacheKey);
    const loaded = this.#loaded();
    if (loaded) return loaded;
    if (this.#copiesChecked) return checkedCopy(host, drawn.binding, this.#table.columns.all);
    if (range.top === DOCKED_ROW) return recordCopy(host, source.cursor!, range.columns[0]!);
    const size = Math.min(range.bottom + 1, drawn.extent) - range.top;
    const progress = new Progress(this.#table, say(host, 'Copying…'), size);
    const { signal } = progress;
    const cancel = (lastCopy.cancel = () => progress.cancel());
    try {
      const onProgress = (done: number): void => void progress.advance(done / size);
      return await fetchCopy(host, drawn, range, { signal, onProgress });
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    } finally {
      progress.end();
      if (lastCopy.cancel === cancel) lastCopy.cancel = undefined;
    }
  }

  #copyLate(fetch: (cacheKey: unknown[]) => Promise<Copy | undefined>): void {
    lastCopy.cancel?.();
    const cacheKey: unknown[] = [];
    const made: Promise<Copy | undefined> = fetch(cacheKey).then(
      (copy) => (lastCopy.pending === pending ? copy : undefined),
      (error: unknown) => void reportFailure(this.#table, error),
    );
    const pending = (lastCopy.pending = Promise.all([made, writeLate(made)]).then(([copy, written]) => {
      if (lastCopy.pending !== pending) return undefined;
      lastCopy.pending = undefined;
      if (copy && written) this.#copied(copy);
      else if (copy) {
        this.#refused = { copy, cacheKey };
        const options = { code: 'forbidden' } as const;
        reportFailure(
          this.#table,
          new DataError(
            'The browser did not allow the copy. The cells are ready now: copy them again with the keyboard.',
            options,
          ),
        );
      }
      return copy;
    }));
  }

  #copied(copy: Copy): void {
    const { host } = this.#table;
    this.#refused = undefined;
    hideFailure(this.#table);
    lastCopy.made = copy;
    announce(host, say(host, 'Copied.'), { topic: 'clipboard' });
  }
}
