import { sql } from 'kysely';
import type { SortTerm } from '../../protocol/filter.js';
import type { SortPrefix } from '../dialects/column-type.js';
import { ALIAS, visibleField, type Source, type SourceField } from '../sources/source.js';
import type { Sql } from '../sql/fragments.js';

export interface Term {
  readonly field: SourceField;
  readonly descending: boolean;
}

/** A sort, extended with the key so that no two rows tie. */
export interface Order {
  /** What was asked for, with its names resolved. */
  readonly sort: readonly SortTerm[];
  readonly terms: readonly Term[];
  /** Whether the cells of `terms` identify a row's position, so that keyset paging works. */
  readonly anchored: boolean;
  /** Whether an index is likely to give the rows in this order. */
  readonly indexed: boolean;
  /** Settles the order of rows whose key is NULL, or that have none. */
  readonly rowId: Sql | undefined;
  /** The columns of `terms` that the selection's FROM has beyond the source's own. */
  readonly added?: readonly Sql[];
}

/**
 * `narrowed` says that conditions may hold the first columns of an index fixed, so that a later one gives its order.
 * `isGrouped` says that other terms will come before these.
 */
export function orderOf(
  source: Source,
  sort: readonly SortTerm[],
  narrowed = false,
  isGrouped = false,
): Order {
  const terms: Term[] = [];
  const add = (field: SourceField, descending: boolean): void => {
    if (!terms.some((term) => term.field === field)) terms.push({ field, descending });
  };
  for (const { field, descending } of sort) add(visibleField(source, field), descending);
  const asked = terms.map(({ field, descending }) => ({ field: field.name, descending }));
  // An index holds the key after its own columns, so the key must run the way that the index is read.
  const descending = terms[0]?.descending ?? false;
  const anchored = source.key.length > 0;
  const stored = source.visible.filter(({ spec }) => !spec.derived);
  // Without a key, ties would fall differently from one page to the next unless every field took part.
  const rowId = source.table?.rowId;
  const tieBreakers = (terms.length > 0 || isGrouped) && rowId === undefined ? stored : [];
  for (const field of anchored ? source.key : tieBreakers) add(field, descending);
  const first = terms[0]?.field;
  const indexed = !!first && (first.indexed || (narrowed && first.inIndex));
  return {
    sort: asked,
    terms,
    anchored,
    indexed,
    rowId: rowId === undefined ? undefined : sql.id(ALIAS, rowId),
  };
}

export function reversed(order: Order): Order {
  return {
    ...order,
    terms: order.terms.map(({ field, descending }) => ({ field, descending: !descending })),
  };
}

/** What a field is sorted by, if not by its whole value. A key is never cut, since it settles ties. */
export function sortPrefix({ whole, type, ref }: SourceField): SortPrefix | undefined {
  return whole ? undefined : type.sortPrefix(ref);
}

/** What ORDER BY names to sort by a field. */
export const sortOperand = (field: SourceField): Sql =>
  sortPrefix(field)?.operand ?? field.type.operand(field.ref);

/** An ORDER BY clause with a leading space, or nothing. `skip` leaves out terms that a condition holds fixed. */
export function orderBy({ terms, rowId }: Order, skip = 0): Sql {
  const directed = (operand: Sql, descending?: boolean): Sql => (descending ? sql`${operand} desc` : operand);
  const list = terms.slice(skip).map(({ field, descending }) => directed(sortOperand(field), descending));
  if (rowId) list.push(directed(rowId, terms.at(-1)?.descending));
  return list.length === 0 ? sql`` : sql` order by ${sql.join(list)}`;
}
