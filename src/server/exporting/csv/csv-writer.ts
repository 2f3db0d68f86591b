import type { FieldType } from '../../../protocol/field.js';
import type { Cell } from '../../dialects/column-type.js';
import { toUtf8 } from '../../platform/bytes.js';
import { cellsOf, isTyped, type FileColumn, type FileRow, type FileWriter } from '../file-writer.js';
import { ZoneClock } from '../../files/zone-clock.js';
import { csvCell, csvText, type CsvOptions } from './csv-cell.js';

/** Without it, Excel reads UTF-8 in the computer's own code page. */
const BOM = '\ufeff';

/** Writes RFC 4180, with plain numbers and ISO dates whatever a field's format is. */
export class CsvWriter implements FileWriter {
  readonly contentType = 'text/csv; charset=utf-8';
  readonly #header: string;
  readonly #delimiter: string;
  readonly #cells: readonly ((cell: Cell) => string)[];
  readonly #cellOf: (type: FieldType) => (cell: Cell) => string;

  constructor(columns: readonly FileColumn[], options: CsvOptions) {
    const clock = new ZoneClock(options.timeZone);
    this.#delimiter = options.delimiter ?? ',';
    this.#header = `${BOM}${columns.map(({ header }) => csvText(header)).join(this.#delimiter)}\r\n`;
    this.#cellOf = (type) => csvCell(type, options, clock);
    this.#cells = columns.map(({ field }) => this.#cellOf(field.type));
  }

  begin(rows: readonly FileRow[]): ReturnType<FileWriter['begin']> {
    const header = toUtf8(this.#header);
    if (rows.length === 0) return { pieces: [header], rowBytes: 0 };
    const lines = this.#lines(rows);
    return { pieces: [header, lines], rowBytes: lines.length / rows.length };
  }

  add(rows: readonly FileRow[]): Uint8Array[] {
    return [this.#lines(rows)];
  }

  end(): Uint8Array[] {
    return [];
  }

  #lines(rows: readonly FileRow[]): Uint8Array {
    const [cells, delimiter] = [this.#cells, this.#delimiter];
    let text = '';
    for (const row of rows.map(cellsOf)) {
      for (let at = 0; at < cells.length; at++) {
        const cell = row[at] ?? null;
        if (at > 0) text += delimiter;
        if (isTyped(cell)) text += this.#cellOf(cell.field.type)(cell.value);
        else if (cell !== null) text += cells[at]!(cell);
      }
      text += '\r\n';
    }
    return toUtf8(text);
  }
}
