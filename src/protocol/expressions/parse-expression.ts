import type { DataError } from '../data-error.js';
import { plainDecimal } from '../decimal-text.js';
import type { Comparison } from '../filter.js';
import { phrase } from '../phrase.js';
import { expressionRules, tooLarge, type Missing, type ParseRules } from './parse-rules.js';
import type { Operator, Syntax } from './syntax.js';
import { TokenReader, type Token } from './token-reader.js';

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

/** From the loosest binding to the tightest. */
const PRECEDENCE: readonly (readonly Operator[])[] = [['||'], ['+', '-'], ['*', '/']];

/** A chain such as `a + b + c` needs no parentheses, but to an engine it is as deep as it is long. */
const MAX_OPERATORS = 100;

/** The words that may follow a field. Before any of them, `case` is the name of one. */
const AFTER_FIELD = /^(and|or|not|is|in|like|between|then|else|end)$/i;

/**
 * Reads an expression, such as `round(price * quantity, 2)` or `shipped IS NULL AND due < today()`. Only AND, OR, NOT,
 * NULL, TRUE and FALSE need quotes to be the name of a field.
 */
export function parseExpression(text: string, rules = expressionRules(text)): Syntax {
  return new Parser(text, rules).parse();
}

class Parser {
  readonly #reader: TokenReader;
  readonly #rules: ParseRules;
  #operators = 0;
  /** Whether what was read last could still be followed by a comparison. */
  #mayCompare = false;

  constructor(text: string, rules: ParseRules) {
    this.#reader = new TokenReader(text);
    this.#rules = rules;
  }

  parse(): Syntax {
    const syntax = this.#or();
    if (this.#reader.peek().kind === 'end') return syntax;
    throw this.#missing(this.#mayCompare ? 'operator' : 'end');
  }

  #missing(missing: Missing, word = '', token?: Token): DataError {
    return this.#reader.expected(this.#rules.expected(missing), token, word ? { word } : undefined);
  }

  #expect(word: string, missing: Missing = 'word'): void {
    if (!this.#reader.accept(word)) throw this.#missing(missing, word);
  }

  #countOperator(): void {
    if (++this.#operators > MAX_OPERATORS)
      throw tooLarge(
        phrase('An expression can have at most {limit} operators and functions.'),
        MAX_OPERATORS,
      );
  }

  #chain(kind: 'and' | 'or', read: () => Syntax): Syntax {
    const args = [read()];
    while (this.#reader.accept(kind.toUpperCase())) args.push(read());
    return args.length === 1 ? args[0]! : { kind, args, start: args[0]!.start };
  }

  #or(): Syntax {
    return this.#chain('or', () => this.#chain('and', () => this.#not()));
  }

  #not(): Syntax {
    const { start } = this.#reader.peek();
    if (this.#reader.accept('NOT'))
      return { kind: 'not', args: [this.#rules.nested(() => this.#not())], start };
    // The conditions in parentheses count themselves.
    const isGroup = this.#isNext('(');
    if (!isGroup) this.#rules.countCondition();
    const left = this.#operation();
    const test = this.#test(left);
    if (test && isGroup) this.#rules.countCondition();
    this.#mayCompare = !test && !isGroup;
    return test ?? left;
  }

  #isNext(symbol: string): boolean {
    const { kind, text } = this.#reader.peek();
    return kind === 'symbol' && text === symbol;
  }

  #test(left: Syntax): Syntax | undefined {
    const reader = this.#reader;
    const { start } = left;
    const next = reader.peek();
    const comparison = next.kind === 'symbol' && COMPARISONS.get(next.text);
    if (comparison) {
      reader.take();
      return { kind: 'compare', comparison, args: [this.#comparand(left), this.#comparand()], start };
    }
    if (reader.accept('IS')) {
      const negated = reader.accept('NOT');
      const value = reader.accept('NULL') ? null : reader.accept('TRUE');
      if (value === false && !reader.accept('FALSE')) throw this.#missing('truth', 'NULL / TRUE / FALSE');
      return { kind: 'is', value, negated, args: [left], start };
    }
    const negated = reader.accept('NOT');
    const test = this.#negatable(left);
    if (negated && !test) throw this.#missing('negatable', 'LIKE / IN / BETWEEN');
    return negated ? { kind: 'not', args: [test!], start } : test;
  }

  #negatable(left: Syntax): Syntax | undefined {
    const reader = this.#reader;
    const { start } = left;
    if (reader.accept('IN')) {
      this.#expect('(', 'list');
      const args = [this.#comparand(left)];
      do {
        this.#rules.countListValues(1);
        args.push(this.#comparand());
      } while (reader.accept(','));
      this.#expect(')', 'listEnd');
      return { kind: 'in', args, start };
    }
    if (reader.accept('BETWEEN')) {
      const low = this.#comparand();
      this.#expect('AND', 'rangeEnd');
      return { kind: 'between', args: [this.#comparand(left), low, this.#comparand()], start };
    }
    if (!reader.accept('LIKE')) return undefined;
    if (reader.peek().kind !== 'string') throw this.#missing('pattern', "'…'");
    return { kind: 'like', args: [left, this.#primary()], start };
  }

  /** One side of a comparison, which is read unless it is given. */
  #comparand(syntax = this.#operation()): Syntax {
    if (syntax.kind === 'null') throw this.#reader.errorAt(syntax, this.#rules.comparesWithNull);
    return syntax;
  }

  #operation(level = 0): Syntax {
    const operators = PRECEDENCE[level];
    if (!operators) return this.#signed();
    let left = this.#operation(level + 1);
    for (let operator; (operator = operators.find((each) => this.#reader.accept(each)));) {
      this.#countOperator();
      left = { kind: 'operator', operator, args: [left, this.#operation(level + 1)], start: left.start };
    }
    return left;
  }

  #signed(): Syntax {
    if (!this.#isNext('-') && !this.#isNext('+')) return this.#primary();
    const { text: sign, start } = this.#reader.take();
    if (this.#reader.peek().kind === 'number') return { ...this.#number(sign, this.#reader.take()), start };
    if (sign === '+') throw this.#missing('operand');
    this.#countOperator();
    return { kind: 'negate', args: [this.#primary()], start };
  }

  #number(sign: string, token: Token): Syntax {
    const digits = plainDecimal(sign + token.text);
    if (digits === undefined) throw this.#reader.errorAt(token, this.#rules.outOfRange);
    return { kind: 'number', digits, start: token.start };
  }

  #primary(): Syntax {
    const reader = this.#reader;
    const token = reader.take();
    const { kind, text, start } = token;
    if (kind === 'string') return { kind: 'text', text, start };
    if (kind === 'number') return this.#number('', token);
    if (kind === 'symbol' && text === '(') {
      const group = this.#rules.nested(() => this.#or());
      this.#expect(')', this.#mayCompare && reader.peek().kind !== 'end' ? 'operator' : 'groupEnd');
      return group;
    }
    if (kind !== 'name') {
      if (kind !== 'word' || /^(and|or|not)$/i.test(text)) throw this.#missing('operand', '', token);
      if (/^null$/i.test(text)) return { kind: 'null', start };
      if (/^(true|false)$/i.test(text)) return { kind: 'boolean', value: /^true$/i.test(text), start };
      if (/^case$/i.test(text) && this.#beginsCase()) return this.#rules.nested(() => this.#case(start));
      if (reader.accept('(')) return this.#rules.nested(() => this.#call(token));
    }
    return { kind: 'name', name: reader.dottedName(token), start };
  }

  #beginsCase(): boolean {
    const { kind, text } = this.#reader.peek();
    return kind === 'word' ? !AFTER_FIELD.test(text) : kind === 'symbol' ? text === '(' : kind !== 'end';
  }

  #case(start: number): Syntax {
    const reader = this.#reader;
    this.#countOperator();
    const subject = reader.accept('WHEN') ? undefined : this.#comparand();
    if (subject) this.#expect('WHEN');
    const args: Syntax[] = [];
    do {
      const when = this.#or();
      if (subject) this.#comparand(when);
      args.push(
        subject ? { kind: 'compare', comparison: 'eq', args: [subject, when], start: when.start } : when,
      );
      this.#expect('THEN');
      args.push(this.#or());
    } while (reader.accept('WHEN'));
    args.push(reader.accept('ELSE') ? this.#or() : { kind: 'null', start });
    this.#expect('END');
    return { kind: 'case', args, start };
  }

  #call({ text, start }: Token): Syntax {
    this.#countOperator();
    const args: Syntax[] = [];
    if (!this.#reader.accept(')')) {
      do args.push(this.#or());
      while (this.#reader.accept(','));
      this.#expect(')', 'listEnd');
    }
    return { kind: 'call', name: text.toLowerCase(), args, start };
  }
}
