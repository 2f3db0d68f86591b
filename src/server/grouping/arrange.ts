// Makes a selection that of a grouped query, or of a tree.
import { sql } from 'kysely';
import { derivedField } from '../derived/definition.js';
import type { Dialect } from '../dialects/dialect.js';
import { assertSuits } from '../reading/figures.js';
import type { Order, Term } from '../reading/order.js';
import { ALIAS, visibleField, type Source, type SourceField, type Step } from '../sources/source.js';
import { where, type Sql } from '../sql/fragments.js';
import type { Level } from './levels.js';
import { extremeOperand } from './measure.js';

/** How a selection's records are arranged beyond their sort. */
export type Arrangement = {
  /** The sort alone: the order within a group, or among siblings. */
  readonly innerOrder: Order;
  /** What follows FROM, with the filter's and the sort's joins and without them, for a statement in that order. */
  readonly innerFrom: { readonly from: Sql; readonly leanFrom: Sql };
} & (
  | { readonly kind: 'groups'; readonly levels: readonly Level[] }
  // `within` are the conditions that ancestors meet too, the scope among them.
  | { readonly kind: 'tree'; readonly step: Step; readonly within: readonly Sql[] }
);

/** Sums of floats differ in their last digits from one plan to the next, and must still tie. */
const RANK_FACTOR = sql.raw('1000000');

function summaryOver(
  dialect: Dialect,
  source: Source,
  { kind, field: name }: Level['by'] & {},
  partition: Sql,
): Sql {
  const over = sql`over (partition by ${partition})`;
  if (name === undefined) return sql`count(*) ${over}`;
  const field = visibleField(source, name);
  assertSuits(field, kind);
  if (kind === 'count') return sql`count(${field.ref}) ${over}`;
  if (kind === 'min' || kind === 'max') return sql`${sql.raw(kind)}(${extremeOperand(field)}) ${over}`;
  const number = dialect.expressions.cast(field.type.select(field.ref), 'float').ref;
  return sql`round(${sql.raw(kind)}(${number}) ${over} * ${RANK_FACTOR})`;
}

/** The order of grouped records, and if a summary sorts any level, the source with a column for each such summary. */
export function groupedOrder(
  dialect: Dialect,
  {
    source,
    ownFrom,
    joins,
    conditions,
  }: { source: Source; ownFrom: Sql; joins: Sql; conditions: readonly Sql[] },
  levels: readonly Level[],
  innerOrder: Order,
): { readonly order: Order; readonly rankedFrom?: Sql } {
  const values = levels.map(({ value }) => visibleField(source, value.name));
  const windows: Sql[] = [];
  const added: Sql[] = [];
  const rankOf = (by: Level['by'] & {}, depth: number): SourceField => {
    const name = `rowbind_rank_${depth}`;
    const partition = sql.join(values.slice(0, depth + 1).map(({ type, ref }) => type.operand(ref)));
    const { type } = dialect.expressions.cast(sql``, 'integer');
    windows.push(sql`${summaryOver(dialect, source, by, partition)} as ${sql.id(name)}`);
    added.push(sql.id(ALIAS, name));
    return derivedField({ name, spec: values[depth]!.spec, hidden: true }, { ref: added.at(-1)!, type });
  };
  const all = levels.flatMap(({ by, label, descending }, depth): Term[] => [
    ...(by ? [{ field: rankOf(by, depth), descending }] : []),
    ...[label ? visibleField(source, label.name) : [], values[depth]!]
      .flat()
      .map((field) => ({ field, descending: descending && !by })),
  ]);
  const terms = [...all, ...innerOrder.terms].filter(
    ({ field }, at, list) => list.findIndex((term) => term.field === field) === at,
  );
  const order = { ...innerOrder, terms, indexed: terms[0]!.field.indexed };
  if (windows.length === 0) return { order };
  // A summary changes with every record of its group, so it cannot be part of an anchor.
  const { rowId } = source.table ?? {};
  const columns = [
    ...source.fields.map(({ ref }) => ref),
    ...(rowId === undefined ? [] : [sql`${sql.id(ALIAS, rowId)} as ${sql.id(rowId)}`]),
  ];
  return {
    order: { ...order, anchored: false, added },
    rankedFrom: sql`(select ${sql.join([...columns, ...windows])} from ${ownFrom}${joins}${where(conditions)}) as ${sql.id(ALIAS)}`,
  };
}
