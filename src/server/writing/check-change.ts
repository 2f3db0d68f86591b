import { DataError, fieldError } from '../../protocol/data-error.js';
import type { Change, Operation } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import { toValue } from '../../protocol/to-value.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { decode, isExcerpt, type Wire, type WireValue } from '../../protocol/wire.js';
import type { Limits } from '../limits.js';
import { checkedKey, isBase64, requestValue } from '../reading/cells.js';
import { tooLarge } from '../reading/load.js';
import type { Selection } from '../reading/selection.js';
import type { Access } from '../sources/access.js';
import { visibleField, type SourceField } from '../sources/source.js';
import type { SelectionCache } from './selection-cache.js';

/** A change that this user may make, with its names resolved and its values typed. */
export interface CheckedChange {
  readonly operation: Operation;
  readonly access: Access;
  readonly selection: Selection;
  /** Empty for an insert. */
  readonly key: readonly WireValue[];
  readonly values: ReadonlyMap<SourceField, Value>;
  /** The cells that the row must still have. */
  readonly original: ReadonlyMap<SourceField, Wire>;
  /** In an undo: the exact cells that must be stored, including their format. */
  readonly restored: ReadonlyMap<SourceField, WireValue> | undefined;
}

const NOT_ALLOWED: Readonly<Record<Operation, string>> = {
  insert: phrase('You may not add records to "{source}".'),
  update: phrase('You may not change the records of "{source}".'),
  delete: phrase('You may not delete records from "{source}".'),
};

function typedValue(field: SourceField, wire: Wire, blobBytes: number): Value {
  const { spec } = field;
  if (isExcerpt(wire))
    throw fieldError(spec, 'Only the beginning of {field} was sent, which cannot be saved.');
  const isBytes = spec.type === 'binary' && typeof wire === 'string' && isBase64(wire);
  const value = isBytes ? Buffer.from(wire, 'base64') : requestValue(spec, wire);
  const isSized = typeof value === 'string' || value instanceof Uint8Array;
  if (isSized && Buffer.byteLength(value) > blobBytes) throw tooLarge(field, blobBytes);
  return toValue(spec, value);
}

/** The value of a cell that an undo writes back. It must pass the same checks as an entered value. */
export function restoredValue(field: SourceField, cell: Wire, blobBytes: number): Value {
  const isSpelt = field.type.keepsStoredFormat && typeof cell === 'string';
  return typedValue(field, isSpelt ? (decode(field.spec, cell) as string) : cell, blobBytes);
}

function checkedValues(
  access: Access,
  change: Change,
  blobBytes: number,
  undoing: boolean,
): Map<SourceField, Value> {
  const values = new Map<SourceField, Value>();
  for (const [name, wire] of 'values' in change ? change.values : []) {
    const field = visibleField(access.source, name);
    if (values.has(field)) throw fieldError(field.spec, 'The change holds two values for {field}.');
    const value = (undoing ? restoredValue : typedValue)(field, wire, blobBytes);
    // A detail copies its link fields into a new record, and one of them may be the scope's.
    if (access.scope.has(field) && sameValue(access.scope.get(field), value)) continue;
    if (!field.spec.writable || access.scope.has(field)) {
      throw new DataError('{field} is read-only.', {
        code: 'forbidden',
        field: field.name,
        args: { field: field.name },
      });
    }
    values.set(field, value);
  }
  return values;
}

export function assertAllowed({ source, operations, readOnlyReason }: Access, operation: Operation): void {
  if (operations.includes(operation)) return;
  const template = readOnlyReason?.template ?? NOT_ALLOWED[operation];
  throw new DataError(template, { code: 'forbidden', args: { source: source.name } });
}

export function checkChange(
  selections: SelectionCache,
  access: Access,
  change: Change,
  limits: Limits,
  undoing = false,
): CheckedChange {
  const { source } = access;
  const { operation } = change;
  assertAllowed(access, operation);
  const values = checkedValues(access, change, limits.blobBytes, undoing);
  const pairs = change.operation === 'insert' ? [] : change.original;
  const original = new Map(pairs.map(([name, cell]) => [visibleField(source, name), cell]));
  const unchecked = operation === 'update' && [...values.keys()].find((field) => !original.has(field));
  if (unchecked) throw fieldError(unchecked.spec, 'The change does not say what {field} held before.');
  return {
    operation,
    access,
    selection: selections.of(access, change),
    key: change.operation === 'insert' ? [] : checkedKey(source, change.key),
    values,
    original,
    restored: undoing
      ? new Map(
          ('values' in change ? change.values : []).map(([name, cell]) => [visibleField(source, name), cell]),
        )
      : undefined,
  };
}
