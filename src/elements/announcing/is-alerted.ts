import { selfAndAncestors } from '../shared/ancestors.js';
import { openModal } from './open-modal.js';

function* alertsIn(root: Document | ShadowRoot): Generator<Element> {
  for (const element of root.querySelectorAll('*')) {
    if (element.role === 'alert') yield element;
    if (element.shadowRoot) yield* alertsIn(element.shadowRoot);
  }
}

/** Whether a text stands in an alert that a screen reader hears: one in sight, and not behind a modal dialog. */
export function isAlerted(host: Element, text: string): boolean {
  const modal = openModal(host);
  return [...alertsIn(document)].some(
    (alert) =>
      alert.textContent.includes(text) &&
      alert.checkVisibility() &&
      (!modal || [...selfAndAncestors(alert)].includes(modal)),
  );
}
