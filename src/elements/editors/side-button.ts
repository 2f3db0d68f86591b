import { setAttribute } from '../shared/set-attribute.js';
import { add } from './control.js';

/** A button for the pointer, beside a control that has a key for the same thing and keeps the focus. */
export function addSideButton(parent: Element, kind: string, action: () => void): HTMLButtonElement {
  const button = add(parent, 'button', {
    type: 'button',
    class: `side ${kind}`,
    part: 'button',
    tabindex: '-1',
  });
  button.addEventListener('mousedown', (event) => event.preventDefault());
  button.addEventListener('click', action);
  return button;
}

export function updateSideButton(button: HTMLButtonElement, label: string, shown: boolean): void {
  setAttribute(button, 'title', label);
  setAttribute(button, 'aria-label', label);
  button.hidden = !shown;
}
