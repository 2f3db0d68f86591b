import { DataError } from '../../protocol/data-error.js';

/** How an engine spells names, strings and comments, beyond standard SQL. */
export interface SqlSyntax {
  /** `` `name` `` */
  readonly backtickNames?: boolean;
  /** `[name]` */
  readonly bracketNames?: boolean;
  /** A name without quotes means its lower-case form, and one with quotes is matched exactly. */
  readonly lowerCaseNames?: boolean;
  /** A backslash escapes the next character between single or double quotes. */
  readonly backslashEscapes?: boolean;
  /** `E'it\'s'` */
  readonly escapeStrings?: boolean;
  /** `$tag$text$tag$` */
  readonly dollarQuotes?: boolean;
  /** `# comment` */
  readonly hashComments?: boolean;
  /** `--` begins a comment only before white space. */
  readonly spacedDashComments?: boolean;
  /** A block comment may hold another. */
  readonly nestedComments?: boolean;
}

export interface SqlToken {
  /** A `name` was quoted, so unlike a `word` it is never a keyword. */
  readonly kind: 'word' | 'name' | 'string' | 'number' | 'symbol' | 'parameter';
  /** Without its quotes. A parameter's is its name, or its number counted from 0. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** How many parentheses and brackets are open around the token. */
  readonly depth: number;
}

type Lexeme = Pick<SqlToken, 'text' | 'end'> & { readonly kind: SqlToken['kind'] | 'blank' };

const WORD = /[a-z_\u0080-\uffff][\w$\u0080-\uffff]*/iy;
const NUMBER = /\d\w*(?:\.\d*)?/y;
const PARAMETER = /\?(?:[1-9]\d*)?|:[a-z_\u0080-\uffff][\w\u0080-\uffff]*/iy;
const DOLLAR_TAG = /\$(?:[a-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$/iy;
const DOLLAR_NUMBER = /\$\d+/y;
const LINE = /[^\n]*/y;

function matchAt(pattern: RegExp, sql: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(sql)?.[0];
}

function unclosed(sql: string, start: number): DataError {
  return new DataError('The query opens a quote, a comment or a parenthesis that it never closes: {spot}', {
    args: { spot: sql.slice(start, start + 24) },
  });
}

function quoted(sql: string, start: number, kind: 'name' | 'string', backslashes = false): Lexeme {
  const quote = sql[start] === '[' ? ']' : sql[start]!;
  for (let at = start + 1; at < sql.length; at++) {
    if (backslashes && sql[at] === '\\') at++;
    else if (sql[at] === quote && sql[++at] !== quote) {
      return { kind, text: sql.slice(start + 1, at - 1).replaceAll(quote + quote, quote), end: at };
    }
  }
  throw unclosed(sql, start);
}

function commentEnd(sql: string, start: number, syntax: SqlSyntax): number | undefined {
  const dashes =
    sql.startsWith('--', start) && !(syntax.spacedDashComments && /\S/.test(sql.charAt(start + 2)));
  if (dashes || (syntax.hashComments && sql[start] === '#')) return start + matchAt(LINE, sql, start)!.length;
  if (!sql.startsWith('/*', start)) return undefined;
  for (let at = start + 2, open = 1; at < sql.length; at++) {
    const step = sql.startsWith('*/', at) ? -1 : syntax.nestedComments && sql.startsWith('/*', at) ? 1 : 0;
    if (step === 0) continue;
    at++;
    open += step;
    if (open === 0) return at + 1;
  }
  throw unclosed(sql, start);
}

function dollarQuoted(sql: string, start: number): Lexeme | undefined {
  const native = matchAt(DOLLAR_NUMBER, sql, start);
  if (native) {
    throw new DataError('The query has the parameter {native}. Write ? or :name instead.', {
      args: { native },
    });
  }
  const tag = matchAt(DOLLAR_TAG, sql, start);
  if (!tag) return undefined;
  const close = sql.indexOf(tag, start + tag.length);
  if (close < 0) throw unclosed(sql, start);
  return { kind: 'string', text: sql.slice(start + tag.length, close), end: close + tag.length };
}

function lexemeAt(sql: string, at: number, syntax: SqlSyntax, inSubscript: boolean): Lexeme {
  const first = sql[at]!;
  const pair = sql.slice(at, at + 2);
  const blankEnd = /\s/.test(first) ? at + 1 : commentEnd(sql, at, syntax);
  if (blankEnd !== undefined) return { kind: 'blank', text: '', end: blankEnd };
  if (first === "'") return quoted(sql, at, 'string', syntax.backslashEscapes);
  if (first === '"') return quoted(sql, at, 'name', syntax.backslashEscapes);
  if ((first === '`' && syntax.backtickNames) || (first === '[' && syntax.bracketNames))
    return quoted(sql, at, 'name');
  if (syntax.escapeStrings && /^e'/i.test(pair)) return quoted(sql, at + 1, 'string', true);
  const dollars = syntax.dollarQuotes && dollarQuoted(sql, at);
  if (dollars) return dollars;
  // In the slice `a[low:high]`, the colon does not begin a parameter.
  const slices = first === ':' && inSubscript && /[\w")\]]/.test(sql.charAt(at - 1));
  if (pair === '::' || pair === '??') return { kind: 'symbol', text: pair, end: at + 2 };
  for (const [kind, pattern] of [
    ['word', WORD],
    ['number', NUMBER],
    ['parameter', PARAMETER],
  ] as const) {
    const text = !slices && matchAt(pattern, sql, at);
    if (text) return { kind, text, end: at + text.length };
  }
  return { kind: 'symbol', text: first, end: at + 1 };
}

/** Splits SQL into tokens, leaving out white space and comments. It knows no grammar beyond parentheses. */
export function sqlTokens(sql: string, syntax: SqlSyntax): SqlToken[] {
  const tokens: SqlToken[] = [];
  const open: number[] = [];
  let positional = 0;
  for (let start = 0; start < sql.length;) {
    const { kind, text, end } = lexemeAt(sql, start, syntax, sql[open.at(-1) ?? -1] === '[');
    const symbol = kind === 'symbol' ? text : '';
    if ((symbol === ')' || symbol === ']') && open.pop() === undefined) {
      throw new DataError('The query closes a parenthesis that it never opened: {spot}', {
        args: { spot: sql.slice(start, start + 24) },
      });
    }
    if (kind === 'parameter' && text.startsWith('?')) {
      const number = text === '?' ? positional + 1 : Number(text.slice(1));
      positional = Math.max(positional, number);
      tokens.push({ kind, text: String(number - 1), start, end, depth: open.length });
    } else if (kind !== 'blank') {
      tokens.push({
        kind,
        text: kind === 'parameter' ? text.slice(1) : text,
        start,
        end,
        depth: open.length,
      });
    }
    if (symbol === '(' || symbol === '[') open.push(start);
    start = end;
  }
  if (open.length > 0) throw unclosed(sql, open.at(-1)!);
  return tokens;
}

export function isSymbol(token: SqlToken | undefined, symbol: string): boolean {
  return token?.kind === 'symbol' && token.text === symbol;
}

/** Whether a token is one of these keywords, outside all parentheses. After a dot or AS, a word is a name. */
export function isKeywordAt(tokens: readonly SqlToken[], at: number, keywords: RegExp): boolean {
  const [before, token] = [tokens[at - 1], tokens[at]];
  if (token?.kind !== 'word' || token.depth > 0 || !keywords.test(token.text)) return false;
  return !isSymbol(before, '.') && !(before?.kind === 'word' && /^as$/i.test(before.text));
}

/** Splits a list at the commas that are outside all parentheses. */
export function splitList(tokens: readonly SqlToken[]): SqlToken[][] {
  const items: SqlToken[][] = [[]];
  for (const token of tokens) {
    if (token.depth === 0 && isSymbol(token, ',')) items.push([]);
    else items.at(-1)!.push(token);
  }
  return items;
}
