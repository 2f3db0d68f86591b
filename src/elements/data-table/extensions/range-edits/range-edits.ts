import { ancestorsOfHits } from '../../../../binding/outline/ancestors-of-hits.js';
import type { SourceCommands } from '../../../../binding/view-binding.js';
import type { RecordChange } from '../../../../binding/writes/record-change.js';
import { DataError } from '../../../../protocol/data-error.js';
import { MAX_CHANGES } from '../../../../protocol/messages.js';
import type { Value } from '../../../../protocol/value.js';
import { say } from '../../../shared/say.js';
import {
  TableExtension,
  type Action,
  type ExtensionHooks,
  type TableApi,
  type TableCommand,
} from '../extension.js';
import type { CellRange } from '../selection/selected-range.js';
import { Selection } from '../selection/selection.js';
import { isWritable, linkCell, linksOf, readOnlyCell, isLocked } from './cell-refusal.js';
import { changeRows } from './change-rows.js';
import { allows, changeSelection } from './range-action.js';

/** What the Delete key does to a selection: it deletes whole rows, and empties cells or sets them to NULL. */
export class RangeEdits extends TableExtension implements ExtensionHooks {
  commands(): TableCommand[] {
    const table = this.table;
    const { host, aim } = table;
    const { selected } = table.get(Selection);
    const { range } = selected;
    if (!range) return this.#forChecked();
    const [mayUpdate, mayDelete] = [allows(table, 'update'), allows(table, 'delete')];
    const action =
      (allowed: boolean, work: (commands: SourceCommands, range: CellRange) => Promise<boolean>): Action =>
      (commands) => {
        // The range may have been dropped while the menu was open.
        if (!selected.range) return !aim.refuses();
        return !allowed || changeSelection(table, (range) => work(commands, range));
      };
    const setNull = {
      keys: ['Control+Delete'],
      label: mayUpdate && range.columns.every(({ field }) => field?.nullable) && say(host, 'Set to NULL'),
      action: action(mayUpdate, (commands, range) => emptyCells(table, commands, range, true)),
    };
    // One whole row is left to the table's own Delete.
    if (range.rows && range.bottom === range.top) return [setNull];
    const clear = range.rows
      ? {
          label: mayDelete && say(host, 'Delete the selected rows'),
          action: action(mayDelete, (commands, range) => deleteRows(table, commands, range)),
        }
      : {
          label: mayUpdate && say(host, 'Empty the cells'),
          action: action(mayUpdate, (commands, range) => emptyCells(table, commands, range, false)),
        };
    return [{ keys: ['Delete'], ...clear }, setNull];
  }

  #forChecked(): TableCommand[] {
    const table = this.table;
    const { host, source, current } = table;
    if (
      !host.selectable ||
      !current.onRecord ||
      source.cursor?.mode === 'insert' ||
      source.binding?.selection.count === 0
    )
      return [];
    const mayDelete = allows(table, 'delete');
    const action: Action = (commands) =>
      !mayDelete || changeSelection(table, () => deleteChecked(table, commands));
    return [{ keys: ['Delete'], label: mayDelete && say(host, 'Delete the selected rows'), action }];
  }
}

const sizeOf = (table: TableApi, { top, bottom }: CellRange): number =>
  Math.min(bottom + 1, table.rows.extent) - top;

/** Empties the cells of a range, or sets them to NULL. A cell that is NULL is empty enough. */
async function emptyCells(
  table: TableApi,
  commands: SourceCommands,
  range: CellRange,
  toNull: boolean,
): Promise<boolean> {
  const { host } = table;
  const links = linksOf(table.source.binding!, range.columns);
  const changed = await changeRows(table, commands, {
    label: say(host, 'Emptying…'),
    range,
    size: sizeOf(table, range),
    plan: (rows, _, drawn) =>
      rows.map(({ row, values: held }, y): RecordChange | undefined => {
        const values = new Map<string, Value>();
        range.columns.forEach((column, x) => {
          const { field, description } = column;
          const empty = description && !toNull ? description.emptyValue : null;
          if (held[x] === null || held[x] === empty) return;
          if (
            !isWritable(column) ||
            (description!.options.readOnlyWhen && isLocked(column, drawn.recordOf(row)))
          )
            throw readOnlyCell(y, column);
          if (links[x] !== undefined) throw linkCell(y, column);
          values.set(field!.name, empty);
        });
        return values.size ? { operation: 'update', row, values } : undefined;
      }),
    explain: (refusal) => refusal.toDataError(range.top, say(host, 'Nothing was changed.')),
  });
  return changed !== undefined;
}

/** Deletes the records of a range, after one question. In a filtered tree, that spares those that do not pass the filter. */
async function deleteRows(table: TableApi, commands: SourceCommands, range: CellRange): Promise<boolean> {
  const { host } = table;
  const changed = await changeRows(table, commands, {
    label: say(host, 'Deleting…'),
    range: { ...range, columns: [] },
    size: sizeOf(table, range),
    ask: true,
    async plan(rows, _, drawn) {
      const spared = await ancestorsOfHits(drawn, range.top, rows.length);
      return rows.map(({ row }) =>
        drawn.pending.isDeleted(row) || spared.has(drawn.set.shape.id(row)!)
          ? undefined
          : { operation: 'delete', row },
      );
    },
    explain: (refusal) => refusal.toDataError(range.top, say(host, 'Nothing was deleted.')),
  });
  return changed !== undefined;
}

/** Deletes the checked records, loaded or not, after one question. */
async function deleteChecked(table: TableApi, commands: SourceCommands): Promise<boolean> {
  const { host, source } = table;
  const { selection } = source.binding!;
  const changed = await changeRows(table, commands, {
    label: say(host, 'Deleting…'),
    range: undefined,
    size: selection.count ?? table.rows.extent,
    ask: true,
    async plan(_rows, _work, { pending }) {
      const chosen = await selection.read(MAX_CHANGES + 1);
      return chosen.map(({ row }) => (pending.isDeleted(row) ? undefined : { operation: 'delete', row }));
    },
    // The records are not side by side, so no row number would say which it is.
    explain: ({ reason }) => {
      const args = { reason: reason.message, outcome: say(host, 'Nothing was deleted.') };
      return new DataError('{reason} {outcome}', { code: reason.code, cause: reason, args });
    },
  });
  return changed !== undefined;
}
