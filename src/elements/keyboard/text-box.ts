// Does to a text box what the browser would have done with a key.
import { focusedElement } from '../shared/focus.js';

export type TextBox = HTMLInputElement | HTMLTextAreaElement;

export const isTextBox = (element: Element): element is TextBox =>
  element.matches(
    'textarea, input:not([type=checkbox], [type=radio], [type=range], [type=color], [type=file])',
  ) && !element.matches('[type=button], [type=submit], [type=reset], [type=image]');

/** Boxes for numbers and emails hide their selection. In these, all text is selected until a key is pressed. */
const selectedWhole = new WeakSet<TextBox>();

export function selectAll(box: TextBox): void {
  // In some browsers, `select()` takes the focus.
  if (box.selectionStart !== null) box.setSelectionRange(0, box.value.length);
  else if (box === focusedElement()) box.select();
  else selectedWhole.add(box);
}

/** Puts text in place of all that a box holds, with the caret after it. */
export function replaceText(box: TextBox, text: string): void {
  // Assigning the text that a box has already would leave it selected, and the next key would replace it.
  box.value = '';
  box.value = text;
}

function changed(box: TextBox): void {
  box.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }));
}

/** Types text in place of the selection. */
export function typeInBox(box: TextBox, text: string): void {
  if (box.readOnly) return;
  // Nothing else types into every kind of box, numbers included, within its limits and its undo history.
  if (box === focusedElement() && document.execCommand('insertText', false, text)) return;
  if (box.selectionStart === null) box.value = (selectedWhole.delete(box) ? '' : box.value) + text;
  else box.setRangeText(text, box.selectionStart, box.selectionEnd!, 'end');
  changed(box);
}

/** Acts on a key that is no character. False when only the browser knows where that leaves the caret. */
export function pressInBox(box: TextBox, event: KeyboardEvent): boolean {
  const { key } = event;
  if (box instanceof HTMLTextAreaElement) {
    if (/^(Arrow(Up|Down)|Page)/.test(key) && box.ariaMultiLine !== 'false') return false;
  } else if (box.type === 'number' && /^Arrow(Up|Down)/.test(key) && !box.readOnly) {
    // `stepUp()` throws for `step="any"`, where the key steps by one.
    if (box.step === 'any') box.valueAsNumber = (box.valueAsNumber || 0) + (key === 'ArrowUp' ? 1 : -1);
    else box.stepUp(key === 'ArrowUp' ? 1 : -1);
    changed(box);
  } else if (box.selectionStart === null && /^(Arrow(Left|Right)|Home|End)/.test(key)) return false;
  editInBox(box, event);
  return true;
}

/** Acts on a key that moves the caret along a line, deletes or breaks the line. */
function editInBox(box: TextBox, { key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): void {
  const { value } = box;
  let { selectionStart: start, selectionEnd: end } = box;
  const control = ctrlKey || metaKey;
  if (key === 'a' && control) return selectAll(box);
  if (key === 'Enter') return box.localName === 'textarea' ? typeInBox(box, '\n') : box.form?.requestSubmit();
  const command = {
    Backspace: 'delete',
    Delete: 'forwardDelete',
    z: control && (shiftKey ? 'redo' : 'undo'),
  }[key];
  if (command && !(control && key !== 'z') && box === focusedElement() && document.execCommand(command))
    return;
  if (start === null || end === null) return;

  // Shift moves the selection's free end, and leaves the other where it is.
  const [fixed, free] = box.selectionDirection === 'backward' ? [end, start] : [start, end];
  if (shiftKey && /^(Arrow|Home|End)/.test(key)) start = end = free;
  // A character may be two code units.
  const textBefore = value.slice(0, start);
  const stepBack = control
    ? /\S*\s*$/.exec(textBefore.slice(-200))![0]
    : ([...textBefore.slice(-2)].pop() ?? '');
  const stepOn = control ? /^\s*\S*/.exec(value.slice(end))![0] : ([...value.slice(end, end + 2)][0] ?? '');
  const before = start < end ? start : start - stepBack.length;
  const after = start < end ? end : end + stepOn.length;
  const lineStart = control ? 0 : textBefore.lastIndexOf('\n') + 1;
  const lineEnd = control ? value.length : `${value}\n`.indexOf('\n', end);
  const caret = { ArrowLeft: before, ArrowRight: after, Home: lineStart, End: lineEnd }[key];
  if (caret !== undefined) {
    const other = shiftKey ? fixed : caret;
    box.setSelectionRange(
      Math.min(other, caret),
      Math.max(other, caret),
      caret < other ? 'backward' : 'forward',
    );
  } else if ((key === 'Backspace' || key === 'Delete') && !box.readOnly) {
    box.setRangeText('', key === 'Delete' ? start : before, key === 'Delete' ? after : end, 'end');
    changed(box);
  }
}
