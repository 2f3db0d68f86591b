import type { SourceCommands } from '../../../../binding/view-binding.js';
import { announce } from '../../../announcing/announce.js';
import { say } from '../../../shared/say.js';
import { REDO_KEYS, UNDO_KEYS } from '../../../shared/shortcut.js';
import { TableExtension, type ExtensionHooks, type TableCommand } from '../extension.js';

/** The keys for the source's `undo()` and `redo()`. */
export class Undo extends TableExtension implements ExtensionHooks {
  commands(): TableCommand[] {
    return [
      { keys: UNDO_KEYS, action: (commands) => this.#step(commands, 'undo') },
      { keys: REDO_KEYS, action: (commands) => this.#step(commands, 'redo') },
    ];
  }

  async #step(commands: SourceCommands, step: 'undo' | 'redo'): Promise<boolean> {
    const { host, source } = this.table;
    if (host.readOnly || !source.cursor?.[step === 'undo' ? 'canUndo' : 'canRedo']) return true;
    if (!(await commands[step]())) return false;
    announce(host, step === 'undo' ? say(host, 'Undone.') : say(host, 'Redone.'), { topic: 'clipboard' });
    return true;
  }
}
