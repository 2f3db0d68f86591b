import type { PropertyValues } from 'lit';
import type { DataRecord } from '../../binding/data-record.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import { codeOf, valueOfEmptyText } from '../../binding/values/plain-text.js';
import type { PropertyMap } from '../../binding/values/property-map.js';
import { toSwitch } from '../../binding/values/to-switch.js';
import { DataError } from '../../protocol/data-error.js';
import { type Field, linksName } from '../../protocol/field.js';
import type { Value } from '../../protocol/value.js';
import type { EditedSource } from '../editors/edited-source.js';
import { OwnValue } from '../editors/own-value.js';
import { selfAndAncestors } from '../shared/ancestors.js';
import { findSource, type SourceReference } from '../shared/find-source.js';
import { type ListItem, listItemOf } from '../shared/list-item.js';
import { define, optionalProperty, switchProperty, textProperty } from '../shared/rowbind-element.js';
import { hasFocus, takeFocus } from '../shared/focus.js';
import { say, sayError } from '../shared/say.js';
import { SourceController } from '../shared/source-controller.js';
import { theme } from '../shared/theme.js';
import { shouldAlert } from '../announcing/should-alert.js';
import type { Editors } from '../editors/custom-control.js';
import { editorStyles } from '../editors/editor-styles.js';
import { FieldEditor, type FieldEditorOptions } from '../editors/field-editor.js';
import { FieldLink, type LinkOwner } from '../editors/field-link.js';
import { handleFormKey } from '../editors/form-keys.js';
import { FieldDescription } from '../values/field-description.js';
import { FieldElement } from '../values/field-element.js';
import { fieldOptionsOf, type DateFormat } from '../values/field-options.js';
import { watchOptions } from '../values/option-children.js';
import { conditionOf, RecordCondition } from '../values/record-condition.js';
import { drawField, type FieldView } from './field-view.js';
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
 * @csspart preview - The picture of a binary value or an `image`.
 * @csspart chip - A linked record, with `through`.
 * @csspart stale - The frame of a derived value that will be known once the record is saved.
 * @csspart help - The help under the editor.
 * @csspart error - The message under the editor.
 * @cssstate hidden - Its `hidden-when` holds.
 */
export class DataField extends FieldElement {
  static readonly formAssociated = true;
  static override styles = [theme, editorStyles, styles];
  static override properties = {
    source: optionalProperty('source'),
    field: optionalProperty('field'),
    name: optionalProperty('name'),
    label: optionalProperty('label'),
    readOnly: switchProperty('readonly'),
    disabled: switchProperty('disabled'),
    editor: optionalProperty('editor'),
    nullText: textProperty('null-text'),
    dateFormat: optionalProperty('date-format', 'local'),
    defaultValue: textProperty('value'),
    editors: optionalProperty(false),
    propertyMap: optionalProperty(false),
    hiddenWhen: optionalProperty('hidden-when'),
    through: optionalProperty('through'),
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
  /** An expression over the record, unsaved changes included. While it holds, the field is left out of the form. */
  declare hiddenWhen: string | undefined;
  /** A junction source, for many-to-many. `field` then names its field with the links, if that is not clear. */
  declare through: string | undefined;

  readonly #internals = this.attachInternals();
  readonly #own = new OwnValue(() => this.requestUpdate());
  readonly #choices = watchOptions(this, () => this.requestUpdate());
  readonly #source: SourceController = new SourceController(this, {
    messagePriority: (error) =>
      error === this.#source.binding?.message &&
      error.field !== undefined &&
      error.field === this.#sourceField?.name &&
      this.#showsCurrent
        ? 3
        : 0,
    isForm: true,
    validate: (record) => (this.#showsCurrent ? this.#missing(record) : undefined),
    descriptions: () => (this.description && this.#showsCurrent ? [this.description] : []),
    fieldNames: () => {
      const conditions = [
        this.#hiddenWhen,
        conditionOf(this.#source.binding, 'readonly-when', this.readOnlyWhen),
      ];
      return [this.#fieldName ?? '', ...conditions.flatMap((condition) => condition?.names ?? [])].map(
        String,
      );
    },
    finishTyping: () => this.#editor?.finishTyping(),
    takeFocus: () => !this.#browser && !this.#item && this.takeFocus(),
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
    this.addEventListener('focusout', () => this.hiddenWhen && this.requestUpdate());
  }

  /** The value, unsaved changes included; `undefined` for a blob or a long text that is not loaded. */
  get value(): Value | undefined {
    if (this.#standalone) return this.#ownSource.value;
    const record = this.#edited?.record;
    const name = this.#fieldName ?? '';
    return record?.contains(name) ? record.value(name) : (this.#deferredValue ?? null);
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
    } else if (value !== undefined && this.#showsCurrent) {
      // A framework that stops binding the property sets `undefined`, which must not empty the record.
      void cursor.setValue(this.#fieldName ?? '', value === '' && field ? valueOfEmptyText(field) : value);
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
    if (!this.hasUpdated) this.redraw();
    this.#control?.focus(options);
  }

  override blur(): void {
    (this.shadowRoot?.activeElement as HTMLElement | null)?.blur();
  }

  /** @internal */
  get description(): FieldDescription | undefined {
    return this.#editorOptions?.description;
  }

  /** @internal Draws at once what is due. */
  redraw(): void {
    if (this.isConnected) this.performUpdate();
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
    const view = this.#view;
    drawField(this, view);
    // It stays while someone is in it, or while it has something to say about the save.
    const hides = this.#isHiddenIn(this.#edited?.record) && !focused && !view.problem;
    this.#internals.states[hides ? 'add' : 'delete']('hidden');
    // The focus was in an editor that has been replaced, or on the frame while there was none.
    if (focused && !(this.#editor && hasFocus(this.#editor.element)))
      this.#control?.focus({ preventScroll: true });
    this.#updateFormState();
  }

  get #view(): FieldView {
    const editor = this.#editor;
    const { cursor } = this.#source;
    const problem = this.#problem;
    return {
      editor,
      problem,
      label: this.#label,
      name: this.ariaLabel ?? (this.#label || this.#internals.labels[0]?.textContent?.trim()),
      required: this.required || Boolean(this.#sourceField?.required),
      multiline: this.editor === 'multiline',
      pending: this.#pending,
      stale: Boolean(this.#edited?.record?.facts?.isStale(this.#sourceField?.name ?? '')),
      alerts: !problem || shouldAlert(this, problem, this.#source),
      offersNull: Boolean(cursor && !this.required && editor?.link.canSetNull && !this.through),
      onKey: (event) => this.#onKey(event),
    };
  }

  #replaceEditor(focused: boolean): void {
    const { cursor } = this.#source;
    const before = this.#editorOptions;
    // A source has no fields while it opens again, and the editor must keep the focus meanwhile.
    const source = this.#edited ?? this.#own;
    if (cursor && source === before?.source && !cursor.fields.length) return;
    const description = this.#describeField();
    const browser = this.#browser;
    const { editors = browser?.editors, propertyMap = browser?.propertyMap } = this;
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

  /** The name of the source's field. */
  get #fieldName(): string | undefined {
    return this.through === undefined ? this.field : linksName(this.through, this.field);
  }

  /** Whose record is shown: that of the list's item around the field, or else the source's current one. */
  get #edited(): EditedSource | undefined {
    const { cursor } = this.#source;
    return cursor && (this.#item ?? cursor);
  }

  get #item(): ListItem | undefined {
    return this.source ? undefined : listItemOf(this);
  }

  /** False in a list's other items, which have no say in the edit. */
  get #showsCurrent(): boolean {
    return this.#item?.isCurrent ?? true;
  }

  get #hiddenWhen(): RecordCondition | undefined {
    return conditionOf(this.#source.binding, 'hidden-when', this.hiddenWhen);
  }

  #isHiddenIn(record: DataRecord | null | undefined): boolean {
    return !!record && !!this.#hiddenWhen?.holds(record);
  }

  /** What a batch holds for this field: a change to it, or the deletion of its record. */
  get #pending(): 'change' | 'delete' | undefined {
    const mark = this.#edited?.binding.pending;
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
    const name = this.#fieldName;
    return name === undefined ? undefined : this.#source.binding?.field(name);
  }

  get #label(): string {
    return this.label ?? this.#sourceField?.label ?? this.field ?? '';
  }

  get #browser(): Enclosing | undefined {
    return [...selfAndAncestors(this)].find((element) => element.localName === 'data-browser');
  }

  get #problem(): DataError | undefined {
    const { cursor } = this.#source;
    const name = this.#fieldName;
    if (cursor?.fields.length && !this.#sourceField)
      return name
        ? cursor.binding.missingField(String(name))
        : new DataError('A <data-field> needs a "field".');
    const editor = this.#editor;
    // The browser around it reports a wrong source once, for all of its fields.
    const reported = !cursor && !this.source && this.#browser;
    const problem =
      editor?.link.problem ?? (reported || !this.#showsCurrent ? undefined : this.#source.message);
    if (problem || !editor) return problem;
    if (!cursor && (this.lookup || this.lookupFrom || this.through))
      return new DataError('A lookup needs a <data-source>.');
    return (
      this.description?.error ?? this.#hiddenWhen?.error ?? this.description?.lookup?.error ?? editor.failure
    );
  }

  /** The stand-in source of a standalone field, brought up to date with its label and `editor`. */
  get #ownSource(): OwnValue {
    this.#own.describe(this.#label || (this.name ?? say(this, 'This field')), this.editor, this.format);
    return this.#own;
  }

  #missing(record: DataRecord | null): DataError | undefined {
    const description = this.required && this.#describeField();
    if (!description || !record || this.#isHiddenIn(record)) return undefined;
    return new FieldLink(this.#edited ?? this.#own, description, this.#owner).missingIn(record);
  }

  /** Tells the field's `<form>` what it submits, and whether that is valid. */
  #updateFormState(): void {
    this.#internals.setFormValue(formEntry(this.name ?? this.through ?? this.field, this.value));
    const invalid =
      this.#editor?.link.typed?.problem ??
      (this.#standalone ? this.description?.rules.broken(this.value ?? null) : undefined);
    const error = invalid ?? this.#missing((this.#edited ?? this.#ownSource).record);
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
