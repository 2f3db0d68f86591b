import { DataError } from '../data-error.js';
import type { Field } from '../field.js';
import type { Comparison } from '../filter.js';
import { phrase, type PhraseArgs } from '../phrase.js';
import { nearMatch } from '../unknown-name.js';
import {
  apply,
  BOOLEAN,
  INTEGER,
  isDated,
  isNumber,
  isText,
  literal,
  numberLiteral,
  numberType,
  sameType,
  TEXT,
  toCondition,
  toDate,
  toDated,
  toNumber,
  toText,
} from './conversions.js';
import { isConstant, QUOTIENT_PLACES, type Expression, type Total, type ValueType } from './expression.js';
import { tooLarge } from './parse-rules.js';
import { isTotal, type Operator, type Syntax } from './syntax.js';
import { errorAt } from './token-reader.js';

/** What the names of an expression mean. Each method throws a `DataError` for a name that it does not know. */
export interface Names {
  field(name: string): Field;
  /** The field that a total is of, as in `lines.amount`. Without this method, totals are refused. */
  detail?(name: string): Field;
}

/** What an expression is for. A `value` may have any type. */
export type Purpose = 'condition' | 'text' | 'value';

/** `IN`, `BETWEEN` and `CASE` repeat their subject, so a short text could stand for a very large statement. */
const MAX_PARTS = 10_000;
const MAX_PLACES = 30;

const NEEDS = {
  number: [toNumber, phrase('A number is needed at character {position}, where it says: {spot}')],
  text: [toText, phrase('Text is needed at character {position}, where it says: {spot}')],
  date: [toDated, phrase('A date is needed at character {position}, where it says: {spot}')],
  condition: [toCondition, phrase('A condition is needed at character {position}, where it says: {spot}')],
} as const;

const MISMATCH = phrase('The value at character {position} is not of the type that is needed there: {spot}');

/** How each function is called, and the fewest and most arguments that it takes. */
const FUNCTIONS = new Map<string, readonly [usage: string, min: number, max: number]>([
  ['round', ['round(price, 2)', 1, 2]],
  ['abs', ['abs(price)', 1, 1]],
  ['coalesce', ['coalesce(price, 0)', 2, 100]],
  ['today', ['today()', 0, 0]],
  ...['lower', 'upper', 'length'].map((name) => [name, [`${name}(name)`, 1, 1]] as const),
  ...['year', 'quarter', 'month', 'day'].map((name) => [name, [`${name}(ordered_on)`, 1, 1]] as const),
  ...['sum', 'count', 'min', 'max'].map((name) => [name, [`${name}(lines.amount)`, 1, 1]] as const),
]);

export function typeOfField({ type, scale, mostPlaces }: Field): ValueType {
  if (type === 'integer') return INTEGER;
  return type === 'decimal' ? { type, scale: scale ?? mostPlaces, padded: scale !== undefined } : { type };
}

/** Resolves an expression's names, and gives each part a type. Errors point into `text`, which it was parsed from. */
export function checkTypes(text: string, syntax: Syntax, names: Names, purpose: Purpose): Expression {
  const checker = new Checker(text, names);
  return purpose === 'value' ? checker.value(syntax) : checker.as(purpose, syntax);
}

class Checker {
  readonly #text: string;
  readonly #names: Names;
  #parts = 0;

  constructor(text: string, names: Names) {
    this.#text = text;
    this.#names = names;
  }

  value(syntax: Syntax): Expression {
    const expression = this.#check(syntax);
    const [value] = expression.type === 'null' ? [toText(expression)] : sameType([expression]);
    if (!value) throw this.#error(syntax, MISMATCH);
    return value;
  }

  as(need: keyof typeof NEEDS, syntax: Syntax, checked = this.#check(syntax)): Expression {
    const [convert, template] = NEEDS[need];
    const converted = convert(checked);
    if (!converted) throw this.#error(syntax, template);
    return converted;
  }

  #error({ start }: Syntax, template: string, args?: PhraseArgs): DataError {
    return errorAt(this.#text, start, template, args);
  }

  /** Resolves a name, and adds its position to the error for an unknown one. */
  #resolve(syntax: Syntax, resolve: () => Field): Field {
    try {
      return resolve();
    } catch (cause) {
      const { template, args } = (cause as DataError).phrase ?? {};
      const mayBeText = this.#text[syntax.start] === '"' && template?.startsWith('There is no field');
      const error = mayBeText
        ? new DataError('There is no field "{name}". Text goes in single quotes.', { args })
        : (cause as Error);
      throw Object.assign(error, { position: syntax.start + 1 });
    }
  }

  #check(syntax: Syntax): Expression {
    if (++this.#parts > MAX_PARTS)
      throw tooLarge(phrase('An expression can have at most {limit} parts.'), MAX_PARTS);
    switch (syntax.kind) {
      case 'number':
        return numberLiteral(syntax.digits);
      case 'text':
        return literal(TEXT, syntax.text);
      case 'boolean':
        return literal(BOOLEAN, syntax.value);
      case 'null':
        return literal({ type: 'null' }, null);
      case 'name': {
        const field = this.#resolve(syntax, () => this.#names.field(syntax.name));
        return { op: 'field', field, ...typeOfField(field) };
      }
      case 'and':
      case 'or':
      case 'not':
        return apply(syntax.kind, BOOLEAN, ...syntax.args.map((each) => this.as('condition', each)));
      case 'negate': {
        const number = this.as('number', syntax.args[0]!);
        return apply('subtract', number, numberLiteral('0'), number);
      }
      case 'operator':
        return this.#operator(syntax.operator, ...syntax.args);
      case 'compare':
        return this.#compare(syntax.comparison, ...syntax.args);
      case 'in': {
        const [subject, ...list] = syntax.args;
        return apply('or', BOOLEAN, ...list.map((each) => this.#compare('eq', subject!, each)));
      }
      case 'between': {
        const [subject, low, high] = syntax.args as [Syntax, Syntax, Syntax];
        return apply('and', BOOLEAN, this.#compare('ge', subject, low), this.#compare('le', subject, high));
      }
      case 'like':
        return apply('like', BOOLEAN, ...syntax.args.map((each) => this.as('text', each)));
      case 'is': {
        const test = this.#is(syntax.args[0], syntax.value);
        return syntax.negated ? apply('not', BOOLEAN, test) : test;
      }
      case 'case':
        return this.#case(syntax.args);
      case 'call':
        return this.#call(syntax);
    }
  }

  #operator(operator: Operator, left: Syntax, right: Syntax): Expression {
    const [a, b] = [this.#check(left), this.#check(right)];
    if (operator === '||') return apply('concat', TEXT, this.as('text', left, a), this.as('text', right, b));
    const isDay = (each: Expression): boolean => isDated(each) || (isText(each) && !!toDated(each));
    if (operator === '+' && isDay(b) && !isDay(a)) return this.#addDays(b, left, a);
    if (operator === '+' && isDay(a)) return this.#addDays(a, right, b);
    if (operator === '-' && isDay(a)) {
      if (!isDay(b)) return this.#addDays(a, right, b, true);
      return apply('daysBetween', INTEGER, toDate(toDated(a)!), toDate(toDated(b)!));
    }
    const numbers = [this.as('number', left, a), this.as('number', right, b)];
    if (operator === '/')
      return apply('divide', { type: 'decimal', scale: QUOTIENT_PLACES, padded: true }, ...numbers);
    if (operator === '*')
      return apply(
        'multiply',
        numberType(numbers, (x, y) => x! + y!),
        ...numbers,
      );
    return apply(operator === '+' ? 'add' : 'subtract', numberType(numbers), ...numbers);
  }

  #addDays(start: Expression, syntax: Syntax, checked: Expression, backwards = false): Expression {
    const [date, days] = [toDated(start)!, this.as('number', syntax, checked)];
    if (days.scale !== 0)
      throw this.#error(
        syntax,
        phrase('A whole number of days is needed at character {position}, where it says: {spot}'),
      );
    return apply('addDays', date, date, backwards ? apply('subtract', days, numberLiteral('0'), days) : days);
  }

  #sameType(syntaxes: readonly Syntax[], checked = syntaxes.map((each) => this.#check(each))): Expression[] {
    const same = sameType(checked);
    if (same.includes(undefined)) throw this.#error(syntaxes[same.indexOf(undefined)]!, MISMATCH);
    return same as Expression[];
  }

  #compare(comparison: Comparison, left: Syntax, right: Syntax): Expression {
    let sides = [this.#check(left), this.#check(right)];
    // As in a filter, an instant equals the day that it lies in.
    const isInstant = ({ type }: Expression): boolean => type === 'instant';
    if (
      /eq|ne/.test(comparison) &&
      sides.some(isInstant) &&
      sides.some((each) => toDated(each)?.type === 'date')
    )
      sides = sides.map((each) => toDate(toDated(each)!));
    // Compared with a constant, a float is not rounded.
    const asFloats = sides.some(isConstant) && sides.some(({ type }) => type === 'float');
    const same = this.#sameType([left, right], sides);
    return apply(
      comparison,
      BOOLEAN,
      ...same.map((each, at) => (asFloats && sides[at]!.type === 'float' ? sides[at]! : each)),
    );
  }

  /** Unlike `=`, IS is never unknown. */
  #is(subject: Syntax, value: boolean | null): Expression {
    if (value === null) {
      const checked = this.#check(subject);
      return apply('isNull', BOOLEAN, checked.type === 'null' ? literal(TEXT, null) : checked);
    }
    const condition = this.as('condition', subject);
    return apply(
      'coalesce',
      BOOLEAN,
      value ? condition : apply('not', BOOLEAN, condition),
      literal(BOOLEAN, false),
    );
  }

  /** The alternatives of a CASE or a `coalesce`, and their common type. */
  #alternatives(syntaxes: readonly Syntax[]): [ValueType, Expression[]] {
    const results = this.#sameType(syntaxes).map((each) =>
      each.type === 'null' ? literal(TEXT, null) : each,
    );
    const first = results[0]!;
    return [isNumber(first) ? numberType(results) : isText(first) ? TEXT : first, results];
  }

  #case(args: readonly Syntax[]): Expression {
    const isResult = (at: number): boolean => at % 2 === 1 || at === args.length - 1;
    const [type, results] = this.#alternatives(args.filter((_, at) => isResult(at)));
    return apply(
      'case',
      type,
      ...args.map((each, at) => (isResult(at) ? results.shift()! : this.as('condition', each))),
    );
  }

  #call(syntax: Syntax & { kind: 'call' }): Expression {
    const { name, args } = syntax;
    const signature = FUNCTIONS.get(name);
    if (!signature) {
      const near = nearMatch(name, FUNCTIONS.keys());
      const known = near ?? [...FUNCTIONS.keys()].join(', ');
      throw this.#error(
        syntax,
        phrase('There is no function "{name}" at character {position}. Try: {known}.'),
        { name, known },
      );
    }
    const [usage, min, max] = signature;
    const misused = (): DataError =>
      this.#error(syntax, phrase('The function at character {position} is called like this: {usage}'), {
        usage,
      });
    if (args.length < min || args.length > max) throw misused();
    const [first, second] = args as [Syntax, Syntax?];
    if (isTotal(name)) {
      if (first.kind !== 'name') throw misused();
      return this.#total(name, first);
    }
    switch (name) {
      case 'today':
        return { op: 'today', type: 'date' };
      case 'coalesce': {
        const [type, results] = this.#alternatives(args);
        return apply(name, type, ...results);
      }
      case 'abs': {
        const number = this.as('number', first);
        return apply(name, number, number);
      }
      case 'round': {
        const places = !second ? 0 : second.kind === 'number' ? Number(second.digits) : NaN;
        if (!Number.isInteger(places) || Math.abs(places) > MAX_PLACES) throw misused();
        const number = this.as('number', first);
        const type = places > 0 ? ({ type: 'decimal', scale: places, padded: true } as const) : INTEGER;
        return apply(name, type, number, numberLiteral(String(places)));
      }
      case 'lower':
      case 'upper':
      case 'length':
        return apply(name, name === 'length' ? INTEGER : TEXT, this.as('text', first));
      default:
        return apply(name as 'year', INTEGER, this.as('date', first));
    }
  }

  #total(total: Total, syntax: Syntax & { kind: 'name' }): Expression {
    const names = this.#names;
    if (!names.detail) {
      throw this.#error(
        syntax,
        phrase('A total of details, as at character {position}, can be declared only on the server: {spot}'),
      );
    }
    const field = this.#resolve(syntax, () => names.detail!(syntax.name));
    const node = { op: 'total', total, detail: syntax.name } as const;
    if (total === 'count') return { ...node, ...INTEGER };
    const each: Expression = { op: 'field', field, ...typeOfField(field) };
    if (total !== 'sum' && !isNumber(each) && !isText(each) && !isDated(each))
      throw this.#error(syntax, MISMATCH);
    const { type, scale, padded } =
      total === 'sum' || isNumber(each) ? this.as('number', syntax, each) : each;
    return { ...node, type: isText(each) ? 'text' : type, scale, padded };
  }
}
