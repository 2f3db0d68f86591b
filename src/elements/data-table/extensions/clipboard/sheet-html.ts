// Beside the plain text, a spreadsheet puts its cells on the clipboard as an HTML table. That is read here as text:
// pages that require Trusted Types may not use a DOM parser, and the three spreadsheets use very little of HTML.
import type { Cells } from './tab-text.js';

export interface PastedCell {
  readonly text: string;
  /** The ISO date that the cell's number stands for, if the spreadsheet gave the number and it is a date's. */
  readonly day?: string;
}

const WRITERS =
  /content="LibreOffice|schemas-microsoft-com:office:excel|<google-sheets-html-origin|data-sheets-/;
const ENTITIES = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' }),
);
const DAY_ZERO = Date.UTC(1899, 11, 30);

function character(entity: string, name: string): string {
  const code = name[0] === '#' ? Number(`0${name.slice(1)}`) : NaN;
  return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES.get(name) ?? entity);
}

function cellOf([, attributes, content]: RegExpMatchArray): PastedCell {
  const text = content!
    // LibreOffice fills an empty cell with a break, and Excel with a space.
    .replace(/^(<br>|&nbsp;)$|<comment>[^]*?<\/comment>/g, '')
    .replace(/(<br[^<>]*>)?\r?\n[ \t]*/g, (_, lineBreak?: string) => lineBreak ?? ' ')
    .replace(/(?<=mso-spacerun:yes'>)[^<]*/g, (spaces) => spaces.replace(/&nbsp;|\u00a0/g, ' '))
    .replace(/<(br)?[^<>]*>/g, (_, lineBreak?: string) => (lineBreak ? '\n' : ''))
    .replace(/&(#?\w+);/g, character);
  const serial = / sdval="(\d{1,6})[."]/.exec(attributes!)?.[1];
  return { text, day: serial && new Date(DAY_ZERO + Number(serial) * 86_400_000).toJSON().slice(0, 10) };
}

/** The cells of a spreadsheet's table; `undefined` for any other HTML, and when cells are merged. */
export function readSheetHtml(html: string): Cells<PastedCell> | undefined {
  if (!WRITERS.test(html) || /<td[^<>]* (col|row)span=(?!"?1\b)/.test(html)) return undefined;
  const rows = html.split(/<tr\b/).slice(1);
  const cells = rows.map((row) => Array.from(row.matchAll(/<td\b([^<>]*)>([^]*?)<\/td>/g), cellOf));
  return cells[0]?.length && cells.every((row) => row.length === cells[0]!.length) ? cells : undefined;
}
