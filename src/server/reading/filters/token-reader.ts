import { DataError } from '../../../protocol/data-error.js';
import { phrase, type PhraseArgs } from '../../../protocol/phrase.js';

/** One token of a filter or a sort. A `name` was in double quotes, so unlike a `word` it is never a keyword. */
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
  /(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?(?!\p{ID_Continue}))|(?<word>[\p{ID_Continue}$]+)|<>|[<>!=]=|./suy;
const SPOT_LENGTH = 24;

/** Reads the tokens of a filter or a sort one at a time, and builds errors that point to a position in it. */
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

  expected([within, atEnd]: Expectation, token: Token = this.#token): DataError {
    if (token.kind === 'unclosed') {
      return this.errorAt(token, phrase('The quote at character {position} is never closed: {spot}'));
    }
    if (token.kind !== 'end') return this.errorAt(token, within);
    const text = this.#text.trim();
    const spot = text.length > SPOT_LENGTH ? `…${text.slice(-SPOT_LENGTH)}` : text;
    return new DataError(atEnd, { args: { spot } });
  }

  errorAt({ start }: Token, template: string, args?: PhraseArgs): DataError {
    const rest = this.#text.slice(start).trimEnd();
    const spot = rest.length > SPOT_LENGTH ? `${rest.slice(0, SPOT_LENGTH)}…` : rest;
    return new DataError(template, { args: { position: start + 1, spot, ...args } });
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
