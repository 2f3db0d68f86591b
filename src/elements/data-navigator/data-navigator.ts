import {
  html,
  nothing,
  render,
  type PropertyDeclarations,
  type PropertyValues,
  type TemplateResult,
} from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Action } from '../../binding/view-binding.js';
import { DataError } from '../../protocol/data-error.js';
import { phrase } from '../../protocol/phrase.js';
import { announce } from '../announcing/announce.js';
import { afterComposition, passKeyboard } from '../keyboard/held-input.js';
import { catchText } from '../keyboard/text-catcher.js';
import { errorMessage } from '../shared/error-message.js';
import type { SourceReference } from '../shared/find-source.js';
import { icon } from '../shared/icon.js';
import { selectionText } from '../shared/row-picker.js';
import { define, optionalProperty, RowbindElement } from '../shared/rowbind-element.js';
import { say } from '../shared/say.js';
import { REDO_KEYS, shortcutOf, UNDO_KEYS } from '../shared/shortcut.js';
import { SourceController } from '../shared/source-controller.js';
import { theme } from '../shared/theme.js';
import { countText } from '../values/count-text.js';
import { FindBox } from './find-box.js';
import {
  groupsOf,
  NAMES,
  actionIn,
  shownNames,
  buttonOf,
  type NavigatorButton,
} from './navigator-buttons.js';
import { RovingFocus, type ControlState } from './roving-focus.js';
import { styles } from './styles.js';
import { hasFocus } from '../shared/focus.js';

const DEFAULT_BUTTONS = 'first prev position next last insert edit delete save cancel refresh';

/**
 * A toolbar that moves through a source's records, and begins and ends their edits.
 *
 * @csspart toolbar - The row of buttons.
 * @csspart group - Buttons that stand together.
 * @csspart button - Each button. It also has its own name as a part, such as `save` or `action-ship`.
 * @csspart action - The button of one of the server's actions.
 * @csspart position - The current record's number.
 * @csspart count - The number of pending changes, on the `commit` button, or of selected records, on an action's.
 * @csspart find - The search box.
 * @csspart find-status - The note that a search found nothing.
 * @csspart progress - The bar that shows during a long export.
 * @csspart message - The error message.
 */
export class DataNavigator extends RowbindElement {
  static override styles = [theme, styles];

  static override properties: PropertyDeclarations = {
    source: optionalProperty('source'),
    buttons: optionalProperty('buttons', DEFAULT_BUTTONS),
  };

  /** The id of a `<data-source>`, or the element. By default, the nearest one around this element. */
  declare source: SourceReference | undefined;
  /**
   * The names of the buttons to show, in order, with spaces between them: those of the default, and `find`,
   * `duplicate`, `commit`, `rollback`, `undo`, `redo`, `import`, `export`, `export-xlsx`, `print` and `history`.
   * `actions` stands for all of the server's actions, and `action:ship` for one.
   */
  declare buttons: string;

  readonly #source = new SourceController(this, {
    messagePriority: () => 1,
    offersImport: () => this.#asked.includes('import'),
  });
  readonly #focus = new RovingFocus(this);
  readonly #findBox = new FindBox(this, this.#source);
  /** Set from a press of Insert or Edit until its edit has begun, and of an action until it has run. */
  #beginning = false;
  /** The buttons that were on offer when the source last had its rows. */
  #offered: readonly string[] = ['insert'];
  /** The buttons whose `task` is under way. */
  readonly #working = new Set<string>();
  #wrongButton: DataError | undefined;

  constructor() {
    super();
    this.addEventListener('keydown', (event) => this.#onHistoryKey(event));
    for (const type of ['pointerover', 'focusin']) {
      this.addEventListener(type, () => {
        this.#source.binding?.input.attend(this.#isAimedAtRecord);
      });
    }
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.#findBox.searching;
    return this.isUpdatePending ? this.updateComplete : true;
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    const asked = this.#asked;
    const mistake = this.#unknownButtonError(asked.find((name) => !NAMES.includes(name) && !actionIn(name)));
    const message = errorMessage(this, mistake ?? this.#source.message, this.#source.binding);
    const toolbar = this.#toolbar(shownNames(asked, this.#source.binding?.actions ?? []));
    render(html`${toolbar}${message}`, this.renderRoot, { host: this });
  }

  get #asked(): string[] {
    return [...new Set(String(this.buttons).match(/[^\s,]+/g))];
  }

  #toolbar(names: readonly string[]): TemplateResult {
    const usable = names.filter((name) => this.#isOffered(name));
    if (this.#source.binding?.rows.status === 'ready') this.#offered = usable;
    const item = (name: string): TemplateResult => {
      if (name === 'position')
        return html`<span part="position" data-name="position">${this.#position()}</span>`;
      const state = this.#focus.stateOf(name, usable);
      return name === 'find' ? this.#findBox.render(state) : this.#button(name, state);
    };
    return html`<div
      role="toolbar"
      part="toolbar"
      aria-label=${say(this, 'Records')}
      @keydown=${this.#focus.onKey}
      @focusin=${this.#focus.onFocusChange}
      @focusout=${this.#focus.onFocusChange}
    >
      ${repeat(
        groupsOf(names),
        (run) => run.names.join(),
        (run) => html`<div class="group ${run.group}" part="group">${run.names.map(item)}</div>`,
      )}
    </div>`;
  }

  #button(name: string, { available, disabled, tabIndex }: ControlState): TemplateResult {
    const { binding } = this.#source;
    const button = buttonOf(name, binding?.actions)!;
    const action = actionIn(name);
    const label = action ? button.label : say(this, button.label);
    const selected = action && binding!.selection.count !== 0;
    const pending = name === 'commit' && this.#source.cursor?.pendingCount;
    const number = selected ? binding!.selection.count : pending;
    const count = number ? countText(this, number) : '';
    const description = selected
      ? selectionText(this, binding!)
      : count && say(this, 'Pending changes: {count}', { count });
    // The badge lies over the button's corner. Inside the button, it would have to be part of its name.
    const badge = html`<span class="badge" aria-hidden="true"><span part="count">${count}</span></span>`;
    return html`<button
        part="button ${action ? `action action-${action}` : name}"
        data-name=${name}
        title=${action ? nothing : label}
        aria-label=${label}
        aria-description=${description || nothing}
        aria-busy=${this.#working.has(name) ? 'true' : nothing}
        aria-disabled=${!available}
        ?disabled=${disabled}
        tabindex=${tabIndex}
        @click=${({ detail }: MouseEvent) => (action && detail > 1) || this.#press(name)}
      >
        ${button.icon ? icon(button.icon) : label}</button
      >${name === 'commit' || action ? badge : nothing}`;
  }

  /** While rows load, the buttons stay as they were, so that loading never moves a tab stop. A press then waits. */
  #isOffered(name: string): boolean {
    const loading = this.#source.binding?.rows.status === 'loading';
    return loading && buttonOf(name)?.needs ? this.#offered.includes(name) : this.#isAvailable(name);
  }

  #isAvailable(name: string): boolean {
    const { cursor } = this.#source;
    if (!cursor || name === 'position' || this.#working.has(name)) return false;
    return name === 'find' || buttonOf(name)!.available(cursor);
  }

  /** The same error for as long as the name is the same, so that it is read out once. */
  #unknownButtonError(name: string | undefined): DataError | undefined {
    if (name === this.#wrongButton?.phrase.args!.name) return this.#wrongButton;
    const args = { name: name ?? '', names: NAMES.join(' ') };
    return (this.#wrongButton = name
      ? new DataError('There is no button "{name}". The buttons are: {names}.', { args })
      : undefined);
  }

  #position(): string {
    const { cursor, binding } = this.#source;
    if (cursor?.mode === 'insert') return say(this, 'New record');
    if (binding?.outsideFilter) return say(this, 'Outside the filter');
    if (binding?.missing) return say(this, 'No record');
    if (!cursor?.record) return binding?.rows.status === 'ready' ? say(this, 'No records') : '';
    const number = cursor.index === undefined ? '…' : countText(this, cursor.index + 1);
    return cursor.rowCount === undefined
      ? say(this, 'Record {number}', { number })
      : say(this, '{number} of {count}', { number, count: countText(this, cursor.rowCount) });
  }

  /** Focus stays on a button that is clicked, such as Commit, so the table's keys for undo and redo work here too. */
  #onHistoryKey(event: KeyboardEvent): void {
    const shortcut = shortcutOf(event);
    const name = UNDO_KEYS.includes(shortcut) ? 'undo' : REDO_KEYS.includes(shortcut) && 'redo';
    // The search box has an undo of its own.
    if (!name || event.defaultPrevented || event.composedPath()[0] instanceof HTMLInputElement) return;
    // A toolbar that offers no history must not take a save back unasked.
    if (!this.renderRoot.querySelector('.history, .batch')) return;
    event.preventDefault();
    void this.#press(name);
  }

  async #press(name: string): Promise<void> {
    const { cursor } = this.#source;
    const { run, task, open, announcement, needs, beginsEdit } = buttonOf(name)!;
    // The second half of a double click would end the edit that the first is about to begin, or run an action again.
    const once = beginsEdit || !!actionIn(name);
    if (!cursor || (once && this.#beginning) || !this.#isOffered(name)) return;
    const { input, rows } = cursor.binding;
    if (needs === 'record' && rows.status === 'loading') {
      return cursor.binding.note({
        template: phrase('The records were still loading, so nothing was done.'),
      });
    }
    const waits = rows.status === 'loading' || cursor.busy || cursor.binding.editing || input.holdsKeys;
    const stopCatching = beginsEdit && waits && hasFocus(this) ? catchText() : undefined;
    const action: Action = async (commands) => {
      if (needs && rows.status === 'loading') await commands.opened();
      // Keys that follow a button which has nothing left to do, such as a second Save, are still good.
      if (!this.#isAvailable(name)) return !needs || !!task;
      if (run && !(await run(commands))) return false;
      if (task) return void this.#work(name, task);
      if (open) return void open(this.#source.element!).catch(reportError);
      if (announcement) announce(this, say(this, announcement), { topic: this });
      if (stopCatching) await afterComposition(cursor.binding);
      stopCatching?.();
      if (beginsEdit) input.inPlace(() => passKeyboard(this, () => this.#source.passFocus()));
      return true;
    };
    if (once) this.#beginning = true;
    try {
      // Typing goes on during a slow save or refresh, since the record stays.
      await input.run(action, { holdsKeys: name !== 'save' && name !== 'refresh' });
    } finally {
      stopCatching?.();
      if (once) this.#beginning = false;
    }
  }

  async #work(name: string, task: NonNullable<NavigatorButton['task']>): Promise<void> {
    const button = this.renderRoot.querySelector<HTMLButtonElement>(`[data-name='${name}']`)!;
    this.#working.add(name);
    this.requestUpdate();
    await this.#source.binding!.attempt(() => task({ host: this, source: this.#source, button }));
    this.#working.delete(name);
    this.requestUpdate();
  }

  /** With `live`, a record that someone else deletes must not give way to the next one just before this press. */
  readonly #isAimedAtRecord = (): boolean =>
    !!this.renderRoot.querySelector(':is([data-name=delete], [part~=action]):is(:hover, :focus)');
}

define('data-navigator', DataNavigator);

declare global {
  interface HTMLElementTagNameMap {
    'data-navigator': DataNavigator;
  }
}
