import type { PropertyDeclarations } from '@lit/reactive-element';
import { loadChunk } from '../../binding/load-chunk.js';
import { DataError } from '../../protocol/data-error.js';
import { errorMessage } from '../base/error-message.js';
import type { SourceReference } from '../base/find-source.js';
import { define, optionalProperty, RowbindElement } from '../base/rowbind-element.js';
import { say } from '../base/say.js';
import { SourceController } from '../base/source-controller.js';
import { theme } from '../base/theme.js';
import { addIcon, setAttribute, setChildren, setText } from '../editors/control.js';
import { OnDemand } from '../editors/on-demand.js';
import { countText } from '../values/count-text.js';
import type { Extras } from './extras.js';
import { BUTTONS, GROUPS, type NavigatorButton } from './navigator-buttons.js';
import { navigatorStyles } from './navigator-styles.js';
import { Toolbar } from './toolbar.js';

const DEFAULT_BUTTONS = 'first prev position next last insert edit delete save cancel refresh';
const NAMES = GROUPS.flatMap(([, names]) => names);

const extrasChunk = new OnDemand(() => loadChunk(() => import('./extras.js')));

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
  #extras: Extras | undefined;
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
    await Promise.all([extrasChunk.loading, this.#extras?.searching]);
    return this.isUpdatePending ? this.updateComplete : true;
  }

  protected override willUpdate(): void {
    const { cursor, binding, message } = this.#link;
    const toolbar = this.#toolbar;
    const asked = [...new Set(String(this.buttons).match(/[^\s,]+/g))];
    const names = asked.filter((name) => NAMES.includes(name));
    // Until their code is there the further buttons are blank, but they take their room.
    const chunk = names.some((name) => !DEFAULT_BUTTONS.includes(name)) ? extrasChunk.need(this) : undefined;
    this.#extras ??= chunk?.module && new chunk.module.Extras(this, this.#link);
    toolbar.arrange(names);
    toolbar.enable((name) => Boolean(cursor && (this.#button(name)?.available(cursor) ?? this.#extras)));
    setAttribute(toolbar.element, 'aria-label', say(this, 'Records'));
    for (const [name, item] of toolbar.items) {
      const button = this.#button(name);
      if (name === 'position') setText(item, this.#position());
      if (!button) continue;
      if (!item.firstChild) addIcon(item, button.icon);
      setAttribute(item, 'aria-label', (item.title = say(this, button.label)));
    }
    this.#extras?.update(toolbar.items);
    const mistake = this.#mistake(asked.find((name) => !names.includes(name)));
    const note = errorMessage(this, mistake ?? message ?? chunk?.failure, binding);
    setChildren(this.shadowRoot!, note ? [toolbar.element, note] : [toolbar.element]);
  }

  #button(name: string): NavigatorButton | undefined {
    return BUTTONS[name] ?? this.#extras?.buttons[name];
  }

  /** The same error for as long as the name is the same, so that it is read out once. */
  #mistake(name: string | undefined): DataError | undefined {
    if (name === this.#wrongButton?.phrase.args!.name) return this.#wrongButton;
    const args = { name: name ?? '', names: NAMES.join(' ') };
    return (this.#wrongButton = name
      ? new DataError('There is no button "{name}". The buttons are: {names}.', { args })
      : undefined);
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

  async #press(name: string): Promise<void> {
    const { cursor } = this.#link;
    const button = this.#button(name);
    if (!cursor || !button?.available(cursor)) return;
    const begins = name === 'insert' || name === 'edit';
    if ((await button.run(cursor)) && begins && this.shadowRoot!.activeElement) this.#link.passFocus();
  }
}

define('data-navigator', DataNavigator);

declare global {
  interface HTMLElementTagNameMap {
    'data-navigator': DataNavigator;
  }
}
