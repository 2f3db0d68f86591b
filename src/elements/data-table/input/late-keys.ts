import type { FieldEditor } from '../../editors/field-editor.js';

// A key that waited for a command was kept from the browser, so what it would have done in a text box is done here.

type TextBox = HTMLInputElement | HTMLTextAreaElement;

function textBoxOf({ element }: FieldEditor): TextBox | undefined {
  const box = element.querySelector<TextBox>('input, textarea');
  return typeof box?.selectionStart === 'number' ? box : undefined;
}

function overwrite(box: TextBox, text: string, start: number, end: number): void {
  box.setRangeText(text, start, end, 'end');
  box.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }));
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

export function pressLate(editor: FieldEditor, { key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): void {
  const box = textBoxOf(editor);
  if (!box) return;
  const { value } = box;
  const start = box.selectionStart!;
  const end = box.selectionEnd!;
  const control = ctrlKey || metaKey;
  // A character may be two code units.
  const before = start < end ? start : start - ([...value.slice(0, start).slice(-2)].pop()?.length ?? 0);
  const after = start < end ? end : end + ([...value.slice(end, end + 2)][0]?.length ?? 0);
  const lineStart = control ? 0 : value.slice(0, start).lastIndexOf('\n') + 1;
  const lineEnd = control ? value.length : `${value}\n`.indexOf('\n', end);
  const caret = { ArrowLeft: before, ArrowRight: after, Home: lineStart, End: lineEnd }[key];

  if (key === 'Backspace') overwrite(box, '', before, end);
  else if (key === 'Delete') overwrite(box, '', start, after);
  else if (key === 'Enter' && box.localName === 'textarea') overwrite(box, '\n', start, end);
  else if (key === 'a' && control) box.select();
  else if (caret !== undefined) {
    box.setSelectionRange(shiftKey ? Math.min(start, caret) : caret, shiftKey ? Math.max(end, caret) : caret);
  }
}
