import { hasFocus } from './control.js';

/** Focuses a control so that typing replaces its text. False when it cannot be focused, as when it is hidden. */
export function takeFocus(control: (HTMLElement & { select?(): void }) | undefined): boolean {
  control?.focus();
  if (!control || !hasFocus(control)) return false;
  control.select?.();
  return true;
}
