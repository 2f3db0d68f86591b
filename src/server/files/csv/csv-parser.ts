import Papa from 'papaparse';
import { DataError } from '../../../protocol/data-error.js';
import { MAX_COLUMNS, tooManyColumns, type Reading } from '../reading.js';
import { isFilled, tidy, UNTIDY, type Cell, type Row } from '../sheet.js';
import { withoutApostrophe } from './formula.js';

const [QUOTE, EQUALS] = [34, 61];
/** Rows are parsed this many at a time. */
const ROWS = 2000;
/** Excel takes no longer text in a formula. */
const MAX_FORMULA = 1000;

interface Parsed {
  readonly data: string[][];
  readonly errors: readonly { readonly row: number }[];
  readonly meta: { readonly cursor: number };
}

export interface CsvDialect {
  readonly separator: string;
  /** Set when the file quotes every cell, so that a quote says nothing about one. */
  readonly quotesAll?: boolean;
}

/** Undoes the two ways of keeping a spreadsheet from interpreting a text: `="007"` and `'=1+1`. */
function unescaped(text: string, isVerbatim: boolean): Cell {
  const first = text ? text.charCodeAt(0) : 0;
  if (first === EQUALS && text.length < MAX_FORMULA && /^="(?:[^"]|"")*"$/.test(text)) {
    return text.length > 3 ? { kind: 'verbatim', text: text.slice(2, -1).replaceAll('""', '"') } : '';
  }
  const bare = withoutApostrophe(text);
  return isVerbatim ? { kind: 'verbatim', text: bare } : bare;
}

function countOf(sign: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(sign); at >= 0; at = text.indexOf(sign, at + 1)) count++;
  return count;
}

function hasLoneReturn(text: string): boolean {
  for (let at = text.indexOf('\r'); at >= 0 && at + 1 < text.length; at = text.indexOf('\r', at + 1)) {
    if (text.charCodeAt(at + 1) !== 10) return true;
  }
  return false;
}

/** Turns text that comes in pieces into rows. */
export class CsvParser {
  readonly #dialect: CsvDialect;
  readonly #reading: Reading;
  readonly #papa: Papa.Parser;
  readonly #spacedQuote: RegExp;
  readonly #quotedOrReturn: RegExp;
  #pending = '';
  #parseAt = 0;
  #count = 0;
  /** Of the unfinished row: its cells so far, and where its last one stands. At the `start`, a quote opens. */
  #width = 1;
  #place: 'start' | 'quoted' | 'unquoted' = 'start';

  constructor(dialect: CsvDialect, reading: Reading) {
    const { separator } = dialect;
    this.#dialect = dialect;
    this.#reading = reading;
    // A return before a line feed is white space at the end of the last cell.
    this.#papa = new Papa.Parser({ delimiter: separator, newline: '\n', fastMode: false, preview: ROWS });
    const boundary = `(?:^|[\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}\\r\\n])`;
    this.#spacedQuote = new RegExp(`${boundary} +"`);
    this.#quotedOrReturn = new RegExp(`(?<=${boundary}) *((?:"[^"]*"?)+)|\\r(?=[^\\n])`, 'g');
  }

  /** Gives the rows that this text completes. */
  *push(text: string): Generator<Row[]> {
    this.#pending += text;
    // A long row is parsed again only where it seems to end, or, should a broken quote hide that, once it has doubled.
    const mayEnd = this.#scan(text);
    if (mayEnd || this.#pending.length >= this.#parseAt) yield* this.#drain();
  }

  *end(): Generator<Row[]> {
    // DOS ended its files with this character, and some accounting programs still do.
    this.#pending = `${this.#pending.endsWith('\x1a') ? this.#pending.slice(0, -1) : this.#pending}\n`;
    yield* this.#drain();
    if (!this.#pending) return;
    throw new DataError(
      'A quote in row {row} is never closed. Close it, or double it if it is part of the text.',
      {
        args: { row: this.#count + 1 },
      },
    );
  }

  *#drain(): Generator<Row[]> {
    let text = this.#pending;
    // Papa Parse takes one kind of line end, and no space before an opening quote.
    if (hasLoneReturn(text) || (/ "/.test(text) && this.#spacedQuote.test(text))) {
      text = text.replace(this.#quotedOrReturn, (_, quoted: string | undefined) => quoted ?? '\n');
    }
    for (let isFull = true; isFull;) {
      const { data, errors, meta } = this.#papa.parse(text, 0, true) as Parsed;
      const broken = errors[0]?.row ?? Infinity;
      yield this.#rowsOf(broken < data.length ? data.slice(0, broken) : data, text);
      // Such a cell may have swallowed the rows below it, so nothing after it can be trusted.
      if (broken < data.length) {
        throw new DataError(
          'Row {row} has text after a closing quote. Double each quote within a quoted cell.',
          {
            args: { row: this.#count + 1 },
          },
        );
      }
      text = text.slice(meta.cursor);
      isFull = data.length === ROWS;
    }
    if (text.length > this.#reading.rowLength) throw this.#reading.tooLong();
    this.#pending = text;
    [this.#width, this.#place] = [1, 'start'];
    this.#scan(text);
    this.#parseAt = Math.min(2 * text.length, this.#reading.rowLength + 1);
  }

  /** Follows an unfinished row, and tells whether a line ends. A row of separators would take many times its size as cells. */
  #scan(text: string): boolean {
    const separator = this.#dialect.separator.charCodeAt(0);
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (this.#place === 'quoted') {
        if (code === QUOTE) this.#place = 'start';
      } else if (code === 10 || code === 13) return true;
      else if (code === separator) {
        if (++this.#width > MAX_COLUMNS) throw tooManyColumns();
        this.#place = 'start';
      } else if (code !== 32 && this.#place === 'start') this.#place = code === QUOTE ? 'quoted' : 'unquoted';
    }
    return false;
  }

  /** Papa Parse does not say which cells were quoted, so this follows them through the text. */
  #rowsOf(data: string[][], text: string): Row[] {
    const { separator, quotesAll } = this.#dialect;
    const { cellLength, lastRow } = this.#reading;
    const rows: Row[] = [];
    const isTidy = !UNTIDY.test(text);
    let at = 0;
    for (const texts of data) {
      if (texts.length > MAX_COLUMNS) throw tooManyColumns();
      const cells: Cell[] = texts;
      let untidied: Map<number, string> | undefined;
      for (let column = 0; column < texts.length; column++) {
        const raw = texts[column]!;
        if (raw.length > cellLength + 1) throw this.#reading.tooLong();
        const isQuoted = text.charCodeAt(at) === QUOTE;
        at += isQuoted ? raw.length + 2 + countOf('"', raw) : raw.length;
        at = (isQuoted ? text.indexOf(column + 1 < texts.length ? separator : '\n', at) : at) + 1;
        const given = !isQuoted && raw.endsWith('\r') ? raw.slice(0, -1) : raw;
        const isVerbatim = isQuoted && !quotesAll;
        const cell = (cells[column] = unescaped(
          isVerbatim ? raw : isTidy ? given.trim() : tidy(given),
          isVerbatim,
        ));
        if (!isVerbatim && cell !== given) (untidied ??= new Map()).set(column, given);
      }
      if (++this.#count > lastRow) throw this.#reading.tooManyRows();
      if (cells.some(isFilled)) rows.push({ number: this.#count, cells, untidied });
    }
    return rows;
  }
}
