import { DrawnRows } from '../../../../binding/ranges/drawn-rows.js';
import { DataError, toDataError } from '../../../../protocol/data-error.js';
import type { Operation } from '../../../../protocol/messages.js';
import type { TableApi } from '../extension.js';
import type { CellRange } from '../selection/selected-range.js';
import { Selection } from '../selection/selection.js';

/** The last failure that each table has reported from here. */
const reported = new WeakMap<TableApi, DataError>();

/** Whether the user may do an operation to any rows through this table. */
export function allows({ host, source: { binding } }: TableApi, operation: Operation): boolean {
  return !host.readOnly && Boolean(DrawnRows.of(binding) && binding!.allows(operation));
}

/** Runs work that changes the selected cells, or else the current one. What it throws becomes the source's error. */
export async function changeSelection(
  table: TableApi,
  work: (range: CellRange) => Promise<boolean>,
): Promise<boolean> {
  const { source, current, aim } = table;
  if (aim.refuses()) return false;
  const range = table.get(Selection).selected.target;
  const drawn = DrawnRows.of(source.binding);
  if (!range || !drawn) return true;
  // The rows may move before the work gets to them, as while a paste waits for a copy.
  if (current.row !== undefined) range.sightings.note(drawn, current.row, current.row);
  try {
    return await work(range);
  } catch (error) {
    reportFailure(table, error);
    return false;
  }
}

export function reportFailure(table: TableApi, cause: unknown): void {
  const error = toDataError(cause);
  reported.set(table, error);
  table.source.binding?.report(error);
}

/** Hides the last such failure. The source does that itself at its next command, but a copy is not a command. */
export function hideFailure(table: TableApi): void {
  const { binding } = table.source;
  if (binding?.message && binding.message === reported.get(table)) binding.hideMessage();
}
