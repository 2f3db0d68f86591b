import { DATE_PARTS, type GroupLevel } from '../grouping.js';
import { phrase } from '../phrase.js';
import { SUMMARY_KINDS } from '../summary.js';
import { quoteName, TokenReader, type Expectation, type Token } from './token-reader.js';

const FIELD: Expectation = [
  phrase('The grouping needs the name of a field at character {position}, where it says: {spot}'),
  phrase('The grouping ends where it needs the name of a field: {spot}'),
];
const SYMBOL: Expectation = [
  phrase('The grouping needs "{symbol}" at character {position}, where it says: {spot}'),
  phrase('The grouping ends where it needs "{symbol}": {spot}'),
];

const SUMMARY: Expectation = [
  phrase('The grouping needs a summary, such as sum(total), at character {position}, where it says: {spot}'),
  phrase('The grouping ends where it needs a summary, such as sum(total): {spot}'),
];

function expect(reader: TokenReader, symbol: string): void {
  if (!reader.accept(symbol)) throw reader.expected(SYMBOL, reader.peek(), { symbol });
}

function nameFrom(reader: TokenReader, token: Token): string {
  if (token.kind !== 'word' && token.kind !== 'name') throw reader.expected(FIELD, token);
  return reader.dottedName(token);
}

/** Which of some functions a token names. */
function functionOf<Name extends string>(reader: TokenReader, token: Token, names: readonly Name[]): Name {
  const name = names.find((each) => each === token.text.toLowerCase());
  if (name) return name;
  const template = phrase('The grouping needs one of {names} at character {position}, where it says: {spot}');
  throw reader.errorAt(token, template, { names: names.join(', ') });
}

function readValue(reader: TokenReader): GroupLevel {
  const first = reader.take();
  if (first.kind !== 'word' || !reader.accept('(')) return { field: nameFrom(reader, first) };
  const level = { part: functionOf(reader, first, DATE_PARTS), field: nameFrom(reader, reader.take()) };
  expect(reader, ')');
  return level;
}

function readSummary(reader: TokenReader): NonNullable<GroupLevel['by']> {
  const name = reader.take();
  if (!reader.accept('(')) throw reader.expected(SUMMARY, name);
  const kind = functionOf(reader, name, SUMMARY_KINDS);
  const by =
    kind === 'count' && reader.accept('*') ? { kind } : { kind, field: nameFrom(reader, reader.take()) };
  expect(reader, ')');
  return by;
}

/** Reads a grouping such as `country BY sum(total) DESC, year(ordered_on)`. Its names are not checked against any source. */
export function parseGroupBy(text: string): GroupLevel[] {
  const reader = new TokenReader(text);
  const levels: GroupLevel[] = [];
  if (reader.peek().kind === 'end') return levels;
  for (;;) {
    const value = readValue(reader);
    const by = reader.accept('BY') && readSummary(reader);
    const descending = !reader.accept('ASC') && reader.accept('DESC');
    levels.push({ ...value, ...(by && { by }), ...(descending && { descending }) });
    if (reader.peek().kind === 'end') return levels;
    if (reader.accept(',')) continue;
    const template = phrase(
      'The grouping needs a comma, DESC or "BY sum(…)" at character {position}, where it says: {spot}',
    );
    throw reader.errorAt(reader.peek(), template);
  }
}

const spelled = (name: string): string => (/^[a-z_]\w*(\.[a-z_]\w*)*$/i.test(name) ? name : quoteName(name));

/** The reverse of `parseGroupBy`. */
export function groupByText(levels: readonly GroupLevel[]): string {
  const textOf = ({ field, part, by, descending }: GroupLevel): string =>
    (part ? `${part}(${spelled(field)})` : spelled(field)) +
    (by ? ` BY ${by.kind}(${by.field === undefined ? '*' : spelled(by.field)})` : '') +
    (descending ? ' DESC' : '');
  return levels.map(textOf).join(', ');
}
