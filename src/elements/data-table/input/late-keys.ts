import type { FieldEditor } from '../../editors/field-editor.js';
import { overwrite, pressInBox, type TextBox } from '../../editors/press-in-box.js';

// A key that waited for a command was kept from the browser, so what it would have done in a text box is done here.

function textBoxOf({ element }: FieldEditor): TextBox | undefined {
  const box = element.querySelector<TextBox>('input, textarea');
  return typeof box?.selectionStart === 'number' ? box : undefined;
}

/** For so long, letters typed on a list spell one label. */
const SPELLING_MS = 1000;
const spelled = new WeakMap<FieldEditor, { text: string; at: number }>();

/** Starts an edit with text in place of the value. */
export function startWith(editor: FieldEditor, text: string): void {
  if (editor.input?.localName === 'select') spelled.set(editor, { text, at: performance.now() });
  editor.replace(text);
}

/** The start of a list's label that was typed here. The list knows nothing of it, and would start afresh. */
export function spelling(editor: FieldEditor): string {
  const last = spelled.get(editor);
  return last && performance.now() - last.at < SPELLING_MS ? last.text : '';
}

export function typeLate(editor: FieldEditor, text: string): void {
  const box = textBoxOf(editor);
  if (box) overwrite(box, text, box.selectionStart!, box.selectionEnd!);
  else startWith(editor, spelling(editor) + text);
}

export function pressLate(editor: FieldEditor, event: KeyboardEvent): void {
  const box = textBoxOf(editor);
  if (box) pressInBox(box, event);
}
