import { setAttribute } from '../../../shared/set-attribute.js';

/** Keeps the names of a header's controls out of its own, which a screen reader says with every cell. */
export function nameHeaderByLabel(cell: Element, index: number): void {
  const id = `header-label-${index}`;
  const label = cell.querySelector('[part=header-label]')!;
  setAttribute(label, 'id', id);
  setAttribute(cell, 'aria-labelledby', Boolean(label.textContent) && id);
}
