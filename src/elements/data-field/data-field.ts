import type { PropertyValues, TemplateResult } from 'lit';
import type { DataRecord } from '../../binding/data-record.js';
import { lookupOf } from '../../binding/lookup.js';
import { emptyValue } from '../../binding/plain-text.js';
import type { PropertyMap } from '../../binding/property-map.js';
import { toSwitch } from '../../binding/to-switch.js';
import { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import { unknownName } from '../../protocol/unknown-name.js';
import type { Value } from '../../protocol/value.js';
import { localeOf, selfAndAncestors } from '../base/ancestors.js';
import { findSource, type SourceReference } from '../base/find-source.js';
import { define, optionalProperty, switchProperty, textProperty } from '../base/rowbind-element.js';
import { say } from '../base/say.js';
import { SourceController } from '../base/source-controller.js';
import { TemplateElement } from '../base/template-element.js';
import { theme } from '../base/theme.js';
import type { Editors } from '../editors/custom-control.js';
import { editorStyles } from '../editors/editor-styles.js';
import type { FieldEditorOptions } from '../editors/field-editor.js';
import { handleFormKey } from '../editors/form-keys.js';
import { missingValue } from '../editors/missing-value.js';
import { takeFocus } from '../editors/take-focus.js';
import { lookupProperties } from '../values/lookup-properties.js';
import { watchOptions } from '../values/option-children.js';
import type { DateFormat } from '../values/presentation.js';
import { EditorSlot } from './editor-slot.js';
import { describeControl, renderField, type FieldView } from './field-view.js';
import { setFormState } from './form-state.js';
import { isEcho } from './is-echo.js';
import { OwnValue } from './own-value.js';
import { styles } from './styles.js';
import { watchTabKey } from './tab-selection.js';

/** What a field takes from the `<data-browser>` around it. */
interface Enclosing extends Element {
  readonly readOnly?: boolean;
  readonly editors?: Editors;
  readonly propertyMap?: PropertyMap;
}

/**
 * One field of a source's current record, with a label and an editor that suits its type. `<option>` children
 * translate stored codes to labels. With no source it holds its own value.
 *
 * @tag data-field
 * @event input - The user has changed the text or the value.
 * @event change - The user has finished changing the value.
 * @csspart label - The label.
 * @csspart box - The frame around the editor.
 * @csspart editor - The editor.
 * @csspart control - The input, text area or select inside the editor.
 * @csspart button - A button of the editor.
 * @csspart list - A lookup's list.
 * @csspart option - A choice in a lookup's list.
 * @csspart preview - The picture of a binary value.
 * @csspart error - The message under the editor.
 */
export class DataField extends TemplateElement {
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
  declare readOnly: boolean;
  declare disabled: boolean;
  /** Refuses to save the record while the value is NULL or empty. */
  declare required: boolean;
  /** The kind of editor, such as `multiline`, or the tag name of a custom element. By default the type decides. */
  declare editor: string | undefined;
  /** What an empty editor shows for NULL. */
  declare nullText: string | undefined;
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
  readonly #slot = new EditorSlot();
  readonly #choices = watchOptions(this, () => this.requestUpdate());
  readonly #source: SourceController = new SourceController(this, {
    fitness: (error) => (error.field !== undefined && error.field === this.#bound?.name ? 3 : 0),
    validate: (record) => this.#missing(record),
    finishTyping: () => this.#slot.editor?.finishTyping(),
    takeFocus: () => !this.#browser && this.takeFocus(),
  });
  /** The same functions for every editor, so that they never count as a change. */
  readonly #owner = {
    locked: (): boolean => this.readOnly || this.matches(':disabled') || Boolean(this.#browser?.readOnly),
    changed: (): void => this.requestUpdate(),
    acted: (type: string): void => {
      this.#submit();
      this.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
    },
  };

  constructor() {
    super();
    // A click on an outer `<label>` arrives here.
    this.addEventListener('click', (event) => event.composedPath()[0] === this && this.focus());
  }

  /** The value, unsaved changes included; `undefined` for a blob or a long text that is not loaded. */
  get value(): Value | undefined {
    if (this.#alone) return this.#ownSource.value;
    const record = this.#source.cursor?.record;
    return record?.contains(this.field ?? '') ? record.value(this.field!) : null;
  }

  set value(value: Value | undefined) {
    const field = this.#bound;
    if (isEcho(value ?? null, this.value, field)) return;
    if (this.#alone) this.#own.set(value);
    // A framework that stops binding the property sets `undefined`, which must not empty the record.
    else if (value !== undefined) {
      void this.#source.cursor?.setValue(this.field ?? '', value === '' && field ? emptyValue(field) : value);
    }
  }

  /** The `<form>` that the field belongs to. */
  get form(): HTMLFormElement | null {
    return this.#internals.form;
  }

  get validity(): ValidityState {
    return this.#internals.validity;
  }

  get validationMessage(): string {
    return this.#internals.validationMessage;
  }

  checkValidity(): boolean {
    return this.#internals.checkValidity();
  }

  reportValidity(): boolean {
    return this.#internals.reportValidity();
  }

  override focus(options?: FocusOptions): void {
    this.#slot.editor?.input?.focus(options);
  }

  override blur(): void {
    (this.shadowRoot?.activeElement as HTMLElement | null)?.blur();
  }

  /** @internal Focuses the editor if this is where an edit of the record could start. */
  takeFocus(): boolean {
    return this.#slot.editor?.link.startsEdit ? takeFocus(this.#slot.editor.input) : false;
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

  override connectedCallback(): void {
    super.connectedCallback();
    watchTabKey();
    // Its language and its browser may be other ones here.
    this.requestUpdate();
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.#slot.editor?.ready;
    return this.isUpdatePending ? this.updateComplete : true;
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('disabled')) this.toggleAttribute('disabled', this.disabled);
    // A source has no fields while it opens again, and the editor must keep the focus meanwhile.
    const { cursor } = this.#source;
    if (!cursor || cursor.fields.length || this.#slot.editor?.link.source !== cursor)
      this.#slot.fill(this.#options());
    this.#slot.editor?.update();
  }

  protected override render(): TemplateResult {
    return renderField(this, this.#view);
  }

  protected override updated(): void {
    const outer = this.#internals.labels[0] as HTMLElement | undefined;
    describeControl(this, this.#view, outer?.textContent.trim());
    this.#slot.restoreFocus();
    this.#submit();
  }

  get #view(): FieldView {
    return {
      editor: this.#slot.editor,
      label: this.#label,
      required: this.required || Boolean(this.#bound?.required),
      offersNull: !this.required && !this.#alone,
      problem: this.#problem,
      onKey: (event) => this.#onKey(event),
    };
  }

  /** Whether no source is named or around, as opposed to one that is not there yet. */
  get #alone(): boolean {
    return !this.#source.cursor && !findSource(this);
  }

  get #bound(): Field | undefined {
    return this.field === undefined ? undefined : this.#source.binding?.field(this.field);
  }

  get #label(): string {
    return this.label ?? this.#bound?.label ?? this.field ?? '';
  }

  get #browser(): Enclosing | undefined {
    return [...selfAndAncestors(this)].find((element) => element.localName === 'data-browser');
  }

  get #problem(): DataError | undefined {
    const { cursor, message } = this.#source;
    const { editor } = this.#slot;
    const field = this.#bound;
    if (cursor?.fields.length && !field) {
      const names = cursor.fields.map(({ name }) => name);
      return this.field
        ? unknownName('field', this.field, names)
        : new DataError('A <data-field> needs a "field".');
    }
    if (this.#alone && (this.lookup || this.lookupFrom))
      return new DataError('A lookup needs a <data-source>.');
    const lookup = field && lookupOf(cursor!.binding, field, this);
    // The browser around it reports a wrong source once, for all of its fields.
    const reported = !cursor && !this.source && this.#browser;
    return editor?.link.problem ?? (reported ? undefined : message) ?? lookup?.error ?? editor?.failure;
  }

  get #ownSource(): OwnValue {
    this.#own.describe(this.#label || (this.name ?? say(this, 'This field')), this.editor);
    return this.#own;
  }

  #options(): FieldEditorOptions | undefined {
    const { cursor } = this.#source;
    const field = this.#alone ? this.#ownSource.field : this.#bound;
    if (!field) return undefined;
    const { editors = this.#browser?.editors, propertyMap = this.#browser?.propertyMap, dateFormat } = this;
    const lookup = cursor && lookupOf(cursor.binding, field, this);
    const nullText = this.nullText ?? (cursor ? undefined : '');
    return {
      ...this.#owner,
      host: this,
      source: cursor ?? this.#own,
      // Errors about typed text name the field as its label does.
      field: { ...field, label: this.#label || field.label },
      presentation: { locale: localeOf(this), choices: this.#choices(), lookup, nullText, dateFormat },
      kind: this.editor,
      editors,
      propertyMap,
    };
  }

  #missing(record: DataRecord | null | undefined): DataError | undefined {
    const link = this.#slot.editor?.link;
    return this.required && link && record ? missingValue(link, link.field.label, record) : undefined;
  }

  #submit(): void {
    const { editor } = this.#slot;
    const missing = this.#missing(editor?.link.source.record);
    setFormState(this, this.#internals, {
      name: this.name ?? this.field,
      value: this.value,
      editor,
      missing,
    });
  }

  #onKey(event: KeyboardEvent): void {
    const { editor } = this.#slot;
    const { cursor } = this.#source;
    if (!editor || editor.usesKey(event)) return;
    if (cursor) return handleFormKey(event, cursor, () => editor.commit());
    if (event.key !== 'Enter') return;
    event.preventDefault();
    if (editor.commit()) this.form?.requestSubmit();
  }
}

define('data-field', DataField);

declare global {
  interface HTMLElementTagNameMap {
    'data-field': DataField;
  }
}
