import type { SourceCommands } from '../../../../binding/view-binding.js';
import { announce } from '../../../announcing/announce.js';
import { say } from '../../../shared/say.js';
import { REDO_KEYS, UNDO_KEYS } from '../../../shared/shortcut.js';
import type { TableCommand } from '../../input/input-hooks.js';
import type { TableApi, TableExtension } from '../extension.js';

/** The keys for the source's `undo()` and `redo()`. */
export class Undo implements TableExtension {
  readonly #table: TableApi;

  constructor(table: TableApi) {
    this.#table = table;
  }

  commands(): TableCommand[] {
    return [
      { keys: UNDO_KEYS, action: (commands) => this.#step(commands, 'undo') },
      { keys: REDO_KEYS, action: (commands) => this.#step(commands, 'redo') },
    ];
  }

  async #step(commands: SourceCommands, step: 'undo' | 'redo'): Promise<boolean> {
    const { host, source } = this.#table;
    if (host.readOnly || !source.cursor?.[step === 'undo' ? 'canUndo' : 'canRedo']) return true;
    if (!(await commands[step]())) return false;
    announce(host, step === 'undo' ? say(host, 'Undone.') : say(host, 'Redone.'), { topic: 'clipboard' });
    return true;
  }
}
