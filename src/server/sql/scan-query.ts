import { DataError } from '../../protocol/data-error.js';
import type { SortTerm } from '../../protocol/filter.js';
import { SelectList } from './select-list.js';
import { isKeywordAt, isSymbol, splitList, sqlTokens, type SqlSyntax, type SqlToken } from './sql-tokens.js';

export type { SqlSyntax };

/** A piece of SQL, or a parameter: a `?` by its number from 0, or a `:name` by its name. */
export type QueryPart = string | { readonly parameter: number | string };

export interface ScannedQuery {
  /** The query without a final semicolon or comment, so that it can stand in parentheses. */
  readonly parts: QueryPart[];
  /**
   * The trailing ORDER BY, when all of its terms are output columns. A name that only a `*` can supply is taken
   * on trust, so the caller checks these against the query's real columns.
   */
  readonly order: SortTerm[] | undefined;
}

const AFTER_ORDER = /^(limit|offset|fetch|for|lock)$/i;

function statementOf(sql: string, syntax: SqlSyntax): SqlToken[] {
  const tokens = sqlTokens(sql, syntax);
  while (isSymbol(tokens.at(-1), ';')) tokens.pop();
  const selects = isSymbol(tokens[0], '(') || isKeywordAt(tokens, 0, /^(select|with|values|table)$/i);
  if (!selects || tokens.some((token) => isSymbol(token, ';'))) {
    throw new DataError('A query must be one SELECT statement.');
  }
  return tokens;
}

function toParts(sql: string, tokens: readonly SqlToken[]): QueryPart[] {
  const parts: QueryPart[] = [];
  const styles = new Set<string>();
  let text = '';
  let from = tokens[0]!.start;
  for (const token of tokens) {
    // `??` is how a query writes the question mark of an operator, such as PostgreSQL's `?|`.
    if (isSymbol(token, '??')) text += sql.slice(from, token.end - 1);
    else if (token.kind === 'parameter') {
      const style = sql[token.start]!;
      styles.add(style);
      parts.push(text + sql.slice(from, token.start), {
        parameter: style === '?' ? Number(token.text) : token.text,
      });
      text = '';
    } else continue;
    from = token.end;
  }
  if (styles.size > 1) {
    throw new DataError(
      'A query can have ? or :name parameters, but not both. Write ?? for the ? of an operator.',
    );
  }
  return [...parts, text + sql.slice(from, tokens.at(-1)!.end)].filter((part) => part !== '');
}

function toSortTerm(term: readonly SqlToken[], list: SelectList): SortTerm | undefined {
  const last = term.length - 1;
  const directed = last > 0 && isKeywordAt(term, last, /^(asc|desc)$/i);
  const field = list.outputOf(directed ? term.slice(0, -1) : term);
  return field === undefined
    ? undefined
    : { field, descending: directed && /^desc$/i.test(term[last]!.text) };
}

/** Prepares a declared SELECT to be a subquery: finds its parameters, and lifts out its ORDER BY unless told not to. */
export function scanQuery(sql: string, syntax: SqlSyntax, { liftOrder = true } = {}): ScannedQuery {
  const tokens = statementOf(sql, syntax);
  const clause = tokens.findLastIndex(
    (_, at) => isKeywordAt(tokens, at, /^order$/i) && isKeywordAt(tokens, at + 1, /^by$/i),
  );
  if (clause < 0 || !liftOrder) return { parts: toParts(sql, tokens), order: undefined };

  // Where a term begins, a word such as `offset` is the name of a column.
  const tail = tokens.findIndex(
    (_, at) => at > clause + 2 && !isSymbol(tokens[at - 1], ',') && isKeywordAt(tokens, at, AFTER_ORDER),
  );
  const list = new SelectList(tokens, syntax);
  const terms = splitList(tokens.slice(clause + 2, tail < 0 ? undefined : tail)).map((term) =>
    toSortTerm(term, list),
  );
  const order = terms.every((term) => term !== undefined) ? terms : undefined;
  const onlyOrders = order && tail < 0 && !list.distinctOn;
  return { parts: toParts(sql, onlyOrders ? tokens.slice(0, clause) : tokens), order };
}
