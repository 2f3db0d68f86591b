// Calculates without functions of our own. An operand is an integer, or the real that stands for a decimal of at most
// 15 digits. Each step rounds to those, which takes out the error of binary fractions: 0.1 + 0.2 is 0.3.
import { sql } from 'kysely';
import type { FieldType } from '../../../protocol/field.js';
import type { Sql } from '../../sql/fragments.js';
import { isWithin, refuseNumber } from '../numbers.js';
import { offsetsOf } from '../zone-offsets.js';
import { step } from './chained-steps.js';
import type { Arithmetic } from './function-calls.js';

/** SQL has no other way to fail. */
const OVERFLOW = sql`abs(-9223372036854775807 - 1)`;

const rounded = (real: Sql): Sql => sql`0 + printf('%.15g', ${real})`;

/** Makes an operand of what SQLite has calculated. A real so large that its whole digits would be wrong is an error. */
const settled = (result: Sql): Sql =>
  step(
    (x) =>
      sql`case when typeof(${x}) <> 'real' then ${x} when abs(${x}) < 1e15 then ${rounded(x)} else ${OVERFLOW} end`,
    result,
  );

const integerOr = (result: Sql, otherwise: Sql): Sql =>
  sql`iif(typeof(${result}) = 'integer', ${result}, ${otherwise})`;

/** How many decimal places a number of this size has room for. */
const placesOf = (size: Sql): Sql => sql`max(0, 14 - substr(printf('%.14e', abs(${size})), 18))`;

/** Rounds half away from zero. */
function round(a: Sql, places: Sql): Sql {
  const body = (x: Sql, y: Sql): Sql => {
    const [factor, unit] = [sql`('1e' || ${y})`, sql`cast(round('1e' || -${y}) as integer)`];
    return sql`case when typeof(${x}) = 'real' then round(printf('%.15g', ${x} * ${factor})) / ${factor} when ${y} >= 0 then ${x} else ${x} - ${x} % ${unit} + ${x} % ${unit} * 2 / ${unit} * ${unit} end`;
  };
  return settled(step(body, a, places));
}

const abs = (a: Sql): Sql => step((x) => sql`abs(${x})`, a);

/** The digits of each sum. Those are spelled out beside it, since no step can take an aggregate. */
const sumDigits = new WeakMap<Sql, Sql>();

function total(a: Sql): Sql {
  const sum = sql`sum(${a})`;
  const text = sql`printf('%#.*f', 15 - length(cast(total(${abs(a)}) as integer)), ${sum})`;
  const whenReal = (value: Sql): Sql => sql`case typeof(${sum}) when 'real' then ${value} else ${sum} end`;
  const operand = whenReal(sql`0 + ${text}`);
  sumDigits.set(operand, sql`('' || ${whenReal(sql`rtrim(rtrim(${text}, '0'), '.')`)})`);
  return operand;
}

function digits(a: Sql, places: number): Sql {
  if (sumDigits.has(a) && places === 0) return sumDigits.get(a)!;
  const withPoint = (x: Sql): Sql =>
    sql`case typeof(${x}) when 'integer' then ${x} || '.' when 'real' then rtrim(printf('%#.*f', ${placesOf(x)}, ${x} + 0.0), '0') end`;
  const padded = (text: Sql): Sql =>
    places > 0
      ? sql`${text} || substr(${sql.lit('0'.repeat(places))}, length(${text}) - instr(${text}, '.') + 1)`
      : sql`rtrim(${text}, '.')`;
  return step(padded, step(withPoint, a));
}

function add(x: Sql, y: Sql, sign: 1 | -1): Sql {
  const sum = sql`(${x} ${sql.raw(sign > 0 ? '+' : '-')} ${y})`;
  // A difference has no more good places than the larger of its terms.
  return integerOr(sum, sql`round(${sum}, ${placesOf(sql`max(abs(${x} + 0.0), abs(${y} + 0.0))`)})`);
}

const alphabets = new Map<boolean, readonly [from: string, to: string]>();

/** The letters whose other case is one letter, and those letters. No character after Adlam has a case. */
function alphabet(upper: boolean): readonly [from: string, to: string] {
  if (!alphabets.has(upper)) {
    const other = (letter: string): string => (upper ? letter.toUpperCase() : letter.toLowerCase());
    const letters = Array.from({ length: 0x1e960 }, (_, code) => String.fromCodePoint(code)).filter(
      (letter) => other(letter) !== letter && [...other(letter)].length === 1,
    );
    alphabets.set(upper, [letters.join(''), letters.map(other).join('')]);
  }
  return alphabets.get(upper)!;
}

/** SQLite's own functions know the cases of ASCII letters only. */
function letters(x: Sql, upper: boolean): Sql {
  const [from, to] = alphabet(upper);
  const letter = sql`substr(${x}, n + 1, 1)`;
  const other = sql`substr(${letter} || ${to}, instr(${from}, ${letter}) + 1, 1)`;
  const oneByOne = sql`(with recursive done (n, t) as (select 0, '' union all select n + 1, t || ${other} from done where n < length(${x})) select t from done where n = length(${x}))`;
  return sql`iif(${x} glob '*[^ -~]*', ${oneByOne}, ${sql.raw(upper ? 'upper' : 'lower')}(${x}))`;
}

/** A date or a time, if it lies in the years 1 to 9999. */
const inCalendar = (date: Sql): Sql => sql`iif(${date} >= '0001', ${date}, null)`;

function wallTime(x: Sql, timeZone: string): Sql {
  const second = sql`unixepoch(substr(${x}, 1, 19))`;
  // A binary search, since a zone has changed its offset up to some hundred times.
  const offset = (periods: ReturnType<typeof offsetsOf>): string => {
    const half = periods.length >> 1;
    if (half === 0) return String(periods[0]![1]);
    return `iif(s < ${periods[half]![0]}, ${offset(periods.slice(0, half))}, ${offset(periods.slice(half))})`;
  };
  const local = sql`(select strftime('%Y-%m-%dT%H:%M:%S', s + ${sql.raw(offset(offsetsOf(timeZone)))}, 'unixepoch') from (select ${second} as s))`;
  return sql`nullif(max(${local}, '0001'), '0001') || substr(${x}, 20)`;
}

/** `moment` spells a stored date or time so that it sorts as text. */
export function plainArithmetic(moment: (column: Sql, type: FieldType) => Sql): Arithmetic {
  return {
    number: (column) =>
      sql`case typeof(${column}) when 'integer' then ${column} when 'real' then iif(abs(${column}) < 1e308, ${rounded(column)}, null) when 'text' then iif(${column} = cast(${column} as numeric), ${rounded(column)}, null) end`,
    literal(text) {
      if (isWithin(text)) return sql`(${sql.raw(text)})`;
      return text.replace(/^[-0.]+|\./g, '').replace(/0+$/, '').length > 15
        ? refuseNumber(text)
        : sql`(${rounded(sql.lit(text))})`;
    },
    whole: (integer) => sql`(${integer})`,
    digits,
    add: (a, b, sign) => settled(step((x, y) => add(x, y, sign), a, b)),
    multiply: (a, b) => settled(step((x, y) => sql`${x} * ${y}`, a, b)),
    divide: (a, b, places) =>
      round(
        step((x, y) => sql`1.0 * ${x} / ${y}`, a, b),
        sql.lit(places),
      ),
    round,
    abs,
    total,
    letters: (text, upper) => step((x) => letters(x, upper), text),
    dated(column, type) {
      const day = sql`substr(${column}, 1, 10)`;
      const spelled = moment(column, 'datetime');
      const fits = {
        date: sql` and ${spelled} = ${day} || 'T00:00:00'`,
        instant: sql` and ${column} glob '*Z'`,
      }[type as string];
      return sql`iif(date(${day}, '+0 days') = ${day} and ${day} >= '0001'${fits ?? sql``}, ${type === 'date' ? day : spelled}, null)`;
    },
    addDays: (date, days) =>
      step(
        (x, y) =>
          sql`${inCalendar(sql`date(substr(${x}, 1, 10), cast(${y} as integer) || ' days')`)} || substr(${x}, 11)`,
        date,
        days,
      ),
    wallTime: (utc, timeZone) => step((x) => wallTime(x, timeZone), utc),
  };
}
