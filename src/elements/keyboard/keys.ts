/** The keys that move, edit or give a command, as opposed to those that type. */
export const COMMAND_KEYS =
  /^(Arrow|Page|Home|End$|Enter|Escape|Tab|F2$|Insert|Delete|Backspace|ContextMenu)/;

/** The character that a key types, if it does. AltGr shows as Ctrl and Alt, and a Mac types with Alt alone. */
export function characterOf({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): string | undefined {
  const shortcut = metaKey || (ctrlKey && !altKey) || (altKey && /^[a-z\d]$/i.test(key));
  return [...key].length === 1 && !shortcut ? key : undefined;
}

/** Whether a key belongs to an input method. Safari ends a composition before it sends the Enter that did so, and only the code tells. */
export const isComposing = (event: KeyboardEvent): boolean => event.isComposing || event.keyCode === 229;

/** Whether a key can wait for its turn. The others are the browser's own shortcuts, or an input method's. */
export function canWait(event: KeyboardEvent): boolean {
  const { key, ctrlKey, metaKey, shiftKey } = event;
  if (isComposing(event)) return false;
  if (characterOf(event)) return true;
  if (event.altKey) return (shiftKey ? /^Arrow(Down|Left|Right)$/ : /^(ArrowDown|Insert)$/).test(key);
  // With Shift or Ctrl, Insert is the clipboard's, whose event waits in its place.
  if (key === 'Insert') return !shiftKey && !ctrlKey;
  // These switch the browser's tabs.
  if (/^(Tab|Page)/.test(key) && (ctrlKey || metaKey)) return false;
  if (ctrlKey && /^m$/i.test(key)) return !shiftKey;
  return COMMAND_KEYS.test(key) || /^[ayz ]$/i.test(key) || (key === 'F10' && shiftKey);
}

/** Fires what a control fires when the user has chosen another value. */
export function fireChange(control: Element): void {
  for (const type of ['input', 'change'])
    control.dispatchEvent(new Event(type, { bubbles: true, composed: type === 'input' }));
}
