import { sql } from 'kysely';
import type { WireFilter } from '../../protocol/filter.js';
import type { Query, Shaped } from '../../protocol/messages.js';
import type { WireValue } from '../../protocol/wire.js';
import type { Dialect } from '../dialects/dialect.js';
import type { Limits } from '../limits.js';
import type { Access } from '../sources/access.js';
import { descriptionIfOutdated } from '../sources/describe.js';
import type { Source } from '../sources/source.js';
import { where, type Sql } from '../sql/fragments.js';
import { matchCells } from './cells.js';
import { comparison, filterSql } from './filters/filter-sql.js';
import { parseFilter } from './filters/parse-filter.js';
import { parseSort } from './filters/parse-sort.js';
import { orderOf, type Order } from './order.js';
import type { Projection } from './projection.js';

/** A request's query, validated and compiled. Every statement on a source is built from one, so it has the scope. */
export interface Selection {
  readonly source: Source;
  readonly from: Sql;
  readonly scope: readonly Sql[];
  readonly filter: readonly Sql[];
  /** The scope and the filter together. */
  readonly conditions: readonly Sql[];
  readonly order: Order;
  /** The description, if the client's is outdated. It is spread into every answer that holds rows. */
  readonly shaped: Shaped;
  /** How a page reads its rows, if not with excerpts. */
  readonly projection?: Projection;
  /** FROM and WHERE for the row with a key. The scope applies, and the filter does not. */
  fromKey(key: readonly WireValue[]): Sql;
  /** Compiles one more filter of the same request. */
  condition(filter: WireFilter): Sql;
}

export function select(dialect: Dialect, access: Access, query: Query, limits: Limits): Selection {
  const { source } = access;
  const condition = (filter: WireFilter): Sql =>
    filterSql(filter, { dialect, source, timeZone: query.timeZone });
  const scope = [...access.scope].map(([field, value]) => comparison(field, 'eq', value));
  const filter = [query.filter ? parseFilter(query.filter, limits) : undefined, query.where]
    .filter((each) => each !== undefined)
    .map(condition);
  const sort = query.sort ? parseSort(query.sort) : [];
  const from = source.from(query.params);
  return {
    source,
    from,
    scope,
    filter,
    conditions: [...scope, ...filter],
    order: orderOf(source, sort.length > 0 ? sort : source.sort, scope.length + filter.length > 0),
    shaped: descriptionIfOutdated(access, query.shape),
    fromKey: (key) => sql`from ${from}${where([...scope, ...matchCells(source.key, key)])}`,
    condition,
  };
}
