import type { FileOutline } from '../../protocol/import.js';
import { byteLength } from '../platform/bytes.js';
import type { FieldNames } from './headers/field-names.js';
import { OtherRows } from './other-rows.js';
import type { Reading } from './reading.js';
import { detached, excerpt, isFilled, textOf, type Cell, type Row, type Sheet } from './sheet.js';
import { cellText } from './values/cell-text.js';
import type { UsedColumn } from './values/conventions.js';

const SAMPLES = 3;
const MAX_LISTED = 1000;

export interface Survey extends Pick<FileOutline, 'records' | 'skippedRows'> {
  /** By the places of their columns. */
  readonly samples: readonly (string[] | undefined)[];
  /** The numbers of the rows below the header that are no records. */
  readonly skipped: ReadonlySet<number>;
}

/** The first pass: counts the records, finds the other rows, and gives each column's evidence its cells. */
export async function surveySheet(
  sheet: Sheet,
  columns: readonly UsedColumn[],
  names: FieldNames,
  reading: Reading,
): Promise<Survey> {
  const { limits, onProgress } = reading.options;
  const others = new OtherRows(sheet, columns, names);
  const watched = columns.filter(({ evidence }) => evidence);
  const samples: (string[] | undefined)[] = [];
  const skipped = new Set<number>();
  const skippedRows: { row: number; text: string }[] = [];
  const shown = (cell: Cell): string => detached(excerpt(cellText(cell, sheet)));
  let records = 0;
  const closing: Row[] = [];
  /** A workbook lists its merged cells last, so only then is it known which of these are headings. */
  const lone: Row[] = [];

  function skip({ number, cells }: Row): void {
    skipped.add(number);
    if (skippedRows.length >= MAX_LISTED) return;
    skippedRows.push({
      row: number,
      text: excerpt(cells.filter(isFilled).slice(0, 50).map(shown).join(' | '), 200),
    });
  }

  function checkSize(text: string, at: number): void {
    const isBinary = columns.some((column) => column.at === at && column.target.spec.type === 'binary');
    if (!isBinary && byteLength(text) > limits.blobBytes) throw reading.tooLong();
  }

  function take(row: Row): void {
    const { cells, number } = row;
    if (++records > limits.importRows) throw reading.tooManyRows();
    if (
      sheet.isHeading &&
      lone.length < MAX_LISTED &&
      cells.findIndex(isFilled) === cells.findLastIndex(isFilled)
    )
      lone.push({ number, cells: [shown(cells.find(isFilled)!)] });
    // Cells that may have slipped say nothing about the columns that they are in.
    if (sheet.misfit?.(row)) return;
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      if (!cell) continue;
      if ((samples[at] ??= []).length < SAMPLES) samples[at]!.push(shown(cell));
      // The parsers count characters, of which each may take three bytes.
      if (3 * textOf(cell).length > limits.blobBytes) checkSize(textOf(cell), at);
    }
    for (const { at, evidence } of watched) {
      const cell = cells[at];
      if (cell && (typeof cell === 'string' || cell.kind === 'verbatim'))
        evidence!.observe(textOf(cell), number);
    }
  }

  sheet.header.above.forEach(skip);
  for await (const rows of sheet.rows(onProgress)) {
    for (const row of rows) {
      const kind = others.kindOf(row);
      if (kind === 'other') skip(row);
      else if (kind === 'closing') closing.push(row);
      else {
        if (closing.length) closing.splice(0).forEach(take);
        take(row);
      }
    }
  }
  closing.forEach(skip);
  const headings = lone.filter(({ number }) => sheet.isHeading!(number));
  headings.forEach(skip);
  records -= headings.length;
  return { records, samples, skipped, skippedRows: skippedRows.sort((a, b) => a.row - b.row) };
}
