import { DrawnRows } from '../../../../binding/ranges/drawn-rows.js';
import { DataError } from '../../../../protocol/data-error.js';
import type { Operation } from '../../../../protocol/messages.js';
import { announce } from '../../../announcing/announce.js';
import { say } from '../../../shared/say.js';
import type { Grid } from '../../view/grid.js';
import type { CellRange } from '../selection/cell-range.js';
import type { Failures } from './failures.js';
import { lastCopy } from '../clipboard/last-copy.js';
import type { SelectedRange } from '../selection/selected-range.js';
import type { SourceCommands } from '../../../../binding/view-binding.js';
import { paste } from '../clipboard/pasting.js';
import { deleteRows, emptyCells } from './clearing.js';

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
    return Boolean(DrawnRows.of(this.#grid.input.actions.writable?.binding)?.allows(operation));
  }

  /** `copying` is the copy that had yet to reach the clipboard when this was read from it. */
  paste(
    commands: SourceCommands,
    text: string,
    html: string,
    copying = lastCopy.underWay,
  ): Promise<boolean> | boolean {
    const { current, input } = this.#grid;
    if (current.stickyRow && input.actions.hasRows) return true;
    return this.#run(async (area) => {
      if (!this.canPaste) throw new DataError('Records cannot be changed here.', { code: 'forbidden' });
      const copy = await copying;
      if (copying && !copy) return false;
      return (
        !(copy?.text ?? text) ||
        paste(this.#grid, commands, area, copy?.text ?? text, copy ? '' : html, copy ?? lastCopy.made)
      );
    });
  }

  /** Pastes with no key press, for which the browser asks the user's leave. */
  async pasteFromMenu(commands: SourceCommands): Promise<boolean> {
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
    return this.paste(commands, texts[0]!, texts[1]!, copying);
  }

  empty(commands: SourceCommands, toNull: boolean): Promise<boolean> | boolean {
    if (!this.may('update')) return true;
    return this.#run((area) => emptyCells(this.#grid, commands, area, toNull));
  }

  deleteRows(commands: SourceCommands): Promise<boolean> | boolean {
    const { actions } = this.#grid.input;
    const { top, bottom } = this.#range.area!;
    if (top === bottom) return actions.delete(commands);
    return !this.may('delete') || this.#run((area) => deleteRows(this.#grid, commands, area));
  }

  async undo(commands: SourceCommands): Promise<boolean> {
    const { host, input } = this.#grid;
    const cursor = input.actions.writable;
    if (!cursor?.canUndo) return true;
    if (!(await commands.undo())) return false;
    announce(host, say(host, 'Undone.'), { topic: 'clipboard' });
    return true;
  }

  async redo(commands: SourceCommands): Promise<boolean> {
    const { host, input } = this.#grid;
    const cursor = input.actions.writable;
    if (!cursor?.canRedo) return true;
    if (!(await commands.redo())) return false;
    announce(host, say(host, 'Redone.'), { topic: 'clipboard' });
    return true;
  }

  async #run(work: (area: CellRange) => Promise<boolean>): Promise<boolean> {
    const { source, current, input } = this.#grid;
    if (input.aim.refuses()) return false;
    const area = this.#range.target;
    const drawn = DrawnRows.of(source.binding);
    if (!area || !drawn) return true;
    // The rows may move while a paste waits for its copy.
    if (current.row !== undefined) area.sightings.note(drawn, current.row, current.row);
    try {
      return await work(area);
    } catch (error) {
      this.#failures.report(error);
      return false;
    }
  }
}
