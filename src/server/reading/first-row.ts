import { sql } from 'kysely';
import type { Row } from '../../protocol/wire.js';
import type { Reader } from '../dialects/dialect.js';
import { ALIAS } from '../sources/source.js';
import { where, type Sql } from '../sql/fragments.js';
import { orderBy, reversed } from './order.js';
import { sharedProjection } from './projection.js';
import type { Selection } from './selection.js';

export interface RowSearch {
  readonly conditions: readonly Sql[];
  readonly backwards?: boolean;
  /** How many leading terms of the order the conditions hold fixed. */
  readonly fixedTerms?: number;
  /** Extra expressions to select. */
  readonly extras?: readonly Sql[];
}

export interface FoundRow {
  readonly row: Row;
  readonly extras: readonly unknown[];
  /** Known only for a source without anchors. */
  readonly index?: number;
}

function numberName({ source }: Selection): string {
  let name = 'row_index';
  while (source.fields.some((field) => field.name.toLowerCase() === name)) name += '_';
  return name;
}

/** A row's number, for the conditions of a search in a source without anchors. */
export function rowNumber(selection: Selection): Sql {
  return sql.id(ALIAS, numberName(selection));
}

/** The first of the selection's rows that meets some conditions. */
export async function firstRow(
  reader: Reader,
  selection: Selection,
  { conditions, backwards, fixedTerms, extras = [] }: RowSearch,
): Promise<FoundRow | undefined> {
  const { source, from, leanFrom, joins, order } = selection;
  const projection = sharedProjection(reader.dialect, source.cells);
  if (order.anchored) {
    const sorted = orderBy(backwards ? reversed(order) : order, fixedTerms);
    const [raw] = await reader.rows(
      sql`select ${projection.list(...extras)} from ${from}${where([...selection.conditions, ...conditions])}${sorted}${reader.dialect.limit(1)}`,
    );
    return raw && { row: projection.cells(raw), extras: projection.extras(raw) };
  }
  const [alias, number] = [sql.id(ALIAS), rowNumber(selection)];
  // Derived fields are worked out anew at each level, and may use hidden ones.
  const columns = source.named ? source.fields : source.visible;
  // A view's own order holds, as it does for a page.
  const rows = sql`select ${sql.join([...columns.map(({ ref }) => ref), ...(order.added ?? [])])} from ${leanFrom}${where(selection.conditions)}${sql.raw(reader.dialect.keepOrder)}`;
  const counter =
    order.terms.length > 0 ? sql`row_number() over (${orderBy(order)})` : reader.dialect.rowCounter;
  const numbered = sql`select ${alias}.*, ${counter} - 1 as ${sql.id(numberName(selection))} from (${rows}) as ${alias}${order.terms.length > 0 ? joins : sql``}`;
  const [raw] = await reader.rows(
    sql`select ${projection.list(...extras, number)} from (${numbered}) as ${alias}${joins}${where(conditions)} order by ${number}${backwards ? sql` desc` : sql``}${reader.dialect.limit(1)}`,
  );
  return raw && { row: projection.cells(raw), extras: projection.extras(raw), index: Number(raw.at(-1)) };
}
