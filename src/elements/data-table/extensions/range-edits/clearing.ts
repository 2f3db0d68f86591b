import type { RecordChange } from '../../../../binding/writes/record-change.js';
import type { Value } from '../../../../protocol/value.js';
import { say } from '../../../shared/say.js';
import type { Grid } from '../../view/grid.js';
import type { CellRange } from '../selection/cell-range.js';
import { isWritable, linkCell, linksOf, readOnlyCell } from './cell-refusal.js';
import { changeRows } from './change-rows.js';
import { emptiedValue } from '../clipboard/pasted-value.js';
import type { SourceCommands } from '../../../../binding/view-binding.js';

const sizeOf = (grid: Grid, { top, bottom }: CellRange): number =>
  Math.min(bottom + 1, grid.source.binding!.rows.extent) - top;

/** Empties the cells of a range, or sets them to NULL. A cell that is NULL is empty enough. */
export async function emptyCells(
  grid: Grid,
  commands: SourceCommands,
  range: CellRange,
  toNull: boolean,
): Promise<boolean> {
  const { host } = grid;
  const links = linksOf(grid.source.binding!, range.columns);
  const changed = await changeRows(grid, commands, {
    label: say(host, 'Emptying…'),
    range,
    size: sizeOf(grid, range),
    plan: (rows) =>
      rows.map(({ row, values: held }, y): RecordChange | undefined => {
        const values = new Map<string, Value>();
        range.columns.forEach((column, x) => {
          const { field, presentation } = column;
          const empty = field && !toNull ? emptiedValue(field, presentation) : null;
          if (held[x] === null || held[x] === empty) return;
          if (!isWritable(column)) throw readOnlyCell(y, column);
          if (links[x] !== undefined) throw linkCell(y, column);
          values.set(field!.name, empty);
        });
        return values.size ? { operation: 'update', row, values } : undefined;
      }),
    explain: (refusal) => refusal.toDataError(range.top, say(host, 'Nothing was changed.')),
  });
  return changed !== undefined;
}

/** Deletes the records of a range, after one question. */
export async function deleteRows(grid: Grid, commands: SourceCommands, range: CellRange): Promise<boolean> {
  const { host } = grid;
  const changed = await changeRows(grid, commands, {
    label: say(host, 'Deleting…'),
    range: { ...range, columns: [] },
    size: sizeOf(grid, range),
    ask: true,
    plan: (rows, _, { pending }) =>
      rows.map(({ row }) => (pending.isDeleted(row) ? undefined : { operation: 'delete', row })),
    explain: (refusal) => refusal.toDataError(range.top, say(host, 'Nothing was deleted.')),
  });
  return changed !== undefined;
}
