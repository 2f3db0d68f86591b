import { html, nothing, render, type TemplateResult } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import type { DataError } from '../../protocol/data-error.js';
import type { FieldEditor } from '../editors/field-editor.js';
import { say, sayError } from '../shared/say.js';
import { setAttribute } from '../shared/set-attribute.js';
import { isTabbing } from '../shared/tab-key.js';

/** What a `<data-field>` shows. */
export interface FieldView {
  readonly editor: FieldEditor | undefined;
  readonly label: string;
  /** The editor's name for a screen reader. */
  readonly name: string | undefined;
  readonly required: boolean;
  readonly multiline: boolean;
  /** What a batch holds for the field: a change to it, or the deletion of its record. */
  readonly pending: 'change' | 'delete' | undefined;
  readonly stale: boolean;
  readonly problem: DataError | undefined;
  /** Whether it is this element that has the problem read out. */
  readonly alerts: boolean;
  readonly offersNull: boolean;
  onKey(event: KeyboardEvent): void;
}

/** Tab selects the text of an input but not of a text area, and a field of one line should feel like the former. */
function selectOnTab({ target }: FocusEvent): void {
  if (isTabbing() && target instanceof HTMLTextAreaElement && !target.classList.contains('tall'))
    target.select();
}

/** The inner control's events stay inside: the field fires its own, once its `value` has followed. */
const stopEvent = (event: Event): void => event.stopPropagation();

function nullButton(host: Element, editor: FieldEditor): TemplateResult {
  return html`<button
    type="button"
    class="nullify"
    part="button"
    tabindex="-1"
    aria-keyshortcuts="Control+Delete"
    @mousedown=${(event: Event) => event.preventDefault()}
    @click=${() => editor.link.enter(null)}
    .textContent=${say(host, 'Set to NULL')}
  ></button>`;
}

function template(host: HTMLElement, view: FieldView): TemplateResult {
  const { editor, label, required, multiline, pending, stale, problem } = view;
  const help = editor?.link.field.help;
  const onLabelClick = (): void => {
    host.focus();
    if (editor?.input.matches('[type=checkbox]')) editor.input.click();
  };
  return html`
    <label
      part="label"
      class=${required && editor?.link.writable ? 'required' : ''}
      ?hidden=${!label}
      @click=${onLabelClick}
      .textContent=${label}
    ></label>
    <div
      part=${['box', pending && 'pending', stale && 'stale'].filter(Boolean).join(' ')}
      class=${classMap({ box: true, invalid: Boolean(problem), multiline, deleted: pending === 'delete' })}
      title=${stale ? say(host, 'Will be updated when saved') : nothing}
      tabindex=${editor ? nothing : -1}
      @keydown=${view.onKey}
      @focusin=${selectOnTab}
      @input=${stopEvent}
      @change=${stopEvent}
    >
      ${editor?.element}${view.offersNull ? nullButton(host, editor!) : nothing}
    </div>
    <div
      id="problem"
      class="problem"
      part="error"
      role=${view.alerts ? 'alert' : nothing}
      .textContent=${problem ? sayError(host, problem) : ''}
    ></div>
    ${help ? html`<div id="help" class="help" part="help" .textContent=${help}></div>` : nothing}
  `;
}

/** Draws a field, and gives its editor's control the states that only the field knows. */
export function drawField(host: HTMLElement, view: FieldView): void {
  const { editor, pending, stale, problem } = view;
  render(template(host, view), host.shadowRoot!, { host });
  if (!editor) return;
  editor.update();
  const { input, link } = editor;
  if (input.localName !== 'button') {
    setAttribute(input, 'aria-label', view.name);
    setAttribute(input, 'aria-required', view.required && 'true');
  }
  const state = pending && say(host, pending === 'delete' ? 'Pending delete' : 'Pending change');
  setAttribute(input, 'aria-description', stale ? say(host, 'Will be updated when saved') : state);
  setAttribute(
    input,
    'aria-describedby',
    [problem && 'problem', link.field.help && 'help'].filter(Boolean).join(' ') || undefined,
  );
  input.toggleAttribute('disabled', host.matches(':disabled'));
}
