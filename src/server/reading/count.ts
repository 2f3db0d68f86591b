import { sql } from 'kysely';
import type { Reader } from '../dialects/dialect.js';
import { where, type Sql } from '../sql/fragments.js';
import type { Selection } from './selection.js';

/** Counts the selection's rows, optionally with more conditions. */
export async function count(
  reader: Reader,
  { leanFrom, conditions }: Selection,
  ...more: Sql[]
): Promise<number> {
  const [row] = await reader.rows(sql`select count(*) from ${leanFrom}${where([...conditions, ...more])}`);
  return Number(row![0]);
}
