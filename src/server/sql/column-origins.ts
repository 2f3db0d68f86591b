import { isName, SelectList } from './select-list.js';
import { isKeywordAt, isSymbol, sqlTokens, type SqlSyntax, type SqlToken } from './sql-tokens.js';

/** A column of a table, as a query spells the two. */
export interface NamedColumn {
  readonly table: string;
  readonly column: string;
}

const CLAUSE = /^(where|group|having|window|order|limit|offset|fetch|for)$/i;
const NO_ALIAS =
  /^(on|using|join|inner|left|right|full|cross|natural|straight_join|use|force|ignore|indexed|not)$/i;

/** The plain tables of a FROM clause, each with the name that it has in the query. */
function tablesIn(tokens: readonly SqlToken[]): { table: string; alias: string }[] {
  const startsTable = (at: number): boolean =>
    isKeywordAt(tokens, at, /^(from|join)$/i) || (tokens[at]!.depth === 0 && isSymbol(tokens[at], ','));
  return tokens.flatMap((_, start) => {
    if (!startsTable(start) || !isName(tokens[start + 1])) return [];
    let last = start + 1;
    while (isSymbol(tokens[last + 1], '.')) last += 2;
    if (isSymbol(tokens[last + 1], '(')) return [];
    const parts = tokens.slice(start + 1, last + 1).filter(isName);
    const next = isKeywordAt(tokens, last + 1, /^as$/i) ? last + 2 : last + 1;
    // A list after the alias renames the columns.
    const hasAlias = isName(tokens[next]) && !isKeywordAt(tokens, next, NO_ALIAS);
    if (hasAlias && isSymbol(tokens[next + 1], '(')) return [];
    return { table: parts.map(({ text }) => text).join('.'), alias: tokens[hasAlias ? next : last]!.text };
  });
}

/**
 * Reads from a query's text where an output column may be stored, for a driver that cannot tell. The first of these
 * that exists is meant. There are none for an expression, nor in a query with WITH or UNION.
 */
export function columnOrigins(query: string, syntax: SqlSyntax): (output: string) => NamedColumn[] {
  const tokens = sqlTokens(query, syntax);
  const find = (keywords: RegExp, start = 0): number =>
    tokens.findIndex(
      (_, at) =>
        at >= start && isKeywordAt(tokens, at, keywords) && !isKeywordAt(tokens, at - 1, /^distinct$/i),
    );
  const from = find(/^from$/i);
  if (from < 0 || find(/^select$/i) !== 0 || find(/^(union|intersect|except)$/i) >= 0) return () => [];
  const end = find(CLAUSE, from);
  const tables = tablesIn(tokens.slice(from, end < 0 ? undefined : end));
  const list = new SelectList(tokens, syntax);
  return (output) =>
    list.columnsFor(output).flatMap((parts) => {
      const [column, qualifier] = parts.toReversed();
      return tables
        .filter(({ alias }) => qualifier === undefined || alias.toLowerCase() === qualifier.toLowerCase())
        .map(({ table }) => ({ table, column: column! }));
    });
}
