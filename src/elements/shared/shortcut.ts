export const UNDO_KEYS = ['Control+Z'];
export const REDO_KEYS = ['Control+Shift+Z', 'Control+Y'];

/**
 * A key with its modifiers as `aria-keyshortcuts` spells them, such as `Control+Shift+Z`. Cmd counts as Control. On a
 * layout with no Latin letters, a letter that is pressed with Control goes by the key's position.
 */
export function shortcutOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const control = ctrlKey || metaKey;
  const letter = control && /^[^ -~]$/.test(key) ? /^Key(.)$/.exec(code)?.[1] : undefined;
  const name = letter ?? (key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key);
  return [control && 'Control', altKey && 'Alt', shiftKey && 'Shift', name].filter(Boolean).join('+');
}
