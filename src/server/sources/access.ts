import { DataError } from '../../protocol/data-error.js';
import type { Operation } from '../../protocol/messages.js';
import { phrase, type Phrase } from '../../protocol/phrase.js';
import { toValue } from '../../protocol/to-value.js';
import type { Value } from '../../protocol/value.js';
import { findByName } from './configuration-error.js';
import type { Source, SourceField } from './source.js';

/** What one user may do with one source. */
export interface Access {
  readonly source: Source;
  readonly user: unknown;
  /** The values that each of the user's rows has. */
  readonly scope: ReadonlyMap<SourceField, Value>;
  readonly operations: readonly Operation[];
  /** Set when `operations` is empty. */
  readonly readOnlyReason: Phrase | undefined;
}

async function scopeOf(source: Source, user: unknown): Promise<Access['scope']> {
  if (!source.options.scope) return new Map();
  const refuse = (cause?: unknown): never => {
    const options = { code: 'forbidden', args: { source: source.name }, cause } as const;
    throw new DataError('You do not have access to the source "{source}".', options);
  };
  const scope = await source.options.scope(user);
  // `Object.entries` sees nothing in `true`, a Map or a class's getters, and an empty scope means every row.
  if (!scope || ![Object.prototype, null].includes(Object.getPrototypeOf(scope) as object | null))
    return refuse();
  return new Map(
    Object.entries(scope).map(([name, value]) => {
      const field = findByName({ source: source.name, option: 'scope' }, 'field', source.fields, name);
      try {
        return [field, toValue(field.spec, value)];
      } catch (cause) {
        return refuse(cause);
      }
    }),
  );
}

async function operationsOf(source: Source, user: unknown): Promise<Operation[] | string> {
  const { options, key, targets } = source;
  if (!options.write) return phrase('The source "{source}" is read-only.');
  const permission = typeof options.write === 'function' ? await options.write(user) : options.write;
  const permits = (operation: Operation): boolean =>
    permission === true || (Array.isArray(permission) && permission.includes(operation));
  if (key.length === 0)
    return phrase('The source "{source}" is read-only, because it has no key to tell its records apart.');
  if (targets.length === 0)
    return phrase('The source "{source}" is read-only, because its query names no table to write to.');
  const possible = targets[0]!.table.operations;
  if (possible.length === 0)
    return phrase('The source "{source}" is read-only, because the database cannot write to it.');
  const operations = possible.filter(permits);
  return operations.length > 0 ? operations : phrase('You may not change the source "{source}".');
}

/** Evaluates the source's `scope` and `write` options for a user. Throws if the user may not read the source. */
export async function accessTo(source: Source, user: unknown): Promise<Access> {
  const scope = await scopeOf(source, user);
  const allowed = await operationsOf(source, user);
  return typeof allowed === 'string'
    ? {
        source,
        user,
        scope,
        operations: [],
        readOnlyReason: { template: allowed, args: { source: source.name } },
      }
    : { source, user, scope, operations: allowed, readOnlyReason: undefined };
}

export async function mayRead(source: Source, user: unknown): Promise<boolean> {
  try {
    await scopeOf(source, user);
    return true;
  } catch (error) {
    if (error instanceof DataError) return false;
    throw error;
  }
}
