/** Controls in a cell, which keep the mouse's usual meaning. */
export const CONTROLS = '.editor, [data-own], a[href], button, input, select, textarea, label, summary';

/** Whether an event belongs to an input method, or to a control that a renderer or an extension has put in a cell. */
export function belongsToControl(event: Event): boolean {
  const { isComposing, keyCode } = event as KeyboardEvent;
  const owner = (event.target as Element).closest('[part=rendered], [data-own]');
  // Safari ends a composition before it sends the Enter that did so, and only the code tells.
  return isComposing || keyCode === 229 || Boolean(owner);
}
