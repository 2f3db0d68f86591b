import { selfAndAncestors } from '../base/ancestors.js';

function modalAround(element: Element): Element | undefined {
  return [...selfAndAncestors(element)].find((around) => around.matches('dialog:modal, [aria-modal=true]'));
}

/** The modal dialog that the user is in, outside of which a screen reader hears nothing. */
export function openModal(host: Element): Element | undefined {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  // Focus falls to the body when the control that had it goes away.
  const modal = (focused && modalAround(focused)) ?? modalAround(host);
  return modal?.checkVisibility() ? modal : undefined;
}
