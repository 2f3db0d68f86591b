export type TextBox = HTMLInputElement | HTMLTextAreaElement;

export function overwrite(box: TextBox, text: string, start: number, end: number): void {
  box.setRangeText(text, start, end, 'end');
  box.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }));
}

/** Does what the browser would have done with a key that moves the caret, deletes or breaks the line. */
export function pressInBox(box: TextBox, { key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): void {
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
