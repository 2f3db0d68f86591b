import { isComposing } from '../../keyboard/keys.js';

/** Controls in a cell, which keep the mouse's usual meaning. */
export const CONTROLS = '.editor, [data-own], a[href], button, input, select, textarea, label, summary';

/** Whether an event belongs to an input method, or to a control that a renderer or an extension has put in a cell. */
export function belongsToControl(event: Event): boolean {
  const owner = (event.target as Element).closest('[part=rendered], [data-own]');
  return isComposing(event as KeyboardEvent) || Boolean(owner);
}
