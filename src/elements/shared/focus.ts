/** The closed shadow roots that Rowbind's elements are in, by their hosts. Nothing else can see into them. */
export const closedRoots = new WeakMap<Element, ShadowRoot>();

/** The element that has the focus, inside whatever shadow roots. */
export function focusedElement(): Element | null {
  let focused = document.activeElement;
  for (let inner; (inner = focused && (focused.shadowRoot ?? closedRoots.get(focused))?.activeElement);)
    focused = inner;
  return focused;
}
