// How the type checker brings an expression to another type. Each function gives `undefined` where it cannot.
import { plainDecimal } from '../decimal-text.js';
import { isoDate, isoDatetime, isoInstant, isoTime } from '../iso-text.js';
import { FLOAT_PLACES, isConstant, type Expression, type ValueType } from './expression.js';

export const TEXT = { type: 'text' } as const;
export const BOOLEAN = { type: 'boolean' } as const;
export const INTEGER = { type: 'integer', scale: 0, padded: true } as const;

type Operation = Extract<Expression, { args: unknown }>['op'];

export const apply = (
  op: Operation,
  { type, scale, padded }: ValueType,
  ...args: Expression[]
): Expression => ({
  op,
  type,
  scale,
  padded,
  args,
});

export const literal = ({ type, scale, padded }: ValueType, value: string | boolean | null): Expression => ({
  op: 'literal',
  type,
  scale,
  padded,
  value,
});

export function numberLiteral(digits: string): Expression {
  const scale = digits.split('.')[1]?.length ?? 0;
  return literal(scale ? { type: 'decimal', scale, padded: true } : INTEGER, digits);
}

export const isNumber = ({ type }: ValueType): boolean => /^(integer|decimal|float)$/.test(type);
export const isText = ({ type }: ValueType): boolean => /^(text|enum|json|other)$/.test(type);
export const isDated = ({ type }: ValueType): boolean => /^(date|datetime|instant)$/.test(type);

/** The text of a literal in quotes, which takes the type of whatever it is used with. */
const quoted = (expression: Expression): string | undefined =>
  expression.op === 'literal' && expression.type === 'text' && expression.value !== null
    ? String(expression.value).trim()
    : undefined;

/** The type of a number that is calculated from others. `places` gives its scale from theirs. */
export function numberType(numbers: readonly ValueType[], places = Math.max): ValueType {
  if (numbers.every(({ type }) => type === 'integer')) return INTEGER;
  const scales = numbers.map(({ scale }) => scale);
  return {
    type: 'decimal',
    scale: scales.includes(undefined) ? undefined : places(...(scales as number[])),
    padded: numbers.every(({ padded }) => padded),
  };
}

export function toNumber(expression: Expression): Expression | undefined {
  if (expression.type === 'null') return literal(INTEGER, null);
  if (expression.type === 'float')
    return apply('exact', { type: 'decimal', scale: FLOAT_PLACES }, expression);
  if (isNumber(expression)) return expression;
  const digits = plainDecimal(quoted(expression) ?? '');
  return digits === undefined ? undefined : numberLiteral(digits);
}

/** A whole number counts as true unless it is 0, since many schemas keep their flags in one. */
export function toCondition(expression: Expression): Expression | undefined {
  if (expression.type === 'null') return literal(BOOLEAN, null);
  if (expression.type === 'integer' && expression.op === 'field')
    return apply('ne', BOOLEAN, expression, numberLiteral('0'));
  return expression.type === 'boolean' ? expression : undefined;
}

/** Zeros at the end of a fraction are dropped, so that equal times have equal texts. */
export const withoutZeros = (time: string): string =>
  time.replace(/(\.\d*?)0*(Z?)$/, '$1$2').replace(/\.(Z?)$/, '$1');

/** A date, or a date and time. With `zoneless`, an instant becomes what the clocks show. */
export function toDated(expression: Expression, zoneless = true): Expression | undefined {
  if (expression.type === 'null') return literal({ type: 'date' }, null);
  if (expression.type === 'instant' && zoneless) return apply('wallTimeOf', { type: 'datetime' }, expression);
  if (isDated(expression)) return expression;
  const text = quoted(expression) ?? '';
  const [date, datetime, instant] = [isoDate(text), isoDatetime(text), isoInstant(text)];
  if (text.startsWith('0000')) return undefined;
  if (date) return literal({ type: 'date' }, date);
  if (datetime) return literal({ type: 'datetime' }, withoutZeros(datetime));
  return instant === undefined
    ? undefined
    : toDated(literal({ type: 'instant' }, withoutZeros(instant)), zoneless);
}

export const toDate = (dated: Expression): Expression =>
  dated.type === 'date' ? dated : apply('dateOf', { type: 'date' }, dated);

const toDatetime = (dated: Expression): Expression =>
  dated.type === 'date' ? apply('midnightOf', { type: 'datetime' }, dated) : dated;

export function toText(expression: Expression): Expression | undefined {
  if (expression.type === 'null') return literal(TEXT, null);
  if (isText(expression)) return expression;
  if (isNumber(expression)) return apply('numberText', TEXT, toNumber(expression)!);
  return isDated(expression) ? apply('temporalText', TEXT, toDated(expression)!) : undefined;
}

function toBoolean(expression: Expression): Expression | undefined {
  const word = expression.op === 'literal' ? String(expression.value) : '';
  if (/^(true|1|false|0)$/i.test(word)) return literal(BOOLEAN, /^(true|1)$/i.test(word));
  return toCondition(expression);
}

function toTime(expression: Expression): Expression | undefined {
  if (expression.type === 'time') return expression;
  const time = expression.type === 'null' ? null : isoTime(quoted(expression) ?? '');
  return time === undefined ? undefined : literal({ type: 'time' }, time && withoutZeros(time));
}

function sameDated(all: readonly Expression[]): (Expression | undefined)[] {
  const dated = all.map((each) => toDated(each, false));
  if (dated.includes(undefined)) return dated;
  const known = dated as Expression[];
  if (known.every(({ type }) => type === 'date')) return known;
  // A constant becomes an instant, and not the field a wall time, so that an index can serve the comparison.
  const areInstants =
    known.some(({ type }) => type === 'instant') &&
    known.every((each) => each.type === 'instant' || isConstant(each));
  return known.map((each) =>
    !areInstants
      ? toDatetime(toDated(each)!)
      : each.type === 'instant'
        ? each
        : apply('instantOf', { type: 'instant' }, toDatetime(each)),
  );
}

/** Brings expressions to one type, as for a comparison or the results of a CASE. Fields decide it, and literals follow. */
export function sameType(all: readonly Expression[]): (Expression | undefined)[] {
  const typed = all.filter(({ type }) => type !== 'null');
  const lead = typed.find(({ op }) => op !== 'literal') ?? typed.find(isText) ?? typed[0];
  if (!lead) return [...all];
  if (isNumber(lead)) return all.map(toNumber);
  if (isDated(lead)) return sameDated(all);
  if (lead.type === 'boolean') return all.map(toBoolean);
  if (lead.type === 'time') return all.map(toTime);
  return all.map((each) =>
    isText(lead) && (isText(each) || each.op === 'literal') ? toText(each) : undefined,
  );
}
