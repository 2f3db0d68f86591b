import type { ImportProgress, ImportReport, ImportSettings } from '../../protocol/import-messages.js';
import type { FileProblem } from '../../protocol/import.js';

/** How `import()` reads a file, and what it does with the rows. */
export interface ImportOptions extends ImportSettings {
  /** The field for a header, in place of the matching by name. `null` leaves that column out. */
  readonly columns?: Readonly<Record<string, string | null>>;
  /** Cancels the import, unless it has been committed. */
  readonly signal?: AbortSignal;
  /** Called now and then with the phase, and with the part of it that is done. */
  readonly onProgress?: (progress: ImportProgress) => void;
  /** @internal */
  readonly matchesByKey?: boolean;
}

/** What `import()` has done, or in a dry run would do. The optional members are absent when there is nothing to tell. */
export interface ImportResult {
  readonly inserted: number;
  readonly updated: number;
  readonly unchanged: number;
  /** The first 1,000. `row` counts from 1, as a spreadsheet does. `column` is a header, or `null` for the whole row. */
  readonly problems: readonly {
    readonly row: number;
    readonly column: string | null;
    readonly message: string;
    /** Set for a row on a sheet that continues the first, as in a very long export. */
    readonly sheet?: string;
  }[];
  /** Set when there are more problems than are listed. */
  readonly moreProblems?: true;
  /** The headers of the columns that no field has taken, though `columns` did not leave them out. */
  readonly ignoredColumns?: readonly string[];
  /** A workbook's other sheets that hold something, if `sheet` was not given. */
  readonly ignoredSheets?: readonly string[];
  /** The rows that were taken for a title, for units or for totals. */
  readonly skippedRows?: readonly { readonly row: number; readonly text: string }[];
  /** False when `undo()` cannot take the import back. */
  readonly undoable?: false;
}

export function toResult(
  report: ImportReport,
  { dryRun, columns = {} }: ImportOptions,
  messageOf: (problem: FileProblem) => string,
): ImportResult {
  const { written, outline, moreProblems } = report;
  const { inserted = 0, updated = 0, unchanged = 0 } = written || dryRun ? report : {};
  const ignoredColumns = outline.columns.flatMap(({ header, field }) =>
    field === undefined && columns[header] !== null ? header : [],
  );
  return {
    ...{ inserted, updated, unchanged },
    problems: report.problems.map((problem) => ({
      row: problem.row,
      column: problem.column,
      message: messageOf(problem),
      ...(problem.sheet !== undefined && { sheet: problem.sheet }),
    })),
    ...(moreProblems && { moreProblems }),
    ...(ignoredColumns.length > 0 && { ignoredColumns }),
    ...(outline.ignoredSheets && { ignoredSheets: outline.ignoredSheets }),
    ...(outline.skippedRows.length > 0 && { skippedRows: outline.skippedRows }),
    ...(report.undoable === 'no' && inserted + updated > 0 && { undoable: false }),
  };
}
