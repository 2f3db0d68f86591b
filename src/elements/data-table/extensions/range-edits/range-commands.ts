import { loadChunk } from '../../../../binding/transport/load-chunk.js';
import { DrawnRows } from '../../../../binding/ranges/drawn-rows.js';
import { DataError } from '../../../../protocol/data-error.js';
import type { Operation } from '../../../../protocol/messages.js';
import { announce } from '../../../announcing/announce.js';
import { say } from '../../../shared/say.js';
import type { Grid } from '../../view/grid.js';
import type { CellRange } from '../selection/cell-range.js';
import type * as Changes from './changes.js';
import type { Failures } from './failures.js';
import { lastCopy } from '../clipboard/last-copy.js';
import type { SelectedRange } from '../selection/selected-range.js';

/** What changes the selected cells. Like the table's own commands, each gives false when it was refused. */
export class RangeCommands {
  readonly #grid: Grid;
  readonly #range: SelectedRange;
  readonly #failures: Failures;

  constructor(grid: Grid, range: SelectedRange, failures: Failures) {
    this.#grid = grid;
    this.#range = range;
    this.#failures = failures;
  }

  get canPaste(): boolean {
    return this.may('update') || this.may('insert');
  }

  may(operation: Operation): boolean {
    return Boolean(DrawnRows.of(this.#grid.input!.commands.writable?.binding)?.allows(operation));
  }

  /** `copying` is the copy that had yet to reach the clipboard when this was read from it. */
  paste(text: string, html: string, copying = lastCopy.underWay): Promise<boolean> | boolean {
    const { current, input } = this.#grid;
    if (current.stickyRow && input!.commands.hasRows) return true;
    return this.#run(async ({ paste }, area) => {
      if (!this.canPaste) throw new DataError('Records cannot be changed here.', { code: 'forbidden' });
      const copy = await copying;
      if (copying && !copy) return false;
      return (
        !(copy?.text ?? text) ||
        paste(this.#grid, area, copy?.text ?? text, copy ? '' : html, copy ?? lastCopy.made)
      );
    });
  }

  /** Pastes with no key press, for which the browser asks the user's leave. */
  async pasteFromMenu(): Promise<boolean> {
    const copying = lastCopy.underWay;
    let texts: string[];
    try {
      // Left to itself, Chromium takes out of the HTML what tells which spreadsheet wrote it.
      const read = navigator.clipboard.read as (options: object) => Promise<ClipboardItems>;
      const [item] = await read.call(navigator.clipboard, { unsanitized: ['text/html'] });
      const textOf = async (type: string): Promise<string> =>
        item?.types.includes(type) ? (await item.getType(type)).text() : '';
      texts = await Promise.all(['text/plain', 'text/html'].map(textOf));
    } catch (cause) {
      const options = { code: 'forbidden', cause } as const;
      this.#failures.report(
        new DataError('The browser did not allow the paste. Paste with the keyboard.', options),
      );
      return false;
    }
    return this.paste(texts[0]!, texts[1]!, copying);
  }

  empty(toNull: boolean): Promise<boolean> | boolean {
    if (!this.may('update')) return true;
    return this.#run(({ emptyCells }, area) => emptyCells(this.#grid, area, toNull));
  }

  deleteRows(): Promise<boolean> | boolean {
    const { commands } = this.#grid.input!;
    const { top, bottom } = this.#range.area!;
    if (top === bottom) return commands.delete();
    return !this.may('delete') || this.#run(({ deleteRows }, area) => deleteRows(this.#grid, area));
  }

  async undo(): Promise<boolean> {
    const { host, input } = this.#grid;
    const cursor = input!.commands.writable;
    if (!cursor?.canUndo) return true;
    if (!(await cursor.undo())) return false;
    announce(host, say(host, 'Undone.'), { topic: 'clipboard' });
    return true;
  }

  async redo(): Promise<boolean> {
    const { host, input } = this.#grid;
    const cursor = input!.commands.writable;
    if (!cursor?.canRedo) return true;
    if (!(await cursor.redo())) return false;
    announce(host, say(host, 'Redone.'), { topic: 'clipboard' });
    return true;
  }

  async #run(work: (changes: typeof Changes, area: CellRange) => Promise<boolean>): Promise<boolean> {
    const { source, current, input } = this.#grid;
    if (input!.aim.refuses()) return false;
    const area = this.#range.target;
    const drawn = DrawnRows.of(source.binding);
    if (!area || !drawn) return true;
    // The rows may move while the code loads.
    if (current.row !== undefined) area.sightings.note(drawn, current.row, current.row);
    try {
      return await work(await loadChunk(() => import('./changes.js')), area);
    } catch (error) {
      this.#failures.report(error);
      return false;
    }
  }
}
