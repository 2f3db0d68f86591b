import { focusedElement } from '../shared/focused-element.js';
import { characterOf } from '../data-table/input/typing-keys.js';
import { pressInBox, type TextBox } from '../editors/press-in-box.js';
import { takeFocus } from '../editors/take-focus.js';

/** Controls whose parts or groups only the browser can type into and tab through. */
const OPAQUE = '[type=radio], [type^=date], [type=time], [type=month], [type=week]';

/** The elements below a node in the order in which they are drawn, through shadow roots and slots. */
function* drawnIn(node: Element | ShadowRoot): Generator<Element> {
  const slotted = node instanceof HTMLSlotElement ? node.assignedElements() : [];
  for (const child of slotted.length ? slotted : node.children) {
    yield child;
    yield* drawnIn(child.shadowRoot ?? child);
  }
}

function tabFrom(start: Element, backwards: boolean): void {
  const all = [...drawnIn(document.body)] as HTMLElement[];
  if (backwards) all.reverse();
  all.slice(all.indexOf(start as HTMLElement) + 1).some((next) => next.tabIndex >= 0 && takeFocus(next));
}

function choose(select: HTMLSelectElement, start: string): void {
  const option = [...select.options].find(
    ({ label, disabled }) => !disabled && label.toLowerCase().startsWith(start.toLowerCase()),
  );
  if (!option) return;
  option.selected = true;
  for (const type of ['input', 'change']) select.dispatchEvent(new Event(type, { bubbles: true }));
}

/** Does to a control what the browser would have done with a key. `typed` is all that it has been given so far. */
function act(control: HTMLElement, event: KeyboardEvent, typed: string): boolean {
  const character = characterOf(event);
  if (control.matches(OPAQUE)) return false;
  if (event.key === 'Tab') tabFrom(control, event.shiftKey);
  else if (control instanceof HTMLSelectElement && character) choose(control, typed);
  else if (control.matches('[type=checkbox]') && character === ' ') control.click();
  else if (!control.matches(':is(input, textarea):read-write')) return false;
  // Nothing else types into every kind of box, numbers included, within its limits and its undo.
  else if (character) document.execCommand('insertText', false, character);
  else if ((control as TextBox).selectionStart === null) return false;
  else pressInBox(control as TextBox, event);
  return true;
}

/**
 * Gives keys to whatever has the focus. A table acts on them by itself; in a form, the browser's part is done here.
 * From a key that cannot be acted on, all are dropped, since the rest would go to the wrong place.
 */
export function replayKeys(keys: readonly KeyboardEvent[]): void {
  let typed = '';
  for (const event of keys) {
    const { key, code, shiftKey, ctrlKey, metaKey, altKey } = event;
    const control = focusedElement() as HTMLElement;
    const options = {
      key,
      code,
      shiftKey,
      ctrlKey,
      metaKey,
      altKey,
      bubbles: true,
      cancelable: true,
      composed: true,
    };
    typed = key === 'Tab' ? '' : typed + (characterOf(event) ?? '');
    if (control.dispatchEvent(new KeyboardEvent('keydown', options)) && !act(control, event, typed)) return;
  }
}
