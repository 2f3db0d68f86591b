import { html, nothing, render, type PropertyValues, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { DataForm } from '../../binding/data-form.js';
import type { PropertyMap } from '../../binding/values/property-map.js';
import type { DataError } from '../../protocol/data-error.js';
import { type Field, isOwnField } from '../../protocol/field.js';
import { adoptAround } from '../shared/adopt-styles.js';
import { errorMessage } from '../shared/error-message.js';
import type { SourceReference } from '../shared/find-source.js';
import { hasFocus } from '../shared/focus.js';
import { define, optionalProperty, RowbindElement, switchProperty } from '../shared/rowbind-element.js';
import { say } from '../shared/say.js';
import { setAttribute } from '../shared/set-attribute.js';
import { selfAndAncestors } from '../shared/ancestors.js';
import { SourceController } from '../shared/source-controller.js';
import { theme } from '../shared/theme.js';
import { DataField } from '../data-field/data-field.js';
import { shouldAlert } from '../announcing/should-alert.js';
import type { Editors } from '../editors/custom-control.js';
import { handleFormKey } from '../editors/form-keys.js';
import { BrowserForm } from './browser-form.js';
import { labelStyles } from './label-styles.js';
import { MarkupControls } from './markup-controls.js';
import { styles } from './styles.js';

const FIELD_PARTS = 'label, box, pending, editor, control, button, list, option, preview, stale, help, error';

/**
 * A form for a source's current record. It binds the `<data-field>`s inside it, native controls by `name`, and
 * any element with a `data-field` attribute. With none of these, it lays out a form of all fields.
 *
 * @tag data-browser
 * @slot - The form's controls, and anything else.
 * @csspart field - A `<data-field>` of the generated form, whose own parts are exported too.
 * @csspart message - An error that no field shows.
 * @csspart status - The note that there is no record.
 * @cssstate fields - It holds fields, or makes them, and so lays its children out as a grid.
 */
export class DataBrowser extends RowbindElement {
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
    messagePriority: (error, used) => (this.#fieldShows(error) ? 0 : used ? 4 : 2),
    takeFocus: () => this.#takeFocus(),
    descriptions: () =>
      [...this.#fields, ...this.#form.bound].flatMap(({ description }) => description ?? []),
    fieldNames: () => (this.#scan(), this.#markup.displayedNames),
    isForm: true,
    binds: (element) => [...selfAndAncestors(element)].some((each) => this.#form.fieldOf(each) !== undefined),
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
      const owner = (event.target as Element).closest('data-browser, data-table, data-list, data-field');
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
    const { cursor } = this.#source;
    this.#scan();
    const { childElementCount } = this.renderRoot;
    const generated = this.#generatesFields
      ? cursor?.fields.filter(isOwnField).map((field) => this.#generatedField(field))
      : nothing;
    render(
      html`<slot></slot>${generated}
        <div class="notes"></div>`,
      this.renderRoot,
    );
    // The generated fields join the form, or leave it, only once they are drawn.
    this.#scan(childElementCount !== this.renderRoot.childElementCount);
    this.#form.update();
    // The fields inside read these from the browser.
    if (changed.size) for (const field of this.#fields) field.requestUpdate();
    const laidOut = this.#generatesFields || this.querySelector(':scope > data-field');
    this.#states[laidOut ? 'add' : 'delete']('fields');
    if (laidOut && this.querySelector(':scope > label')) adoptAround(this, labelStyles);
    this.#renderNotes(this.renderRoot.querySelector('.notes')!);
  }

  protected override updated(): void {
    const error = this.#source.binding?.message;
    if (error === this.#reported) return;
    this.#reported = error;
    // The bubble takes the focus, so it is only for someone who is working in this form.
    if (error && hasFocus(this)) this.#form.bound.find((control) => control.problem === error)?.report();
  }

  #renderNotes(notes: HTMLElement): void {
    const { cursor, binding, message } = this.#source;
    const problems = this.#form.bound.map((control) => control.problem ?? control.description.error);
    const errors = [...new Set([message, ...problems, ...this.#markup.unknownFieldErrors(cursor)])].filter(
      (error) => error !== undefined,
    );
    const status = this.#generatesFields && !cursor?.record && binding?.rows.status;
    const note = status === 'ready' ? say(this, 'No record') : status === 'loading' && say(this, 'Loading…');
    // Keyed, so that a message which stays keeps the focus on its button and is not read out again.
    const messages = repeat(
      errors,
      (error) => error,
      (error) => this.#message(error),
    );
    render([messages, note ? html`<p class="status" part="status">${note}</p>` : nothing], notes);
    notes.hidden = !note && !errors.length;
  }

  #generatedField({ name, type, foreignKey }: Field): TemplateResult {
    return html`<data-field
      part="field"
      exportparts=${FIELD_PARTS}
      field=${name}
      class=${type === 'json' ? 'wide' : nothing}
      .lookup=${this.lookups && Boolean(foreignKey)}
    ></data-field>`;
  }

  #message(error: DataError): HTMLElement {
    const message = errorMessage(this, error, this.#source.binding)!;
    setAttribute(message.firstElementChild!, 'role', shouldAlert(this, error, this.#source) && 'alert');
    return message;
  }

  /** Whether the author has supplied no control. */
  get #generatesFields(): boolean {
    return !this.#markup.authored && !this.#form.authored;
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
