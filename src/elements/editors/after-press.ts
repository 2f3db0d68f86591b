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

/** Runs something that may shift the page: at once, or during a press of the mouse, when the button comes up. */
export function afterPress(act: () => void): void {
  if (waiting) waiting.push(act);
  else act();
}
