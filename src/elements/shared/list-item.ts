import type { EditedSource } from '../editors/edited-source.js';
import { selfAndAncestors } from './ancestors.js';

/** One record of a `<data-list>`, as the fields inside its item see it. */
export interface ListItem extends EditedSource {
  readonly isCurrent: boolean;
}

/** By the element that holds an item's content. */
export const listItems = new WeakMap<Element, ListItem>();

/** The item that an element shows the record of, unless a nearer source or form claims it. */
export function listItemOf(element: Element): ListItem | undefined {
  for (const around of selfAndAncestors(element)) {
    if (listItems.has(around) || around.matches('data-source, data-browser')) return listItems.get(around);
  }
  return undefined;
}
