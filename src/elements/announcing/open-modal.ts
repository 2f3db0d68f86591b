import { selfAndAncestors } from '../shared/ancestors.js';
import { focusedElement } from '../shared/focus.js';

function modalAround(element: Element): Element | undefined {
  return [...selfAndAncestors(element)].find((around) => around.matches('dialog:modal, [aria-modal=true]'));
}

/** The modal dialog that the user is in, outside of which a screen reader hears nothing. */
export function openModal(host: Element): Element | undefined {
  const focused = focusedElement();
  // Focus falls to the body when the control that had it goes away.
  const modal = (focused && modalAround(focused)) ?? modalAround(host);
  return modal?.checkVisibility() ? modal : undefined;
}

/** Whether the user is in a modal dialog that an element is outside of. */
export function isBehindModal(element: Element): boolean {
  return openModal(element) !== modalAround(element);
}
