import type { PropertyValues } from '@lit/reactive-element';
import type { DataRecord } from '../../binding/data-record.js';
import { emptyValue } from '../../binding/values/plain-text.js';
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
import { say, sayError } from '../shared/say.js';
import { SourceController } from '../shared/source-controller.js';
import { theme } from '../shared/theme.js';
import { alertsFirst } from '../editors/alerts-first.js';
import type { Editors } from '../editors/custom-control.js';
import { missingValue } from '../editors/missing-value.js';
import { lookupProperties } from '../values/lookup-properties.js';
import type { DateFormat } from '../values/presentation.js';
import { fieldEditingChunk } from './field-editing-chunk.js';
import type { FieldEditing } from './field-editing.js';
import { FieldFrame } from './field-frame.js';
import type { Enclosing } from './field-host.js';
import { setFormState } from './form-state.js';
import { isEcho } from './is-echo.js';
import { OwnValue } from './own-value.js';
import { styles } from './styles.js';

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
  static override styles = [theme, styles];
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
  readonly #frame = new FieldFrame(this.attachShadow({ mode: 'open' }));
  readonly #source: SourceController = new SourceController(this, {
    fitness: (error) => (error.field !== undefined && error.field === this.#bound?.name ? 3 : 0),
    validate: (record) => this.#missing(record),
    finishTyping: () => this.#editing?.editor?.finishTyping(),
    takeFocus: () => !this.#browser && this.takeFocus(),
  });
  #editing: FieldEditing | undefined;
  /** A value that was set before the source was there. */
  #early: Value | undefined;

  constructor() {
    super();
    // A click on an outer `<label>` arrives here.
    this.addEventListener('click', (event) => event.composedPath()[0] === this && this.focus());
  }

  /** The value, unsaved changes included; `undefined` for a blob or a long text that is not loaded. */
  get value(): Value | undefined {
    if (this.#alone) return this.#ownSource.value;
    const record = this.#source.cursor?.record;
    return record?.contains(this.field ?? '') ? record.value(this.field!) : (this.#early ?? null);
  }

  set value(value: Value | undefined) {
    const { cursor } = this.#source;
    const field = this.#bound;
    if (isEcho(value ?? null, this.value, field)) return;
    if (this.#alone) {
      this.#own.set(value);
      this.#submit();
    } else if (!cursor) {
      // A field that has left the page may come back to another record than the value was meant for.
      if (this.isConnected || !this.hasUpdated) this.#early = value;
      this.requestUpdate();
    } else if (value !== undefined) {
      // A framework that stops binding the property sets `undefined`, which must not empty the record.
      void cursor.setValue(this.field ?? '', value === '' && field ? emptyValue(field) : value);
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

  /** Focuses the editor, also one that is still on its way. */
  override focus(options?: FocusOptions): void {
    this.#control.focus(options);
  }

  override blur(): void {
    (this.shadowRoot!.activeElement as HTMLElement | null)?.blur();
  }

  /** @internal Focuses the editor if this is where an edit of the record could start. */
  takeFocus(): boolean {
    return this.#editing?.takeFocus() ?? false;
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
    await Promise.all([fieldEditingChunk.loading, this.#editing?.editor?.ready]);
    return this.isUpdatePending ? this.updateComplete : true;
  }

  protected override update(changed: PropertyValues<this>): void {
    if (changed.has('disabled')) this.toggleAttribute('disabled', this.disabled);
    // From here on, whatever changes asks for another update.
    super.update(changed);
    const { cursor } = this.#source;
    const early = this.#early;
    if (early !== undefined && (cursor || this.#alone)) {
      this.#early = undefined;
      this.value = early;
    }
    const field = this.#field;
    const { module } = fieldEditingChunk.need(this);
    this.#editing ??=
      module &&
      new module.FieldEditing(this, this.#frame, {
        locked: () => this.#locked,
        changed: () => this.requestUpdate(),
        acted: (type) => {
          this.#submit();
          this.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
        },
      });
    this.#editing?.update({ cursor, own: this.#own, field, browser: this.#browser });
    const label = this.#label;
    const problem = this.#problem;
    const required = this.required || Boolean(field?.required);
    const writable = field && !this.#locked && (cursor ?? this.#own).binding.edit.canWrite(field.name);
    const outerLabel = this.#internals.labels[0]?.textContent?.trim();
    this.#frame.showLabel(label, required && Boolean(writable));
    this.#frame.showProblem(
      problem ? sayError(this, problem) : '',
      !problem || alertsFirst(this, problem, this.#source),
    );
    this.#frame.box.classList.toggle('multiline', this.editor === 'multiline');
    this.#editing?.describe(label || outerLabel, required, Boolean(problem));
    this.#submit();
  }

  get #control(): HTMLElement {
    return this.#editing?.editor?.input ?? this.#frame.box;
  }

  /** Whether no source is named or around, as opposed to one that is not there yet. */
  get #alone(): boolean {
    return !this.#source.cursor && !findSource(this);
  }

  get #locked(): boolean {
    return this.readOnly || this.matches(':disabled') || Boolean(this.#browser?.readOnly);
  }

  get #bound(): Field | undefined {
    return this.field === undefined ? undefined : this.#source.binding?.field(this.field);
  }

  /** What is edited, under the label by which errors name it. */
  get #field(): Field | undefined {
    const field = this.#alone ? this.#ownSource.field : this.#bound;
    return field && { ...field, label: this.#label || field.label };
  }

  get #label(): string {
    return this.label ?? this.#bound?.label ?? this.field ?? '';
  }

  get #browser(): Enclosing | undefined {
    return [...selfAndAncestors(this)].find((element) => element.localName === 'data-browser');
  }

  get #problem(): DataError | undefined {
    const { cursor, message } = this.#source;
    if (cursor?.fields.length && !this.#bound) {
      const names = cursor.fields.map(({ name }) => name);
      return this.field
        ? unknownName('field', this.field, names)
        : new DataError('A <data-field> needs a "field".');
    }
    // The browser around it reports a wrong source and missing code once, for all of its fields.
    const reported = !this.source && this.#browser;
    return (
      this.#editing?.editor?.link.problem ??
      (reported && !cursor ? undefined : message) ??
      this.#editing?.mistake ??
      (reported ? undefined : fieldEditingChunk.failure)
    );
  }

  get #ownSource(): OwnValue {
    this.#own.describe(this.#label || (this.name ?? say(this, 'This field')), this.editor);
    return this.#own;
  }

  #missing(record: DataRecord | null): DataError | undefined {
    const field = this.required && !this.#locked && this.#field;
    return field && record ? missingValue(this.#source.cursor ?? this.#own, field, record) : undefined;
  }

  #submit(): void {
    setFormState(this, this.#internals, {
      name: this.name ?? this.field,
      value: this.value,
      invalid: this.#editing?.editor?.link.typed?.problem,
      missing: this.#missing((this.#source.cursor ?? this.#ownSource).record),
      anchor: this.#control,
    });
  }
}

define('data-field', DataField);

declare global {
  interface HTMLElementTagNameMap {
    'data-field': DataField;
  }
}
