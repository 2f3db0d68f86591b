import type { WireValue } from '../../../protocol/wire.js';
import type { Cell } from '../../dialects/column-type.js';
import { toUtf8 } from '../../platform/bytes.js';
import type { FileColumn, FileWriter } from '../file-writer.js';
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

  constructor(columns: readonly FileColumn[], options: CsvOptions) {
    const clock = new ZoneClock(options.timeZone);
    this.#delimiter = options.delimiter ?? ',';
    this.#header = `${BOM}${columns.map(({ header }) => csvText(header)).join(this.#delimiter)}\r\n`;
    this.#cells = columns.map(({ field }) => csvCell(field.type, options, clock));
  }

  begin(rows: readonly WireValue[][]): ReturnType<FileWriter['begin']> {
    const header = toUtf8(this.#header);
    if (rows.length === 0) return { pieces: [header], rowBytes: 0 };
    const lines = this.#lines(rows);
    return { pieces: [header, lines], rowBytes: lines.length / rows.length };
  }

  add(rows: readonly WireValue[][]): Uint8Array[] {
    return [this.#lines(rows)];
  }

  end(): Uint8Array[] {
    return [];
  }

  #lines(rows: readonly WireValue[][]): Uint8Array {
    const [cells, delimiter] = [this.#cells, this.#delimiter];
    let text = '';
    for (const row of rows) {
      for (let at = 0; at < cells.length; at++) {
        const cell = row[at]!;
        if (at > 0) text += delimiter;
        if (cell !== null) text += cells[at]!(cell);
      }
      text += '\r\n';
    }
    return toUtf8(text);
  }
}
