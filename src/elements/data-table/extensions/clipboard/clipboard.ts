import type { SourceCommands } from '../../../../binding/view-binding.js';
import { DataError } from '../../../../protocol/data-error.js';
import { say } from '../../../shared/say.js';
import { TableExtension, type Action, type ExtensionHooks, type TableCommand } from '../extension.js';
import { allows, changeSelection, reportFailure } from '../range-edits/range-action.js';
import { Selection } from '../selection/selection.js';
import { Copying } from './copying.js';
import { lastCopy, type Copy } from './last-copy.js';
import { pastedCells } from './pasted-cells.js';
import { paste } from './pasting.js';

const FORMATS = ['text/plain', 'text/html'];

/** What a paste brings. */
interface Pasted {
  readonly text: string;
  readonly html: string;
  /** A copy on this page that had yet to reach the clipboard when that was read. It is what the user means. */
  readonly pending: Promise<Copy | undefined> | undefined;
}

/** Copies the selected cells, and pastes over them. */
export class Clipboard extends TableExtension implements ExtensionHooks {
  readonly #copying = new Copying(this.table, this.table.get(Selection).selected);

  rowsRenumbered(): void {
    this.#copying.forget();
  }

  clipboard({ type, clipboardData }: ClipboardEvent): boolean {
    const { busy, current } = this.table;
    const copiesHeading = type !== 'paste' && current.onHeading && !current.stickyRow;
    if (!this.#onCells && !copiesHeading && !busy) return false;
    if (type === 'paste') {
      const pasted = read(clipboardData);
      this.table.run((commands) => this.#paste(commands, pasted));
    } else {
      // A cut only copies: emptying is a write, which would be made even if no paste ever followed.
      this.#copying.copyInTurn(clipboardData ?? undefined);
    }
    return true;
  }

  pasteInEditor(data: DataTransfer): Action | undefined {
    const pasted = read(data);
    const cells = pastedCells(pasted.text, pasted.html);
    return cells.length > 1 || cells[0]!.length > 1 ? (commands) => this.#paste(commands, pasted) : undefined;
  }

  commands(): TableCommand[] {
    if (!this.#onCells) return [];
    const { host, source } = this.table;
    // Without a key press, only a secure page has a clipboard.
    const { clipboard } = navigator as Partial<Navigator>;
    const canCopy = Boolean(clipboard && source.cursor?.record);
    return [
      { label: canCopy && say(host, 'Copy'), keyHint: 'Control+C', action: () => this.#copying.copy() },
      {
        label: clipboard?.read && this.#canPaste && say(host, 'Paste'),
        keyHint: 'Control+V',
        action: (commands) => this.#pasteFromMenu(commands),
      },
    ];
  }

  /** False in the header, the footer and a heading, unless the table is empty and so has no other cells. */
  get #onCells(): boolean {
    return this.table.current.onRecord || !this.table.rows.extent;
  }

  get #canPaste(): boolean {
    return allows(this.table, 'update') || allows(this.table, 'insert');
  }

  async #paste(commands: SourceCommands, { text, html, pending }: Pasted): Promise<boolean> {
    if (!this.#onCells) return true;
    return changeSelection(this.table, async (range) => {
      if (!this.#canPaste) throw new DataError('Records cannot be changed here.', { code: 'forbidden' });
      if (!pending) return !text || paste(this.table, commands, range, text, html, lastCopy.made);
      const copy = await pending;
      if (!copy) return false;
      return !copy.text || paste(this.table, commands, range, copy.text, '', copy);
    });
  }

  /** With no key press, the browser asks the user for permission. */
  async #pasteFromMenu(commands: SourceCommands): Promise<boolean> {
    const { pending } = lastCopy;
    let texts: string[];
    try {
      // By default Chromium strips from the HTML what tells which spreadsheet wrote it.
      const read = navigator.clipboard.read as (options: object) => Promise<ClipboardItems>;
      const [item] = await read.call(navigator.clipboard, { unsanitized: ['text/html'] });
      const textOf = async (type: string): Promise<string> =>
        item?.types.includes(type) ? (await item.getType(type)).text() : '';
      texts = await Promise.all(FORMATS.map(textOf));
    } catch (cause) {
      const options = { code: 'forbidden', cause } as const;
      reportFailure(
        this.table,
        new DataError('The browser did not allow the paste. Paste with the keyboard.', options),
      );
      return false;
    }
    return this.#paste(commands, { text: texts[0]!, html: texts[1]!, pending });
  }
}

/** An event's data can be read only while it is being dispatched. */
function read(data: DataTransfer | null): Pasted {
  const [text = '', html = ''] = FORMATS.map((format) => data?.getData(format));
  return { text, html, pending: lastCopy.pending };
}
