import { yields } from '../../../../binding/values/plain-text.js';
import { DataError, fieldError } from '../../../../protocol/data-error.js';
import { plainDecimal, withScale } from '../../../../protocol/decimal-text.js';
import type { Field } from '../../../../protocol/field.js';
import { sameValue, type Value } from '../../../../protocol/value.js';
import {
  CellRefusal,
  isWritable,
  linkCell,
  linksOf,
  readOnlyCell,
  isLocked,
} from '../range-edits/cell-refusal.js';
import { unescapeFormula } from './formula-guard.js';
import type { PasteTarget } from './paste-target.js';
import type { BlockCell, PastedBlock } from './pasted-block.js';
import { PastedLookups } from './pasted-lookups.js';
import { pastedValue } from './pasted-value.js';
import { labelsOf, writersOf } from './read-copy.js';
import { withLineFeeds } from './tab-text.js';
import { isFilledBy } from '../../../../binding/values/filled-by.js';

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
  { host, binding, columns, values }: PasteTarget,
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

/** Adds each pasted value that is the stored one, if the server would otherwise fill its field in. */
function keepPasted(
  { columns, values, records }: PasteTarget,
  plan: readonly Map<string, Value>[],
  isPasted: (y: number, x: number) => boolean,
): void {
  columns.forEach((column, x) => {
    const name = column.field?.name;
    const fillers = columns.flatMap(({ field }) => (name && isFilledBy([field], name) ? field! : []));
    if (!name || !fillers.length || !isWritable(column)) return;
    plan.forEach((changes, y) => {
      const stored = values[y]?.[x];
      const isDue = !changes.has(name) && fillers.some((field) => changes.has(field.name)) && isPasted(y, x);
      if (isDue && stored !== undefined && !isLocked(column, records[y])) changes.set(name, stored);
    });
  });
}

/** For each pasted row, the values that change, by field. Throws a `CellRefusal` for the first cell that is at fault. */
export async function planPaste(
  target: PasteTarget,
  block: PastedBlock,
  { signal, onRow }: PlanOptions = {},
): Promise<Map<string, Value>[]> {
  const { binding, columns, values } = target;
  const links = linksOf(binding, columns);
  const cells = await differingCells(target, block, signal);
  const readers = columns.map(({ description }) => description && pastedValue(description));
  const plan = Array.from({ length: block.height }, () => new Map<string, Value>());
  const lookups = new PastedLookups(target, plan);

  function enter(y: number, x: number, cell: BlockCell): void {
    const changes = plan[y]!;
    const column = columns[x]!;
    const { field } = column;
    // A new record's derived values follow from the rest of it.
    if (!values[y] && (field?.computed || field?.derived)) return;
    let value: Value | undefined;
    try {
      if (column.description?.lookup?.spec) value = lookups.keyFor(y, x, cell);
      else value = cell.value === undefined ? readers[x]?.(cell, values[y]?.[x]) : cell.value;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      if (isWritable(column)) throw new CellRefusal(y, column, error);
    }
    if (field && value !== undefined && isSame(field, value, values[y]?.[x])) return;
    if (!field || value === undefined || !isWritable(column) || isLocked(column, target.records[y]))
      throw readOnlyCell(y, column);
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

  const enterAll = async (indexes: readonly number[], reports: boolean): Promise<void> => {
    for (let y = 0; y < block.height; y++) {
      for (const x of indexes) if (cells[x]![y]) enter(y, x, cells[x]![y]!);
      const pause = reports ? onRow?.(y + 1) : undefined;
      if (pause) await pause;
    }
  };
  // What a linked lookup offers depends on the row's other values, so those are read first.
  const linked = [...columns.keys()].filter((x) => columns[x]!.description?.offered?.link.length);
  const plain = [...columns.keys()].filter((x) => !linked.includes(x));
  await Promise.all(plain.map((x) => lookups.resolve(x, cells[x]!, signal)));
  await enterAll(plain, true);
  for (const x of linked) {
    await lookups.resolve(x, cells[x]!, signal);
    await enterAll([x], false);
  }
  const isPasted = (y: number, x: number): boolean => !!block.into(columns[x]!, x)(y)?.text.trim();
  lookups.fill(isPasted);
  keepPasted(target, plan, isPasted);
  return plan;
}
