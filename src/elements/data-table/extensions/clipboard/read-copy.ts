import type { DataCursor } from '../../../../binding/data-cursor.js';
import { readLabels, type Labels } from '../../../../binding/lookups/range-labels.js';
import type { DrawnRows } from '../../../../binding/ranges/drawn-rows.js';
import {
  loadedRange,
  readRange,
  type Range,
  type ReadOptions,
} from '../../../../binding/ranges/read-range.js';
import type { ViewBinding } from '../../../../binding/view-binding.js';
import { DataError } from '../../../../protocol/data-error.js';
import type { Value } from '../../../../protocol/value.js';
import { countText } from '../../../values/count-text.js';
import type { Column } from '../extension.js';
import type { CellRange } from '../selection/selected-range.js';
import { copiedText } from './copied-text.js';
import { valueDomainOf, type Copy } from './last-copy.js';
import { writeTabText, type Cells } from './tab-text.js';

const MAX_ROWS = 100_000;

type Values = Cells<Value | undefined>;

/** For each column, the labels of its lookup. Those that the table shows are used if there is one for every key. */
function knownLabels(columns: readonly Column[], values: Values): (Labels | undefined)[] | undefined {
  const known = columns.every(({ description }, x) => {
    const lookup = description?.lookup;
    const has = (key: Value | undefined): boolean => key === null || lookup!.label(key!) !== undefined;
    return !lookup?.spec || (!lookup.error && values.every((row) => has(row[x])));
  });
  if (!known) return undefined;
  return columns
    .map(({ description }) => description?.lookup)
    .map((lookup) => lookup && ((key) => lookup.label(key) ?? null));
}

export async function labelsOf(
  binding: ViewBinding,
  columns: readonly Column[],
  values: Values,
  signal?: AbortSignal,
): Promise<(Labels | undefined)[]> {
  return Promise.all(
    columns.map(({ description }, x) => {
      const lookup = description?.lookup;
      const keys = values.map((row) => row[x]);
      return lookup?.spec && readLabels(binding, lookup.spec, keys, signal);
    }),
  );
}

/** For each column, the function that gives a value's text on the clipboard. */
export function writersOf(
  host: Element,
  columns: readonly Column[],
  labels: readonly (Labels | undefined)[],
): ((value: Value) => string)[] {
  return columns.map(({ description }, x) => {
    const write = description && copiedText(description);
    return (value) => (write && value !== null ? write(value, labels[x]?.(value)) : '');
  });
}

function copyOf(
  host: Element,
  columns: readonly Column[],
  read: Values,
  labels: (Labels | undefined)[],
): Copy {
  const values = read as Cells<Value>;
  const writers = writersOf(host, columns, labels);
  const text = writeTabText(values.map((row) => row.map((value, x) => writers[x]!(value))));
  return { text, values, domains: columns.map(valueDomainOf) };
}

function tooMany(host: Element): DataError {
  return new DataError('At most {limit} rows can be copied at once. For more, export them.', {
    code: 'limit',
    args: { limit: countText(host, MAX_ROWS) },
  });
}

function rangeOf(host: Element, drawn: DrawnRows, { top, bottom, columns, sightings }: CellRange): Range {
  if (Math.min(bottom + 1, drawn.extent) - top > MAX_ROWS) throw tooMany(host);
  const fields = columns.map(({ field }) => field);
  return { top, bottom: Math.min(bottom, top + MAX_ROWS), fields, whole: true, sightings };
}

/** The copy of values that are loaded; `undefined` when something has to be fetched for it. */
export function copyOfValues(host: Element, columns: readonly Column[], values: Values): Copy | undefined {
  const labels = values.some((row) => row.includes(undefined)) ? undefined : knownLabels(columns, values);
  return labels && copyOf(host, columns, values, labels);
}

/** The copy of a range; `undefined` when something has to be fetched for it. Throws when it is too large. */
export function loadedCopy(host: Element, drawn: DrawnRows, range: CellRange): Copy | undefined {
  const values = loadedRange(drawn, rangeOf(host, drawn, range))?.map((row) => row.values);
  return values && copyOfValues(host, range.columns, values);
}

export async function fetchCopy(
  host: Element,
  drawn: DrawnRows,
  range: CellRange,
  options: ReadOptions,
): Promise<Copy> {
  const values = (await readRange(drawn, rangeOf(host, drawn, range), options)).map((row) => row.values);
  if (values.length > MAX_ROWS) throw tooMany(host);
  return copyOf(
    host,
    range.columns,
    values,
    await labelsOf(drawn.binding, range.columns, values, options.signal),
  );
}

/** Copies a cell of a current record that has no row number: it is new, or a save has just moved it. */
export async function recordCopy(host: Element, cursor: DataCursor, column: Column): Promise<Copy> {
  const values = [[column.field ? await cursor.load(column.field.name) : null]];
  return copyOf(host, [column], values, await labelsOf(cursor.binding, [column], values));
}

export async function checkedCopy(
  host: Element,
  binding: ViewBinding,
  columns: readonly Column[],
): Promise<Copy> {
  if ((binding.selection.count ?? 0) > MAX_ROWS) throw tooMany(host);
  const chosen = await binding.selection.read(MAX_ROWS + 1, [
    ...new Set(columns.flatMap(({ field }) => field?.name ?? [])),
  ]);
  if (chosen.length > MAX_ROWS) throw tooMany(host);
  const values = chosen.map(({ record }) =>
    columns.map(({ field }) => (field ? record.value(field.name) : null)),
  );
  return copyOf(host, columns, values, await labelsOf(binding, columns, values));
}
