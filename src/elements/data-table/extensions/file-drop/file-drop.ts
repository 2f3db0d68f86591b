import { css } from 'lit';
import { DataError } from '../../../../protocol/data-error.js';
import { bringsFiles } from '../../../importing/brings-files.js';
import { canImport, openImport } from '../../../importing/open-import.js';
import { say } from '../../../shared/say.js';
import { type ExtensionHooks, type TableApi, TableExtension } from '../extension.js';

const styles = css`
  [data-drop]::after {
    content: attr(data-drop);
    position: absolute;
    inset: 0.5em;
    z-index: 10;
    display: grid;
    place-items: center;
    color: var(--_accent);
    background: color-mix(in srgb, var(--_tint) 92%, transparent);
    border: 2px dashed;
    border-radius: var(--_radius);
    font-weight: 600;
    pointer-events: none;
  }
`;

/** Imports a file that is dropped on the table, if a navigator of its source has the button `import`. */
export class FileDrop extends TableExtension implements ExtensionHooks {
  static styles = [styles];

  constructor(table: TableApi) {
    super(table);
    const { frame } = table.dom;
    for (const type of ['dragenter', 'dragover'] as const) {
      frame.addEventListener(type, (event) => {
        if (this.#takes(event)) frame.dataset.drop = say(table.host, 'Drop the file to import it');
      });
    }
    frame.addEventListener('dragleave', () => delete frame.dataset.drop);
    frame.addEventListener('drop', (event) => {
      delete frame.dataset.drop;
      if (this.#takes(event)) this.#import([...event.dataTransfer!.files]);
    });
  }

  dispose(): void {
    delete this.table.dom.frame.dataset.drop;
  }

  #takes(event: DragEvent): boolean {
    const { host, source } = this.table;
    const isForInput = event.defaultPrevented || (event.target as Element).matches?.('input[type=file]');
    if (
      !bringsFiles(event) ||
      isForInput ||
      host.readOnly ||
      !source.isImportOffered ||
      !canImport(source.cursor!)
    )
      return false;
    event.preventDefault();
    return true;
  }

  #import([file, other]: File[]): void {
    const { source, run } = this.table;
    if (other) return source.binding!.report(new DataError('Import one file at a time.'));
    void run(async (commands) => {
      const isFinished = await commands.finishEdits();
      if (isFinished) void openImport(source.element!, file);
      return isFinished;
    });
  }
}
