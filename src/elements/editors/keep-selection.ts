/** Replaces the text of a box that has the focus, so that the next key still does what its user expects. */
export function keepSelection(control: HTMLElement, replace: () => void): void {
  const box = control as HTMLInputElement;
  const { selectionStart: start, selectionEnd: end, value } = box;
  replace();
  if (typeof start !== 'number' || typeof end !== 'number' || typeof box.value !== 'string') return;
  // What reached to the end of the old text reaches to the end of the new.
  const place = (at: number): number => (at === value.length ? box.value.length : at);
  box.setSelectionRange?.(place(start), place(end));
}
