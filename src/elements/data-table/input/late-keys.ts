import type { FieldEditor } from '../../editors/field-editor.js';
import { typeInBox, type TextBox } from '../../keyboard/text-box.js';

// Text that was typed on a cell, and so never reached the editor that it opens.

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
  if (box) typeInBox(box, text);
  else startWith(editor, spelling(editor) + text);
}
