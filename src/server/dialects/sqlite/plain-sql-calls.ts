import Big from 'big.js';
import { sql } from 'kysely';
import { withoutZeros } from '../../../protocol/expressions/conversions.js';
import type { FieldType } from '../../../protocol/field.js';
import { textToBytes } from '../../platform/bytes.js';
import { digestOf } from '../../platform/digest.js';
import { anyOf, type Sql } from '../../sql/fragments.js';
import { globPattern } from '../text-search.js';
import type { Calls } from './function-calls.js';
import { plainArithmetic } from './plain-sql-arithmetic.js';

/** The whole value has to be fetched for its digest, so a page has it only for a small one. */
const PAGE_DIGEST_BYTES = 4096;

function moment(column: Sql, type: FieldType): Sql {
  const rest = type === 'time' ? column : sql`substr(${column}, 12)`;
  const zone = sql`ltrim(${rest}, '0123456789:.')`;
  const clock = sql`substr(${rest}, 1, length(${rest}) - length(${zone}))`;
  const seconds = sql`substr(${clock} || substr('00:00:00', length(${clock}) + 1), 1, 8)`;
  const fraction = sql`rtrim(rtrim(substr(${clock}, 9), '0'), '.')`;
  if (type === 'time')
    return sql`case when ${column} glob '[0-9][0-9]:[0-9][0-9]*' then 'T' || ${seconds} || ${fraction} end`;
  const local = sql`substr(${column}, 1, 10) || 'T' || ${seconds}`;
  const digits = sql`substr(replace(trim(${zone}), ':', '') || '00', 1, 5)`;
  const offset = sql`iif(${digits} glob '[+-]*', substr(${digits}, 1, 3) || ':' || substr(${digits}, 4), '')`;
  // SQLite's own functions round a fraction to milliseconds, so they do not get it.
  const whole = type === 'instant' ? sql`strftime('%Y-%m-%dT%H:%M:%S', ${local} || ${offset})` : local;
  return sql`case when ${column} glob '[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]*' then ${whole} || ${fraction} end`;
}

/** Gives the terms of the sum as a list. Only numbers with many digits are terms of their own. */
function sum(column: Sql): Sql {
  const isInteger = sql`typeof(${column}) = 'integer'`;
  const isShort = sql`abs(${column}) < 1e6 and round(${column} * 1e4) / 1e4 = ${column}`;
  const total = (term: Sql, condition: Sql): Sql =>
    sql`coalesce(sum(${term}) filter (where ${condition}), 0)`;
  return sql`${total(sql`${column} / 1000000000`, isInteger)} || 'e9,' || ${total(sql`${column} % 1000000000`, isInteger)} || ',' ||
    ${total(sql`cast(round(${column} * 1e4) as integer)`, sql`typeof(${column}) = 'real' and ${isShort}`)} || 'e-4;' ||
    coalesce(group_concat(quote(${column})) filter (where typeof(${column}) = 'real' and not (${isShort})), '0')`;
}

function toSum(raw: unknown): string {
  const [exact = [], digits = []] = String(raw)
    .split(';')
    .map((list) => list.split(','));
  const reals = digits.map((each) => Number(each.replace('Inf', 'Infinity')));
  const infinite = reals.filter((real) => !Number.isFinite(real));
  if (infinite.length > 0) return String(infinite.reduce((a, b) => a + b));
  // A cell shows a whole real with all of its digits, and any other with the fewest that give it.
  const shown = reals.map((real) =>
    String(Number.isInteger(real) && Math.abs(real) < 2 ** 63 ? BigInt(real) : real),
  );
  return [...exact, ...shown].reduce((total, term) => total.plus(term), new Big(0)).toFixed();
}

/** For a borrowed connection, to which no function can be added. */
export const PLAIN_SQL_CALLS: Calls = {
  digest: (column) => ({
    digest: sql`hex(${column})`,
    toDigest: (hex) => digestOf(textToBytes(hex, 'hex')),
    pageDigestBytes: PAGE_DIGEST_BYTES,
  }),
  moment,
  momentOf(value, type) {
    const text = withoutZeros(value.replace('Z', ''));
    return sql`${type === 'time' ? `T${text}` : text.length === 10 ? `${text}T00:00:00` : text}`;
  },
  sum,
  toSum,
  containsIgnoringAccents: (text, search) => sql`${text} glob ${globPattern(search)}`,
  inIgnoringCase: (text, texts) =>
    anyOf(texts.map((each) => sql`${text} glob ${globPattern({ text: each, atStart: true }).slice(0, -1)}`)),
  arithmetic: plainArithmetic(moment),
};
