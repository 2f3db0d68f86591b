import { html, nothing, render, type PropertyValues, type TemplateResult } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import type { DataRecord } from '../../binding/data-record.js';
import { deepEqual } from '../../binding/values/deep-equal.js';
import { codeOf, valueOfEmptyText } from '../../binding/values/plain-text.js';
import type { PropertyMap } from '../../binding/values/property-map.js';
import { toSwitch } from '../../binding/values/to-switch.js';
import { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import { unknownName } from '../../protocol/unknown-name.js';
import type { Value } from '../../protocol/value.js';
import { selfAndAncestors } from '../shared/ancestors.js';
import { findSource, type SourceReference } from '../shared/find-source.js';
import {
  define,
  optionalProperty,
  RowbindElement,
  switchProperty,
  textProperty,
} from '../shared/rowbind-element.js';
import { hasFocus, takeFocus } from '../shared/focus.js';
import { say, sayError } from '../shared/say.js';
import { setAttribute } from '../shared/set-attribute.js';
import { SourceController } from '../shared/source-controller.js';
import { isTabbing } from '../shared/tab-key.js';
import { theme } from '../shared/theme.js';
import { shouldAlert } from '../announcing/should-alert.js';
import type { Editors } from '../editors/custom-control.js';
import { editorStyles } from '../editors/editor-styles.js';
import { FieldEditor, type FieldEditorOptions } from '../editors/field-editor.js';
import { FieldLink, type LinkOwner } from '../editors/field-link.js';
import { handleFormKey } from '../editors/form-keys.js';
import { FieldDescription } from '../values/field-description.js';
import { fieldOptionsOf, lookupProperties, type DateFormat } from '../values/field-options.js';
import { watchOptions } from '../values/option-children.js';
import { OwnValue } from './own-value.js';
import { styles } from './styles.js';

/** What a field takes from the `<data-browser>` around it. */
interface Enclosing extends Element {
  readonly readOnly?: boolean;
  readonly editors?: Editors;
  readonly propertyMap?: PropertyMap;
}

/**
 * Whether an assigned value only repeats the current one. Frameworks write back what they have read, and on the way
 * turn numbers into text, and both NULL and a value that is not loaded into empty text.
 */
function isEcho(value: Value, current: Value | undefined, field: Field | undefined): boolean {
  if (current === null || current === undefined) return value === '' || value === current;
  return value !== null && codeOf(value, field) === codeOf(current);
}

/** The stored value in no locale, and nothing for one that is not loaded. */
function formEntry(name: string | undefined, value: Value | undefined): FormData | null {
  if (!name || value === undefined) return null;
  const data = new FormData();
  data.append(name, value instanceof Uint8Array ? new File([value as BlobPart], name) : codeOf(value));
  return data;
}

/** Tab selects the text of an input but not of a text area, and a field of one line should feel like the former. */
function selectOnTab({ target }: FocusEvent): void {
  if (isTabbing() && target instanceof HTMLTextAreaElement && !target.classList.contains('tall'))
    target.select();
}

/** The inner control's events stay inside: the field fires its own, once its `value` has followed. */
const stopEvent = (event: Event): void => event.stopPropagation();

/**
 * One field of a source's current record, with a label and an editor that suits its type. `<option>` children
 * translate stored codes to labels. With no source it holds its own value.
 *
 * @tag data-field
 * @fires input - The user has changed the text or the value.
 * @fires change - The user has finished changing the value.
 * @csspart label - The label.
 * @csspart box - The frame around the editor.
 * @csspart pending - The frame of a value that awaits `commit()`.
 * @csspart editor - The editor.
 * @csspart control - The input, text area or select inside the editor.
 * @csspart button - A button of the editor.
 * @csspart list - A lookup's list.
 * @csspart option - A choice in a lookup's list.
 * @csspart preview - The picture of a binary value.
 * @csspart error - The message under the editor.
 */
export class DataField extends RowbindElement {
  static readonly formAssociated = true;
  static override styles = [theme, editorStyles, styles];
  static override properties = {
    source: optionalProperty('source'),
    field: optionalProperty('field'),
    name: optionalProperty('name'),
    label: optionalProperty('label'),
    readOnly: switchProperty('readonly'),
    disabled: switchProperty('disabled'),
    required: switchProperty('required'),
    editor: optionalProperty('editor'),
    nullText: textProperty('null-text'),
    dateFormat: optionalProperty('date-format', 'local'),
    defaultValue: textProperty('value'),
    editors: optionalProperty(false),
    propertyMap: optionalProperty(false),
    ...lookupProperties,
    // Declared so that Lit hands over a value that was set before the upgrade, after all that it depends on.
    value: { attribute: false, noAccessor: true },
  };

  /** The id of a `<data-source>`, or the element. By default that of the nearest enclosing source or browser. */
  declare source: SourceReference | undefined;
  /** The name of the field. */
  declare field: string | undefined;
  /** The name under which a `<form>` submits the value; by default `field`. */
  declare name: string | undefined;
  /** By default the field's own label. */
  declare label: string | undefined;
  /** Shows the value without letting anyone change it here. */
  declare readOnly: boolean;
  /** Takes no focus and no input, and is left out of what its `<form>` submits. */
  declare disabled: boolean;
  /** Refuses to save the record while the value is NULL or empty. */
  declare required: boolean;
  /** The kind of editor, such as `multiline`, or the tag name of a custom element. By default the type decides. */
  declare editor: string | undefined;
  /** What an empty editor shows for NULL. */
  declare nullText: string | undefined;
  /** `local` is the locale's order in digits, `text` names the month, and `iso` is ISO 8601. */
  declare dateFormat: DateFormat;
  /** The `value` attribute: what a field with no source starts with, and returns to when its form is reset. */
  declare defaultValue: string | undefined;
  /** Your own editors; by default those of the enclosing browser. */
  declare editors: Editors | undefined;
  /** Which property holds the value of such an editor; by default the enclosing browser's map. */
  declare propertyMap: PropertyMap | undefined;
  /** Shows the label of the record that the field's foreign key refers to. */
  declare lookup: boolean;
  /** A declared source to look up in, instead of the foreign key's. */
  declare lookupFrom: string | undefined;
  /** The looked-up source's field that holds the key. */
  declare lookupKey: string | undefined;
  /** The looked-up source's field that is shown; by default its first text field. */
  declare lookupLabel: string | undefined;

  readonly #internals = this.attachInternals();
  readonly #own = new OwnValue(() => this.requestUpdate());
  readonly #choices = watchOptions(this, () => this.requestUpdate());
  readonly #source: SourceController = new SourceController(this, {
    messagePriority: (error) =>
      error === this.#source.binding?.message &&
      error.field !== undefined &&
      error.field === this.#sourceField?.name
        ? 3
        : 0,
    isForm: true,
    validate: (record) => this.#missing(record),
    descriptions: () => (this.description ? [this.description] : []),
    finishTyping: () => this.#editor?.finishTyping(),
    takeFocus: () => !this.#browser && this.takeFocus(),
  });
  readonly #owner: LinkOwner = {
    locked: () => this.#locked,
    changed: () => this.requestUpdate(),
    onUserEdit: (type) => {
      this.#updateFormState();
      this.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
    },
  };
  #editor: FieldEditor | undefined;
  /** What the editor was built from. It is replaced only when some of this has changed. */
  #editorOptions: FieldEditorOptions | undefined;
  /** A value that was set before the source was there. */
  #deferredValue: Value | undefined;

  constructor() {
    super();
    // A click on an outer `<label>` arrives here.
    this.addEventListener('click', (event) => event.composedPath()[0] === this && this.focus());
  }

  /** The value, unsaved changes included; `undefined` for a blob or a long text that is not loaded. */
  get value(): Value | undefined {
    if (this.#standalone) return this.#ownSource.value;
    const record = this.#source.cursor?.record;
    return record?.contains(this.field ?? '') ? record.value(this.field!) : (this.#deferredValue ?? null);
  }

  set value(value: Value | undefined) {
    const { cursor } = this.#source;
    const field = this.#sourceField;
    if (isEcho(value ?? null, this.value, field)) return;
    if (this.#standalone) {
      this.#own.set(value);
      this.#updateFormState();
    } else if (!cursor) {
      // A field that has left the page may come back to another record than the value was meant for.
      if (this.isConnected || !this.hasUpdated) this.#deferredValue = value;
      this.requestUpdate();
    } else if (value !== undefined) {
      // A framework that stops binding the property sets `undefined`, which must not empty the record.
      void cursor.setValue(this.field ?? '', value === '' && field ? valueOfEmptyText(field) : value);
    }
  }

  /** The `<form>` that the field belongs to. */
  get form(): HTMLFormElement | null {
    return this.#internals.form;
  }

  /** `badInput` for text that is no value of the field, and `valueMissing` for a `required` one that is empty. */
  get validity(): ValidityState {
    return this.#internals.validity;
  }

  /** Why the field is not valid; empty when it is. */
  get validationMessage(): string {
    return this.#internals.validationMessage;
  }

  /** Whether the field is valid. Fires `invalid` when it is not. */
  checkValidity(): boolean {
    return this.#internals.checkValidity();
  }

  /** Like `checkValidity()`, and has the browser point at the field. */
  reportValidity(): boolean {
    return this.#internals.reportValidity();
  }

  /** Focuses the editor, or its frame until the source has opened. */
  override focus(options?: FocusOptions): void {
    if (!this.hasUpdated && this.isConnected) this.performUpdate();
    this.#control?.focus(options);
  }

  override blur(): void {
    (this.shadowRoot?.activeElement as HTMLElement | null)?.blur();
  }

  /** @internal */
  get description(): FieldDescription | undefined {
    return this.#editorOptions?.description;
  }

  /** @internal Focuses the editor if this is where an edit of the record could start. */
  takeFocus(): boolean {
    return this.#editor?.link.startsEdit ? takeFocus(this.#editor.input) : false;
  }

  /** @internal */
  formDisabledCallback(): void {
    this.requestUpdate();
  }

  /** @internal A form's reset leaves a source's record alone: that is what `cancel()` is for. */
  formResetCallback(): void {
    this.#own.set(this.defaultValue);
  }

  override attributeChangedCallback(name: string, old: string | null, text: string | null): void {
    super.attributeChangedCallback(name, old, text);
    if (name === 'value') this.#own.set(text);
    // To the browser, even `disabled="false"` disables.
    if (name === 'disabled' && text !== null && !toSwitch(text)) this.removeAttribute(name);
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.#editor?.ready;
    return this.isUpdatePending ? this.updateComplete : true;
  }

  protected override update(changed: PropertyValues<this>): void {
    if (changed.has('disabled')) this.toggleAttribute('disabled', this.disabled);
    // From here on, whatever changes asks for another update.
    super.update(changed);
    const { cursor } = this.#source;
    const early = this.#deferredValue;
    if (early !== undefined && (cursor || this.#standalone)) {
      this.#deferredValue = undefined;
      this.value = early;
    }
    const focused = Boolean(this.shadowRoot!.activeElement);
    this.#replaceEditor(focused);
    const problem = this.#problem;
    render(this.#template(problem), this.renderRoot, { host: this });
    this.#editor?.update();
    if (this.#editor) this.#setControlState(this.#editor.input, Boolean(problem));
    // The focus was in an editor that has been replaced, or on the frame while there was none.
    if (focused && !(this.#editor && hasFocus(this.#editor.element)))
      this.#control?.focus({ preventScroll: true });
    this.#updateFormState();
  }

  #template(problem: DataError | undefined): TemplateResult {
    const label = this.#label;
    const editor = this.#editor;
    const pending = this.#pending;
    const marked = this.#required && editor?.link.writable;
    const box = {
      box: true,
      invalid: Boolean(problem),
      multiline: this.editor === 'multiline',
      deleted: pending === 'delete',
    };
    const alerts = !problem || shouldAlert(this, problem, this.#source);
    const reason = problem ? sayError(this, problem) : '';
    const offersNull = this.#source.cursor && !this.required && editor?.link.canSetNull;
    return html`
      <label
        part="label"
        class=${marked ? 'required' : ''}
        ?hidden=${!label}
        @click=${this.#onLabelClick}
        .textContent=${label}
      ></label>
      <div
        part=${pending ? 'box pending' : 'box'}
        class=${classMap(box)}
        tabindex=${editor ? nothing : -1}
        @keydown=${this.#onKey}
        @focusin=${selectOnTab}
        @input=${stopEvent}
        @change=${stopEvent}
      >
        ${editor?.element}${offersNull ? this.#nullButton() : nothing}
      </div>
      <div
        id="problem"
        class="problem"
        part="error"
        role=${alerts ? 'alert' : nothing}
        .textContent=${reason}
      ></div>
    `;
  }

  #nullButton(): TemplateResult {
    return html`<button
      type="button"
      class="nullify"
      part="button"
      tabindex="-1"
      aria-keyshortcuts="Control+Delete"
      @mousedown=${(event: Event) => event.preventDefault()}
      @click=${() => this.#editor?.link.enter(null)}
      .textContent=${say(this, 'Set to NULL')}
    ></button>`;
  }

  /** Gives the editor's control the states that only the field knows. */
  #setControlState(input: HTMLElement, hasProblem: boolean): void {
    if (input.localName !== 'button') {
      const outerLabel = this.#internals.labels[0]?.textContent?.trim();
      setAttribute(input, 'aria-label', this.ariaLabel ?? (this.#label || outerLabel));
      setAttribute(input, 'aria-required', this.#required && 'true');
    }
    const pending = this.#pending;
    setAttribute(
      input,
      'aria-description',
      pending && say(this, pending === 'delete' ? 'Pending delete' : 'Pending change'),
    );
    setAttribute(input, 'aria-describedby', hasProblem && 'problem');
    input.toggleAttribute('disabled', this.matches(':disabled'));
  }

  #replaceEditor(focused: boolean): void {
    const { cursor } = this.#source;
    const before = this.#editorOptions;
    // A source has no fields while it opens again, and the editor must keep the focus meanwhile.
    if (cursor && cursor === before?.source && !cursor.fields.length) return;
    const description = this.#describeField();
    const browser = this.#browser;
    const { editors = browser?.editors, propertyMap = browser?.propertyMap } = this;
    const source = cursor ?? this.#own;
    const same =
      before?.source === source &&
      before.description.equals(description) &&
      deepEqual(before.propertyMap, propertyMap);
    // Frameworks pass new editor functions on each of their renders, which must not cost the user their caret.
    if (same && (focused || deepEqual(before.editors, editors))) return;
    this.#editor?.dispose();
    this.#editorOptions = description && { ...this.#owner, source, description, editors, propertyMap };
    this.#editor = this.#editorOptions && new FieldEditor(this.#editorOptions);
  }

  /** What is edited, by the properties as they are now. `undefined` while there is nothing to edit. */
  #describeField(): FieldDescription | undefined {
    const { binding } = this.#source;
    const field = this.#standalone ? this.#ownSource.field : this.#sourceField;
    // A field with no source has no NULL that its user should know of.
    const options = {
      ...(binding ? {} : { nullText: '' }),
      ...fieldOptionsOf(this),
      choices: this.#choices(),
    };
    return field && new FieldDescription(this, field, options, binding);
  }

  #onLabelClick(): void {
    this.focus();
    if (this.#editor?.input.matches('[type=checkbox]')) this.#editor.input.click();
  }

  #onKey(event: KeyboardEvent): void {
    const editor = this.#editor;
    const { cursor } = this.#source;
    if (!editor) return;
    if (editor.usesKey(event)) {
      // An Enter that chooses from a list may have to wait for the list, and so must the keys behind it.
      if (event.key === 'Enter' && event.defaultPrevented) void cursor?.binding.input.run(() => editor.ready);
      return;
    }
    if (cursor) return handleFormKey(event, cursor, () => editor.commit());
    if (event.key !== 'Enter') return;
    event.preventDefault();
    if (editor.commit()) this.form?.requestSubmit();
  }

  /** What takes the focus. Until there is an editor, its frame does. */
  get #control(): HTMLElement | undefined {
    return this.#editor?.input ?? this.shadowRoot?.querySelector<HTMLElement>('.box') ?? undefined;
  }

  get #required(): boolean {
    return this.required || Boolean(this.#sourceField?.required);
  }

  /** What a batch holds for this field: a change to it, or the deletion of its record. */
  get #pending(): 'change' | 'delete' | undefined {
    const mark = this.#source.binding?.pending;
    if (mark?.operation === 'delete') return 'delete';
    return mark?.fields.has(this.#sourceField?.name ?? '') ? 'change' : undefined;
  }

  /** Whether no source is named or around, as opposed to one that is not there yet. */
  get #standalone(): boolean {
    return !this.#source.cursor && !findSource(this);
  }

  get #locked(): boolean {
    return this.readOnly || this.matches(':disabled') || Boolean(this.#browser?.readOnly);
  }

  get #sourceField(): Field | undefined {
    return this.field === undefined ? undefined : this.#source.binding?.field(this.field);
  }

  get #label(): string {
    return this.label ?? this.#sourceField?.label ?? this.field ?? '';
  }

  get #browser(): Enclosing | undefined {
    return [...selfAndAncestors(this)].find((element) => element.localName === 'data-browser');
  }

  get #problem(): DataError | undefined {
    const { cursor, message } = this.#source;
    if (cursor?.fields.length && !this.#sourceField) {
      const names = cursor.fields.map(({ name }) => name);
      return this.field
        ? unknownName('field', this.field, names)
        : new DataError('A <data-field> needs a "field".');
    }
    const editor = this.#editor;
    // The browser around it reports a wrong source once, for all of its fields.
    const reported = !cursor && !this.source && this.#browser;
    const problem = editor?.link.problem ?? (reported ? undefined : message);
    if (problem || !editor) return problem;
    if (!cursor && (this.lookup || this.lookupFrom)) return new DataError('A lookup needs a <data-source>.');
    return this.description?.lookup?.error ?? editor.failure;
  }

  /** The stand-in source of a standalone field, brought up to date with its label and `editor`. */
  get #ownSource(): OwnValue {
    this.#own.describe(this.#label || (this.name ?? say(this, 'This field')), this.editor);
    return this.#own;
  }

  #missing(record: DataRecord | null): DataError | undefined {
    const description = this.required && this.#describeField();
    if (!description || !record) return undefined;
    return new FieldLink(this.#source.cursor ?? this.#own, description, this.#owner).missingIn(record);
  }

  /** Tells the field's `<form>` what it submits, and whether that is valid. */
  #updateFormState(): void {
    this.#internals.setFormValue(formEntry(this.name ?? this.field, this.value));
    const invalid = this.#editor?.link.typed?.problem;
    const error = invalid ?? this.#missing((this.#source.cursor ?? this.#ownSource).record);
    // What the browser's own bubble points at.
    const anchor = this.#control;
    this.#internals.setValidity(
      { badInput: Boolean(invalid), valueMissing: Boolean(error && !invalid) },
      error && sayError(this, error),
      anchor?.getRootNode() === this.shadowRoot ? anchor : undefined,
    );
  }
}

define('data-field', DataField);

declare global {
  interface HTMLElementTagNameMap {
    'data-field': DataField;
  }
}
