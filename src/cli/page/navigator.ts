import { create } from './create.js';

/** A navigator with some buttons, and after them `history` if the source turns out to offer it. */
export function navigatorFor(source: HTMLElementTagNameMap['data-source'], buttons: string): HTMLElement {
  const navigator = create('data-navigator', { source: source.id, buttons });
  source.addEventListener('state-change', () => {
    if (source.cursor.binding.offersHistory) navigator.buttons = `${buttons} history`;
  });
  return navigator;
}
