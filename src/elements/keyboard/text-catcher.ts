// Text from an input method, a dead key or dictation only arrives in editable content. On a button it is lost without
// an event. So while a button's command waits, an invisible text box has the focus, and what it gets is held like a key.

const catchers = new WeakSet<Element>();

export const isTextCatcher = (element: Element): boolean => catchers.has(element);

/** Takes the focus from a button that has it. Returns the function that gives it back, unless it has gone elsewhere. */
export function catchText(button: HTMLElement): () => void {
  const root = button.getRootNode() as ShadowRoot;
  const box = Object.assign(document.createElement('textarea'), {
    tabIndex: -1,
    ariaLabel: button.ariaLabel,
  });
  Object.assign(box.dataset, button.dataset);
  Object.assign(box.style, { position: 'absolute', width: '1px', height: '1px', padding: '0', opacity: '0' });
  catchers.add(box);
  root.append(box);
  box.focus({ preventScroll: true });
  return () => {
    if (root.activeElement === box) button.focus({ preventScroll: true });
    box.remove();
  };
}
