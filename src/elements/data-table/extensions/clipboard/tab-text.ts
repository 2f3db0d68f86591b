// Cells as spreadsheets put them on the clipboard: a tab between cells, and a line break between rows. This is not
// CSV, and a CSV parser misreads it: spreadsheets quote only a cell that holds a tab or a line break, and leave every
// other quotation mark as it is, even at the start of a cell.

/** Rows of cells. */
export type Cells<Cell = string> = readonly (readonly Cell[])[];

export function writeTabText(cells: Cells): string {
  const quote = (cell: string): string =>
    /^["\ufeff]|[\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  const lines = cells.map((row) => row.map(quote).join('\t'));
  // A final line break is read as the end of the last row, so an empty last row needs one of its own.
  return lines.join('\n') + (lines.at(-1) === '' ? '\n' : '');
}

/** The index after the closing quote of the cell at `start`; `undefined` when that cell cannot be a quoted one. */
function endOfQuoted(text: string, start: number): number | undefined {
  if (text[start] !== '"') return undefined;
  let close = text.indexOf('"', start + 1);
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
  return close >= 0 && /^[\t\r\n]?$/.test(text.charAt(close + 1)) ? close + 1 : undefined;
}

/** `isQuoting` says whether the quotes around a text are syntax, or part of the cell. */
function split(text: string, isQuoting: (inside: string) => boolean): string[][] {
  const rows: string[][] = [[]];
  const separator = /\t|\r\n?|\n|$/g;
  for (let start = 0; ;) {
    const close = endOfQuoted(text, start);
    const quoted = close && isQuoting(text.slice(start + 1, close - 1)) ? close : undefined;
    separator.lastIndex = quoted ?? start;
    const { 0: found, index: end } = separator.exec(text)!;
    rows.at(-1)!.push(quoted ? text.slice(start + 1, end - 1).replaceAll('""', '"') : text.slice(start, end));
    start = end + found.length;
    if (found === '\t') continue;
    if (start === text.length) return rows;
    rows.push([]);
  }
}

const isRectangle = (cells: Cells): boolean => cells.every((row) => row.length === cells[0]!.length);

export function readTabText(pasted: string): Cells {
  const text = pasted.replace(/^\ufeff/, '');
  const cells = split(text, (inside) => /["\t\r\n\ufeff]/.test(inside));
  if (text[0] === '"' && cells[0]!.length > 1) {
    // Database tools can be set to quote every cell.
    let quoted = 0;
    const all = split(text, () => ++quoted > 0);
    if (quoted === all.flat().length) return all;
  }
  if (isRectangle(cells)) return cells;
  // One cell may begin with a quote and a later one end with one. Read as syntax, they give rows of unequal length.
  const literal = split(text, () => false);
  return isRectangle(literal) ? literal : cells;
}

/** Windows turns each line feed on the clipboard into CR LF, so the kind of a pasted break says nothing. */
export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
