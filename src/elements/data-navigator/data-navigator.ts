import { html, type PropertyDeclarations, type TemplateResult } from 'lit';
import { DataError } from '../../protocol/data-error.js';
import { localeOf } from '../base/ancestors.js';
import { errorMessage } from '../base/error-message.js';
import type { SourceReference } from '../base/find-source.js';
import { define, optionalProperty } from '../base/rowbind-element.js';
import { say } from '../base/say.js';
import { SourceController } from '../base/source-controller.js';
import { TemplateElement } from '../base/template-element.js';
import { theme } from '../base/theme.js';
import { BUTTONS } from './navigator-buttons.js';
import { navigatorStyles } from './navigator-styles.js';

const DEFAULT_BUTTONS = 'first prev position next last insert edit delete save cancel refresh';

/**
 * A toolbar that moves through a source's records, and begins and ends their edits.
 *
 * @csspart toolbar - The row of buttons.
 * @csspart group - Buttons that stand together.
 * @csspart button - Each button. It also has its own name as a part, such as `save`.
 * @csspart position - The current record's number.
 * @csspart message - The error message.
 */
export class DataNavigator extends TemplateElement {
  static override styles = [theme, navigatorStyles];

  static override properties: PropertyDeclarations = {
    source: optionalProperty('source'),
    buttons: optionalProperty('buttons', DEFAULT_BUTTONS),
  };

  /** The id of a `<data-source>`, or the element. By default, the nearest one around this element. */
  declare source: SourceReference | undefined;
  /** The names of the buttons to show, in order, with spaces between them. */
  declare buttons: string;

  readonly #link = new SourceController(this, { fitness: () => 1 });
  /** The button that last had focus, which Tab comes back to. */
  #stop: string | undefined;

  protected override render(): TemplateResult {
    const { cursor, binding, message } = this.#link;
    const names = [...new Set(String(this.buttons).match(/[^\s,]+/g))];
    const wrong = names.find((name) => name !== 'position' && !BUTTONS.has(name));
    const available = names.filter((name) => cursor && BUTTONS.get(name)?.available(cursor));
    // A button that becomes unavailable under the keyboard keeps its focus, which disabling it would drop.
    const focused = (this.shadowRoot?.activeElement as HTMLElement | null)?.dataset.name;
    const stop = focused ?? available.find((name) => name === this.#stop) ?? available[0];

    const groups: { name: string; items: TemplateResult[] }[] = [];
    for (const name of names) {
      const button = BUTTONS.get(name);
      if (!button && name !== 'position') continue;
      const group = button?.group ?? 'move';
      if (groups.at(-1)?.name !== group) groups.push({ name: group, items: [] });
      groups.at(-1)!.items.push(
        button
          ? html`<button
              type="button"
              part="button ${name}"
              data-name=${name}
              aria-label=${say(this, button.label)}
              title=${say(this, button.label)}
              aria-disabled=${!available.includes(name)}
              ?disabled=${!available.includes(name) && name !== focused}
              tabindex=${name === stop ? 0 : -1}
              @click=${() => this.#press(name)}
            >
              <svg viewBox="0 0 16 16" aria-hidden="true"><path d=${button.icon} /></svg>
            </button>`
          : html`<span class="position" part="position" role="status">${this.#position()}</span>`,
      );
    }

    const mistake =
      wrong &&
      new DataError('There is no button "{name}". The buttons are: {names}.', {
        args: { name: wrong, names: DEFAULT_BUTTONS },
      });
    return html`<div
        role="toolbar"
        part="toolbar"
        aria-label=${say(this, 'Records')}
        @keydown=${this.#onKeyDown}
        @focusin=${this.#onFocusChange}
        @focusout=${this.#onFocusChange}
      >
        ${groups.map(({ name, items }) => html`<div class="group ${name}" part="group">${items}</div>`)}
      </div>
      ${errorMessage(this, mistake || message, binding)}`;
  }

  #position(): string {
    const { cursor, binding } = this.#link;
    if (cursor?.mode === 'insert') return say(this, 'New record');
    if (!cursor?.record) return binding?.rows.status === 'ready' ? say(this, 'No records') : '';
    const format = (count: number): string =>
      count < 10_000 ? String(count) : count.toLocaleString(localeOf(this));
    const number = cursor.index === undefined ? '…' : format(cursor.index + 1);
    return cursor.rowCount === undefined
      ? say(this, 'Record {number}', { number })
      : say(this, '{number} of {count}', { number, count: format(cursor.rowCount) });
  }

  async #press(name: string): Promise<void> {
    const { cursor } = this.#link;
    const button = BUTTONS.get(name)!;
    if (!cursor || !button.available(cursor)) return;
    const begins = name === 'insert' || name === 'edit';
    if ((await button.run(cursor)) && begins && this.shadowRoot!.activeElement) this.#link.passFocus();
  }

  #onFocusChange(event: FocusEvent): void {
    this.#stop = (event.target as HTMLElement).dataset.name;
    this.requestUpdate();
  }

  #onKeyDown(event: KeyboardEvent): void {
    const buttons = [...this.renderRoot.querySelectorAll<HTMLElement>('[role=toolbar] button:enabled')];
    const at = buttons.indexOf(event.target as HTMLElement);
    const step = this.matches(':dir(rtl)') ? -1 : 1;
    const to = { ArrowRight: at + step, ArrowLeft: at - step, Home: 0, End: -1 }[event.key];
    if (to === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    buttons.at(to % buttons.length)?.focus();
  }
}

define('data-navigator', DataNavigator);

declare global {
  interface HTMLElementTagNameMap {
    'data-navigator': DataNavigator;
  }
}
