import type { SourceCommands } from '../../../binding/view-binding.js';
import type { InputParts } from './input-parts.js';

type Work = (commands: SourceCommands) => Promise<boolean>;

/** The element's methods that act. They run as the user's own actions do, so that keys typed meanwhile wait for them. */
export class Methods {
  readonly #input: InputParts;

  constructor(input: InputParts) {
    this.#input = input;
  }

  find(text: string, options?: { caseSensitive?: boolean; backwards?: boolean }): Promise<boolean> {
    const { grid, search } = this.#input;
    return this.call(async (commands) => {
      search.publish();
      if (!(await commands.find(text, options))) return false;
      grid.current.reveal();
      grid.host.redraw();
      return true;
    });
  }

  beginInsert(): Promise<boolean> {
    return this.call((commands) => this.#input.actions.insert(commands), true);
  }

  beginUpdate(row: number, column: number | string): Promise<boolean> {
    const { grid, actions } = this.#input;
    return this.call(async (commands) => {
      const index = grid.columns.indexOf(column);
      const { field, settings } = grid.columns.all[index] ?? {};
      const permitted = field?.writable && !settings?.readOnly && actions.writable?.canUpdate;
      if (!permitted || !(row >= 0)) return false;
      return (await actions.moveTo(commands, row, index)) && actions.beginUpdate(commands);
    }, true);
  }

  /** Runs `work` once the source has opened. Work that `opensEditor` also takes the focus. */
  async call(work: Work, opensEditor = false): Promise<boolean> {
    const { grid, run } = this.#input;
    // A source that was added in this task is found in a microtask.
    if (!grid.source.cursor) await undefined;
    return new Promise((resolve) => {
      const action = async (commands: SourceCommands): Promise<boolean> => {
        let done = false;
        try {
          await commands.opened();
          grid.host.redraw();
          done = await work(commands);
          if (done && opensEditor) grid.takeFocus();
        } finally {
          resolve(done);
        }
        // Keys that were typed for the editor have nowhere to go without it. A search that finds nothing drops none.
        return done || !opensEditor;
      };
      run(action, { script: true, dropped: () => resolve(false) });
    });
  }
}
