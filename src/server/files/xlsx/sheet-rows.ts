import { MAX_COLUMNS, tooManyColumns, type Reading } from '../reading.js';
import { columnLetters, textOf, tidy, type Cell, type Row } from '../sheet.js';
import { columnOf, type MergedCells } from './merged-cells.js';
import type { SheetPart, Workbook } from './workbook-parts.js';
import { decodeXml, parsePart, unescapeText, type Attributes, type XmlListener } from './xml-part.js';
import { damaged, tooLarge } from './zip-archive.js';
import { withoutApostrophe } from '../csv/formula.js';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** A sum of one column, down to a row. */
const SUM = /\b(?:SUM\(|SUBTOTAL\(\d+,)(?:\$?([A-Z]+)\$?\d+:\$?\1\$?(\d+)\)|\w*\[[^@\]]+\]\))/;
/** What a cell counts as besides its text, also an empty one before a filled one. */
const CELL_BYTES = 16;
const BATCH_BYTES = 1024 * 1024;
/** Rows and cells as nearly every program writes them. The XML parser reads all others. */
const PLAIN_ROW = /<row(?: r="(\d+)"(?: [\w:]+="[^"<>]*")*)?>/y;
const PLAIN_CELL =
  /<c(?: r="([A-Z]+)\d+")?(?: s="(\d+)")?(?: t="(\w+)")?(?:\/>|><v>([^<&\r]*)<\/v><\/c>|><is><t(?: xml:space="preserve")?>([^<\r]*)<\/t><\/is><\/c>)/y;

/** Collects the rows of a sheet from its XML. */
class SheetListener implements XmlListener {
  readonly #rows: Row[] = [];
  readonly list = {
    element: 'row',
    takePlain: (xml: string, at: number): number => this.#takePlainRows(xml, at),
    isFull: (): boolean => this.#expanded - this.#passedOn > BATCH_BYTES,
  };
  readonly #workbook: Workbook;
  readonly #reading: Reading;
  readonly #merged: MergedCells | undefined;
  /** The size of the cells so far, and of those that have been passed on. */
  #expanded = 0;
  #passedOn = 0;
  #number = 0;
  #cells: Cell[] = [];
  #rowLength = 0;
  #hasSum = false;
  #untidied: Map<number, string> | undefined;
  #column = -1;
  #type: string | undefined;
  #style: string | undefined;
  #value: string | undefined;
  #formula: string | undefined;
  #within: 'value' | 'formula' | 'phonetic' | undefined;

  constructor(workbook: Workbook, merged: MergedCells | undefined) {
    this.#workbook = workbook;
    this.#reading = workbook.archive.reading;
    this.#merged = merged;
  }

  takeRows(): Row[] {
    this.#passedOn = this.#expanded;
    return this.#rows.splice(0);
  }

  open(name: string, attributes: Attributes): void {
    if (name === 'c') {
      const { r, s, t } = attributes();
      this.#startCell(r, s, t);
    } else if (name === 'v' || (name === 't' && this.#within !== 'phonetic')) {
      this.#within = 'value';
      this.#value = name === 't' ? (this.#value ?? '') : '';
    } else if (name === 'row') {
      this.#startRow(attributes().r);
    } else if (name === 'f') {
      this.#within = 'formula';
      this.#formula = '';
    } else if (name === 'rPh') this.#within = 'phonetic';
    else if (name === 'mergeCell') this.#merged?.add(attributes().ref ?? '');
  }

  text(text: string): void {
    if (this.#within === 'formula') this.#formula = text;
    else if (this.#within === 'value' && (this.#value += text).length > this.#reading.cellLength)
      throw this.#reading.tooLong();
  }

  close(name: string): void {
    if (name === 'c') this.#endCell();
    else if (name === 'row') {
      if (this.#cells.length)
        this.#rows.push({
          number: this.#number,
          cells: this.#cells,
          hasSum: this.#hasSum,
          untidied: this.#untidied,
        });
    } else if (this.#within !== 'phonetic' || name === 'rPh') this.#within = undefined;
  }

  #takePlainRows(xml: string, start: number): number {
    for (;;) {
      const [number, expanded] = [this.#number, this.#expanded];
      PLAIN_ROW.lastIndex = start;
      const row = PLAIN_ROW.exec(xml);
      if (!row || this.list.isFull()) return start;
      this.#startRow(row[1]);
      let at = (PLAIN_CELL.lastIndex = PLAIN_ROW.lastIndex);
      for (let cell; (cell = PLAIN_CELL.exec(xml)); at = PLAIN_CELL.lastIndex) {
        this.#startCell(cell[1], cell[2], cell[3]);
        this.#value = cell[5] === undefined ? cell[4] : decodeXml(cell[5]);
        this.#endCell();
      }
      if (!xml.startsWith('</row>', at)) {
        [this.#number, this.#expanded] = [number, expanded];
        return start;
      }
      this.close('row');
      start = at + '</row>'.length;
    }
  }

  #startRow(reference: string | undefined): void {
    this.#number = reference ? Number(reference) : this.#number + 1;
    if (!Number.isInteger(this.#number)) throw damaged();
    if (this.#number > this.#reading.lastRow) throw this.#reading.tooManyRows();
    this.#cells = [];
    this.#column = -1;
    this.#rowLength = 0;
    this.#hasSum = false;
    this.#untidied = undefined;
  }

  #startCell(reference: string | undefined, style: string | undefined, type: string | undefined): void {
    this.#column = reference ? columnOf(reference) : this.#column + 1;
    this.#style = style;
    this.#type = type;
    this.#value = this.#formula = undefined;
  }

  #endCell(): void {
    const cells = this.#cells;
    const column = this.#column;
    if (column >= MAX_COLUMNS) throw tooManyColumns();
    if (column < 0) throw damaged();
    const cell = this.#cell();
    if (!cell) return;
    // A few bytes can stand for thousands of empty cells, or for a long shared text.
    const { length } = textOf(cell);
    const limit = this.#reading.options.limits.importUnpackedBytes;
    this.#expanded += length + CELL_BYTES * Math.max(0, column - cells.length);
    if (this.#expanded > limit) throw tooLarge(limit);
    if ((this.#rowLength += length + CELL_BYTES) > this.#reading.rowLength) throw this.#reading.tooLong();
    while (cells.length < column) cells.push('');
    cells[column] = cell;
    const sum = this.#formula && SUM.exec(this.#formula);
    if (sum && (!sum[1] || (sum[1] === columnLetters(column) && Number(sum[2]) < this.#number)))
      this.#hasSum = true;
  }

  #cell(): Cell {
    const type = this.#type;
    const value = this.#value;
    const isText = type === 'str' || type === 'inlineStr';
    if (value === undefined || (!value && !isText))
      return this.#formula === undefined ? '' : { kind: 'uncalculated', text: '=' };
    if (isText || type === 's') {
      const text = isText ? unescapeText(value) : this.#workbook.strings.get(Number(value));
      if (this.#workbook.isExport) return { kind: 'verbatim', text };
      const tidied = withoutApostrophe(tidy(text));
      if (tidied !== text) (this.#untidied ??= new Map()).set(this.#column, text);
      return tidied;
    }
    const text = value.trim();
    if (type === 'b') return { kind: 'boolean', text: text === '1' || text === 'true' ? 'TRUE' : 'FALSE' };
    if (type === 'e') return { kind: 'error', text };
    // A cell has no zone, though some programs write one. Nor does it say how precise it is.
    if (type === 'd')
      return { kind: 'date', text: text.replace(/(?:\.0+)?Z?$/, '').replace(/(?<=\d)T00:00:00$/, '') };
    return NUMBER.test(text)
      ? { kind: 'number', text, style: this.#workbook.styles[Number(this.#style ?? 0)] }
      : text;
  }
}

/** Reads a sheet's rows. Its merged cells are listed after them, and are added to `merged`. */
export async function* sheetRows(
  workbook: Workbook,
  { entry }: SheetPart,
  merged?: MergedCells,
  onProgress?: (part: number) => void,
): AsyncGenerator<Row[]> {
  const listener = new SheetListener(workbook, merged);
  for await (const part of parsePart(workbook.archive, entry, listener)) {
    onProgress?.(part);
    const rows = listener.takeRows();
    if (rows.length) yield rows;
    await workbook.archive.reading.pause();
  }
}
