import { plainDecimal } from '../../../protocol/decimal-text.js';
import type { Comparison, WireFilter } from '../../../protocol/filter.js';
import { phrase } from '../../../protocol/phrase.js';
import { limitError } from '../../limits.js';
import { FilterBudget, type FilterLimits } from './filter-budget.js';
import { EXPECTED } from './filter-expectations.js';
import { TokenReader, type Token } from './token-reader.js';

type Literal = string | number | boolean;
type Operand = { readonly token: Token } & ({ readonly field: string } | { readonly value: Literal });

const COMPARISONS = new Map<string, Comparison>([
  ['=', 'eq'],
  ['==', 'eq'],
  ['<>', 'ne'],
  ['!=', 'ne'],
  ['<', 'lt'],
  ['<=', 'le'],
  ['>', 'gt'],
  ['>=', 'ge'],
]);
const MIRRORED: Record<Comparison, Comparison> = {
  eq: 'eq',
  ne: 'ne',
  lt: 'gt',
  le: 'ge',
  gt: 'lt',
  ge: 'le',
};

/** An empty `and` always holds, and an empty `or` never does. */
const constant = (holds: boolean): WireFilter => (holds ? { and: [] } : { or: [] });

/**
 * Reads a WHERE-like text into a tree, or gives `undefined` for a blank one. Names are not checked against any
 * source. Only AND, OR, NOT, NULL, TRUE and FALSE need quotes to be the name of a field.
 */
export function parseFilter(text: string, limits: FilterLimits): WireFilter | undefined {
  const limit = limits.filterLength;
  if (text.length > limit) throw limitError('A filter can be at most {limit} characters long.', limit);
  return text.trim() === '' ? undefined : new FilterParser(text, limits).parse();
}

class FilterParser {
  readonly #reader: TokenReader;
  readonly #budget: FilterBudget;

  constructor(text: string, limits: FilterLimits) {
    this.#reader = new TokenReader(text);
    this.#budget = new FilterBudget(limits);
  }

  parse(): WireFilter {
    const filter = this.#or();
    const rest = this.#reader.peek();
    if (rest.kind === 'end') return filter;
    throw this.#reader.errorAt(
      rest,
      phrase('The filter needs AND or OR at character {position}, where it says: {spot}'),
    );
  }

  #or(): WireFilter {
    const or = [this.#and()];
    while (this.#reader.accept('OR')) or.push(this.#and());
    return or.length === 1 ? or[0]! : { or };
  }

  #and(): WireFilter {
    const and = [this.#term()];
    while (this.#reader.accept('AND')) and.push(this.#term());
    return and.length === 1 ? and[0]! : { and };
  }

  #term(): WireFilter {
    if (this.#reader.accept('NOT')) return { not: this.#budget.nested(() => this.#term()) };
    if (!this.#reader.accept('(')) return this.#condition();
    const group = this.#budget.nested(() => this.#or());
    if (!this.#reader.accept(')')) throw this.#reader.expected(EXPECTED.groupEnd);
    return group;
  }

  #condition(): WireFilter {
    const reader = this.#reader;
    this.#budget.countCondition();
    const left = this.#operand();
    const next = reader.peek();
    const op = next.kind === 'symbol' && COMPARISONS.get(next.text);
    if (op) {
      reader.take();
      return this.#compare(left, op, this.#operand());
    }
    if (reader.accept('IS')) return this.#is(this.#fieldOf(left));
    const negated = reader.accept('NOT');
    const test = this.#negatable(left);
    if (test) return negated ? { not: test } : test;
    if (negated) throw reader.expected(EXPECTED.negatable);
    const standsAlone = next.kind === 'end' || (next.kind !== 'name' && /^(and|or|\))$/i.test(next.text));
    if (standsAlone && 'field' in left) return { field: left.field, op: 'eq', value: true };
    if (standsAlone && 'value' in left && typeof left.value === 'boolean') return constant(left.value);
    throw reader.expected(EXPECTED.operator);
  }

  #is(field: string): WireFilter {
    const negated = this.#reader.accept('NOT');
    if (this.#reader.accept('NULL')) return { field, op: 'is-null', value: !negated };
    const value = this.#reader.accept('TRUE');
    if (!value && !this.#reader.accept('FALSE')) throw this.#reader.expected(EXPECTED.truth);
    // Unlike `=`, IS is never unknown, so its negation includes the NULLs.
    const test: WireFilter = {
      and: [
        { field, op: 'is-null', value: false },
        { field, op: 'eq', value },
      ],
    };
    return negated ? { not: test } : test;
  }

  #negatable(left: Operand): WireFilter | undefined {
    if (this.#reader.accept('IN')) return this.#in(left);
    if (this.#reader.accept('BETWEEN')) return this.#between(left);
    if (!this.#reader.accept('LIKE')) return undefined;
    if (this.#reader.peek().kind !== 'string') throw this.#reader.expected(EXPECTED.pattern);
    return { field: this.#fieldOf(left), op: 'like', value: this.#reader.take().text };
  }

  #in(left: Operand): WireFilter {
    if (!this.#reader.accept('(')) throw this.#reader.expected(EXPECTED.list);
    const items: Operand[] = [];
    do {
      this.#budget.countListValues(1);
      items.push(this.#operand());
    } while (this.#reader.accept(','));
    if (!this.#reader.accept(')')) throw this.#reader.expected(EXPECTED.listEnd);
    return 'field' in left && items.every((item) => 'value' in item)
      ? { field: left.field, op: 'in', value: items.map((item) => item.value) }
      : { or: items.map((item) => this.#compare(left, 'eq', item)) };
  }

  #between(left: Operand): WireFilter {
    const low = this.#operand();
    if (!this.#reader.accept('AND')) throw this.#reader.expected(EXPECTED.rangeEnd);
    const high = this.#operand();
    return 'field' in left && 'value' in low && 'value' in high
      ? { field: left.field, op: 'between', value: [low.value, high.value] }
      : { and: [this.#compare(left, 'ge', low), this.#compare(left, 'le', high)] };
  }

  #compare(left: Operand, op: Comparison, right: Operand): WireFilter {
    if ('field' in left) {
      return 'field' in right
        ? { field: left.field, op, other: right.field }
        : { field: left.field, op, value: right.value };
    }
    // `1 = 1` and `1 = 0` are how filters that are put together from pieces say "all" and "none".
    if ('value' in right && typeof left.value === 'number' && typeof right.value === 'number') {
      if (op === 'eq' || op === 'ne') return constant((left.value === right.value) === (op === 'eq'));
    }
    return { field: this.#fieldOf('field' in right ? right : left), op: MIRRORED[op], value: left.value };
  }

  #fieldOf(operand: Operand): string {
    if ('field' in operand) return operand.field;
    throw this.#reader.errorAt(
      operand.token,
      phrase('The filter needs a field at character {position}, where it says: {spot}'),
    );
  }

  #operand(): Operand {
    const token = this.#reader.take();
    const { kind, text } = token;
    if (kind === 'name') return { token, field: text };
    if (kind === 'string') return { token, value: text };
    if (kind === 'number') return { token, value: this.#number('', token) };
    if (kind === 'symbol' && (text === '-' || text === '+')) {
      return { token, value: this.#number(text, this.#reader.take()) };
    }
    if (kind !== 'word' || /^(and|or|not)$/i.test(text)) throw this.#reader.expected(EXPECTED.operand, token);
    if (/^null$/i.test(text)) {
      throw this.#reader.errorAt(
        token,
        phrase(
          'The filter compares with NULL at character {position}, which matches nothing. Use IS NULL or IS NOT NULL.',
        ),
      );
    }
    return /^(true|false)$/i.test(text) ? { token, value: /^true$/i.test(text) } : { token, field: text };
  }

  /** Digits stay text unless a JavaScript number holds them exactly. */
  #number(sign: string, token: Token): Literal {
    if (token.kind !== 'number') throw this.#reader.expected(EXPECTED.number, token);
    const digits = plainDecimal(sign + token.text);
    if (digits === undefined) {
      throw this.#reader.errorAt(
        token,
        phrase('The number at character {position} of the filter is out of range: {spot}'),
      );
    }
    return !digits.includes('.') && Number.isSafeInteger(Number(digits)) ? Number(digits) : digits;
  }
}
