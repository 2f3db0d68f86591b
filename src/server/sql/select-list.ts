import { isKeywordAt, isSymbol, splitList, type SqlSyntax, type SqlToken } from './sql-tokens.js';

interface Item {
  readonly expression: readonly SqlToken[];
  /** The token that names the output column: an alias, or the last part of a column's name. */
  readonly name: SqlToken | undefined;
}

const LIST_END = /^(from|where|group|having|order|limit|union|intersect|except)$/i;
const MODIFIER = /^(all|distinct|distinctrow|straight_join|sql_\w+_(result|rows|cache))$/i;
/** After one of these comes more of the expression, not an alias. */
const OPERATOR =
  /^(and|or|not|is|in|like|ilike|glob|regexp|between|collate|escape|div|mod|xor|from|zone|binary|over)$/i;
const LAST_WORD = /^(end|null|true|false|isnull|notnull)$/i;

export const isName = (token: SqlToken | undefined): boolean =>
  token?.kind === 'word' || token?.kind === 'name';
const isStar = ({ expression }: Item): boolean => isSymbol(expression.at(-1), '*');

/** Whether the tokens are `column`, `table.column` or `schema.table.column`. */
function isColumn(tokens: readonly SqlToken[]): boolean {
  return (
    tokens.length % 2 === 1 && tokens.every((token, at) => (at % 2 ? isSymbol(token, '.') : isName(token)))
  );
}

/** IS DISTINCT FROM and WITHIN GROUP are parts of an expression. */
function endsList(tokens: readonly SqlToken[], at: number): boolean {
  const leadIn = isKeywordAt(tokens, at, /^group$/i) ? /^within$/i : /^distinct$/i;
  return isKeywordAt(tokens, at, LIST_END) && !isKeywordAt(tokens, at - 1, leadIn);
}

function toItem(tokens: readonly SqlToken[]): Item {
  const last = tokens.length - 1;
  const [before, name] = [tokens[last - 1], tokens[last]];
  if (isColumn(tokens)) return { expression: tokens, name };
  if (isKeywordAt(tokens, last - 1, /^as$/i)) return { expression: tokens.slice(0, -2), name };
  const endsValue =
    before?.kind === 'symbol' ? /[)\]]/.test(before.text) : !isKeywordAt(tokens, last - 1, OPERATOR);
  return endsValue && isName(name) && !isKeywordAt(tokens, last, LAST_WORD)
    ? { expression: tokens.slice(0, -1), name }
    : { expression: tokens, name: undefined };
}

/** The output columns of a query, as far as its text tells them. In a union, the first SELECT names them. */
export class SelectList {
  /** Set for DISTINCT ON, where the ORDER BY also chooses which rows there are. */
  readonly distinctOn: boolean;
  readonly #syntax: SqlSyntax;
  /** `undefined` when the first SELECT is in parentheses. */
  readonly #items: readonly Item[] | undefined;

  constructor(tokens: readonly SqlToken[], syntax: SqlSyntax) {
    this.#syntax = syntax;
    let start = tokens.findIndex((_, at) => isKeywordAt(tokens, at, /^(select|union|intersect|except)$/i));
    const found = isKeywordAt(tokens, start++, /^select$/i);
    while (isKeywordAt(tokens, start, MODIFIER)) start++;
    this.distinctOn = isKeywordAt(tokens, start, /^on$/i);
    if (this.distinctOn) start = tokens.findIndex((token, at) => at > start + 1 && token.depth === 0) + 1;
    const end = tokens.findIndex((_, at) => at > start && endsList(tokens, at));
    this.#items = found ? splitList(tokens.slice(start, end < 0 ? undefined : end)).map(toItem) : undefined;
  }

  /** The name of the output column that a term of ORDER BY stands for, if there is one. */
  outputOf(term: readonly SqlToken[]): string | undefined {
    const token =
      term.length === 1 && /^\d+$/.test(term[0]!.text) && term[0]!.kind === 'number'
        ? this.#byOrdinal(Number(term[0]!.text))
        : isColumn(term)
          ? this.#byColumn(term)
          : this.#items?.find(({ expression }) => this.#same(expression, term))?.name;
    return (
      token && (this.#syntax.lowerCaseNames && token.kind === 'word' ? token.text.toLowerCase() : token.text)
    );
  }

  /** The plain columns that an output column may be, each as the parts of its name. A `*` may stand for any. */
  columnsFor(output: string): string[][] {
    const items = this.#items ?? [];
    const parts = (tokens: readonly SqlToken[]): string[] => tokens.filter(isName).map(({ text }) => text);
    const named = items.filter(({ name }) => name?.text.toLowerCase() === output.toLowerCase());
    if (named.length === 0)
      return items.filter(isStar).map(({ expression }) => [...parts(expression), output]);
    return named.length === 1 && isColumn(named[0]!.expression) ? [parts(named[0]!.expression)] : [];
  }

  #byOrdinal(ordinal: number): SqlToken | undefined {
    return this.#items?.slice(0, ordinal).some(isStar) ? undefined : this.#items?.[ordinal - 1]?.name;
  }

  #byColumn(column: readonly SqlToken[]): SqlToken | undefined {
    const name = column.at(-1)!;
    const items = this.#items;
    if (!items) return column.length === 1 ? name : undefined;
    // As in SQL, a bare name means an output column before it means a column of a table.
    const item =
      items.find((item) => item.name && this.#same([item.name], column)) ??
      items.find(({ expression }) => isColumn(expression) && this.#sameEnd(expression, column));
    if (item) return item.name;
    const table = column.slice(0, -1);
    return items.some((item) => isStar(item) && this.#sameEnd(item.expression.slice(0, -1), table))
      ? name
      : undefined;
  }

  /** Compares two names, of which one may be more qualified than the other. */
  #sameEnd(a: readonly SqlToken[], b: readonly SqlToken[]): boolean {
    const length = Math.min(a.length, b.length);
    return this.#same(a.slice(a.length - length), b.slice(b.length - length));
  }

  #same(a: readonly SqlToken[], b: readonly SqlToken[]): boolean {
    return a.length === b.length && a.every((token, at) => this.#identity(token) === this.#identity(b[at]!));
  }

  #identity(token: SqlToken): string {
    if (!isName(token)) return `${token.kind} ${token.text}`;
    return `name ${token.kind === 'name' && this.#syntax.lowerCaseNames ? token.text : token.text.toLowerCase()}`;
  }
}
