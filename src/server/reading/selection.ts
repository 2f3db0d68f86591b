import { sql } from 'kysely';
import { DataError } from '../../protocol/data-error.js';
import { parseSort } from '../../protocol/expressions/parse-sort.js';
import { positionOf } from '../../protocol/field.js';
import type { SortTerm, WireFilter } from '../../protocol/filter.js';
import type { Description, Query, RowLayout, Shaped } from '../../protocol/messages.js';
import type { WireValue } from '../../protocol/wire.js';
import { extendSource, type Needs } from '../derived/extend-source.js';
import type { Dialect } from '../dialects/dialect.js';
import type { Session } from '../dialects/statement.js';
import { groupedOrder, type Arrangement } from '../grouping/arrange.js';
import { resolveLevels, type Level } from '../grouping/levels.js';
import type { Access } from '../sources/access.js';
import { describe } from '../sources/describe.js';
import { parentStep } from '../sources/parent-link.js';
import type { ReadContext } from '../sources/read-context.js';
import { visibleField, type Source, type SourceField } from '../sources/source.js';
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
  readonly arrangement?: Arrangement;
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

/** What a request needs beyond its query. */
export interface SelectOptions extends Partial<Pick<Needs, 'named' | 'rule'>> {
  /** As `named`, for fields that `leanFrom` is to have too. */
  readonly grouped?: readonly string[];
  /** Set for a read. A write needs the cells of a grouped row, but not the order, which may take a full scan. */
  readonly inOrder?: boolean;
}

/** The fields that order a query's rows, and so are cells of each. */
export function orderingOf(
  query: RowLayout,
  source: Source,
  { registry }: ReadContext,
): Pick<Needs, 'sorted' | 'sortLookups'> & { readonly sort: SortTerm[]; readonly levels: Level[] } {
  const { groupBy = [], sortLookups } = query;
  const asked = query.sort ? parseSort(query.sort) : [];
  const sort = asked.length > 0 ? asked : source.sort;
  const levels = resolveLevels(registry.definitions, source, groupBy, { sort: asked, sortLookups });
  const leading = levels.flatMap(({ value, label }) => (label ? [label.name, value.name] : value.name));
  return { sort, levels, sortLookups, sorted: [...leading, ...sort.map(({ field }) => field)] };
}

export async function select(
  dialect: Dialect,
  query: Query,
  context: ReadContext,
  { named = [], rule, grouped = [], inOrder }: SelectOptions = {},
): Promise<Selection> {
  const { registry, accesses, limits } = context;
  const access = await accesses.to(registry.get(query.source));
  const { timeZone, ignoreAccents, related, tree } = query;
  const filters = [query.filter ? parseFilter(query.filter, limits) : undefined, query.where].filter(
    (each) => each !== undefined,
  );
  const { sort, levels, ...ordering } = orderingOf(query, access.source, context);
  if (tree && levels.length > 0) throw new DataError('Records cannot be both grouped and shown as a tree.');
  const filtered = [...filters, tree?.within ?? []].flat().flatMap(fieldsOfFilter);
  const ranking = levels.flatMap(({ by }) => by?.field ?? []);
  const needs = {
    ...ordering,
    related,
    timeZone,
    named,
    rule,
    filtered: [...filtered, ...grouped, ...ranking],
  };
  const extension = await extendSource(dialect, access, needs, context);
  const { source, joins, leanJoins, reads } = extension;
  const condition = (filter: ParsedFilter): Sql =>
    filterSql(filter, { dialect, source, timeZone, ignoreAccents });
  const scope = access.conditions;
  const filter = [...filters.map(condition), ...(extension.condition ? [extension.condition] : [])];
  const conditions = [...scope, ...filter];
  const ownFrom = source.from(query.params);
  const from = sql`${ownFrom}${joins}`;
  const leanFrom = sql`${ownFrom}${leanJoins}`;
  const description = describe(access, extension, registry);
  const order = orderOf(source, sort, conditions.length + levels.length > 0, levels.length > 0);
  const selection: Selection = {
    ...{ source, access, from, leanFrom, ownFrom, joins, reads, scope, filter, conditions, order },
    ...{ description, condition },
    session: context.session,
    filtered: filtered.flatMap((name) => source.visible[positionOf(source.visible, name)] ?? []),
    shaped: description.shape === query.shape ? {} : { description },
    fromKey: (key, tables = from) => sql`from ${tables}${where([...scope, ...matchCells(source.key, key)])}`,
  };
  const inner = { innerOrder: order, innerFrom: { from, leanFrom } };
  if (tree) {
    const within = [...scope, ...(tree.within ? [condition(tree.within)] : [])];
    return {
      ...selection,
      arrangement: {
        ...inner,
        kind: 'tree',
        step: parentStep(source, visibleField(source, tree.field)),
        within,
      },
    };
  }
  if (levels.length === 0 || !inOrder) return selection;
  const { rankedFrom, order: fullOrder } = groupedOrder(
    dialect,
    { ...selection, joins: leanJoins },
    levels,
    order,
  );
  return {
    ...selection,
    ...(rankedFrom && { from: sql`${rankedFrom}${joins}`, leanFrom: sql`${rankedFrom}${leanJoins}` }),
    order: fullOrder,
    arrangement: { ...inner, kind: 'groups', levels },
  };
}

/** The records of a tree or of some groups that meet some conditions, in the order of the sort alone. */
export function innerSelection(selection: Selection, more: readonly Sql[]): Selection {
  const arrangement = selection.arrangement!;
  const conditions = [...(arrangement.kind === 'tree' ? arrangement.within : selection.conditions), ...more];
  return {
    ...selection,
    ...arrangement.innerFrom,
    conditions,
    order: arrangement.innerOrder,
    arrangement: undefined,
  };
}
