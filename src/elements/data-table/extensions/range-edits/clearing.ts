import type { RecordChange } from '../../../../binding/writes/record-change.js';
import type { Value } from '../../../../protocol/value.js';
import { say } from '../../../shared/say.js';
import type { Grid } from '../../view/grid.js';
import type { CellRange } from '../selection/cell-range.js';
import { isWritable, linkCell, linksOf, readOnlyCell } from './cell-refusal.js';
import { changeRows } from './change-rows.js';
import { emptied } from '../clipboard/pasted-value.js';
import type { SourceCommands } from '../../../../binding/view-binding.js';

const sizeOf = (grid: Grid, { top, bottom }: CellRange): number =>
  Math.min(bottom + 1, grid.source.binding!.rows.extent) - top;

/** Empties the cells of an area, or sets them to NULL. A cell that is NULL is empty enough. */
export async function emptyCells(
  grid: Grid,
  commands: SourceCommands,
  area: CellRange,
  toNull: boolean,
): Promise<boolean> {
  const { host } = grid;
  const links = linksOf(grid.source.binding!, area.columns);
  const changed = await changeRows(grid, commands, {
    label: say(host, 'Emptying…'),
    area,
    size: sizeOf(grid, area),
    plan: (rows) =>
      rows.map(({ row, values: held }, y): RecordChange | undefined => {
        const values = new Map<string, Value>();
        area.columns.forEach((column, x) => {
          const { field, presentation } = column;
          const empty = field && !toNull ? emptied(field, presentation) : null;
          if (held[x] === null || held[x] === empty) return;
          if (!isWritable(column)) throw readOnlyCell(y, column);
          if (links[x] !== undefined) throw linkCell(y, column);
          values.set(field!.name, empty);
        });
        return values.size ? { operation: 'update', row, values } : undefined;
      }),
    explain: (refusal) => refusal.worded(area.top, say(host, 'Nothing was changed.')),
  });
  return changed !== undefined;
}

/** Deletes the records of an area, after one question. */
export async function deleteRows(grid: Grid, commands: SourceCommands, area: CellRange): Promise<boolean> {
  const { host } = grid;
  const changed = await changeRows(grid, commands, {
    label: say(host, 'Deleting…'),
    area: { ...area, columns: [] },
    size: sizeOf(grid, area),
    ask: true,
    plan: (rows, _, { pending }) =>
      rows.map(({ row }) => (pending.isDeleted(row) ? undefined : { operation: 'delete', row })),
    explain: (refusal) => refusal.worded(area.top, say(host, 'Nothing was deleted.')),
  });
  return changed !== undefined;
}
