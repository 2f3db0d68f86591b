import { DataError } from '../data-error.js';
import { phrase, type PhraseArgs } from '../phrase.js';

/** One token of an expression or a sort. A `name` was in double quotes, so unlike a `word` it is never a keyword. */
export interface Token {
  readonly kind: 'word' | 'name' | 'string' | 'number' | 'symbol' | 'unclosed' | 'end';
  /** Without its quotes. */
  readonly text: string;
  readonly start: number;
}

/** The templates for something missing: at a `{position}` that reads `{spot}`, and at the end of the text. */
export type Expectation = readonly [within: string, atEnd: string];

const SPACE = /\s*/y;
const UNQUOTED =
  /(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?(?!\p{ID_Continue}))|(?<word>[\p{ID_Continue}$]+)|<>|[<>!=]=|\|\||--|./suy;
const SPOT_LENGTH = 24;

/** An error about the text from a position on. It fills the template's `{position}` and `{spot}`. */
export function errorAt(text: string, start: number, template: string, args?: PhraseArgs): DataError {
  const rest = text.slice(start).trimEnd();
  const spot = rest.length > SPOT_LENGTH ? `${rest.slice(0, SPOT_LENGTH)}…` : rest;
  return new DataError(template, { args: { position: start + 1, spot, ...args } });
}

/** A field's name as an expression or a sort has to spell it. */
export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** Reads the tokens of an expression or a sort one at a time, and builds errors that point to a position in it. */
export class TokenReader {
  readonly #text: string;
  #at = 0;
  #token: Token;

  constructor(text: string) {
    this.#text = text;
    this.#token = this.#scan();
  }

  /** The next token, which stays next. */
  peek(): Token {
    return this.#token;
  }

  take(): Token {
    const token = this.#token;
    this.#token = this.#scan();
    return token;
  }

  /** Takes the next token if it is this symbol, or this upper-case keyword in any letter case. */
  accept(spelling: string): boolean {
    const { kind, text } = this.#token;
    const matches = (kind === 'word' || kind === 'symbol') && text.toUpperCase() === spelling;
    if (matches) this.take();
    return matches;
  }

  /** The name that begins with the token just taken, and goes on over any dots: `customer_id."Post code"`. */
  dottedName(first: Token): string {
    let name = first.text;
    while (this.#token.kind === 'symbol' && this.#token.text === '.') {
      const dot = this.take();
      if (this.peek().kind !== 'word' && this.peek().kind !== 'name') {
        // The dot is left for the caller to complain of.
        [this.#token, this.#at] = [dot, dot.start + 1];
        break;
      }
      name += `.${this.take().text}`;
    }
    return name;
  }

  expected([within, atEnd]: Expectation, token: Token = this.#token, args?: PhraseArgs): DataError {
    if (token.kind === 'unclosed') {
      return this.errorAt(token, phrase('The quote at character {position} is never closed: {spot}'));
    }
    if (token.kind !== 'end') return this.errorAt(token, within, args);
    const text = this.#text.trim();
    const spot = text.length > SPOT_LENGTH ? `…${text.slice(-SPOT_LENGTH)}` : text;
    return new DataError(atEnd, { args: { spot, ...args } });
  }

  errorAt({ start }: Pick<Token, 'start'>, template: string, args?: PhraseArgs): DataError {
    return errorAt(this.#text, start, template, args);
  }

  #scan(): Token {
    SPACE.lastIndex = this.#at;
    SPACE.test(this.#text);
    const start = SPACE.lastIndex;
    const first = this.#text[start];
    if (first === undefined) return { kind: 'end', text: '', start };
    if (first === "'" || first === '"') return this.#scanQuoted(start, first);
    UNQUOTED.lastIndex = start;
    const { 0: text, groups } = UNQUOTED.exec(this.#text)!;
    this.#at = start + text.length;
    return { kind: groups?.number ? 'number' : groups?.word ? 'word' : 'symbol', text, start };
  }

  #scanQuoted(start: number, quote: string): Token {
    let close = this.#text.indexOf(quote, start + 1);
    while (close >= 0 && this.#text[close + 1] === quote) close = this.#text.indexOf(quote, close + 2);
    this.#at = close < 0 ? this.#text.length : close + 1;
    if (close < 0) return { kind: 'unclosed', text: '', start };
    const text = this.#text.slice(start + 1, close).replaceAll(quote + quote, quote);
    return { kind: quote === '"' ? 'name' : 'string', text, start };
  }
}
