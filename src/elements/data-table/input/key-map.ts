import type { Action } from './action.js';
import type { InputParts } from './input-parts.js';
import { shortcutOf } from '../../shared/shortcut.js';

const RESIZE_STEP = 10;

/** What a key does where the user is now. `undefined` leaves it to the editor or the browser. */
export function actionOf(event: KeyboardEvent, input: InputParts): Action | undefined {
  if (input.editing.editor) return event.altKey ? undefined : editingAction(event, input);
  const shortcut = shortcutOf(event);
  for (const extension of input.hooks()) {
    const command = extension.commands?.().find(({ keys }) => keys?.includes(shortcut));
    if (command) return command.disabled ? () => {} : command.action;
    const action = extension.key?.(event);
    if (action) return action;
  }
  if (event.altKey) return undefined;
  return (
    (input.grid.current.stickyRow ? stickyRowAction : cellAction)(event, input) ?? moveAction(event, input)
  );
}

function editingAction(
  { key, shiftKey }: KeyboardEvent,
  { actions, editing }: InputParts,
): Action | undefined {
  if (key === 'Enter') return (commands) => actions.save(commands);
  if (key === 'Escape') return (commands) => actions.cancel(commands);
  if (key === 'Tab') return (commands) => actions.editBeside(commands, shiftKey ? -1 : 1);
  return key === 'F2' ? async () => void (await editing.finish()) : undefined;
}

function cellAction(event: KeyboardEvent, { grid, actions, editing }: InputParts): Action | undefined {
  const { current, viewport, stickyRows, lines } = grid;
  const { key, shiftKey, ctrlKey, metaKey, repeat } = event;
  const control = ctrlKey || metaKey;
  if (current.onHeading && /^(F2|Enter|Delete)$/.test(key)) return undefined;
  switch (key) {
    case 'ArrowUp':
      // A held key stops at the first row.
      if (repeat || (current.line !== 0 && actions.hasRows))
        return (commands) => actions.moveBy(commands, -1);
      return () => actions.moveToStickyRow(stickyRows[0]);
    case 'ArrowDown': {
      const foot = stickyRows.find(({ edge }) => edge === 'foot');
      const atEnd = (current.line ?? -1) + 1 === lines.count;
      return foot && atEnd && !repeat
        ? () => actions.moveToStickyRow(foot)
        : (commands) => actions.moveBy(commands, 1);
    }
    case 'PageUp':
    case 'PageDown':
      // With Ctrl these switch the browser's tabs.
      return control
        ? undefined
        : (commands) => actions.moveBy(commands, key === 'PageUp' ? -viewport.pageRows : viewport.pageRows);
    case 'F2':
    case 'Enter':
      return async () => void (await editing.open());
    case 'Escape':
      return current.editing ? (commands) => actions.cancel(commands) : undefined;
    case 'Insert':
      // With Ctrl or Shift, this key and the next are the clipboard's.
      return control || shiftKey ? undefined : (commands) => actions.insert(commands);
    case 'Delete':
      return shiftKey
        ? undefined
        : control
          ? () => actions.setNull()
          : (commands) => actions.delete(commands);
  }
  return undefined;
}

function stickyRowAction(event: KeyboardEvent, { grid, actions }: InputParts): Action | undefined {
  const { key, shiftKey } = event;
  const { current, layout, viewport, stickyRows } = grid;
  // From top to bottom, where `undefined` is the records.
  const stops = [grid.header, undefined, ...stickyRows.slice(1)];
  const down = Number(/^(Arrow|Page)Down/.test(key)) - Number(/^(Arrow|Page)Up/.test(key));
  const next = stops.indexOf(current.stickyRow) + down;
  if (down) return () => (next in stops ? actions.moveToStickyRow(stops[next]) : undefined);
  if (key === 'Escape') return () => actions.moveToStickyRow(undefined);
  if (!current.inHeader) return undefined;
  if (key === 'Enter' || key === ' ') return () => actions.sortBy(current.index, shiftKey);
  const step = stepAcross(key, viewport.rtl);
  if (!step || !shiftKey || !current.column) return undefined;
  return () => layout.resize(current.index, layout.widthAt(current.index) + step * RESIZE_STEP);
}

function moveAction(
  { key, ctrlKey, metaKey }: KeyboardEvent,
  { grid, actions }: InputParts,
): Action | undefined {
  const step = stepAcross(key, grid.viewport.rtl);
  if (step) return () => actions.moveToColumn(grid.current.index + step);
  if (key !== 'Home' && key !== 'End') return undefined;
  if (ctrlKey || metaKey) return (commands) => actions.moveToEnd(commands, key === 'Home' ? 'first' : 'last');
  return () => actions.moveToColumn(key === 'Home' ? 0 : Infinity);
}

/** 1 for the arrow that points to the next column, -1 for the previous, and otherwise 0. */
function stepAcross(key: string, rtl: boolean): number {
  return (Number(key === 'ArrowRight') - Number(key === 'ArrowLeft')) * (rtl ? -1 : 1);
}
