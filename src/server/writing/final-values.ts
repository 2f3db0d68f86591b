import { DataError } from '../../protocol/data-error.js';
import { toValue } from '../../protocol/to-value.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { decode, isExcerpt } from '../../protocol/wire.js';
import type { Transaction } from '../connections/transaction.js';
import { ConfigurationError, findByName } from '../sources/configuration-error.js';
import type { SourceField } from '../sources/source.js';
import type { CheckedChange } from './check-change.js';
import type { StoredRow } from './stored-row.js';

export function outOfScopeError(): DataError {
  return new DataError('You would have no access to the record after this change.', { code: 'forbidden' });
}

/** Validates one field. An invalid hidden field is the developer's mistake, so users get only an internal error. */
export async function redactIfHidden<T>(field: SourceField, check: () => T | Promise<T>): Promise<T> {
  try {
    return await check();
  } catch (cause) {
    if (!field.hidden || !(cause instanceof DataError) || cause.code !== 'invalid') throw cause;
    throw new Error(`The server set the hidden field "${field.name}" to a value that it cannot hold.`, {
      cause,
    });
  }
}

async function afterHook(
  transaction: Transaction,
  { operation, access, values: given }: CheckedChange,
  row: StoredRow | undefined,
): Promise<Map<SourceField, Value>> {
  const { source, user, scope } = access;
  const { beforeWrite } = source.options;
  const scoped = [...scope].filter(([{ storage }]) => storage?.target === 0 && !storage.column.computed);
  const start = new Map([...given, ...(operation === 'insert' ? scoped : [])]);
  if (!beforeWrite) return start;

  const values = Object.fromEntries([...start].map(([{ name }, value]) => [name, value]));
  const loaded = [...(row ?? [])].filter(([, cell]) => !isExcerpt(cell));
  const record = row
    ? Object.fromEntries(loaded.map(([{ name, spec }, cell]) => [name, decode(spec, cell)!]))
    : null;
  await transaction.withKysely((trx) => beforeWrite({ operation, values, record, user, trx }));
  if (operation === 'delete') return start;

  const path = { source: source.name, option: 'beforeWrite' };
  const result = new Map(operation === 'insert' ? scoped : []);
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined) continue;
    const field = findByName(path, 'field', source.fields, name);
    if (!field.storage || field.spec.computed)
      throw new ConfigurationError(path, `"${name}" cannot be written.`);
    result.set(field, await redactIfHidden(field, () => toValue(field.spec, value)));
  }
  return result;
}

/** What a change writes: the user's values, the scope's for a new record, and whatever `beforeWrite` makes of them. */
export async function finalValues(
  transaction: Transaction,
  change: CheckedChange,
  row?: StoredRow,
): Promise<Map<SourceField, Value>> {
  const values = await afterHook(transaction, change, row);
  for (const [field, value] of change.access.scope) {
    if (values.has(field) && !sameValue(values.get(field), value)) throw outOfScopeError();
  }
  return values;
}
