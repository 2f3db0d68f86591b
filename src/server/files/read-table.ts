import type { FileColumn } from '../../protocol/import.js';
import { openCsv } from './csv/open-csv.js';
import { formatOf } from './file-format.js';
import type { FileTable, TableOptions, TargetField } from './file-table.js';
import { FieldNames } from './headers/field-names.js';
import { matchColumns } from './headers/match-columns.js';
import { Reading } from './reading.js';
import { readRecords } from './records.js';
import { columnLetters } from './sheet.js';
import type { SpooledFile } from './spooled-file.js';
import { surveySheet } from './survey.js';
import { cellReader } from './values/cell-reader.js';
import { evidenceFor, settle } from './values/conventions.js';
import { openWorkbook } from './xlsx/open-workbook.js';

export type { FileRecord, FileTable, TableOptions, TargetField } from './file-table.js';

/** Looks through a whole CSV, TSV or XLSX file. Throws a `DataError` if it is none of these, or is past a limit. */
export async function readTable(
  file: SpooledFile,
  targets: readonly TargetField[],
  options: TableOptions,
): Promise<FileTable> {
  const reading = new Reading(options, targets);
  const names = new FieldNames(targets, options.columns);
  const open = (await formatOf(file)) === 'xlsx' ? openWorkbook : openCsv;
  const sheet = await open(file, names, reading);
  const { headers, matches, problems } = matchColumns(sheet, names, options.columns);
  const used = matches
    .filter(({ target }) => target.isUsable)
    .map((match) => ({ ...match, evidence: evidenceFor(match.target, options) }));

  const survey = await surveySheet(sheet, used, names, reading);
  const doubts = [...sheet.doubts, ...settle(used, sheet, options)];
  const readers = used.map((column) => ({ ...column, read: cellReader(column, sheet, options) }));

  const columns: FileColumn[] = [];
  for (let at = 0; at < Math.max(headers.length, survey.samples.length); at++) {
    const samples = survey.samples[at] ?? [];
    const target = matches.find((match) => match.at === at)?.target;
    if (!sheet.header.texts[at] && !samples.length && !target) continue;
    const use = target && (target.isUsable ? { field: target.spec.name } : { readOnly: true as const });
    columns.push({ header: headers[at] ?? columnLetters(at), ...use, samples });
  }
  return {
    outline: {
      sheets: sheet.names,
      ...(sheet.name !== undefined && { sheet: sheet.name }),
      columns,
      ...(sheet.ignored?.length && { ignoredSheets: sheet.ignored }),
      records: survey.records,
      skippedRows: survey.skippedRows,
      questions: doubts.map(({ question }) => question),
    },
    fields: used.map(({ target, header }) => ({ target, header })),
    problems: [...doubts.map(({ problem }) => problem), ...problems],
    records: () => readRecords(sheet, readers, survey.skipped, reading),
  };
}
