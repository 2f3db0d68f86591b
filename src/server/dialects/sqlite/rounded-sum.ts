import { sql } from 'kysely';
import { withScale } from '../../../protocol/decimal-text.js';
import type { Sql } from '../../sql/fragments.js';
import type { QuickSum } from '../column-type.js';

/** With more places, only tiny sums could be proved exact. */
const MAX_SCALE = 9;
/** Adding 1.5 × 2^52 to a float and taking it off again rounds it to a whole number, far sooner than `round` does. */
const ROUNDER = sql.raw('6755399441055744.0');
/** The most that one operation on floats is off by, relative to its result. */
const UNIT = 2 ** -53;

/**
 * An exact sum from SQLite's own sum of floats, which is several times as fast as one that calls JavaScript for each row.
 * If no value has more than `scale` places, neither has their sum. So the float, rounded to those, is the sum itself,
 * provided that its error is less than half of the last place.
 */
export function roundedSum(column: Sql, scale: number): QuickSum | undefined {
  if (scale > MAX_SCALE) return undefined;
  const factor = 10 ** scale;
  const times = sql.raw(`${factor}.0`);
  // The plus sign keeps SQLite from converting a side, so that a text or a blob is unequal too.
  const hasMorePlaces = sql`(${column} * ${times} + ${ROUNDER} - ${ROUNDER}) / ${times} <> +${column}`;
  return {
    aggregates: [
      sql`total(${column})`,
      // A filter that most rows fail costs less than a step of `count` or `min` for each.
      sql`count(*) - count(*) filter (where ${column} is null)`,
      sql`total(${column}) filter (where ${column} < 0)`,
      sql`count(*) filter (where ${hasMorePlaces})`,
    ],
    read([total, values, negatives, misfits]) {
      if (Number(misfits) > 0 || total === null) return undefined;
      const [sum, count] = [Number(total), Number(values)];
      // No less than the sum of the values without their signs.
      const magnitude = Math.abs(sum) - 2 * Number(negatives);
      // That of storing the values, of rounding the result, and of the compensated summation that SQLite has had since 3.43.
      const error = (4 * UNIT + (count * UNIT) ** 2) * magnitude * factor;
      if (!(error < 0.25)) return undefined;
      const digits = (Math.round(sum * factor) / factor).toFixed(scale);
      return { sum: /\.0+$/.test(digits) ? withScale(digits, 0) : digits, count: BigInt(count) };
    },
  };
}
