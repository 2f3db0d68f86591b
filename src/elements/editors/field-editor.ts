import type { PropertyMap } from '../../binding/values/property-map.js';
import type { DataError } from '../../protocol/data-error.js';
import { say } from '../shared/say.js';
import { setAttribute } from '../shared/set-attribute.js';
import type { FieldDescription } from '../values/field-description.js';
import { claimAlert } from '../announcing/should-alert.js';
import { BinaryControl } from './binary-control.js';
import { CheckControl } from './check-control.js';
import { ChoiceControl } from './choice-control.js';
import type { Control, EditorContext } from './control.js';
import { CustomControl, factoryOf, type Editors } from './custom-control.js';
import type { EditedSource } from './edited-source.js';
import { kindOf, asEditorType, unknownKind } from './editor-kind.js';
import { FieldLink, type LinkOwner } from './field-link.js';
import { LinksControl } from './links-control.js';
import { TextControl } from './text-control.js';
import { isComposing } from '../keyboard/keys.js';
import { spelledIn } from '../keyboard/replay.js';
import { type TextBox, typeInBox } from '../keyboard/text-box.js';

export interface FieldEditorOptions extends Partial<LinkOwner> {
  readonly source: EditedSource;
  readonly description: FieldDescription;
  readonly editors?: Editors;
  readonly propertyMap?: PropertyMap;
  readonly cell?: boolean;
}

/** Edits one field of a source's current record, in a table's cell or in a form. */
export class FieldEditor {
  readonly element: HTMLElement = document.createElement('div');
  readonly link: FieldLink;
  /** Why the editor is not the one asked for. */
  readonly failure: DataError | undefined;
  readonly #context: EditorContext;
  readonly #pending = new Set<Promise<unknown>>();
  readonly #changed: () => void;
  readonly #control: Control;
  #claimed: KeyboardEvent | undefined;
  #disposed = false;
  #hasHadFocus = false;

  constructor(options: FieldEditorOptions) {
    const { source, description, cell = false, onUserEdit } = options;
    const { host, field } = description;
    const { element } = this;
    const changed = (this.#changed = (): void => {
      this.update();
      options.changed?.();
    });
    const link = (this.link = new FieldLink(source, description, {
      locked: options.locked ?? (() => false),
      changed,
      onUserEdit,
    }));
    const factory = factoryOf(field, description.options.editor, options.editors);
    const kind = factory ? 'custom' : kindOf(description);
    this.failure = unknownKind(description.options.editor);
    const context: EditorContext = (this.#context = {
      ...{ host, element, link, cell },
      description: asEditorType(description, kind),
      hint: () => this.#hint(),
      waitFor: (work) => this.#waitFor(work),
    });
    element.className = 'editor';
    element.dataset.kind = kind;
    element.part.add('editor');
    element.classList.toggle('number', context.description.alignsToEnd);
    element.addEventListener('keydown', (event) => this.#onKey(event), true);
    element.addEventListener('focusin', () => (this.#hasHadFocus = true));
    if (factory) this.#control = new CustomControl(context, factory(field), options.propertyMap);
    else if (kind === 'checkbox') this.#control = new CheckControl(context);
    else if (kind === 'choice') this.#control = new ChoiceControl(context);
    else if (kind === 'links') this.#control = new LinksControl(context);
    else if (kind === 'binary') this.#control = new BinaryControl(context);
    else this.#control = new TextControl(context, kind);
  }

  /** What takes the focus. */
  get input(): HTMLElement {
    return this.#control.input;
  }

  /** Resolves when whatever the editor is loading, such as a long text or a picture, is in place. It never rejects. */
  get ready(): Promise<void> {
    const work = [...this.#pending, this.link.loading].filter(Boolean);
    return work.length ? Promise.all(work).then(() => this.ready) : Promise.resolve();
  }

  /** Shows the field as it now is. */
  update(): void {
    if (this.#disposed) return;
    this.#control.update();
    const { element, input, link } = this;
    element.classList.toggle('invalid', Boolean(link.problem));
    element.classList.toggle('readonly', !link.writable);
    input.part.add('control');
    // A button is named by what it does, and the group around it by the field.
    if (input.localName !== 'button') setAttribute(input, 'aria-label', link.field.label);
    setAttribute(input, 'aria-invalid', link.problem && 'true');
  }

  /** Focuses the control, and the first time selects its text. */
  focus(): void {
    // Focus that comes back, as from the table's scrollbar, must find the caret: a key would replace selected text.
    const returns = this.#hasHadFocus;
    this.input.focus({ preventScroll: this.#context.cell });
    if (!returns) (this.input as Partial<HTMLInputElement>).select?.();
  }

  /** Starts the edit with what the user typed on the cell, in place of the value. */
  replace(text: string): void {
    this.#control.replace?.(text);
  }

  /** Adds text that was typed before the editor had the focus. */
  type(text: string): void {
    const box = this.element.querySelector<TextBox>('input, textarea');
    if (typeof box?.selectionStart === 'number') typeInBox(box, text);
    else this.replace(spelledIn(this.input) + text);
  }

  /** Whether a key that has been dispatched to the control is the editor's own, and so none of its host's business. */
  usesKey(event: KeyboardEvent): boolean {
    return event === this.#claimed || isComposing(event);
  }

  /** Parses the text into the record's buffer. False when it is no value of the field; then it stays, marked invalid. */
  commit(): boolean {
    const valid = this.#control.commit?.() ?? this.link.commit();
    const problem = this.link.typed?.problem;
    if (problem) claimAlert(this.#context.host, problem);
    return valid;
  }

  /** What was typed into a lookup means nothing until its search has answered. Resolves when it has been applied. */
  finishTyping(): Promise<void> | undefined {
    const isSearching = this.#control instanceof LinksControl ? this.#control.typed : this.link.typed;
    if (!this.link.description.lookup || !isSearching) return undefined;
    return this.ready.then(() => {
      if (!this.#disposed) this.commit();
      return this.ready;
    });
  }

  /** Removes the editor. It changes nothing: text that is not committed stays held by the source. */
  dispose(): void {
    this.#disposed = true;
    this.#control.dispose?.();
    this.element.remove();
  }

  #onKey(event: KeyboardEvent): void {
    if (this.usesKey(event)) return;
    const nulls = event.key === 'Delete' && (event.ctrlKey || event.metaKey) && this.link.field.nullable;
    if (nulls) {
      event.preventDefault();
      if (this.link.canSetNull) this.link.enter(null);
    }
    if (nulls || this.#control.handleKey?.(event)) this.#claimed = event;
  }

  /** What an empty editor shows: its placeholder, NULL, or the value that the database will give a new record. */
  #hint(): string {
    const { host, link, description } = this.#context;
    const { placeholder } = link.field;
    if (link.source.record && link.writable && placeholder && !link.value) return placeholder;
    if (!link.source.record || link.value !== null) return '';
    if (!link.defaulted) return link.field.nullable ? description.nullText : '';
    const preset = description.defaultValue;
    if (preset?.kind === 'today') return say(host, 'Default: today');
    if (preset?.kind === 'now') return say(host, 'Default: now');
    if (preset?.kind !== 'value') return say(host, 'Automatic');
    return preset.text ? say(host, 'Default: {value}', { value: preset.text }) : say(host, 'Default: empty');
  }

  #waitFor(work: Promise<unknown>): void {
    const done = work.catch(reportError).then(() => {
      this.#pending.delete(done);
      this.#changed();
    });
    this.#pending.add(done);
  }
}
