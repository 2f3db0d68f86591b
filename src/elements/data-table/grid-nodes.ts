/** A `div` that is styled by its parts, inside the table and from the page alike. */
export function partElement(part: string, role?: string): HTMLDivElement {
  const element = document.createElement('div');
  element.setAttribute('part', part);
  setAttribute(element, 'role', role);
  return element;
}

/** Sets or removes an attribute, and spares the browser a new style when it is as it should be. */
export function setAttribute(
  element: Element,
  name: string,
  value: string | number | false | undefined,
): void {
  if (value === undefined || value === false) element.removeAttribute(name);
  else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

/** A list of parts, less those whose conditions are false. */
export function words(...names: unknown[]): string {
  return names.filter(Boolean).join(' ');
}
