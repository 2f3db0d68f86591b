import type { ReactiveElement } from '@lit/reactive-element';
import type { DataCursor } from '../../binding/data-cursor.js';
import { phrase } from '../../protocol/phrase.js';
import { announce } from '../announcing/announce.js';
import { adoptStyles } from '../shared/adopt-styles.js';
import { say } from '../shared/say.js';
import { setAttribute } from '../shared/set-attribute.js';
import type { SourceController } from '../shared/source-controller.js';
import { setText } from '../shared/set-text.js';
import { add } from '../editors/control.js';
import { countText } from '../values/count-text.js';
import { downloadExport } from './download-export.js';
import { extraStyles } from './extra-styles.js';
import { FindBox } from './find-box.js';
import type { NavigatorButton } from './navigator-buttons.js';

const hasPending = ({ pendingCount, binding, dirty }: DataCursor): boolean =>
  pendingCount > 0 || (binding.batched && dirty);

/** What a navigator only has when its `buttons` ask for it: the search box, the batch, undo and redo, and export. */
export class Extras {
  readonly buttons: Readonly<Record<string, NavigatorButton>> = {
    commit: {
      label: phrase('Commit'),
      icon: 'M3 3h8l2 2v8H3zm2.5 0v3H10V3M5 13V9h6v4',
      available: hasPending,
      run: (c) => c.commit(),
    },
    rollback: {
      label: phrase('Roll back'),
      icon: 'M3 8.5a5 5 0 1 0 1.3-3.9L3 6m0-3.5V6h3.5M8.2 6v2.5l1.6 1',
      available: hasPending,
      run: (c) => c.binding.rollbackAfterAsking(),
    },
    undo: {
      label: phrase('Undo'),
      icon: 'M6 3 3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7',
      available: (c) => c.canUndo,
      run: (c) => this.#tell(c.undo(), phrase('Undone.')),
    },
    redo: {
      label: phrase('Redo'),
      icon: 'm10 3 3 3-3 3m3-3H6.5a3.5 3.5 0 0 0 0 7H9',
      available: (c) => c.canRedo,
      run: (c) => this.#tell(c.redo(), phrase('Redone.')),
    },
    export: {
      label: phrase('Export'),
      icon: 'M8 2.5V10M5 7l3 3 3-3M3 11v2h10v-2',
      available: ({ binding }) =>
        !this.#exporting && Boolean(binding.question) && binding.rows.status === 'ready',
      run: (c) => this.#export(c),
    },
  };
  readonly #host: ReactiveElement;
  readonly #source: SourceController;
  #findBox: FindBox | undefined;
  #exporting = false;

  constructor(host: ReactiveElement, source: SourceController) {
    this.#host = host;
    this.#source = source;
    adoptStyles(host, extraStyles);
  }

  /** Set while the server is searching. */
  get searching(): Promise<void> | undefined {
    return this.#findBox?.searching;
  }

  update(items: ReadonlyMap<string, HTMLElement>): void {
    const input = items.get('find') as HTMLInputElement | undefined;
    if (input !== this.#findBox?.input) this.#findBox = input && new FindBox(this.#host, this.#source, input);
    this.#findBox?.update();
    const [commit, download] = [items.get('commit'), items.get('export')];
    if (commit) this.#showCount(commit);
    if (download) setAttribute(download, 'aria-busy', this.#exporting && 'true');
  }

  /** The badge lies over the button's corner. Inside the button, it would have to be part of its name. */
  #showCount(button: HTMLElement): void {
    const host = this.#host;
    if (!button.nextElementSibling?.matches('.badge')) {
      const anchor = add(button.parentNode!, 'span', { class: 'badge', 'aria-hidden': 'true' });
      add(anchor, 'span', { part: 'count' });
      button.after(anchor);
    }
    const pending = this.#source.cursor?.pendingCount;
    const count = pending ? countText(host, pending) : '';
    setText(button.nextElementSibling!.firstElementChild!, count);
    setAttribute(button, 'aria-description', count && say(host, 'Pending changes: {count}', { count }));
  }

  async #tell(command: Promise<boolean>, template: string): Promise<boolean> {
    const done = await command;
    if (done) announce(this.#host, say(this.#host, template), { topic: this });
    return done;
  }

  async #export(cursor: DataCursor): Promise<boolean> {
    this.#exporting = true;
    this.#host.requestUpdate();
    // Like a command it clears the last error and reports its own, but it holds up no other.
    const done = await cursor.node.attempt(() => downloadExport(this.#host, cursor));
    this.#exporting = false;
    this.#host.requestUpdate();
    return done;
  }
}
