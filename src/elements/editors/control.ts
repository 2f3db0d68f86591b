import type { FieldDescription } from '../values/field-description.js';
import type { FieldLink } from './field-link.js';

/** What an editor gives the control inside it. */
export interface EditorContext {
  /** The element whose language and shadow root the editor uses. */
  readonly host: Element;
  /** Where the control puts its elements. */
  readonly element: HTMLElement;
  readonly link: FieldLink;
  /** How the text is shown and read. Its type may differ from that of the link's field: see `asEditorType`. */
  readonly description: FieldDescription;
  /** Whether the editor is in a table's cell, and not in a form. */
  readonly cell: boolean;
  /** What to show in place of NULL. */
  hint(): string;
  /** Makes the editor's `ready` wait for some work. */
  waitFor(work: Promise<unknown>): void;
}

/** The part of an editor that differs from kind to kind. */
export interface Control {
  /** What takes the focus, the name and the invalid state. */
  readonly input: HTMLElement;
  update(): void;
  /** Starts an edit with what the user typed on the cell. */
  replace?(text: string): void;
  /** Acts on a key if it is the control's own, and says whether it was. */
  handleKey?(event: KeyboardEvent): boolean;
  commit?(): boolean;
  dispose?(): void;
}

/** Helps to fill a text box: a lookup's list or a date picker. */
export interface TextBoxAddon extends Pick<Control, 'update' | 'handleKey' | 'dispose'> {
  /** Called before the text is parsed. */
  commit?(): void;
}
