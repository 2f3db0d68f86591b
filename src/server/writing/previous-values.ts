import { sql } from 'kysely';
import { DataError } from '../../protocol/data-error.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import type { Pairs } from '../../protocol/messages.js';
import { validateValue } from '../../protocol/validate-value.js';
import { isExcerpt, type Wire, type WireValue } from '../../protocol/wire.js';
import type { Reader } from '../dialects/dialect.js';
import { Projection } from '../reading/projection.js';
import type { SourceField } from '../sources/source.js';
import type { Assignment } from './assignments.js';
import { restoredValue, type CheckedChange, isRestorable } from './check-change.js';
import type { StoredRow } from './stored-row.js';

/**
 * The fields that an insert needs in order to restore a deleted row; `undefined` if no insert can. The result never
 * depends on a hidden field's value, which it would otherwise reveal.
 */
export function fieldsToReinsert({ access }: CheckedChange, row: StoredRow): SourceField[] | undefined {
  const { source, scope } = access;
  const fields: SourceField[] = [];
  if (source.targets[0]!.table.isPartial) return undefined;
  for (const column of source.targets[0]!.table.columns.filter(({ computed }) => !computed)) {
    const field = source.fields.find(
      ({ storage }) => storage?.target === 0 && storage.column.name === column.name,
    );
    if (field && scope.has(field)) continue;
    if (!field || field.hidden) return undefined;
    const cell = row.get(field)!;
    const isDefault =
      cell === null
        ? column.default === undefined
        : typeof cell !== 'object' && String(cell) === column.default;
    if (cell === null ? column.autoIncrement : column.type.isPartial) return undefined;
    if (field.spec.writable) fields.push(field);
    else if (!isDefault) return undefined;
  }
  return fields;
}

/** The fields that an update must set to reverse these assignments; `undefined` if the user may not set them. */
export function fieldsToReset(
  { access }: CheckedChange,
  assignments: readonly Assignment[],
): SourceField[] | undefined {
  const fields = assignments.map(({ field }) => field).filter((field) => !access.scope.has(field));
  return fields.every(({ hidden, spec }) => !hidden && spec.writable) ? fields : undefined;
}

/** Whether a write would take this cell, and store it as it is. */
function roundTrips(field: SourceField, cell: Wire, blobBytes: number): boolean {
  const { column } = field.storage!;
  if (cell === null) return column.nullable && !field.spec.key;
  if (isRestorable(field, cell)) return true;
  // U+FFFD may stand for stored bytes that are not valid text.
  if (isExcerpt(cell) || (typeof cell === 'string' && cell.includes('\ufffd'))) return false;
  try {
    const value = restoredValue(field, cell, blobBytes)!;
    return !validateValue(field.spec, value) && deepEqual(column.type.toCell(field.spec, value, cell), cell);
  } catch (error) {
    if (error instanceof DataError) return false;
    throw error;
  }
}

/** Some cells of a row, by name. `undefined` when one cannot be written back. */
export function restorableValues(
  row: StoredRow,
  fields: readonly SourceField[],
  blobBytes: number,
): Pairs<WireValue> | undefined {
  const values: [string, WireValue][] = [];
  for (const field of fields) {
    const cell = row.get(field)!;
    if (!roundTrips(field, cell, blobBytes)) return undefined;
    values.push([field.name, cell as WireValue]);
  }
  return values;
}

/** The whole cells of a locked row. `undefined` when one cannot be written back, or the long ones exceed `bytesLeft`. */
export async function previousValues(
  reader: Reader,
  { selection, key }: CheckedChange,
  row: StoredRow,
  fields: readonly SourceField[],
  { bytesLeft, blobBytes }: { readonly bytesLeft: number; readonly blobBytes: number },
): Promise<Pairs<WireValue> | undefined> {
  const cells = new Map<SourceField, Wire>(fields.map((field) => [field, row.get(field)!]));
  const long = fields.filter((field) => isExcerpt(cells.get(field)));
  if (long.length > 0) {
    if ([...cells.values()].filter(isExcerpt).reduce((sum, { size }) => sum + size, 0) > bytesLeft)
      return undefined;

    const projection = new Projection(long, () => blobBytes);
    const [raw] = await reader.rows(sql`select ${projection.list()} ${selection.fromKey(key)}`);
    projection.cells(raw!).forEach((cell, at) => cells.set(long[at]!, cell));
  }
  return restorableValues(cells, fields, blobBytes);
}
