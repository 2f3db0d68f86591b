import { DrawnRows } from '../../../../binding/ranges/drawn-rows.js';
import { DataError } from '../../../../protocol/data-error.js';
import { announce } from '../../../announcing/announce.js';
import { say } from '../../../shared/say.js';
import { DOCKED_ROW } from '../../view/current-cell.js';
import type { Grid } from '../../view/grid.js';
import { copyOfValues, fetchCopy, loadedCopy, recordCopy } from './copy-of.js';
import type { Failures } from '../range-edits/failures.js';
import { lastCopy, type Copy } from './last-copy.js';
import { Progress } from '../range-edits/progress.js';
import type { SelectedRange } from '../selection/selected-range.js';

/** Hands the clipboard a text that may still be on its way. That has to be done during the key press. */
async function writeLate(copy: Promise<Copy | undefined>): Promise<boolean> {
  const text = copy.then((made) => {
    // The clipboard then keeps what it has.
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
  readonly #grid: Grid;
  readonly #range: SelectedRange;
  readonly #failures: Failures;
  /** A copy that the browser would not take late. It takes it from the next key press, if that is for the same cells. */
  #refused: { readonly copy: Copy; readonly subject: readonly unknown[] } | undefined;

  constructor(grid: Grid, range: SelectedRange, failures: Failures) {
    this.#grid = grid;
    this.#range = range;
    this.#failures = failures;
  }

  /** For a `copy` event. While keys are waiting, it is they that decide what is selected. */
  copyInTurn(data: DataTransfer | undefined): void {
    const { queue, run } = this.#grid.input;
    if (!data || !queue.busy) return this.copy(data);
    this.#copyLate(
      (subject) =>
        new Promise((resolve) => {
          const inTurn = (): void => resolve(this.#fetch(subject));
          run(inTurn, { endsInEditor: 'unchanged', dropped: () => resolve(undefined) });
        }),
    );
  }

  /** `data` is that of the event under way, if there is one. */
  copy(data?: DataTransfer): void {
    try {
      const copy = data && this.#loaded();
      if (!copy) return this.#copyLate((subject) => this.#fetch(subject));
      lastCopy.cancel?.();
      lastCopy.underWay = undefined;
      data.setData('text/plain', copy.text);
      this.#copied(copy);
    } catch (error) {
      this.#failures.report(error);
    }
  }

  /** The cells may hold something else now. */
  forget(): void {
    this.#refused = undefined;
  }

  /** Stays the same for as long as a copy would. */
  get #subject(): unknown[] {
    const { source } = this.#grid;
    const area = this.#range.target;
    const { record, binding, pendingCount } = source.cursor ?? {};
    const state = [record, pendingCount, binding?.rows.identity, binding?.writes, binding?.refreshes];
    const columns = area?.columns.map(({ id }) => id) ?? [];
    return [area?.top, area?.bottom, columns.length, ...columns, ...state];
  }

  #loaded(): Copy | undefined {
    const { host, source } = this.#grid;
    const area = this.#range.target;
    const drawn = DrawnRows.of(source.binding);
    const record = source.cursor?.record;
    const subject = this.#subject;
    if (!area || !drawn || !record) return undefined;
    if (this.#refused?.subject.every((part, i) => part === subject[i])) return this.#refused.copy;
    if (area.top !== DOCKED_ROW) return loadedCopy(host, drawn, area);
    const { field, position } = area.columns[0]!;
    return copyOfValues(host, area.columns, [[field ? record.value(position) : null]]);
  }

  /** Notes in `subject` what the copy is of. Gives nothing when there is nothing to copy, or the user cancels. */
  async #fetch(subject: unknown[]): Promise<Copy | undefined> {
    const { host, source, current } = this.#grid;
    const area = this.#range.target;
    const drawn = DrawnRows.of(source.binding);
    if (!area || !drawn || !source.cursor!.record || current.stickyRow) return undefined;
    subject.push(...this.#subject);
    const loaded = this.#loaded();
    if (loaded) return loaded;
    if (area.top === DOCKED_ROW) return recordCopy(host, source.cursor!, area.columns[0]!);
    const size = Math.min(area.bottom + 1, drawn.extent) - area.top;
    const progress = new Progress(this.#grid, say(host, 'Copying…'), size);
    const { signal } = progress;
    const cancel = (lastCopy.cancel = () => progress.cancel());
    try {
      const onProgress = (done: number): void => void progress.advance(done / size);
      return await fetchCopy(host, drawn, area, { signal, onProgress });
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    } finally {
      progress.end();
      if (lastCopy.cancel === cancel) lastCopy.cancel = undefined;
    }
  }

  #copyLate(fetch: (subject: unknown[]) => Promise<Copy | undefined>): void {
    lastCopy.cancel?.();
    const subject: unknown[] = [];
    const made: Promise<Copy | undefined> = fetch(subject).then(
      (copy) => (lastCopy.underWay === underWay ? copy : undefined),
      (error: unknown) => void this.#failures.report(error),
    );
    const underWay = (lastCopy.underWay = Promise.all([made, writeLate(made)]).then(([copy, written]) => {
      if (lastCopy.underWay !== underWay) return undefined;
      lastCopy.underWay = undefined;
      if (copy && written) this.#copied(copy);
      else if (copy) {
        this.#refused = { copy, subject };
        const options = { code: 'forbidden' } as const;
        this.#failures.report(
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
    const { host } = this.#grid;
    this.#refused = undefined;
    this.#failures.withdraw();
    lastCopy.made = copy;
    announce(host, say(host, 'Copied.'), { topic: 'clipboard' });
  }
}
