import type { PropertyDeclarations } from '@lit/reactive-element';
import { loadChunk } from '../../binding/load-chunk.js';
import { DataError } from '../../protocol/data-error.js';
import { phrase } from '../../protocol/phrase.js';
import { errorMessage } from '../base/error-message.js';
import type { SourceReference } from '../base/find-source.js';
import { define, optionalProperty, RowbindElement } from '../base/rowbind-element.js';
import { say } from '../base/say.js';
import { SourceController } from '../base/source-controller.js';
import { theme } from '../base/theme.js';
import { setAttribute, setChildren, setText } from '../editors/control.js';
import { OnDemand } from '../editors/on-demand.js';
import { countText } from '../values/count-text.js';
import type { FindBox } from './find-box.js';
import { BUTTONS } from './navigator-buttons.js';
import { navigatorStyles } from './navigator-styles.js';
import { Toolbar } from './toolbar.js';

const DEFAULT_BUTTONS = 'first prev position next last insert edit delete save cancel refresh';
const NAMES = [...BUTTONS.keys(), 'position', 'find'];

const findChunk = new OnDemand(() => loadChunk(() => import('./find-box.js')));

/**
 * A toolbar that moves through a source's records, and begins and ends their edits.
 *
 * @csspart toolbar - The row of buttons.
 * @csspart group - Buttons that stand together.
 * @csspart button - Each button. It also has its own name as a part, such as `save`.
 * @csspart position - The current record's number.
 * @csspart count - The number of pending changes, on the `commit` button.
 * @csspart find - The search box.
 * @csspart find-status - The note that a search found nothing.
 * @csspart message - The error message.
 */
export class DataNavigator extends RowbindElement {
  static override styles = [theme, navigatorStyles];

  static override properties: PropertyDeclarations = {
    source: optionalProperty('source'),
    buttons: optionalProperty('buttons', DEFAULT_BUTTONS),
  };

  /** The id of a `<data-source>`, or the element. By default, the nearest one around this element. */
  declare source: SourceReference | undefined;
  /**
   * The names of the buttons to show, in order, with spaces between them: those of the default, and `find`,
   * `commit`, `rollback`, `undo`, `redo` and `export`.
   */
  declare buttons: string;

  readonly #link = new SourceController(this, { fitness: () => 1, preparesLater: true });
  readonly #toolbar = new Toolbar(this.attachShadow({ mode: 'open' }), () => this.requestUpdate());
  #findBox: FindBox | undefined;
  #exporting = false;
  #wrongButton: DataError | undefined;

  constructor() {
    super();
    const { element } = this.#toolbar;
    element.addEventListener('click', ({ target }) => {
      void this.#press((target as Element).closest('button')?.dataset.name ?? '');
    });
    // Fetches the commands' code ahead of the first press, which reports any failure to do so.
    for (const type of ['pointerenter', 'focusin'])
      element.addEventListener(type, () => void this.#link.binding?.prepare().catch(() => undefined));
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await Promise.all([findChunk.loading, this.#findBox?.searching]);
    return this.isUpdatePending ? this.updateComplete : true;
  }

  protected override willUpdate(): void {
    const { cursor, binding, message } = this.#link;
    const toolbar = this.#toolbar;
    const names = [...new Set(String(this.buttons).match(/[^\s,]+/g))];
    toolbar.arrange(names.filter((name) => NAMES.includes(name)));
    this.#updateFindBox();
    toolbar.enable((name) => this.#isUsable(name));
    setAttribute(toolbar.element, 'aria-label', say(this, 'Records'));
    for (const [name, item] of toolbar.items) this.#showItem(name, item);
    const wrong = names.find((name) => !NAMES.includes(name));
    const error =
      this.#mistake(wrong) ?? message ?? (toolbar.items.has('find') ? findChunk.failure : undefined);
    const note = errorMessage(this, error, binding);
    setChildren(this.shadowRoot!, note ? [toolbar.element, note] : [toolbar.element]);
  }

  #showItem(name: string, item: HTMLElement): void {
    if (name === 'position') return setText(item, this.#position());
    const label = say(this, BUTTONS.get(name)?.label ?? phrase('Find'));
    setAttribute(item, 'aria-label', label);
    setAttribute(item, name === 'find' ? 'placeholder' : 'title', label);
    if (name === 'export') setAttribute(item, 'aria-busy', this.#exporting && 'true');
    if (name !== 'commit') return;
    const pending = this.#link.cursor?.pendingCount;
    const count = pending ? countText(this, pending) : '';
    setText(item.nextElementSibling!, count);
    setAttribute(item, 'aria-description', count && say(this, 'Pending changes: {count}', { count }));
  }

  /** The same error for as long as the name is the same, so that it is read out once. */
  #mistake(name: string | undefined): DataError | undefined {
    if (name === this.#wrongButton?.phrase.args!.name) return this.#wrongButton;
    const args = { name: name ?? '', names: NAMES.join(' ') };
    return (this.#wrongButton = name
      ? new DataError('There is no button "{name}". The buttons are: {names}.', { args })
      : undefined);
  }

  #updateFindBox(): void {
    const input = this.#toolbar.items.get('find') as HTMLInputElement | undefined;
    const module = input && findChunk.need(this).module;
    if (input !== this.#findBox?.input) this.#findBox = module && new module.FindBox(this, this.#link, input);
    this.#findBox?.update();
  }

  #position(): string {
    const { cursor, binding } = this.#link;
    if (cursor?.mode === 'insert') return say(this, 'New record');
    if (!cursor?.record) return binding?.rows.status === 'ready' ? say(this, 'No records') : '';
    const number = cursor.index === undefined ? '…' : countText(this, cursor.index + 1);
    return cursor.rowCount === undefined
      ? say(this, 'Record {number}', { number })
      : say(this, '{number} of {count}', { number, count: countText(this, cursor.rowCount) });
  }

  #isUsable(name: string): boolean {
    const { cursor } = this.#link;
    if (!cursor || (name === 'export' && this.#exporting)) return false;
    return BUTTONS.get(name)?.available(cursor) ?? Boolean(this.#findBox);
  }

  async #press(name: string): Promise<void> {
    const { cursor } = this.#link;
    const button = BUTTONS.get(name);
    if (!cursor || !button || !this.#isUsable(name)) return;
    if (name === 'export') this.#setExporting(true);
    const done = await button.run(cursor, this);
    if (name === 'export') this.#setExporting(false);
    if (!done) return;
    if (/insert|edit/.test(name) && this.shadowRoot!.activeElement) this.#link.passFocus();
    if (/undo|redo/.test(name)) {
      const text = name === 'undo' ? say(this, 'Undone.') : say(this, 'Redone.');
      // It came with the source's commands, so it is there.
      (await loadChunk(() => import('../announcing/announce.js'))).announce(this, text, { topic: this });
    }
  }

  #setExporting(exporting: boolean): void {
    this.#exporting = exporting;
    this.requestUpdate();
  }
}

define('data-navigator', DataNavigator);

declare global {
  interface HTMLElementTagNameMap {
    'data-navigator': DataNavigator;
  }
}
