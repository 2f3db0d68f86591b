import { isKeywordAt, isSymbol, splitList, sqlTokens, type SqlToken } from '../../sql/sql-tokens.js';
import { SQLITE_SYNTAX } from './sqlite-syntax.js';

export type NumericGuess = 'integer' | 'decimal';

const COUNTS = /^(count|length|instr|row_number|rank|dense_rank|ntile|unixepoch)$/i;
const MEASURES = /^(sum|total|avg|round|abs|julianday|percent_rank|cume_dist)$/i;

function guess(item: readonly SqlToken[]): NumericGuess | undefined {
  const outer = item.filter((token) => token.depth === 0);
  if (outer.some((token, at) => isSymbol(token, '|') || isKeywordAt(outer, at, /^case$/i))) return undefined;
  if (outer.some((token) => token.kind === 'symbol' && /[+*/%]/.test(token.text))) return 'decimal';
  if (outer.some((token, at) => isSymbol(token, '-') && !isSymbol(outer[at + 1], '>'))) return 'decimal';
  const called = isSymbol(item[1], '(') ? item[0]!.text : '';
  // These take the type of their first argument, as a subquery does of its first column.
  const skipped =
    /^(coalesce|ifnull)$/i.test(called) || (isSymbol(item[0], '(') && /^select$/i.test(item[1]!.text));
  const name = skipped && isSymbol(item[3], '(') ? item[2]!.text : called;
  return COUNTS.test(name) ? 'integer' : MEASURES.test(name) ? 'decimal' : undefined;
}

/**
 * The columns of a query or a view that plainly compute a number, by name. SQLite gives an expression no type,
 * and a wrong guess loses nothing, since a value that does not fit is tagged.
 */
export function expressionTypes(query: string): Map<string, NumericGuess | undefined> {
  const tokens = sqlTokens(query, SQLITE_SYNTAX);
  const start = tokens.findIndex(
    (token) => token.depth === 0 && token.kind === 'word' && /^select$/i.test(token.text),
  );
  const end = tokens.findIndex((_, at) => at > start && isKeywordAt(tokens, at, /^(from|union)$/i));
  const items = splitList(tokens.slice(start + 1, end < 0 ? undefined : end)).filter(
    (item) => item.length > 1,
  );
  return new Map(
    items.map((item) => {
      const last = item.at(-1)!;
      return [last.kind === 'symbol' ? query.slice(item[0]!.start, last.end) : last.text, guess(item)];
    }),
  );
}
