import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import type { DataForm } from '../../binding/data-form.js';
import type { PropertyMap } from '../../binding/property-map.js';
import type { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import { errorMessage } from '../base/error-message.js';
import type { SourceReference } from '../base/find-source.js';
import { define, optionalProperty, switchProperty } from '../base/rowbind-element.js';
import { say } from '../base/say.js';
import { SourceController } from '../base/source-controller.js';
import { TemplateElement } from '../base/template-element.js';
import { theme } from '../base/theme.js';
import { DataField } from '../data-field/data-field.js';
import { hasFocus } from '../editors/bound-control.js';
import type { Editors } from '../editors/custom-control.js';
import { handleFormKey } from '../editors/form-keys.js';
import { BrowserForm } from './browser-form.js';
import { MarkupControls } from './markup-controls.js';
import { styles } from './styles.js';

const FIELD_PARTS = 'label, box, editor, control, button, list, option, preview, error';

/**
 * A form for a source's current record. It binds the `<data-field>`s inside it, native controls by `name`, and
 * any element with a `data-field` attribute. With none of these, it lays out a form of all fields.
 *
 * @tag data-browser
 * @slot - The form's controls, and anything else.
 * @csspart field - A `<data-field>` of the generated form, whose own parts are exported too.
 * @csspart message - An error that no field shows.
 * @csspart status - The note that there is no record.
 */
export class DataBrowser extends TemplateElement {
  static override styles = [theme, styles];
  static override properties = {
    source: optionalProperty('source'),
    readOnly: switchProperty('readonly'),
    lookups: switchProperty('lookups'),
    editors: optionalProperty(false),
    propertyMap: optionalProperty(false),
  };

  /** The id of a `<data-source>`, or the element. By default that of the nearest enclosing source or browser. */
  declare source: SourceReference | undefined;
  /** Shows the record without letting anyone change it here. */
  declare readOnly: boolean;
  /** In the generated form, shows a label for every foreign key. */
  declare lookups: boolean;
  /** Your own editors, for the fields inside. */
  declare editors: Editors | undefined;
  /** For each tag name, the property that holds such an element's value and the event that reports a change. */
  declare propertyMap: PropertyMap | undefined;

  readonly #states = this.attachInternals().states;
  readonly #source: SourceController = new SourceController(this, {
    fitness: (error, used) => (this.#fieldShows(error) ? 0 : used ? 4 : 2),
    takeFocus: () => this.#takeFocus(),
    validate: (record) => {
      this.#form.update();
      return this.#form.bound.map((control) => control.validate(record)).find(Boolean);
    },
  });
  readonly #form: BrowserForm = new BrowserForm({
    element: this,
    cursor: () => this.#source.cursor,
    locked: () => this.readOnly,
    changed: () => this.requestUpdate(),
    scan: () => this.#scan(),
  });
  readonly #markup = new MarkupControls(this, this.#form, () => this.requestUpdate());
  #reported: DataError | undefined;

  constructor() {
    super();
    this.addEventListener('keydown', (event) => {
      const { cursor } = this.#source;
      const owner = (event.target as Element).closest('data-browser, data-table, data-field');
      if (cursor && owner === this && !this.readOnly) handleFormKey(event, cursor);
    });
  }

  /** The map of controls to fields. Its `insert` binds a control that has no name, or lies outside the browser. */
  get dataForm(): DataForm {
    this.#scan();
    return this.#form;
  }

  /** Shows the record in every control again, in place of anything that a script has put there. */
  readFields(): void {
    this.#form.readFields();
  }

  /** Takes into the record's buffer the values that a script has put into controls. Nothing is saved yet. */
  writeFields(): void {
    this.#form.writeFields();
  }

  /** Sets the form's writable fields to zero, false or empty; with `nullify`, to NULL. Nothing is saved yet. */
  clearValues(nullify = false): void {
    this.dataForm.clearValues(nullify);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#markup.connect();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#markup.disconnect();
    this.#form.release();
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await Promise.all(this.#fields.map((field) => field.updateComplete));
    for (const control of this.#form.bound) await control.loading;
    return this.isUpdatePending ? this.updateComplete : true;
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    this.#scan();
    this.#form.update();
    // The fields inside read these from the browser.
    if (changed.size) for (const field of this.#fields) field.requestUpdate();
    const laidOut = this.#generated || this.querySelector(':scope > data-field');
    this.#states[laidOut ? 'add' : 'delete']('fields');
  }

  protected override render(): TemplateResult {
    const { cursor, binding, message } = this.#source;
    const problems = this.#form.bound.map((control) => control.problem);
    const errors = new Set([message, ...problems, ...this.#markup.mistakes(cursor)]);
    const notes = [...errors].filter(Boolean).map((error) => errorMessage(this, error, binding));
    const status =
      this.#generated && binding && !cursor?.record ? this.#status(binding.rows.status) : undefined;
    return html`
      <slot></slot>
      ${this.#generated ? cursor?.fields.map((field) => this.#renderField(field)) : nothing}
      <div class="notes" ?hidden=${!notes.length && !status}>
        ${notes} ${status ? html`<p class="status" part="status" role="status">${status}</p>` : nothing}
      </div>
    `;
  }

  protected override updated(): void {
    // The generated fields join the form, or leave it, only once they are rendered.
    this.#scan(this.#generated || this.#fields.some((field) => !field.isConnected));
    const error = this.#source.binding?.message;
    if (error === this.#reported) return;
    this.#reported = error;
    // The bubble takes the focus, so it is only for someone who is working in this form.
    if (error && hasFocus(this)) this.#form.bound.find((control) => control.problem === error)?.report();
  }

  /** Whether the author has supplied no control. */
  get #generated(): boolean {
    return !this.#markup.authored && this.#form.bound.length === 0;
  }

  get #fields(): DataField[] {
    return this.#markup.elements.filter((element) => element instanceof DataField);
  }

  #takeFocus(): boolean {
    // Native controls are still disabled if there was no record before this one.
    this.#form.update();
    return this.#markup.elements.some((element) =>
      element instanceof DataField ? element.takeFocus() : this.#form.boundTo(element)?.takeFocus(),
    );
  }

  #fieldShows({ field: name }: DataError): boolean {
    return name !== undefined && this.#fields.some((field) => this.#form.fieldOf(field) === name);
  }

  #status(status: string): string | undefined {
    if (status === 'loading') return say(this, 'Loading…');
    return status === 'ready' ? say(this, 'No record') : undefined;
  }

  #renderField({ name, type, foreignKey }: Field): TemplateResult {
    return html`<data-field
      part="field"
      exportparts=${FIELD_PARTS}
      class=${type === 'json' ? 'wide' : ''}
      field=${name}
      .lookup=${this.lookups && Boolean(foreignKey)}
    ></data-field>`;
  }

  #scan(force = false): void {
    this.#markup.scan(this.#source.cursor, force);
  }
}

define('data-browser', DataBrowser);

declare global {
  interface HTMLElementTagNameMap {
    'data-browser': DataBrowser;
  }
}
