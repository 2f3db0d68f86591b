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
  /** The names of the actions that the user may run. */
  readonly actions: readonly string[];
}

async function scopeOf(source: Source, user: unknown): Promise<Access['scope']> {
  if (!source.options.scope) return new Map();
  const refuse = (cause?: unknown): never => {
    const options = { code: 'forbidden', args: { source: source.label }, cause } as const;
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

async function actionsOf({ options }: Source, user: unknown, mayUpdate: boolean): Promise<string[]> {
  const actions = Object.entries(options.actions ?? {});
  const allowed = await Promise.all(
    actions.map(async ([, { allow }]) => (allow ? await allow(user) : mayUpdate)),
  );
  return actions.flatMap(([name], at) => (allowed[at] ? name : []));
}

/** Evaluates the source's `scope`, `write` and `allow` options for a user. Throws if the user may not read the source. */
async function accessTo(source: Source, user: unknown): Promise<Access> {
  const scope = await scopeOf(source, user);
  const allowed = await operationsOf(source, user);
  const actions = await actionsOf(source, user, typeof allowed !== 'string' && allowed.includes('update'));
  return typeof allowed === 'string'
    ? {
        actions,
        source,
        user,
        scope,
        operations: [],
        readOnlyReason: { template: allowed, args: { source: source.label } },
      }
    : { source, user, scope, operations: allowed, readOnlyReason: undefined, actions };
}

/** One request's access to each source. It asks the options' functions once. */
export class Accesses {
  readonly #user: unknown;
  readonly #known = new Map<Source, Promise<Access>>();

  constructor(user: unknown) {
    this.#user = user;
  }

  /** Rejects if the user may not read the source. */
  to(source: Source): Promise<Access> {
    if (!this.#known.has(source)) this.#known.set(source, accessTo(source, this.#user));
    return this.#known.get(source)!;
  }

  /** For sources that are read on another's behalf. One that the user may not read is left out. */
  async toAll(sources: Iterable<Source>): Promise<Map<Source, Access>> {
    const refused = (error: unknown): [] => {
      if (error instanceof DataError) return [];
      throw error;
    };
    const found = await Promise.all(
      [...sources].map((source) => this.to(source).then((access) => [access], refused)),
    );
    return new Map(found.flat().map((access) => [access.source, access]));
  }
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
