import { setAttribute } from '../../shared/set-attribute.js';

/**
 * A `div` that is styled by its parts, inside the table and from the page alike. Its first part is a class too, for the
 * end of a selector such as `[part~='current'] > .row-header`. With `[part]` there, any change of a row's parts would
 * restyle all its cells.
 */
export function partElement(part: string, role?: string): HTMLDivElement {
  const element = document.createElement('div');
  element.setAttribute('part', part);
  element.className = part.split(' ')[0]!;
  setAttribute(element, 'role', role);
  return element;
}

/** A list of parts, less those whose conditions are false. */
export function partNames(...names: unknown[]): string {
  return names.filter(Boolean).join(' ');
}

export const hasPart = (parts: string | undefined, name: string): boolean =>
  !!parts?.split(' ').includes(name);
