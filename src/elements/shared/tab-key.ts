let tabbing = false;

function note(event: Event): void {
  tabbing = event.type === 'keydown' && (event as KeyboardEvent).key === 'Tab';
}

/** Lets `isTabbing` answer. Repeated calls add no listeners. */
export function watchTabKey(): void {
  for (const type of ['keydown', 'keyup', 'pointerdown', 'blur']) {
    // Only the window's own `blur` counts, so that one is not captured.
    window.addEventListener(type, note, type !== 'blur');
  }
}

/** Whether the Tab key is down, which tells a `focusin` listener how the focus came. */
export function isTabbing(): boolean {
  return tabbing;
}
