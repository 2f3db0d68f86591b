import { DataError } from '../../protocol/data-error.js';
import { toValue } from '../../protocol/to-value.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { decode, isExcerpt, type Wire } from '../../protocol/wire.js';
import type { Transaction } from '../connections/transaction.js';
import type { Access } from '../sources/access.js';
import { ConfigurationError, findByName } from '../sources/configuration-error.js';
import type { Source, SourceField } from '../sources/source.js';
import type { CheckedChange } from './check-change.js';
import type { StoredRow } from './stored-row.js';

export function outOfScopeError(): DataError {
  return new DataError('You would have no access to the record after this change.', { code: 'forbidden' });
}

/** What to throw for a field's error. An invalid hidden field is the developer's mistake, so users get only an internal error. */
export function redacted(field: SourceField, cause: unknown): unknown {
  if (!field.hidden || !(cause instanceof DataError) || cause.code !== 'invalid') return cause;
  return new Error(`The server set the hidden field "${field.name}" to a value that it cannot hold.`, {
    cause,
  });
}

/** Validates one field. */
export async function redactIfHidden<T>(field: SourceField, check: () => T | Promise<T>): Promise<T> {
  try {
    return await check();
  } catch (cause) {
    throw redacted(field, cause);
  }
}

/** The values of the user's scope that a new record is given. */
export const scopedValues = ({ scope }: Access): [SourceField, Value][] =>
  [...scope].filter(([{ storage }]) => storage?.target === 0 && !storage.column.computed);

/** A row as the application's code sees it: by name, and without blobs and long texts. */
export function recordOf(cells: Iterable<readonly [SourceField, Wire]>): Record<string, Value> {
  const loaded = [...cells].filter(([, cell]) => !isExcerpt(cell));
  return Object.fromEntries(loaded.map(([{ name, spec }, cell]) => [name, decode(spec, cell)!]));
}

/** Types the values that the application's code has given by name. It may set hidden and read-only fields too. */
export async function ownValues(
  source: Source,
  option: string,
  values: Readonly<Record<string, unknown>>,
): Promise<[SourceField, Value][]> {
  const path = { source: source.name, option };
  const typed: [SourceField, Value][] = [];
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined) continue;
    const field = findByName(path, 'field', source.fields, name);
    if (!field.storage || field.spec.computed)
      throw new ConfigurationError(path, `"${name}" cannot be written.`);
    typed.push([field, await redactIfHidden(field, () => toValue(field.spec, value))]);
  }
  return typed;
}

async function afterHook(
  transaction: Transaction,
  { operation, access }: CheckedChange,
  given: ReadonlyMap<SourceField, Value>,
  row: StoredRow | undefined,
): Promise<Map<SourceField, Value>> {
  const { source, user } = access;
  const { beforeWrite } = source.options;
  const scoped = operation === 'insert' ? scopedValues(access) : [];
  const start = new Map([...given, ...scoped]);
  if (!beforeWrite) return start;

  const values = Object.fromEntries([...start].map(([{ name }, value]) => [name, value]));
  const record = row ? recordOf(row) : null;
  await transaction.withKysely((trx) =>
    beforeWrite({ source: source.name, operation, values, record, user, trx }),
  );
  return operation === 'delete'
    ? start
    : new Map([...scoped, ...(await ownValues(source, 'beforeWrite', values))]);
}

/** What a change writes: the given values, the scope's for a new record, and whatever `beforeWrite` makes of them. */
export async function finalValues(
  transaction: Transaction,
  change: CheckedChange,
  given: ReadonlyMap<SourceField, Value>,
  row?: StoredRow,
): Promise<ReadonlyMap<SourceField, Value>> {
  const { scope, source } = change.access;
  if (scope.size === 0 && !source.options.beforeWrite) return given;
  const values = await afterHook(transaction, change, given, row);
  for (const [field, value] of scope) {
    if (values.has(field) && !sameValue(values.get(field), value)) throw outOfScopeError();
  }
  return values;
}
