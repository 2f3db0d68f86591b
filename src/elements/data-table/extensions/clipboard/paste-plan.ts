import { resolveLabels } from '../../../../binding/lookups/range-labels.js';
import { yields } from '../../../../binding/values/plain-text.js';
import type { ViewBinding } from '../../../../binding/view-binding.js';
import { DataError, fieldError } from '../../../../protocol/data-error.js';
import { plainDecimal, withScale } from '../../../../protocol/decimal-text.js';
import type { Field } from '../../../../protocol/field.js';
import { sameValue, type Value } from '../../../../protocol/value.js';
import type { Column } from '../extension.js';
import { CellRefusal, isWritable, linkCell, linksOf, readOnlyCell } from '../range-edits/cell-refusal.js';
import { unescapeFormula } from './formula-guard.js';
import type { BlockCell, PastedBlock } from './pasted-block.js';
import { pastedValue } from './pasted-value.js';
import { labelsOf, writersOf } from './read-copy.js';
import { withLineFeeds, type Cells } from './tab-text.js';

/** Where a paste goes. */
interface Target {
  readonly host: Element;
  readonly binding: ViewBinding;
  readonly columns: readonly Column[];
  /** What the columns hold now. Pasted rows past these are new records. */
  readonly values: Cells<Value | undefined>;
}

interface PlanOptions {
  readonly signal?: AbortSignal;
  /** Called for each row. The work waits for what it returns. */
  onRow?(done: number): Promise<void> | undefined;
}

/** Whether a value read from text is the stored one, which a spreadsheet may have respelled: 12.5 for 12.50. */
function isSame({ type }: Field, read: Value, stored: Value | undefined): boolean {
  if (typeof read !== 'string' || typeof stored !== 'string') return sameValue(read, stored);
  if (type === 'decimal' && plainDecimal(stored)) return withScale(read, 0) === withScale(stored, 0);
  const fraction = /(?:(\.\d*[1-9])|\.)0*(?=Z?$)/;
  return /time|instant/.test(type)
    ? read.replace(fraction, '$1') === stored.replace(fraction, '$1')
    : read === stored;
}

/** For each column, the pasted cells whose text differs from what copying the target cell would give. */
async function differingCells(
  { host, binding, columns, values }: Target,
  block: PastedBlock,
  signal: AbortSignal | undefined,
): Promise<(BlockCell | undefined)[][]> {
  const writers = writersOf(host, columns, await labelsOf(binding, columns, values, signal));
  return columns.map((column, x) => {
    const cellAt = block.into(column, x);
    return Array.from({ length: block.height }, (_, y) => {
      const cell = cellAt(y);
      const held = values[y] ? values[y][x] : null;
      if (!cell || held === undefined) return cell;
      const copied = withLineFeeds(writers[x]!(held));
      if (cell.text !== copied && cell.text !== unescapeFormula(copied)) return cell;
      // Equal texts can stand for different values: two records with one label, or NULL and empty text.
      // Where the value is not known the field stays as it is, which in a new record means its default.
      const known = cell.value !== undefined && (cell.value !== null || column.field?.nullable);
      return known && isWritable(column) ? cell : undefined;
    });
  });
}

/** Makes the function that reads a column's cells. For a lookup it first finds the keys of all their labels. */
async function readerOf(
  { binding }: Target,
  { description }: Column,
  cells: readonly (BlockCell | undefined)[],
  signal: AbortSignal | undefined,
): Promise<((cell: BlockCell) => Value) | undefined> {
  const spec = description?.lookup?.spec;
  if (!spec) return description && pastedValue(description);
  const { field } = description;
  const labels = cells.flatMap((cell) => (cell?.text.trim() && cell.value === undefined ? cell.text : []));
  const keys = labels.length ? await resolveLabels(binding, spec, labels, signal) : undefined;
  return ({ text }) => {
    if (!text.trim()) return null;
    const [key, other] = keys!.get(text)!;
    if (key === undefined) throw fieldError(field, 'The list for {field} has no "{text}".', { text });
    if (other === undefined) return key;
    throw fieldError(field, '"{text}" is more than one of the choices for {field}.', { text });
  };
}

/** For each pasted row, the values that change, by field. Throws a `CellRefusal` for the first cell that is at fault. */
export async function planPaste(
  target: Target,
  block: PastedBlock,
  { signal, onRow }: PlanOptions = {},
): Promise<Map<string, Value>[]> {
  const { binding, columns, values } = target;
  const links = linksOf(binding, columns);
  const cells = await differingCells(target, block, signal);
  const readers = await Promise.all(columns.map((column, x) => readerOf(target, column, cells[x]!, signal)));

  function enter(changes: Map<string, Value>, y: number, x: number, cell: BlockCell): void {
    const column = columns[x]!;
    const { field } = column;
    let value: Value | undefined;
    try {
      value = cell.value === undefined ? readers[x]?.(cell) : cell.value;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      if (isWritable(column)) throw new CellRefusal(y, column, error);
    }
    if (field && value !== undefined && isSame(field, value, values[y]?.[x])) return;
    if (!field || value === undefined || !isWritable(column)) throw readOnlyCell(y, column);
    if (links[x] !== undefined && !yields(field, links[x], value)) {
      if (value === null) return;
      throw linkCell(y, column);
    }
    // A field can have two columns, as a key and as its label.
    if (changes.has(field.name) && !isSame(field, value, changes.get(field.name))) {
      throw new CellRefusal(y, column, fieldError(field, '{field} is given two different values.'));
    }
    changes.set(field.name, value);
  }

  const plan: Map<string, Value>[] = [];
  for (let y = 0; y < block.height; y++) {
    const changes = new Map<string, Value>();
    cells.forEach(({ [y]: cell }, x) => cell && enter(changes, y, x, cell));
    plan.push(changes);
    const pause = onRow?.(y + 1);
    if (pause) await pause;
  }
  return plan;
}
