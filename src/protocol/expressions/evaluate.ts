import Big from 'big.js';
import { withScale } from '../decimal-text.js';
import type { Field } from '../field.js';
import type { Comparison } from '../filter.js';
import { isoDate } from '../iso-date.js';
import { isoDatetime } from '../iso-text.js';
import { instantIn, wallTime } from '../time-zone.js';
import { toValue } from '../to-value.js';
import { narrowInteger, type Value } from '../value.js';
import type { Excerpt } from '../wire.js';
import { isDated, isNumber, isText, withoutZeros } from './conversions.js';
import {
  FLOAT_BOUND,
  FLOAT_PLACES,
  QUOTIENT_PLACES,
  type Calculation,
  type Expression,
  type ValueType,
} from './expression.js';

/** What an expression is evaluated on. */
export interface Environment {
  /** A field's value; an excerpt for one that is too long to be at hand; `undefined` if it is not known. */
  valueOf(name: string): Value | Excerpt | undefined;
  readonly timeZone: string;
  readonly today: string;
  /** With this, whatever depends on the database's collation is not known. Otherwise texts compare by their characters. */
  readonly strict?: boolean;
}

/** A number is a `Big`, and a date or a time is ISO text. `undefined` is a value that only the database knows. */
type Operand = Big | string | boolean | null | undefined;

// A constructor of its own, so that the settings of the page's copy of the library are left alone.
const Decimal = Object.assign(Big(), { DP: QUOTIENT_PLACES, RM: Big.roundHalfUp });

const DAY = 86_400_000;
const CLOCK = /^T([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?Z?$/;

const inCalendar = (text: string): string | null =>
  isoDate(text.slice(0, 10)) && !text.startsWith('0000') ? text : null;
const numberIn = (text: string, from: number, to: number): Big => Decimal(text.slice(from, to));
const textOf = (number: Big, { scale = 0, padded }: ValueType): string =>
  withScale(number.toFixed(), padded ? scale : 0);

/** A letter stays where its other case is several letters, as engines keep a text's length. */
const mapLetters = (text: string, map: (letter: string) => string): string =>
  Array.from(text, (letter) => ([...map(letter)].length === 1 ? map(letter) : letter)).join('');

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- The type checker has settled what each argument is.
const CALCULATIONS: Record<Calculation, (args: any, first: ValueType, timeZone: string) => Operand> = {
  add: ([a, b]: Big[]) => a!.plus(b!),
  subtract: ([a, b]: Big[]) => a!.minus(b!),
  multiply: ([a, b]: Big[]) => a!.times(b!),
  divide: ([a, b]: Big[]) => (b!.eq(0) ? null : a!.div(b!)),
  abs: ([a]: Big[]) => a!.abs(),
  round: ([a, places]: Big[]) => a!.round(places!.toNumber()),
  concat: ([a, b]: string[]) => a! + b!,
  lower: ([text]: string[]) => mapLetters(text!, (letter) => letter.toLowerCase()),
  upper: ([text]: string[]) => mapLetters(text!, (letter) => letter.toUpperCase()),
  length: ([text]: string[]) => Decimal([...text!].length),
  year: ([date]: string[]) => numberIn(date!, 0, 4),
  quarter: ([date]: string[]) => Decimal(Math.ceil(Number(date!.slice(5, 7)) / 3)),
  month: ([date]: string[]) => numberIn(date!, 5, 7),
  day: ([date]: string[]) => numberIn(date!, 8, 10),
  addDays([date, days]: [string, Big]) {
    const moved = new Date(Date.parse(date.slice(0, 10)) + days.toNumber() * DAY).toJSON() ?? '';
    return inCalendar(moved.slice(0, 10) + date.slice(10));
  },
  daysBetween: ([a, b]: string[]) => Decimal((Date.parse(a!) - Date.parse(b!)) / DAY),
  numberText: ([number]: Big[], type) => textOf(number!, type),
  temporalText: ([date]: string[]) => date!.slice(0, 19).replace('T', ' '),
  dateOf: ([date]: string[]) => date!.slice(0, 10),
  midnightOf: ([date]: string[]) => `${date!}T00:00:00`,
  wallTimeOf: ([instant]: string[], _, timeZone) => inCalendar(wallTime(instant!, timeZone)),
};

const HOLDS: Record<Comparison, (order: number) => boolean> = {
  eq: (order) => order === 0,
  ne: (order) => order !== 0,
  lt: (order) => order < 0,
  le: (order) => order <= 0,
  gt: (order) => order > 0,
  ge: (order) => order >= 0,
};

/** A value as an operand. One that does not fit its type, as in SQLite it need not, is NULL. */
function operandOf({ type }: ValueType, value: Value): Operand {
  if (value === null || value instanceof Uint8Array) return null;
  if (type === 'boolean') return typeof value === 'boolean' ? value : null;
  const text = String(value);
  if (isNumber({ type })) return /^-?\d+(\.\d+)?(e[+-]\d+)?$/.test(text) ? Decimal(text) : null;
  if (isText({ type })) return text;
  if (type === 'time') return /^-?\d+:\d\d:\d\d(\.\d+)?$/.test(text) ? text : null;
  const fits = type === 'date' ? text.length === 10 : CLOCK.test(text.slice(10));
  return fits ? inCalendar(withoutZeros(text)) : null;
}

/** The seconds of a time, which on MySQL may be negative or more than a day. */
function secondsOf(time: string): Big {
  const [hours, minutes, seconds] = time.replace('-', '').split(':');
  return Decimal(seconds!)
    .plus(Number(hours) * 3600 + Number(minutes) * 60)
    .times(time.startsWith('-') ? -1 : 1);
}

function compare(
  op: Comparison,
  sides: readonly Expression[],
  a: Big | string,
  b: Big | string,
  strict?: boolean,
): Operand {
  const side = sides[0]!;
  if (typeof a === 'object') return HOLDS[op](a.cmp(b));
  if (side.type === 'time') return HOLDS[op](secondsOf(a).cmp(secondsOf(b as string)));
  const { choices = [] } = sides.find((each) => each.op === 'field')?.field ?? {};
  const places = [a, b].map((each) => choices.indexOf(each as string));
  if (!places.includes(-1)) return HOLDS[op](places[0]! - places[1]!);
  // Every collation takes a text to equal itself.
  if (strict && isText(side) && a !== b) return undefined;
  const [x, y] = side.type === 'instant' ? [a.slice(0, -1), (b as string).slice(0, -1)] : [a, b];
  return HOLDS[op](x === y ? 0 : x < y ? -1 : 1);
}

/** Matches from left to right, going back only to the last `%`, so that no pattern can take long. */
function isLike(subject: string, like: string): boolean {
  const [text, pattern] = [[...subject.toLowerCase()], [...like.toLowerCase()]];
  let [at, next, wildcard, resume] = [0, 0, -1, 0];
  while (at < text.length) {
    if (pattern[next] === '%') [wildcard, resume] = [next++, at];
    else if (pattern[next] === '_' || pattern[next] === text[at]) [at, next] = [at + 1, next + 1];
    else if (wildcard < 0) return false;
    else [at, next] = [++resume, wildcard + 1];
  }
  return pattern.slice(next).every((each) => each === '%');
}

function run(expression: Expression, environment: Environment): Operand {
  const { op } = expression;
  if (op === 'literal') return operandOf(expression, expression.value);
  if (op === 'today') return environment.today;
  if (op === 'total') return undefined;
  if (op === 'field') {
    const value = environment.valueOf(expression.field.name);
    const isExcerpt = !!value && typeof value === 'object' && 'preview' in value;
    return value === undefined || isExcerpt ? undefined : operandOf(expression, value);
  }
  const { args } = expression;
  const first = args[0]!;
  const operands = args.map((each) => run(each, environment));
  const [a, b] = operands;
  switch (op) {
    case 'and':
    case 'or': {
      const decisive = op === 'or';
      if (operands.includes(decisive)) return decisive;
      return operands.includes(undefined) ? undefined : operands.includes(null) ? null : !decisive;
    }
    case 'isNull': {
      // A value that is too long to be at hand, or does not fit its type, is still a value.
      const value = first.op === 'field' ? environment.valueOf(first.field.name) : a;
      return value === undefined ? value : value === null;
    }
    case 'coalesce':
      return operands.every((each) => each === null) ? null : operands.find((each) => each !== null);
    case 'case': {
      const last = operands.length - 1;
      const at = operands.findIndex(
        (each, i) => i === last || (i % 2 === 0 && (each === true || each === undefined)),
      );
      return at === last ? operands[at] : operands[at] && operands[at + 1];
    }
  }
  if (operands.includes(null)) return null;
  if (operands.includes(undefined)) return undefined;
  if (op === 'not') return !a;
  if (op === 'like') return environment.strict ? undefined : isLike(a as string, b as string);
  if (op === 'exact') return (a as Big).abs().lt(FLOAT_BOUND) ? (a as Big).round(FLOAT_PLACES) : null;
  if (op === 'instantOf') return inCalendar(instantIn(a as string, environment.timeZone));
  return op in HOLDS
    ? compare(op as Comparison, args, a as string, b as string, environment.strict)
    : CALCULATIONS[op as Calculation](operands, first, environment.timeZone);
}

/** An expression's value, as a field of its type would hold it. `undefined` when only the database can tell. */
export function evaluate(expression: Expression, environment: Environment): Value | undefined {
  const result = run(expression, environment);
  if (typeof result !== 'object' || result === null) return result;
  const digits = textOf(result, expression);
  return expression.type === 'integer' && !digits.includes('.') ? narrowInteger(BigInt(digits)) : digits;
}

/** An expression's value as that of a field, as for its default. Throws if the field cannot hold it. */
export function evaluateFor(
  field: Field,
  expression: Expression,
  environment: Environment,
): Value | undefined {
  const value = evaluate(expression, environment);
  if (value === undefined) return value;
  if (typeof value !== 'string' || !isDated(expression) || expression.type === field.type)
    return toValue(field, value);
  const shown = expression.type === 'instant' ? wallTime(value, environment.timeZone) : value;
  if (field.type === 'instant') return toValue(field, instantIn(isoDatetime(shown)!, environment.timeZone));
  return toValue(field, field.type === 'date' ? shown.slice(0, 10) : shown);
}
