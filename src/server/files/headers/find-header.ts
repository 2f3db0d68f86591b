import { excerpt, isFilled, textOf, tidy, type Cell, type Header, type Row } from '../sheet.js';
import { headerKey, type FieldNames } from './field-names.js';

/** The header is looked for among this many rows with content, or in fewer if they are large. */
const HEAD_ROWS = 100;
const HEAD_SIZE = 500_000;
const MAX_HEADER_LENGTH = 1000;

/** Adds the first rows to `head`, which keeps them if a later one cannot be read. */
export async function firstRows(batches: AsyncIterable<Row[]>, head: Row[] = []): Promise<Row[]> {
  let size = 0;
  for await (const batch of batches) {
    for (const row of batch) {
      for (const cell of row.cells) size += 4 + textOf(cell).length;
      if (head.push(row) === HEAD_ROWS || size > HEAD_SIZE) return head;
    }
  }
  return head;
}

/** The commonest of some numbers, and of those the greatest. */
export function usual(numbers: readonly number[]): number | undefined {
  const count = (number: number): number => numbers.filter((each) => each === number).length;
  return [...new Set(numbers)].sort((a, b) => count(b) - count(a) || b - a)[0];
}

const isFigure = (cell: Cell): boolean => /^[^\p{L}]*\d[^\p{L}]*$/u.test(textOf(cell).slice(0, 50));

const headerTexts = ({ cells }: Row): string[] =>
  cells.map((cell) => excerpt(tidy(textOf(cell)), MAX_HEADER_LENGTH));

/** The headers that two rows make. An upper cell stands for the empty ones to its right, over which it is merged. */
function joined(upper: readonly string[], lower: readonly string[], names: FieldNames): string[] {
  let group = '';
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) => {
    const [top = '', bottom = ''] = [upper[at], lower[at]];
    group = top || group;
    if (!bottom) return top;
    return [`${group} ${bottom}`.trim(), bottom, top].find((text) => names.knows(text)) ?? bottom;
  });
}

/** The row, or pair of rows, that names most fields. If none names any, the first that is as full as a table's. */
export function findHeader(head: readonly Row[], names: FieldNames): Header | undefined {
  if (!head.length) return undefined;
  const scoreOf = (texts: readonly string[]): number =>
    new Set(texts.filter((text) => names.knows(text)).map(headerKey)).size;
  const rows = head.map((row) => {
    const texts = headerTexts(row);
    return {
      texts,
      score: scoreOf(texts),
      filled: texts.filter(isFilled).length,
      isWords: !row.cells.some(isFigure),
    };
  });
  const width = usual(rows.map(({ filled }) => filled))!;
  const isFull = ({ filled }: (typeof rows)[number]): boolean =>
    filled >= Math.min(width, Math.max(2, 0.75 * width));
  const firstFull = rows.findIndex(isFull);
  const shaped = rows.findIndex(
    (row, at) => at >= firstFull && at < firstFull + 10 && isFull(row) && row.isWords,
  );

  let best = shaped < 0 || rows[firstFull]!.filled >= Math.max(width, 3) ? firstFull : shaped;
  rows.forEach((row, at) => {
    // One cell of a record, or of a title, may happen to be a field's name.
    if (row.score === 1 && (at > best ? !row.isWords : !row.isWords || (row.filled === 1 && width > 2)))
      return;
    const isEarlier = at < best && row.score > 0 && row.filled >= rows[best]!.filled;
    if (row.score > rows[best]!.score || (isEarlier && row.score === rows[best]!.score)) best = at;
  });

  let header = { ...rows[best]!, first: best, last: best };
  for (const first of [best - 1, best]) {
    const [upper, lower] = [rows[first], rows[first + 1]];
    if (!upper || !lower?.isWords || head[first]!.number + 1 !== head[first + 1]!.number) continue;
    // Below a header without gaps stands a record, unless several of its cells complete a name.
    const texts = joined(upper.texts, lower.texts, names);
    const needed = first === best && upper.filled >= lower.texts.length ? 2 : 1;
    const score = scoreOf(texts);
    if (score >= header.score + needed) header = { ...header, texts, score, first, last: first + 1 };
  }
  const { texts, score, first, last } = header;
  return { row: head[last]!.number, texts, score, above: head.slice(0, first) };
}
