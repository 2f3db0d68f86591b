import type { Grid } from '../view/grid.js';
import type { Action } from './input-queue.js';
import type Input from './input.js';

const RESIZE_STEP = 10;

/** What a key does where the user is now. `undefined` leaves it to the editor or the browser. */
export function actionOf(event: KeyboardEvent, grid: Grid, input: Input): Action | undefined {
  if (input.editing.editor) return event.altKey ? undefined : editingAction(event, input);
  for (const feature of grid.features.all) {
    const action = feature.key?.(event);
    if (action) return action;
  }
  if (event.altKey) return undefined;
  return (
    (grid.current.stickyRow ? stickyRowAction : cellAction)(event, grid, input) ??
    moveAction(event, grid, input)
  );
}

function editingAction({ key, shiftKey }: KeyboardEvent, { commands, editing }: Input): Action | undefined {
  if (key === 'Enter') return () => commands.save();
  if (key === 'Escape') return () => commands.cancel();
  if (key === 'Tab') return () => commands.editBeside(shiftKey ? -1 : 1);
  return key === 'F2' ? async () => void (await editing.finish()) : undefined;
}

function cellAction(
  event: KeyboardEvent,
  { current, viewport, stickyRows, source }: Grid,
  { commands, editing }: Input,
): Action | undefined {
  const { key, shiftKey, ctrlKey, metaKey, repeat } = event;
  const control = ctrlKey || metaKey;
  switch (key) {
    case 'ArrowUp':
      // A held key stops at the first row.
      if (repeat || (current.row !== 0 && commands.hasRows)) return () => commands.moveBy(-1);
      return () => commands.moveToStickyRow(stickyRows[0]);
    case 'ArrowDown': {
      const foot = stickyRows.find(({ edge }) => edge === 'foot');
      const atEnd = (current.row ?? -1) + 1 === source.cursor?.rowCount;
      return foot && atEnd && !repeat ? () => commands.moveToStickyRow(foot) : () => commands.moveBy(1);
    }
    case 'PageUp':
    case 'PageDown':
      // With Ctrl these switch the browser's tabs.
      return control
        ? undefined
        : () => commands.moveBy(key === 'PageUp' ? -viewport.pageRows : viewport.pageRows);
    case 'F2':
    case 'Enter':
      return async () => void (await editing.open());
    case 'Escape':
      return current.editing ? () => commands.cancel() : undefined;
    case 'Insert':
      // With Ctrl or Shift, this key and the next are the clipboard's.
      return control || shiftKey ? undefined : () => commands.insert();
    case 'Delete':
      return shiftKey ? undefined : control ? () => commands.setNull() : () => commands.delete();
  }
  return undefined;
}

function stickyRowAction(event: KeyboardEvent, grid: Grid, { commands }: Input): Action | undefined {
  const { key, shiftKey } = event;
  const { current, layout, viewport, stickyRows } = grid;
  // From top to bottom, where `undefined` is the records.
  const stops = [grid.header, undefined, ...stickyRows.slice(1)];
  const down = Number(/^(Arrow|Page)Down/.test(key)) - Number(/^(Arrow|Page)Up/.test(key));
  const next = stops.indexOf(current.stickyRow) + down;
  if (down) return () => (next in stops ? commands.moveToStickyRow(stops[next]) : undefined);
  if (key === 'Escape') return () => commands.moveToStickyRow(undefined);
  if (!current.inHeader) return undefined;
  if (key === 'Enter' || key === ' ') return () => commands.sortBy(current.index, shiftKey);
  const step = stepAcross(key, viewport.rtl);
  if (!step || !shiftKey || !current.column) return undefined;
  return () => layout.resize(current.index, layout.widthAt(current.index) + step * RESIZE_STEP);
}

function moveAction(
  { key, ctrlKey, metaKey }: KeyboardEvent,
  grid: Grid,
  { commands }: Input,
): Action | undefined {
  const step = stepAcross(key, grid.viewport.rtl);
  if (step) return () => commands.moveToColumn(grid.current.index + step);
  if (key !== 'Home' && key !== 'End') return undefined;
  if (ctrlKey || metaKey) return () => commands.moveToEnd(key === 'Home' ? 'first' : 'last');
  return () => commands.moveToColumn(key === 'Home' ? 0 : Infinity);
}

function stepAcross(key: string, rtl: boolean): number {
  return (Number(key === 'ArrowRight') - Number(key === 'ArrowLeft')) * (rtl ? -1 : 1);
}
