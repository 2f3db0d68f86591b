import { rowsChanged } from '../../../../binding/ranges/sightings.js';
import type { SourceCommands } from '../../../../binding/view-binding.js';
import type { RecordChange } from '../../../../binding/writes/record-change.js';
import { DataError } from '../../../../protocol/data-error.js';
import type { Value } from '../../../../protocol/value.js';
import { announce } from '../../../announcing/announce.js';
import { say } from '../../../shared/say.js';
import { DOCKED_ROW } from '../../view/current-cell.js';
import type { Column, TableApi } from '../extension.js';
import { CellRefusal } from '../range-edits/cell-refusal.js';
import { changeRows } from '../range-edits/change-rows.js';
import type { CellRange } from '../selection/selected-range.js';
import type { Copy } from './last-copy.js';
import { planPaste } from './paste-plan.js';
import { pastedBlock, repeated, type PastedBlock } from './pasted-block.js';

/** The longest paste, in characters. It is about what one write can carry. */
const MAX_LENGTH = 30_000_000;

function explain({ host }: TableApi, refusal: CellRefusal, top: number): DataError {
  return refusal.toDataError(top, say(host, 'Nothing was pasted.'));
}

/** Pastes one row into the record that is being edited, as if it had been typed, so that the user goes on from there. */
async function pasteIntoEdit(
  table: TableApi,
  columns: readonly Column[],
  block: PastedBlock,
): Promise<boolean> {
  const { binding, record, index } = table.source.cursor!;
  const { recordEpoch } = binding;
  // Invalid typed text must be replaced even if the pasted value equals the field's last valid one.
  const held = ({ field, position }: Column): Value | undefined =>
    !field ? null : binding.edit.typed(field.name) ? undefined : record!.value(position);
  const values = [columns.map(held)];
  const top = index === undefined || index < 0 ? binding.rows.extent : index;
  const [changes] = await planPaste(
    { host: table.host, binding, columns, values, records: [record!] },
    block,
  ).catch((error: unknown) => {
    throw error instanceof CellRefusal ? explain(table, error, top) : error;
  });
  if (binding.recordEpoch !== recordEpoch) throw rowsChanged();
  return [...changes!].every(([name, value]) => binding.edit.enter(name, value));
}

/** Pastes from the first cell of a range, or one value into all of it. False when that was refused or declined. */
export async function paste(
  table: TableApi,
  commands: SourceCommands,
  range: CellRange,
  text: string,
  html: string,
  copy: Copy | undefined,
): Promise<boolean> {
  const { host, current } = table;
  const { binding, mode } = table.source.cursor!;
  if (text.length > MAX_LENGTH) {
    throw new DataError('At most {size} MB can be pasted at once.', {
      code: 'limit',
      args: { size: MAX_LENGTH / 1e6 },
    });
  }
  const block = pastedBlock(text, html, copy);
  const fills = block.height === 1 && block.width === 1;
  const columns = fills ? range.columns : table.columns.all.slice(range.left, range.left + block.width);
  if (columns.length < block.filledWidth) {
    throw new DataError(
      'The clipboard has {width} columns, but there is room for {room} from {column} on. Nothing was pasted.',
      {
        args: { width: block.filledWidth, room: columns.length, column: columns[0]!.label },
      },
    );
  }

  const oneRow = block.height === 1 && range.top === current.row && (!fills || range.bottom === range.top);
  if (oneRow && (current.editing || range.top === DOCKED_ROW)) {
    return pasteIntoEdit(table, columns, fills ? repeated(block, 1, columns.length) : block);
  }
  const appends = mode === 'insert' || !binding.rows.extent;
  if (range.top === DOCKED_ROW && !appends) throw rowsChanged();
  const bottom = fills ? range.bottom : range.top + block.height - 1;
  const changed = await changeRows(table, commands, {
    label: say(host, 'Pasting…'),
    range: appends ? undefined : { ...range, bottom, columns },
    size: fills && !appends ? Math.min(bottom + 1, binding.rows.extent) - range.top : block.height,
    whole: true,
    async plan(rows, { signal, advance }, drawn) {
      const cells = fills ? repeated(block, rows.length || 1, columns.length) : block;
      const needsRecords = columns.some(
        ({ description }) => description?.options.readOnlyWhen ?? description?.offered?.link.length,
      );
      const records = needsRecords ? rows.map(({ row }) => drawn.recordOf(row)) : [];
      const target = { host, binding, columns, values: rows.map(({ values }) => values), records };
      const plan = await planPaste(target, cells, { signal, onRow: (done) => advance(done / cells.height) });
      return plan.map((values, y): RecordChange | undefined => {
        if (!values.size) return undefined;
        return rows[y] ? { operation: 'update', row: rows[y].row, values } : { operation: 'insert', values };
      });
    },
    explain: (refusal) => explain(table, refusal, appends ? binding.rows.extent : range.top),
  });
  if (changed === 0)
    announce(host, say(host, 'The cells already hold these values.'), { topic: 'clipboard' });
  return changed !== undefined;
}
