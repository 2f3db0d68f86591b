import { selfAndAncestors } from './ancestors.js';

/** The closed shadow roots that Rowbind's elements are in, by their hosts. Nothing else can see into them. */
export const closedRoots = new WeakMap<Element, ShadowRoot>();

/** The invisible text box that is holding the focus for a control, if one is. See `keyboard/text-catcher.ts`. */
export const standIn: { box?: HTMLElement | undefined; control?: HTMLElement | undefined } = {};

/** The control that an element stands in for, and otherwise the element itself. */
export const controlBehind = <T extends Element | null>(element: T): T | HTMLElement =>
  standIn.box && standIn.box.isSameNode(element) ? standIn.control! : element;

/** The element that has the focus, inside whatever shadow roots. */
export function focusedElement(): Element | null {
  let focused = document.activeElement;
  for (let inner; (inner = focused && (focused.shadowRoot ?? closedRoots.get(focused))?.activeElement);)
    focused = inner;
  return controlBehind(focused);
}

export function hasFocus(element: Element): boolean {
  if (standIn.control && focusedElement() === standIn.control)
    return [...selfAndAncestors(standIn.control)].includes(element);
  // `:focus` stops matching while the window is in the background, and the caret must survive that too.
  return element.contains((element.getRootNode() as Document | ShadowRoot).activeElement ?? null);
}

/** Focuses a control so that typing replaces its text. False when it cannot be focused, as when it is hidden. */
export function takeFocus(control: (HTMLElement & { select?(): void }) | undefined): boolean {
  control?.focus();
  if (!control || !hasFocus(control)) return false;
  control.select?.();
  return true;
}
