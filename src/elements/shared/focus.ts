/** The closed shadow roots that Rowbind's elements are in, by their hosts. Nothing else can see into them. */
export const closedRoots = new WeakMap<Element, ShadowRoot>();

/** The element that has the focus, inside whatever shadow roots. */
export function focusedElement(): Element | null {
  let focused = document.activeElement;
  for (let inner; (inner = focused && (focused.shadowRoot ?? closedRoots.get(focused))?.activeElement);)
    focused = inner;
  return focused;
}

export function hasFocus(element: Element): boolean {
  // `:focus` stops matching while the window is in the background, and the caret must survive that too.
  return element.contains((element.getRootNode() as Document | ShadowRoot).activeElement ?? null);
}

/** Focuses a control so that typing replaces its text. False when it cannot be focused, as when it is hidden. */
export function takeFocus(control: (HTMLElement & { select?(): void }) | undefined): boolean {
  control?.focus();
  if (!control || !hasFocus(control)) return false;
  control.select?.();
  return true;
}
