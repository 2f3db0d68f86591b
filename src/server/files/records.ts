import { DataError } from '../../protocol/data-error.js';
import type { FileProblem } from '../../protocol/import.js';
import type { Phrase } from '../../protocol/phrase.js';
import type { Value } from '../../protocol/value.js';
import type { FileRecord } from './file-table.js';
import type { Match } from './headers/match-columns.js';
import type { Reading } from './reading.js';
import { textOf, type Row, type Sheet } from './sheet.js';
import { Unreadable, type CellReader } from './values/unreadable.js';

const BATCH_RECORDS = 1000;
const BATCH_SIZE = 2_000_000;
/** What a value takes besides its text. */
const VALUE_SIZE = 8;

type ReadColumn = Match & { readonly read: CellReader };

function recordOf(row: Row, columns: readonly ReadColumn[], misfit: Phrase | undefined): FileRecord {
  const { number, cells, sheet, untidied } = row;
  const values: Value[] = [];
  let problems: FileProblem[] | undefined = misfit && [{ row: number, column: null, phrase: misfit }];
  for (const { at, header, read } of columns) {
    const cell = cells[at];
    let value: Value | Unreadable | DataError;
    try {
      value = cell && !misfit ? read(cell) : null;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      value = error;
    }
    if (typeof value === 'object' && (value instanceof Unreadable || value instanceof DataError)) {
      (problems ??= []).push({ row: number, column: header, ...(sheet && { sheet }), phrase: value.phrase });
      value = null;
    }
    values.push(value);
  }
  if (!problems && !sheet && !untidied) return { row: number, values };
  return {
    row: number,
    ...(sheet && { sheet }),
    values,
    ...(untidied && { untidied: columns.map(({ at }) => untidied.get(at)) }),
    ...(problems && { problems }),
  };
}

/** The second pass. */
export async function* readRecords(
  sheet: Sheet,
  columns: readonly ReadColumn[],
  skipped: ReadonlySet<number>,
  reading: Reading,
): AsyncGenerator<FileRecord[]> {
  let [batch, size] = [[] as FileRecord[], 0];
  for await (const rows of sheet.rows()) {
    for (const row of rows) {
      if (skipped.has(row.number)) continue;
      for (const { at } of columns) size += VALUE_SIZE + textOf(row.cells[at]).length;
      if (batch.push(recordOf(row, columns, sheet.misfit?.(row))) < BATCH_RECORDS && size < BATCH_SIZE)
        continue;
      yield batch;
      await reading.pause();
      [batch, size] = [[], 0];
    }
  }
  if (batch.length) yield batch;
}
