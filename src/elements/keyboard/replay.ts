// A key that has waited was kept from the browser. Here it is dispatched again, and the browser's part is done by script.
import { tabbable } from 'tabbable';
import { selfAndAncestors } from '../shared/ancestors.js';
import { closedRoots, focusedElement } from '../shared/focus.js';
import { characterOf, fireChange } from './keys.js';
import { DateTyping, isNativeDate } from './native-date.js';
import { isTextBox, pressInBox, selectAll, typeInBox } from './text-box.js';

/** For so long, letters typed on a list spell one label. */
const SPELLING_MILLISECONDS = 1000;

let dateTyping: DateTyping | undefined;
let spelling: { readonly select: HTMLSelectElement; readonly text: string; readonly at: number } | undefined;

/** Notes the start of a label that a script has typed on a list. The list knows nothing of it, and would start afresh. */
export function noteSpelling(select: HTMLSelectElement, text: string): void {
  spelling = { select, text, at: performance.now() };
}

export const spelledIn = (select: Element): string =>
  spelling?.select === select && performance.now() - spelling.at < SPELLING_MILLISECONDS ? spelling.text : '';

/** Whether a real key goes on from replayed ones of which the browser knows nothing, and so has to be replayed too. */
export function continuesReplay(target: Element, event: KeyboardEvent): boolean {
  if (dateTyping?.input !== target && dateTyping?.input.getRootNode() === target.getRootNode())
    dateTyping = undefined;
  return dateTyping?.input === target || (!!spelledIn(target) && !!characterOf(event));
}

/** Leaves the keys to the browser again. True when that loses a date that was half typed. */
export function endReplay(): boolean {
  const lost = !!dateTyping?.unfinished;
  dateTyping = spelling = undefined;
  return lost;
}

/**
 * Presses a key on an element, which need not have the focus. With `movesFocus`, the focus follows a Tab. Gives the
 * element that the next key is for; or nothing if there is none, or if the key's effect cannot be imitated.
 */
export function replayKey(
  target: HTMLElement,
  event: KeyboardEvent,
  movesFocus: boolean,
): HTMLElement | undefined {
  const { key, code, shiftKey, ctrlKey, metaKey, altKey, repeat } = event;
  const init = {
    key,
    code,
    shiftKey,
    ctrlKey,
    metaKey,
    altKey,
    repeat,
    bubbles: true,
    cancelable: true,
    composed: true,
  };
  const goTo = (next: HTMLElement | undefined): HTMLElement | undefined => {
    if (endReplay() || !next) return undefined;
    if (movesFocus) next.focus();
    return next;
  };
  // Half a date must not be saved as none.
  if (key === 'Enter' && dateTyping?.input === target && dateTyping.unfinished) return goTo(undefined);
  if (!target.dispatchEvent(new KeyboardEvent('keydown', init))) return target;

  if (isNativeDate(target)) {
    if (dateTyping?.input !== target) dateTyping = new DateTyping(target);
    if (dateTyping.press(event)) return target;
  }
  if (key === 'Tab') {
    const next = goTo(tabStopBeside(target, shiftKey ? -1 : 1));
    if (next && isNativeDate(next)) dateTyping = new DateTyping(next);
    else if (next instanceof HTMLInputElement || next?.ariaMultiLine === 'false') selectText(next);
    return next;
  }
  const step = Number(/^Arrow(Down|Right)/.test(key)) - Number(/^Arrow(Up|Left)/.test(key));
  if (step && target instanceof HTMLInputElement && target.type === 'radio') {
    const group = radioGroupOf(target).filter(({ disabled }) => !disabled);
    const next = goTo(group.at((group.indexOf(target) + step) % group.length));
    next?.click();
    return next;
  }
  const character = characterOf(event);
  if (target instanceof HTMLSelectElement) return pressInList(target, event, step) ? target : undefined;
  if (isTextBox(target) && !character) return pressInBox(target, event) ? target : undefined;
  if (isPressedBy(target, key)) target.click();
  else if (character) replayText(target, character);
  return target;
}

/** Types or pastes text into an element. */
export function replayText(target: HTMLElement, text: string): void {
  const init = { inputType: 'insertText', data: text, bubbles: true, cancelable: true, composed: true };
  if (!target.dispatchEvent(new InputEvent('beforeinput', init))) return;
  if (isTextBox(target) && !isNativeDate(target)) typeInBox(target, text);
  else if (target.isContentEditable && target === focusedElement())
    document.execCommand('insertText', false, text);
}

function selectText(element: HTMLElement): void {
  if (isTextBox(element)) selectAll(element);
}

function isPressedBy(element: HTMLElement, key: string): boolean {
  const button = 'button, summary, [type=button], [type=submit], [type=reset]';
  if (key === 'Enter') return element.matches(`${button}, a[href]`);
  return key === ' ' && element.matches(`${button}, [type=checkbox], [type=radio]`);
}

function radioGroupOf(radio: HTMLInputElement): HTMLInputElement[] {
  const all = (radio.getRootNode() as ParentNode).querySelectorAll<HTMLInputElement>('input[type=radio]');
  return [...all].filter(
    (other) => other === radio || (!!radio.name && other.name === radio.name && other.form === radio.form),
  );
}

/** Where Tab, or Shift+Tab, goes from an element. A modal dialog keeps it inside. */
function tabStopBeside(start: HTMLElement, step: 1 | -1): HTMLElement | undefined {
  const around =
    [...selfAndAncestors(start)].find((element) => element.matches('dialog:modal')) ?? document.body;
  // It may be no tab stop itself, and has to be on the list.
  const tabIndex = start.getAttribute('tabindex');
  if (start.tabIndex < 0) start.tabIndex = 0;
  const stops = tabbable(around, {
    getShadowRoot: (host) => closedRoots.get(host) ?? false,
  }) as HTMLElement[];
  if (tabIndex !== null) start.setAttribute('tabindex', tabIndex);
  const own: HTMLElement[] =
    start instanceof HTMLInputElement && start.type === 'radio' ? radioGroupOf(start) : [start];
  if (step < 0) stops.reverse();
  const position = stops.findLastIndex((stop) => own.includes(stop));
  return position < 0 ? undefined : stops[position + 1];
}

/** False for a key that only the browser can act on, such as one that opens the list. */
function pressInList(select: HTMLSelectElement, event: KeyboardEvent, step: number): boolean {
  const character = characterOf(event);
  if (/^Page/.test(event.key) || (step && event.altKey)) return false;
  const options = [...select.options].filter(
    ({ disabled, hidden, selected }) => selected || !(disabled || hidden),
  );
  const text = character && spelledIn(select) + character.toLowerCase();
  noteSpelling(select, text ?? '');
  const option = text
    ? options.find(({ label }) => label.toLowerCase().startsWith(text))
    : options[
        { Home: 0, End: options.length - 1 }[event.key] ??
          options.findIndex(({ selected }) => selected) + step
      ];
  if (!option || option.selected) return true;
  option.selected = true;
  fireChange(select);
  return true;
}
