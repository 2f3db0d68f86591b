import type { SortTerm } from '../filter.js';
import { phrase } from '../phrase.js';
import { TokenReader, type Expectation } from './token-reader.js';

const FIELD: Expectation = [
  phrase('The sort needs the name of a field at character {position}, where it says: {spot}'),
  phrase('The sort ends where it needs the name of a field: {spot}'),
];

/** Reads a sort such as `Name, "Unit price" DESC`. Its names are not checked against any source. */
export function parseSort(text: string): SortTerm[] {
  const reader = new TokenReader(text);
  const terms: SortTerm[] = [];
  if (reader.peek().kind === 'end') return terms;
  do {
    const token = reader.take();
    if (token.kind !== 'word' && token.kind !== 'name') throw reader.expected(FIELD, token);
    const field = reader.dottedName(token);
    terms.push({ field, descending: !reader.accept('ASC') && reader.accept('DESC') });
  } while (reader.accept(','));
  if (reader.peek().kind === 'end') return terms;
  throw reader.errorAt(
    reader.peek(),
    phrase('The sort needs ASC, DESC or a comma at character {position}, where it says: {spot}'),
  );
}
