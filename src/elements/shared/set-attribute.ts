/** Sets or removes an attribute, and spares the browser a new style when it is as it should be. */
export function setAttribute(
  element: Element,
  name: string,
  value: string | number | false | undefined,
): void {
  if (!value && value !== 0) element.removeAttribute(name);
  else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}
