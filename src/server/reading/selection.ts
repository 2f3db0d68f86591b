import { sql } from 'kysely';
import { parseSort } from '../../protocol/expressions/parse-sort.js';
import { positionOf } from '../../protocol/field.js';
import type { WireFilter } from '../../protocol/filter.js';
import type { Description, Query, Shaped } from '../../protocol/messages.js';
import type { WireValue } from '../../protocol/wire.js';
import { extendSource, type Needs } from '../derived/extend-source.js';
import type { Dialect } from '../dialects/dialect.js';
import type { Session } from '../dialects/statement.js';
import type { Access } from '../sources/access.js';
import { describe } from '../sources/describe.js';
import type { ReadContext } from '../sources/read-context.js';
import type { Source, SourceField } from '../sources/source.js';
import { where, type Sql } from '../sql/fragments.js';
import { matchCells } from './cells.js';
import { filterSql } from './filters/filter-sql.js';
import { fieldsOfFilter, parseFilter, type ParsedFilter } from './filters/parse-filter.js';
import { orderOf, type Order } from './order.js';
import type { RowReader } from './projection.js';

/** A request's query, validated and compiled. Every statement on a source is built from one, so it has the scope. */
export interface Selection {
  /** The source, with the derived fields that the request needs. */
  readonly source: Source;
  /** The user's access to the source as it is declared. */
  readonly access: Access;
  /** What follows FROM, with its joins. */
  readonly from: Sql;
  /** The same with only the joins of the filter and the sort, for a statement that reads no other field. */
  readonly leanFrom: Sql;
  /** The two parts of `from`. */
  readonly ownFrom: Sql;
  readonly joins: Sql;
  /** The sources that its derived fields read. */
  readonly reads: readonly Source[];
  /** What the database itself narrows the rows by. */
  readonly session: Session | undefined;
  readonly scope: readonly Sql[];
  readonly filter: readonly Sql[];
  /** The fields that the filter names. */
  readonly filtered: readonly SourceField[];
  /** The scope and the filter together. */
  readonly conditions: readonly Sql[];
  readonly order: Order;
  readonly description: Description;
  /** The description, if the client's is outdated. It is spread into every answer that holds rows. */
  readonly shaped: Shaped;
  /** How a page reads its rows, if not with excerpts. */
  readonly projection?: RowReader;
  /** FROM and WHERE for the row with a key. The scope applies, and the filter does not. */
  fromKey(key: readonly WireValue[], from?: Sql): Sql;
  /** Compiles one more filter of the same request. */
  condition(filter: WireFilter): Sql;
}

/** Compiles a query. `needs` has what the request names outside of that. */
export async function select(
  dialect: Dialect,
  query: Query,
  context: ReadContext,
  { named = [], rule }: Partial<Pick<Needs, 'named' | 'rule'>> = {},
): Promise<Selection> {
  const { registry, accesses, limits } = context;
  const access = await accesses.to(registry.get(query.source));
  const { timeZone, ignoreAccents, related, sortLookups } = query;
  const filters = [query.filter ? parseFilter(query.filter, limits) : undefined, query.where].filter(
    (each) => each !== undefined,
  );
  const asked = query.sort ? parseSort(query.sort) : [];
  const sort = asked.length > 0 ? asked : access.source.sort;
  const needs = {
    related,
    sortLookups,
    named,
    rule,
    filtered: filters.flatMap(fieldsOfFilter),
    sorted: sort.map(({ field }) => field),
  };
  const extension = await extendSource(dialect, access, needs, context);
  const { source, joins, leanJoins, reads } = extension;
  const condition = (filter: ParsedFilter): Sql =>
    filterSql(filter, { dialect, source, timeZone, ignoreAccents });
  const scope = access.conditions;
  const filter = [...filters.map(condition), ...(extension.condition ? [extension.condition] : [])];
  const ownFrom = source.from(query.params);
  const from = sql`${ownFrom}${joins}`;
  const description = describe(access, extension, registry);
  return {
    ...{ source, access, from, ownFrom, joins, reads, scope, filter, description, condition },
    session: context.session,
    filtered: needs.filtered.flatMap((name) => source.visible[positionOf(source.visible, name)] ?? []),
    leanFrom: sql`${ownFrom}${leanJoins}`,
    conditions: [...scope, ...filter],
    order: orderOf(source, sort, scope.length + filter.length > 0),
    shaped: description.shape === query.shape ? {} : { description },
    fromKey: (key, tables = from) => sql`from ${tables}${where([...scope, ...matchCells(source.key, key)])}`,
  };
}
