/** While a button of the mouse is down, what is to be done when it comes up. */
let waiting: (() => void)[] | undefined;

function note({ type }: Event): void {
  const due = waiting ?? [];
  waiting = type === 'mousedown' ? [] : undefined;
  for (const act of due) act();
}

/** Lets `afterPress` tell whether the mouse is pressed. Repeated calls add no listeners. */
export function watchMouse(): void {
  // A menu, a list or a drag that the press has opened may keep the release to itself.
  for (const type of ['mousedown', 'mouseup', 'dragstart', 'contextmenu', 'keydown'])
    window.addEventListener(type, note, true);
}

/** Does at once what may shift the page, or during a press, at the moment when the click has found its target. */
export function afterPress(act: () => void): void {
  if (waiting) waiting.push(act);
  else act();
}
