import { deflateSync } from 'fflate/browser';
import { fieldError } from '../../../protocol/data-error.js';
import type { Field } from '../../../protocol/field.js';
import type { RequestOf } from '../../../protocol/messages.js';
import type { WireValue } from '../../../protocol/wire.js';
import type { Cell } from '../../dialects/column-type.js';
import { toUtf8 } from '../../platform/bytes.js';
import {
  cellsOf,
  isTyped,
  type FileColumn,
  type FileRow,
  type FileWriter,
  type ReportCell,
} from '../file-writer.js';
import { columnLetters } from '../../files/sheet.js';
import { ZoneClock } from '../../files/zone-clock.js';
import { columnWidth } from './column-width.js';
import type { FormatOptions } from './format-codes.js';
import { sheetValue, type SheetValue } from './sheet-value.js';
import {
  END_HEADER_STYLE,
  FIRST_CELL_STYLE,
  HEADER_STYLE,
  MAX_OUTLINE_LEVEL,
  MEDIA_TYPE,
  SHEET_END,
  sheetPath,
  sheetStart,
  workbookParts,
  type CellStyle,
} from './workbook-parts.js';
import { xmlText } from './xml-text.js';
import { LEVEL, ZipWriter } from './zip-writer.js';

/** The most UTF-16 units of a text in Excel. */
const MAX_TEXT = 32_767;
/** A blob takes two digits for each byte, after `0x`. A text has no fewer bytes than units. */
const SURE_TO_FIT_BYTES = Math.floor((MAX_TEXT - 2) / 2);

/** Without this format LibreOffice may take a boolean for a number. Excel pays it no heed. */
const BOOLEAN_CODE = '"TRUE";"TRUE";"FALSE"';

/** When a sheet is full. Its rows include the header. */
export interface SheetLimits {
  readonly rows: number;
  readonly bytes: number;
}

/** Excel's limit on rows, and a size of XML that readers with 32-bit sizes still take. */
const SHEET_LIMITS: SheetLimits = { rows: 1_048_576, bytes: 1_800_000_000 };

interface SheetColumn extends FileColumn {
  readonly letters: string;
  readonly toValue: (cell: Cell) => SheetValue;
}

/** The text stands in the cell itself. A table of shared strings would have to be kept until the end. */
const textCell = (address: string, style: number, text: string): string =>
  `<c r="${address}" s="${style}" t="inlineStr"><is><t${/^\s|\s$|\n/.test(text) ? ' xml:space="preserve"' : ''}>${xmlText(text)}</t></is></c>`;

function checkLength({ field }: FileColumn, text: string): void {
  if (text.length <= MAX_TEXT) return;
  throw fieldError(
    field,
    '{field} has a value that is too long for Excel, whose cells hold {limit} characters. Leave it out, or export CSV.',
    { limit: MAX_TEXT },
    'limit',
  );
}

const levelOf = (row: FileRow): number => ('cells' in row ? Math.min(row.level, MAX_OUTLINE_LEVEL) : 0);

/** Writes a workbook with as many sheets as its rows need. No cell of it is ever a formula. */
export class XlsxWriter implements FileWriter {
  readonly contentType = `${MEDIA_TYPE}.sheet`;
  readonly cellLimit = {
    bytes: SURE_TO_FIT_BYTES,
    check: (row: readonly WireValue[]): void =>
      row.forEach((cell, at) => cell === null || this.#valueOf(this.#columns[at]!, cell)),
  };
  readonly #columns: readonly SheetColumn[];
  readonly #title: string;
  readonly #timeZone: string;
  readonly #limits: SheetLimits;
  readonly #zip = new ZipWriter();
  readonly #styles: CellStyle[] = [];
  /** The numbers of those styles by their codes: the plain ones, and the bold. */
  readonly #styleNumbers = [new Map<string, number>(), new Map<string, number>()] as const;
  readonly #converterOf: (field: Field) => SheetColumn['toValue'];
  #isReport = false;
  /** What each sheet begins with, up to the end of its header. */
  #top = '';
  #sheets = 0;
  /** The rows of the last sheet. */
  #rows = 0;

  constructor(
    columns: readonly FileColumn[],
    title: string,
    options: FormatOptions & Pick<RequestOf<'export'>, 'timeZone'>,
    limits = SHEET_LIMITS,
  ) {
    this.#timeZone = options.timeZone ?? 'UTC';
    const clock = new ZoneClock(options.timeZone);
    const converters = new WeakMap<Field, SheetColumn['toValue']>();
    this.#converterOf = (field) =>
      converters.get(field) ?? converters.set(field, sheetValue(field, options, clock)).get(field)!;
    for (const column of columns) checkLength(column, column.header);
    this.#columns = columns.map((column, at) => ({
      ...column,
      letters: columnLetters(at),
      toValue: this.#converterOf(column.field),
    }));
    this.#title = title;
    this.#limits = limits;
  }

  begin(rows: readonly FileRow[]): ReturnType<FileWriter['begin']> {
    const widths: number[] = [];
    const headers = this.#columns.map((column, at) => {
      const values = rows
        .map((row) => cellsOf(row)[at] ?? null)
        .flatMap((cell) => (cell === null ? [] : this.#valueOf(column, cell)));
      widths.push(columnWidth(column.header, values));
      const style = values.some((value) => typeof value === 'object') ? END_HEADER_STYLE : HEADER_STYLE;
      return textCell(`${column.letters}1`, style, column.header);
    });
    const depth = rows.reduce((most, row) => Math.max(most, levelOf(row)), 0);
    this.#top = `${sheetStart(widths, depth)}<row r="1">${headers.join('')}</row>`;
    this.#openSheet();
    // The archive holds back what it has yet to compress, so its own size says nothing this early.
    const sample = deflateSync(toUtf8(rows.map((row, at) => this.#row(at + 2, row)).join('')), {
      level: LEVEL,
    });
    return { pieces: this.add(rows), rowBytes: rows.length && sample.length / rows.length };
  }

  add(rows: readonly FileRow[]): Uint8Array[] {
    let xml = '';
    for (const row of rows) {
      if (this.#rows === this.#limits.rows || this.#zip.fileBytes > this.#limits.bytes) {
        this.#zip.close(xml + SHEET_END);
        xml = '';
        this.#openSheet();
      }
      xml += this.#row(++this.#rows, row);
    }
    this.#zip.write(xml);
    return this.#zip.take();
  }

  end(): Uint8Array[] {
    this.#zip.close(SHEET_END);
    // These come last, since only now are the sheets and the formats known.
    for (const [path, xml] of workbookParts(this.#title, this.#sheets, this.#styles, {
      timeZone: this.#timeZone,
      isReport: this.#isReport,
    })) {
      this.#zip.open(path);
      this.#zip.close(xml);
    }
    this.#zip.end();
    return this.#zip.take();
  }

  #openSheet(): void {
    this.#zip.open(sheetPath(++this.#sheets));
    this.#zip.write(this.#top);
    this.#rows = 1;
  }

  #valueOf(column: SheetColumn, cell: NonNullable<ReportCell>): SheetValue {
    const value = isTyped(cell) ? this.#converterOf(cell.field)(cell.value) : column.toValue(cell);
    if (typeof value === 'string') checkLength(column, value);
    return value;
  }

  #row(number: number, row: FileRow): string {
    const [line, cells, level] = [String(number), cellsOf(row), levelOf(row)];
    const isBold = 'cells' in row && !!row.isBold;
    this.#isReport ||= 'cells' in row;
    let xml = level > 0 ? `<row r="${line}" outlineLevel="${level}">` : `<row r="${line}">`;
    for (let at = 0; at < cells.length; at++) {
      const [column, cell] = [this.#columns[at]!, cells[at]!];
      if (cell !== null) xml += this.#cell(column.letters + line, this.#valueOf(column, cell), isBold);
    }
    return `${xml}</row>`;
  }

  #cell(address: string, value: SheetValue, isBold: boolean): string {
    // With the format for text, it also stays text when somebody edits it.
    if (typeof value === 'string') return textCell(address, this.#styleOf('@', isBold), value);
    if (typeof value === 'boolean')
      return `<c r="${address}" s="${this.#styleOf(BOOLEAN_CODE, isBold)}" t="b"><v>${Number(value)}</v></c>`;
    return `<c r="${address}" s="${this.#styleOf(value.code, isBold)}"><v>${value.digits}</v></c>`;
  }

  #styleOf(code: string, isBold: boolean): number {
    const numbers = this.#styleNumbers[isBold ? 1 : 0];
    if (!numbers.has(code)) numbers.set(code, FIRST_CELL_STYLE + this.#styles.push({ code, isBold }) - 1);
    return numbers.get(code)!;
  }
}
