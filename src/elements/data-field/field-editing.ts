import type { PendingMark } from '../../binding/view-binding.js';
import type { DataCursor } from '../../binding/data-cursor.js';
import { deepEqual } from '../../binding/values/deep-equal.js';
import { lookupOf } from '../../binding/lookups/lookup.js';
import { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import { adoptStyles } from '../shared/adopt-styles.js';
import { localeOf } from '../shared/ancestors.js';
import { say } from '../shared/say.js';
import { setAttribute } from '../shared/set-attribute.js';
import { setText } from '../shared/set-text.js';
import { add, hasFocus } from '../editors/control.js';
import { editorStyles } from '../editors/editor-styles.js';
import { FieldEditor, type FieldEditorOptions } from '../editors/field-editor.js';
import type { LinkOwner } from '../editors/field-link.js';
import { handleFormKey } from '../editors/form-keys.js';
import { takeFocus } from '../editors/take-focus.js';
import { watchOptions } from '../values/option-children.js';
import type { Choice } from '../values/presentation.js';
import { editingStyles } from './editing-styles.js';
import type { FieldFrame } from './field-frame.js';
import type { Enclosing, FieldHost } from './field-host.js';
import type { OwnValue } from './own-value.js';
import { selectOnTab, watchTabKey } from './tab-selection.js';

/** What a field edits: a cursor's field, or its own value. */
export interface EditedField {
  readonly cursor: DataCursor | undefined;
  readonly own: OwnValue;
  /** With the label that the element shows, by which errors name it. `undefined` while there is none to edit. */
  readonly field: Field | undefined;
  readonly browser: Enclosing | undefined;
}

/** The editor in a field's box. It is replaced only when something that it was built from has changed. */
export class FieldEditing {
  editor: FieldEditor | undefined;
  readonly #host: FieldHost;
  readonly #box: HTMLElement;
  readonly #owner: LinkOwner;
  readonly #choices: () => readonly Choice[];
  readonly #nullButton: HTMLButtonElement;
  #options: FieldEditorOptions | undefined;
  #cursor: DataCursor | undefined;

  constructor(host: FieldHost, { label, box }: FieldFrame, owner: LinkOwner) {
    this.#host = host;
    this.#box = box;
    this.#owner = owner;
    this.#choices = watchOptions(host, owner.changed);
    adoptStyles(host, editorStyles, editingStyles);
    watchTabKey();
    label.addEventListener('click', () => {
      host.focus();
      if (this.editor?.input?.matches('[type=checkbox]')) this.editor.input.click();
    });
    box.addEventListener('keydown', (event) => this.#onKey(event));
    box.addEventListener('focusin', selectOnTab);
    // The inner control's events stay inside: the field fires its own, once its `value` has followed.
    for (const type of ['input', 'change']) box.addEventListener(type, (event) => event.stopPropagation());
    this.#nullButton = add(box, 'button', {
      type: 'button',
      class: 'nullify',
      part: 'button',
      tabindex: '-1',
      'aria-keyshortcuts': 'Control+Delete',
    });
    this.#nullButton.addEventListener('mousedown', (event) => event.preventDefault());
    this.#nullButton.addEventListener('click', () => this.editor?.link.enter(null));
  }

  /** What is wrong with the editor itself, or with its lookup. */
  get mistake(): DataError | undefined {
    const { lookup, lookupFrom } = this.#host;
    if (this.editor && !this.#cursor && (lookup || lookupFrom))
      return new DataError('A lookup needs a <data-source>.');
    return this.#options?.presentation.lookup?.error ?? this.editor?.failure;
  }

  update(edited: EditedField): void {
    const { cursor } = edited;
    // A source has no fields while it opens again, and the editor must keep the focus meanwhile.
    if (!cursor || cursor.fields.length || cursor !== this.#cursor) this.#fill(this.#optionsFor(edited));
    this.#cursor = cursor;
    this.editor?.update();
    this.#markPending(cursor?.binding.pending, edited.field);
    const offersNull = cursor && !this.#host.required && this.editor?.link.nullable;
    if (!offersNull) this.#nullButton.remove();
    else if (!this.#nullButton.parentNode) this.#box.append(this.#nullButton);
    setText(this.#nullButton, say(this.#host, 'Set to NULL'));
  }

  /** Gives the editor's control what only the field knows, and the focus that the box was holding for it. */
  describe(label: string | undefined, required: boolean, hasProblem: boolean): void {
    const input = this.editor?.input;
    if (!input) return;
    if (input.localName !== 'button') {
      setAttribute(input, 'aria-label', this.#host.ariaLabel ?? label);
      setAttribute(input, 'aria-required', required && 'true');
    }
    setAttribute(input, 'aria-describedby', hasProblem && 'problem');
    input.toggleAttribute('disabled', this.#host.matches(':disabled'));
    if (this.#host.shadowRoot!.activeElement === this.#box) input.focus({ preventScroll: true });
    this.#box.removeAttribute('tabindex');
  }

  takeFocus(): boolean {
    return this.editor?.link.startsEdit ? takeFocus(this.editor.input) : false;
  }

  #markPending(mark: PendingMark | undefined, field: Field | undefined): void {
    const host = this.#host;
    const deleted = mark?.operation === 'delete';
    const changed = Boolean(field && mark?.fields.has(field.name));
    this.#box.part.toggle('pending', deleted || changed);
    this.#box.classList.toggle('deleted', deleted);
    const description = deleted ? say(host, 'Pending delete') : changed && say(host, 'Pending change');
    if (this.editor?.input) setAttribute(this.editor.input, 'aria-description', description);
  }

  #optionsFor({ cursor, own, field, browser }: EditedField): FieldEditorOptions | undefined {
    if (!field) return undefined;
    const host = this.#host;
    const { editors = browser?.editors, propertyMap = browser?.propertyMap, dateFormat } = host;
    const lookup = cursor && lookupOf(cursor.binding, field, host);
    const nullText = host.nullText ?? (cursor ? undefined : '');
    return {
      ...this.#owner,
      ...{ host, field, editors, propertyMap },
      source: cursor ?? own,
      presentation: { locale: localeOf(host), choices: this.#choices(), lookup, nullText, dateFormat },
      kind: host.editor,
    };
  }

  #fill(options: FieldEditorOptions | undefined): void {
    if (deepEqual(options, this.#options)) return;
    const focused = hasFocus(this.#box);
    // Frameworks pass new editor functions on each of their renders, which must not cost the user their caret.
    if (focused && options && deepEqual({ ...options, editors: this.#options?.editors }, this.#options))
      return;
    this.#box.tabIndex = -1;
    this.editor?.dispose();
    this.#options = options;
    this.editor = options && new FieldEditor(options);
    if (this.editor) this.#box.prepend(this.editor.element);
    if (focused) this.#box.focus({ preventScroll: true });
  }

  #onKey(event: KeyboardEvent): void {
    const { editor } = this;
    if (!editor || editor.usesKey(event)) return;
    if (this.#cursor) return handleFormKey(event, this.#cursor, () => editor.commit());
    if (event.key !== 'Enter') return;
    event.preventDefault();
    if (editor.commit()) this.#host.form?.requestSubmit();
  }
}
