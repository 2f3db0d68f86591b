/** The keys that wait their turn, besides those that type. */
export const COMMAND_KEYS =
  /^(Arrow|Page|Home|End$|Enter|Escape|Tab|F2$|Insert|Delete|Backspace|ContextMenu)/;

/** The character that a key types, if it does. AltGr shows as Ctrl and Alt, and a Mac types with Alt alone. */
export function characterOf({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): string | undefined {
  const shortcut = metaKey || (ctrlKey && !altKey) || (altKey && /^[a-z\d]$/i.test(key));
  return [...key].length === 1 && !shortcut ? key : undefined;
}

/** Whether an editor is open after a key, going by whether one is before it. */
export function leadsToEditor(event: KeyboardEvent, open: boolean): boolean {
  const { key, shiftKey } = event;
  if (key === 'F2' || (key === 'Enter' && !shiftKey)) return !open;
  return key !== 'Escape' && (open || key === 'Insert' || characterOf(event) !== undefined);
}

/** Whether a key can wait for its turn. Others are the browser's. `inEditor` is whether one will be open by then. */
export function canWait(event: KeyboardEvent, inEditor: boolean): boolean {
  const { key } = event;
  // Outside an editor Tab leaves the grid, which only the browser can do.
  if (key === 'Tab') return inEditor;
  if (characterOf(event)) return true;
  if (event.altKey) return key === 'ArrowDown';
  // With Shift or Ctrl, Insert is the clipboard's, whose event waits in its place.
  if (key === 'Insert') return !event.shiftKey && !event.ctrlKey;
  return COMMAND_KEYS.test(key) || /^[ayz ]$/i.test(key) || (key === 'F10' && event.shiftKey);
}
