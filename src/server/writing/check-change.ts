import { DataError, fieldError } from '../../protocol/data-error.js';
import { fromLinkList } from '../../protocol/link-list.js';
import type { Change, Operation, Pairs } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import { toValue } from '../../protocol/to-value.js';
import { sameValue, type Value } from '../../protocol/value.js';
import {
  decode,
  isExcerpt,
  type Wire,
  type WireValue,
  type Tagged,
  decodeUntyped,
} from '../../protocol/wire.js';
import type { Limits } from '../limits.js';
import { textToBytes, byteLength } from '../platform/bytes.js';
import { checkedKey, isBase64, requestValue } from '../reading/cells.js';
import { tooLarge } from '../reading/load.js';
import type { Selection } from '../reading/selection.js';
import type { Access } from '../sources/access.js';
import { visibleField, type Source, type SourceField } from '../sources/source.js';
import type { SelectionCache } from './selection-cache.js';

/** A change that this user may make, with its names resolved and its values typed. */
export interface CheckedChange {
  readonly operation: Operation;
  readonly access: Access;
  readonly selection: Selection;
  /** Empty for an insert. */
  readonly key: readonly WireValue[];
  readonly values: ReadonlyMap<SourceField, Value>;
  /** For each list of links that changes: its keys as the user saw them, and as they are to be. */
  readonly links: ReadonlyMap<
    SourceField,
    { readonly from: readonly string[]; readonly to: readonly string[] }
  >;
  /** The cells that the row must still have. */
  readonly original: ReadonlyMap<SourceField, Wire>;
  /** In an undo: the exact cells that must be stored, including their format. */
  readonly restored: ReadonlyMap<SourceField, WireValue> | undefined;
}

/** Shared, since even an empty map takes more memory than a small change's values. */
const NONE: ReadonlyMap<SourceField, never> = new Map<SourceField, never>();

const NOT_ALLOWED: Readonly<Record<Operation, string>> = {
  insert: phrase('You may not add records to "{source}".'),
  update: phrase('You may not change the records of "{source}".'),
  delete: phrase('You may not delete records from "{source}".'),
};

export function typedValue(field: Pick<SourceField, 'spec'>, wire: Wire, blobBytes: number): Value {
  const { spec } = field;
  if (isExcerpt(wire))
    throw fieldError(spec, 'Only the beginning of {field} was sent, which cannot be saved.');
  const isBytes = spec.type === 'binary' && typeof wire === 'string' && isBase64(wire);
  const value = isBytes ? textToBytes(wire, 'base64') : requestValue(spec, wire);
  const isSized = typeof value === 'string' || value instanceof Uint8Array;
  if (isSized && byteLength(value) > blobBytes) throw tooLarge(field, blobBytes);
  return toValue(spec, value);
}

/** Whether an undo may write a cell back that could not be entered, such as a zero date. It would get past any bounds. */
export function isRestorable({ spec, storage }: SourceField, cell: Wire): cell is Tagged {
  const isTagged = typeof cell === 'object' && cell !== null && !isExcerpt(cell);
  return isTagged && (spec.min ?? spec.max) === undefined && !!storage?.column.type.canRestore(cell);
}

/** The value of a cell that an undo writes back. But for those, it must pass the same checks as an entered value. */
export function restoredValue(field: SourceField, cell: Wire, blobBytes: number): Value {
  if (isRestorable(field, cell)) return decodeUntyped(cell);
  const isSpelt = field.type.keepsStoredFormat && typeof cell === 'string';
  return typedValue(field, isSpelt ? (decode(field.spec, cell) as string) : cell, blobBytes);
}

export const readOnlyError = ({ spec }: SourceField): DataError =>
  fieldError(spec, '{field} is read-only.', {}, 'forbidden');

function linkKeys(field: SourceField, list: Wire | Value | undefined, { listLength }: Limits): string[] {
  const keys = fromLinkList(list === undefined ? null : toValue(field.spec, list));
  if (!keys) throw fieldError(field.spec, '{field} must be a list of keys.');
  if (keys.length > listLength)
    throw fieldError(field.spec, '{field} can have at most {limit} links.', { limit: listLength }, 'limit');
  return keys;
}

function checkedValues(
  { access, source }: Selection,
  change: Change,
  blobBytes: number,
  undoing: boolean,
): Map<SourceField, Value> {
  const values = new Map<SourceField, Value>();
  for (const [name, wire] of 'values' in change ? change.values : []) {
    const field = visibleField(source, name);
    if (values.has(field)) throw fieldError(field.spec, 'The change holds two values for {field}.');
    const value = (undoing ? restoredValue : typedValue)(field, wire, blobBytes);
    // A detail copies its link fields into a new record, and one of them may be the scope's.
    if (access.scope.has(field) && sameValue(access.scope.get(field), value)) continue;
    if (!field.spec.writable || access.scope.has(field)) throw readOnlyError(field);
    values.set(field, value);
  }
  return values;
}

function cellsOf(source: Source, pairs: Pairs<Wire>): Map<SourceField, Wire> {
  const cells = new Map<SourceField, Wire>();
  for (const [name, cell] of pairs) cells.set(visibleField(source, name), cell);
  return cells;
}

/** A derived field changes with other records, which is no conflict. */
function stored<T>(all: ReadonlyMap<SourceField, T>): ReadonlyMap<SourceField, T> {
  for (const { spec } of all.keys())
    if (spec.derived) return new Map([...all].filter(([field]) => !field.spec.derived));
  return all;
}

export function assertAllowed({ source, operations, readOnlyReason }: Access, operation: Operation): void {
  if (operations.includes(operation)) return;
  const template = readOnlyReason?.template ?? NOT_ALLOWED[operation];
  throw new DataError(template, { code: 'forbidden', args: { source: source.label } });
}

export async function checkChange(
  selections: SelectionCache,
  access: Access,
  change: Change,
  limits: Limits,
  undoing = false,
): Promise<CheckedChange> {
  const { operation } = change;
  assertAllowed(access, operation);
  const selection = await selections.of(change);
  const { source } = selection;
  const values = checkedValues(selection, change, limits.blobBytes, undoing);
  const original = change.operation === 'insert' ? NONE : cellsOf(source, change.original);
  const unchecked = operation === 'update' && [...values.keys()].find((field) => !original.has(field));
  if (unchecked) throw fieldError(unchecked.spec, 'The change does not say what {field} held before.');
  // The undo of an insert takes the links that came with it.
  const lists = [...(operation === 'delete' && undoing ? original : values).keys()].filter(
    ({ links }) => links,
  );
  const links =
    lists.length === 0
      ? NONE
      : new Map(
          lists.map((field) => [
            field,
            {
              from: linkKeys(field, original.get(field), limits),
              to: linkKeys(field, values.get(field), limits),
            },
          ]),
        );
  return {
    operation,
    access,
    selection,
    key: change.operation === 'insert' ? [] : checkedKey(source, change.key),
    values: stored(values),
    links,
    original: stored(original),
    restored: undoing
      ? (stored(cellsOf(source, 'values' in change ? change.values : [])) as ReadonlyMap<
          SourceField,
          WireValue
        >)
      : undefined,
  };
}

/** A change that the server makes itself, which needs no rights and has no originals. */
export function ownChange(
  selection: Selection,
  operation: Operation,
  key: readonly WireValue[],
  values: Iterable<readonly [SourceField, Value]> = [],
): CheckedChange {
  const { access } = selection;
  return {
    operation,
    access,
    selection,
    key,
    values: new Map(values),
    links: NONE,
    original: NONE,
    restored: undefined,
  };
}
