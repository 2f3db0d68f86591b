import { sql } from 'kysely';
import type { Comparison } from '../../../protocol/filter.js';
import type { WireValue } from '../../../protocol/wire.js';
import { OPERATORS, type Cell } from '../../dialects/column-type.js';
import type { Dialect } from '../../dialects/dialect.js';
import type { SourceField } from '../../sources/source.js';
import { allOf, anyOf, type Sql } from '../../sql/fragments.js';
import { sortPrefix, type Order, type Term } from '../order.js';

/** A contiguous range of rows in a sort order. */
export interface KeyRange {
  readonly conditions: readonly Sql[];
  /** How many leading terms have one value throughout, so that ORDER BY need not name them. */
  readonly fixedTerms: number;
}

export const ALL_ROWS: KeyRange = { conditions: [], fixedTerms: 0 };

/** Compares a field with a cell exactly as the order does. */
function compareInOrder(field: SourceField, op: Comparison, cell: Cell): Sql {
  const part = sortPrefix(field);
  return part
    ? sql`${part.operand} ${OPERATORS[op]} ${part.bind(cell)}`
    : field.type.seek(field.ref, op, cell);
}

/** The values of one term that come after a cell, nearest first. */
function conditionsAfter({ nullsFirst }: Dialect, { field, descending }: Term, cell: WireValue): Sql[] {
  const nullsLast = nullsFirst === descending;
  if (cell === null) return nullsLast ? [] : [field.type.isNotNull(field.ref)];
  const values = compareInOrder(field, descending ? 'lt' : 'gt', cell);
  return nullsLast && field.mayBeNull ? [values, field.type.isNull(field.ref)] : [values];
}

/**
 * The rows after an anchor, as ranges in sort order. After (a, k) come `A = a and K > k`, then `A > a`, then perhaps `A
 * is null`. Most planners scan each as one index range, but cannot do that for their OR.
 */
function indexRangesAfter(dialect: Dialect, { terms }: Order, cells: readonly WireValue[]): KeyRange[] {
  const same = terms.map(({ field }, at) =>
    cells[at] === null ? field.type.isNull(field.ref) : compareInOrder(field, 'eq', cells[at]!),
  );
  // To PostgreSQL `A is null` does not make A constant, so its index gives the order only if A is sorted by.
  const firstNull = cells.includes(null) ? cells.indexOf(null) : cells.length;
  return terms
    .map((term, at) =>
      conditionsAfter(dialect, term, cells[at]!).map((test) => ({
        conditions: [...same.slice(0, at), test],
        fixedTerms: Math.min(at, firstNull),
      })),
    )
    .reverse()
    .flat();
}

/** The rows after an anchor, as one condition. */
export function isAfter(dialect: Dialect, order: Order, cells: readonly WireValue[]): Sql {
  return anyOf(indexRangesAfter(dialect, order, cells).map(({ conditions }) => allOf(conditions)));
}

/** The rows after an anchor, as ranges to read one after another until the page is full. */
export function rangesAfter(dialect: Dialect, order: Order, cells: readonly WireValue[]): KeyRange[] {
  const last = order.terms.at(-1)!.field;
  // Without an index, each range would be another full scan.
  if (order.indexed && !dialect.mergesRanges) return indexRangesAfter(dialect, order, cells);
  // When every range has `A is null`, MySQL looks that up and walks all the NULLs before the anchor. An extra range
  // that is empty and does not mention A prevents that plan.
  const key = cells.at(-1)!;
  const decoy =
    dialect.mergesRanges && cells[0] === null && key !== null
      ? [allOf([last.type.seek(last.ref, 'lt', key), last.type.seek(last.ref, 'gt', key)])]
      : [];
  return [{ conditions: [anyOf([isAfter(dialect, order, cells), ...decoy])], fixedTerms: 0 }];
}
