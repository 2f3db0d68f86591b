import type { Grid } from '../view/grid.js';
import type Input from './input.js';

/** The element's methods that act. They wait for the source to open, as its own commands do. */
export class Methods {
  readonly #grid: Grid;
  readonly #input: Input;

  constructor(grid: Grid, input: Input) {
    this.#grid = grid;
    this.#input = input;
  }

  async find(text: string, options?: { caseSensitive?: boolean; backwards?: boolean }): Promise<boolean> {
    const { host, source, current } = this.#grid;
    await this.#opened();
    this.#input.search.tell();
    if (!(await source.cursor?.find(text, options))) return false;
    current.reveal();
    host.redraw();
    return true;
  }

  beginInsert(): Promise<boolean> {
    return this.#withFocus(() => this.#input.commands.insert());
  }

  beginUpdate(row: number, column: number | string): Promise<boolean> {
    const { columns } = this.#grid;
    const { commands } = this.#input;
    return this.#withFocus(async () => {
      const index = columns.indexOf(column);
      const { field, settings } = columns.all[index] ?? {};
      const permitted = field?.writable && !settings?.readOnly && commands.writable?.canUpdate;
      if (!permitted || !(row >= 0)) return false;
      return (await commands.moveTo(row, index)) && commands.beginUpdate();
    });
  }

  async #opened(): Promise<void> {
    // A source that was added in this task is found in a microtask.
    await undefined;
    await this.#grid.source.cursor?.binding.ready();
    this.#grid.host.redraw();
  }

  /** Runs a method's work as the user's own would be, so that keys typed meanwhile wait for it. */
  async #withFocus(work: () => Promise<boolean>): Promise<boolean> {
    const done = this.#opened().then(work);
    this.#input.queue.add(() => done, true);
    if (await done) this.#grid.takeFocus();
    return done;
  }
}
