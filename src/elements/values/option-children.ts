import { deepEqual } from '../../protocol/deep-equal.js';
import type { Choice } from './field-options.js';

/** Follows an element's `<option>` children. The getter gives the same array for as long as they say the same. */
export function watchOptions(element: Element, changed: () => void): () => readonly Choice[] {
  let choices: readonly Choice[] = [];
  let stale = true;
  const observer = new MutationObserver(() => {
    stale = true;
    changed();
  });
  observer.observe(element, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ['value', 'label'],
  });
  return () => {
    if (stale) {
      const read = [...element.querySelectorAll('option')].map(({ value, label }) => ({ value, label }));
      if (!deepEqual(read, choices)) choices = read;
      stale = false;
    }
    return choices;
  };
}
