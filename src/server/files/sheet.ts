// What the readers of both formats give: rows of cells, below a header.
import type { FileProblem, FileQuestion } from '../../protocol/import.js';
import type { Phrase } from '../../protocol/phrase.js';

/** What matters of a workbook's number format. A `time` shows no day, and may be a span of many hours. */
export type NumberStyle = 'date' | 'time' | { readonly zeros: string } | undefined;

/** A plain string is text that has been trimmed, and is empty for a cell that holds nothing. */
export type Cell =
  | string
  // The text of an `uncalculated` formula is a bare equals sign, and that of a `date` is ISO.
  | { readonly kind: 'verbatim' | 'boolean' | 'date' | 'error' | 'uncalculated'; readonly text: string }
  | { readonly kind: 'number'; readonly text: string; readonly style: NumberStyle };

/** A row with at least one cell that holds something. */
export interface Row {
  /** Counted from 1, as a spreadsheet does. */
  readonly number: number;
  readonly cells: Cell[];
  /** Set on a sheet that continues the first. */
  readonly sheet?: string;
  /** Set when a formula adds up the cells above it. */
  readonly hasSum?: boolean;
  /** By their places: the texts that have been trimmed or otherwise tidied, as the file has them. */
  readonly untidied?: ReadonlyMap<number, string> | undefined;
}

export interface Header {
  /** The number of its last row. */
  readonly row: number;
  readonly texts: readonly string[];
  /** How many of its cells are known as headers. */
  readonly score: number;
  readonly above: readonly Row[];
}

/** A question, with the problem that stands until it is answered. */
export interface Doubt {
  readonly question: FileQuestion;
  readonly problem: FileProblem;
}

export interface Sheet {
  /** A workbook's visible sheets, and the one that is read. */
  readonly names: readonly string[];
  readonly name?: string;
  readonly header: Header;
  readonly doubts: readonly Doubt[];
  /** Set for a text file. */
  readonly separator?: string;
  /** A workbook says whether Rowbind wrote it. Of a text file, one can only tell that it begins as ours do. */
  readonly isExport: 'yes' | 'maybe' | 'no';
  readonly counts1904?: boolean;
  /** The zone of its instants, which an export has noted. */
  readonly timeZone?: string | undefined;
  /** The workbook's other sheets that hold something, unless the caller has chosen this one. */
  readonly ignored?: readonly string[];
  /** After the first pass: whether a row's first cell is merged over all columns of the header, as a heading is. */
  isHeading?(row: number): boolean;
  /** Reads the rows below the header, and reports the part of the file that is done. */
  rows(onProgress?: (part: number) => void): AsyncIterable<Row[]>;
  /** Why a row's cells may not stand under their headers. */
  misfit?(row: Row): Phrase | undefined;
}

export const textOf = (cell: Cell = ''): string => (typeof cell === 'string' ? cell : cell.text);

export const isFilled = (cell: Cell): boolean => cell !== '';

/** Accents, or the zero bytes with which exports of fixed width fill a cell. */
export const UNTIDY = /[^\t-\u02ff]/;
/** Hangul's letters are no marks, but macOS parts its syllables as it parts accents from their letters. */
const DECOMPOSED = /\P{M}\p{M}+|[\u1100-\u11ff]+/gu;

/** Trims text and composes its accents. Normalizing all of it would also replace some Han characters and signs. */
export function tidy(text: string): string {
  if (!UNTIDY.test(text)) return text.trim();
  let end = text.length;
  while (text.charCodeAt(end - 1) === 0) end--;
  return text.slice(0, end).trim().replace(DECOMPOSED, composed);
}

function composed(letter: string): string {
  const whole = letter.normalize();
  return whole.length < letter.length ? whole : letter;
}

/** A copy of a short text to keep. A part of a string holds on to the whole, which here is a chunk of the file. */
export const detached = (text: string): string => [...text].join('');

/** Text that is short enough for a message. */
export const excerpt = (text: string, length = 80): string =>
  text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;

/** A column's name in a spreadsheet, from its place from 0. */
export const columnLetters = (at: number): string =>
  (at < 26 ? '' : columnLetters(Math.floor(at / 26) - 1)) + String.fromCharCode(65 + (at % 26));
