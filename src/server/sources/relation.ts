import { sql } from 'kysely';
import { DataError } from '../../protocol/data-error.js';
import { positionOf } from '../../protocol/field.js';
import type { SortTerm } from '../../protocol/filter.js';
import type { Query } from '../../protocol/messages.js';
import { decodeUntyped, type WireValue } from '../../protocol/wire.js';
import { toDataError } from '../connections/errors.js';
import type { Runner } from '../connections/runner.js';
import type { Catalogue, Column, Table } from '../dialects/catalogue.js';
import type { Dialect } from '../dialects/dialect.js';
import type { Sql } from '../sql/fragments.js';
import { scanQuery, type QueryPart, type ScannedQuery } from '../sql/scan-query.js';
import { isKeywordAt, sqlTokens } from '../sql/sql-tokens.js';
import { ConfigurationError } from './configuration-error.js';
import { ALIAS, type Source } from './source.js';
import { columnOrigins } from '../sql/column-origins.js';

/** What a source reads from: a table, a view or a query. */
export interface Relation extends Pick<Source, 'table' | 'from' | 'emptyFrom' | 'hasParameters'> {
  readonly columns: readonly Column[];
  readonly order: readonly SortTerm[] | undefined;
}

type Params = NonNullable<Query['params']>;

function checkCount(source: string, params: Params, count: number): void {
  const given = Array.isArray(params) ? params.length : 0;
  if (given <= count) return;
  throw new DataError('Too many parameters: the source "{source}" takes {count}, and was given {given}.', {
    args: { source, count, given },
  });
}

function parameterValue(source: string, params: Params, parameter: number | string): WireValue {
  const fits = Array.isArray(params) === (typeof parameter === 'number') && Object.hasOwn(params, parameter);
  if (fits) return (params as Readonly<Record<string, WireValue>>)[parameter]!;
  const name = typeof parameter === 'number' ? `?${parameter + 1}` : `:${parameter}`;
  throw new DataError('The source "{source}" needs a value for its parameter {name}.', {
    args: { source, name },
  });
}

function bindParameters(parts: readonly QueryPart[], bind: (parameter: number | string) => Sql): Sql {
  return sql.join(
    parts.map((part) => (typeof part === 'string' ? sql.raw(part) : bind(part.parameter))),
    sql``,
  );
}

/** Keeps the ORDER BY of a query, which runs as a subquery. */
function keepingOrder(parts: QueryPart[], { syntax, keepOrder }: Dialect): QueryPart[] {
  const tokens = sqlTokens(parts.map((part) => (typeof part === 'string' ? part : ' 0 ')).join(''), syntax);
  const has = (keywords: RegExp): boolean => tokens.some((_, at) => isKeywordAt(tokens, at, keywords));
  return has(/^order$/i) && !has(/^(limit|offset|fetch|for|lock)$/i) ? [...parts, keepOrder] : parts;
}

async function describeQuery(
  runner: Runner,
  query: string,
  liftOrder = true,
): Promise<ScannedQuery & { readonly described: Column[] }> {
  const { dialect } = runner;
  const { order, ...scanned } = scanQuery(query, dialect.syntax, { liftOrder });
  const parts = keepingOrder(scanned.parts, dialect);
  const described = await runner.describe(bindParameters(parts, () => dialect.parameter(null)));
  // With `*` in the select list, only the engine can tell whether a name in ORDER BY is an output column.
  return order?.some(({ field }) => positionOf(described, field) < 0)
    ? describeQuery(runner, query, false)
    : { parts, order, described };
}

/** Gives the columns of a query the origins that its text shows. */
function withOrigins(
  columns: readonly Column[],
  query: string,
  { syntax }: Dialect,
  catalogue: Catalogue,
): Column[] {
  const candidates = columnOrigins(query, syntax);
  return columns.map((column) => {
    const [origin] = candidates(column.name).flatMap((named) => {
      const table =
        catalogue[positionOf(catalogue, named.table)] ??
        catalogue.find(({ aliases }) => aliases?.includes(named.table));
      const stored = table?.columns[positionOf(table.columns, named.column)];
      return stored ? { table: table.name, column: stored.name } : [];
    });
    return { ...column, origin };
  });
}

export function tableRelation(source: string, table: Table): Relation {
  const from = sql`${table.id} as ${sql.id(ALIAS)}`;
  return {
    table,
    columns: table.columns,
    order: undefined,
    hasParameters: false,
    emptyFrom: from,
    from(params = []) {
      checkCount(source, params, 0);
      return from;
    },
  };
}

export async function queryRelation(
  runner: Runner,
  catalogue: Catalogue,
  source: string,
  query: string,
): Promise<Relation> {
  const { dialect } = runner;
  try {
    const { parts, order, described } = await describeQuery(runner, query);
    const repeated = described.find(({ name }, at) => described.findIndex((each) => each.name === name) < at);
    if (repeated) throw new Error(`Two columns are named "${repeated.name}". Give one another name with AS.`);
    const located = runner.database.driver.can.describe
      ? described
      : withOrigins(described, query, dialect, catalogue);
    const parameters = parts.flatMap((part) => (typeof part === 'string' ? [] : [part.parameter]));
    const count = Math.max(0, ...parameters.map((each) => (typeof each === 'number' ? each + 1 : Infinity)));
    return {
      table: undefined,
      columns: located.map((column) => {
        const { origin } = column;
        const table = catalogue.find(({ name }) => name === origin?.table);
        const stored = table?.columns.find(({ name }) => name === origin?.column);
        return stored
          ? {
              ...column,
              type: stored.type,
              detected: stored.detected,
              indexed: stored.indexed,
              inIndex: stored.inIndex,
            }
          : column;
      }),
      order,
      hasParameters: parameters.length > 0,
      emptyFrom: sql`(${bindParameters(parts, () => dialect.parameter(null))}) as ${sql.id(ALIAS)}`,
      from(params = []) {
        checkCount(source, params, count);
        const filled = bindParameters(parts, (parameter) => {
          const value = parameterValue(source, params, parameter);
          return dialect.parameter(decodeUntyped(value));
        });
        return sql`(${filled}) as ${sql.id(ALIAS)}`;
      },
    };
  } catch (error) {
    if (toDataError(dialect, error).code === 'unavailable') throw error;
    throw new ConfigurationError({ source, option: 'query' }, (error as Error).message, error);
  }
}
