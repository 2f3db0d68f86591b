import { DataError } from '../../protocol/data-error.js';
import { encodeUntyped } from '../../protocol/encode.js';
import type { WireFilter } from '../../protocol/filter.js';
import type { Operation } from '../../protocol/messages.js';
import { phrase, type Phrase } from '../../protocol/phrase.js';
import { toValue } from '../../protocol/to-value.js';
import type { Value } from '../../protocol/value.js';
import type { Dialect } from '../dialects/dialect.js';
import { isLiteralObject } from '../option-checks.js';
import type { Sql } from '../sql/fragments.js';
import { findByName } from './configuration-error.js';
import { toWireFilter, conditionSql } from './row-conditions.js';
import { SourceSet } from './source-set.js';
import type { Source, SourceField } from './source.js';
import { comparison } from '../reading/filters/filter-sql.js';

/** What one user may do with one source. */
export interface Access {
  readonly source: Source;
  readonly user: unknown;
  /** The values that each of the user's rows has. */
  readonly scope: ReadonlyMap<SourceField, Value>;
  /** What else each of them passes: the scope's lists, and `where`. */
  readonly filter: WireFilter | undefined;
  /** Both as SQL. */
  readonly conditions: readonly Sql[];
  readonly operations: readonly Operation[];
  /** Set when `operations` is empty. */
  readonly readOnlyReason: Phrase | undefined;
  /** The names of the actions that the user may run. */
  readonly actions: readonly string[];
  readonly hasHistory: boolean;
}

type Rows = Pick<Access, 'scope' | 'filter' | 'conditions'>;

/** Evaluates `scope` and `where`. Throws a `DataError` if the user may not read the source. */
async function rowsOf(dialect: Dialect, sources: SourceSet, source: Source, user: unknown): Promise<Rows> {
  const { name, options, fields } = source;
  const refuse = (cause?: unknown): never => {
    const details = { code: 'forbidden', args: { source: source.label }, cause } as const;
    throw new DataError('You do not have access to the source "{source}".', details);
  };
  const given = options.scope ? await options.scope(user) : {};
  if (!isLiteralObject(given)) return refuse();
  const where = options.where && ((await options.where(user)) || refuse());
  try {
    const scope = new Map<SourceField, Value>();
    const filters = where ? [toWireFilter({ source: name, option: 'where' }, where)] : [];
    for (const [each, value] of Object.entries(given)) {
      const field = findByName({ source: name, option: 'scope' }, 'field', fields, each);
      if (!Array.isArray(value)) scope.set(field, toValue(field.spec, value));
      else {
        const values = Array.from(value, (item) => encodeUntyped(toValue(field.spec, item)));
        filters.push({ field: field.name, op: 'in', value: values });
      }
    }
    const filter = filters.length > 0 ? { and: filters } : undefined;
    const conditions = [...scope].map(([field, value]) => comparison(field, 'eq', value));
    return {
      scope,
      filter,
      conditions: filter ? [...conditions, conditionSql(dialect, sources, source, filter)] : conditions,
    };
  } catch (cause) {
    if (cause instanceof DataError) return refuse(cause);
    throw cause;
  }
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

/** Evaluates the source's `write`, `allow` and `history` options for a user who may read some of its rows. */
async function accessTo(source: Source, user: unknown, rows: Rows): Promise<Access> {
  const { history } = source.options;
  const allowed = await operationsOf(source, user);
  const isReadOnly = typeof allowed === 'string';
  return {
    ...{ source, user, ...rows },
    operations: isReadOnly ? [] : allowed,
    readOnlyReason: isReadOnly ? { template: allowed, args: { source: source.label } } : undefined,
    actions: await actionsOf(source, user, !isReadOnly && allowed.includes('update')),
    hasHistory:
      source.key.length > 0 && (typeof history === 'function' ? await history(user) : history) === true,
  };
}

function noneIfRefused(error: unknown): [] {
  if (error instanceof DataError) return [];
  throw error;
}

/** One request's access to each source. It asks the options' functions once. */
export class Accesses {
  readonly #user: unknown;
  readonly #rowsOf: (source: Source) => Promise<Rows>;
  readonly #known = new Map<Source, Promise<Access>>();

  constructor(user: unknown, dialect: Dialect, sources: SourceSet) {
    this.#user = user;
    this.#rowsOf = (source) => rowsOf(dialect, sources, source, user);
  }

  /** Rejects if the user may not read the source. */
  to(source: Source): Promise<Access> {
    if (!this.#known.has(source))
      this.#known.set(
        source,
        this.#rowsOf(source).then((rows) => accessTo(source, this.#user, rows)),
      );
    return this.#known.get(source)!;
  }

  /** Those of some sources that the user may read. It does not ask what else they may do. */
  async readable(sources: readonly Source[]): Promise<Source[]> {
    const found = await Promise.all(
      sources.map((source) => this.#rowsOf(source).then(() => [source], noneIfRefused)),
    );
    return found.flat();
  }

  /** For sources that are read on another's behalf. One that the user may not read is left out. */
  async toAll(sources: Iterable<Source>): Promise<Map<Source, Access>> {
    const found = await Promise.all(
      [...sources].map((source) => this.to(source).then((access) => [access], noneIfRefused)),
    );
    return new Map(found.flat().map((access) => [access.source, access]));
  }
}
