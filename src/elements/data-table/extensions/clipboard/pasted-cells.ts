import { unescapeFormula } from './formula-guard.js';
import { readSheetHtml, type PastedCell } from './sheet-html.js';
import { readTabText, withLineFeeds, type Cells } from './tab-text.js';

const unspaced = (text: string): string => text.replace(/\s/g, '');
const letters = (text: string): string => text.replace(/[\s"]/g, '');

/** Merges a cell's two versions. The plain text has the right spaces; the HTML has the right line breaks and quotes. */
function better(plain: string | undefined, shown: string): string {
  if (plain === undefined || unspaced(plain) !== unspaced(shown)) return shown;
  if (plain.length !== shown.length) return plain;
  return plain.replace(/ /g, (space, at: number) => (/[\t\n]/.test(shown[at]!) ? shown[at]! : space));
}

/**
 * What is on the clipboard, as cells. The plain text alone can mislead: LibreOffice never quotes, and writes a space
 * for a cell's line break. So a spreadsheet's HTML table is used too, if it differs only in white space and quotes.
 */
export function pastedCells(text: string, html = ''): Cells<PastedCell> {
  const plain = readTabText(withLineFeeds(text));
  const table = readSheetHtml(html);
  if (
    !table ||
    letters(table.map((row) => row.map((cell) => cell.text).join('')).join('')) !== letters(text)
  ) {
    return plain.map((row) => row.map((cell) => ({ text: unescapeFormula(cell) })));
  }
  const aligned = plain.length === table.length && plain.every((row) => row.length === table[0]!.length);
  return table.map((row, y) =>
    row.map((cell, x) => ({
      ...cell,
      text: unescapeFormula(better(aligned ? plain[y]![x] : undefined, cell.text)),
    })),
  );
}
