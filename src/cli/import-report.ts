import type { FileQuestion } from '../protocol/import.js';
import type { ImportReport, ImportRequest } from '../protocol/import-messages.js';
import { fill } from '../protocol/phrase.js';

const FLAGS: Readonly<Record<FileQuestion['option'], string>> = {
  sheet: '--sheet',
  dateOrder: '--date-order',
  firstYear: '--first-year',
  decimal: '--decimal',
  encoding: '--encoding',
  lookups: '--lookups',
};

/** A file's text must not reach a terminal as its control codes. */
const printable = (line: string): string =>
  line.replace(/\p{Cc}/gu, (control) =>
    JSON.stringify(control)
      .slice(1, -1)
      .replace(/\p{Cc}/u, '?'),
  );

const quoted = (value: string): string => (/^[\w.,-]+$/.test(value) ? value : JSON.stringify(value));

function remarks(
  { outline, problems, moreProblems }: ImportReport,
  { columns = [] }: Omit<ImportRequest, 'size'>,
): string[] {
  const unused = outline.columns.filter(
    ({ header, field }) =>
      field === undefined && !columns.some(([name, chosen]) => name === header && chosen === null),
  );
  return [
    ...(outline.questions.some(({ option }) => option === 'sheet') ? [] : (outline.ignoredSheets ?? [])).map(
      (name) => `Sheet "${name}" is not imported, only "${outline.sheet}".`,
    ),
    ...unused.map(
      ({ header, readOnly }) =>
        `Column "${header}" ${readOnly ? 'is read-only' : 'matches no field'}, and is not imported.`,
    ),
    ...outline.skippedRows.map(({ row, text }) => `Row ${row} is not a record, and is not imported: ${text}`),
    ...problems.map(
      ({ row, sheet, column, phrase }) =>
        `Row ${row}${sheet === undefined ? '' : ` of "${sheet}"`}${column === null ? '' : `, column "${column}"`}: ${fill(phrase.template, phrase.args)}`,
    ),
    ...(moreProblems ? ['There are more problems than these.'] : []),
    ...outline.questions.map(
      ({ option, answers }) =>
        `Add ${answers.map(([value]) => `${FLAGS[option]} ${quoted(value)}`).join(' or ')}`,
    ),
  ];
}

/** Prints the counts to standard output, and all that was left out or is wrong to standard error. */
export function printReport(report: ImportReport, settings: Omit<ImportRequest, 'size'>): void {
  const { written, inserted, updated, unchanged, invalid } = report;
  for (const line of remarks(report, settings)) console.error('%s', printable(line));
  const counts = `${inserted} inserted, ${updated} updated, ${unchanged} unchanged`;
  if (written) console.log(invalid > 0 ? `${counts}, ${invalid} skipped.` : `${counts}.`);
  else if (settings.dryRun)
    console.log(
      `Dry run: ${invalid > 0 ? `${counts}, ${invalid} with problems` : counts}. Nothing was written.`,
    );
  else console.error('rowbind: Nothing was imported.');
}
