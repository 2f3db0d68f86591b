import type { DataError } from '../../protocol/data-error.js';
import { fieldError } from '../../protocol/data-error.js';
import type { FileQuestion } from '../../protocol/import.js';
import type { ImportSettings } from '../../protocol/import-messages.js';
import type { Value } from '../../protocol/value.js';
import type { Reader } from '../dialects/dialect.js';
import type { FileRecord, FileTable } from '../files/read-table.js';
import type { ReadContext } from '../sources/read-context.js';
import type { SourceField } from '../sources/source.js';
import type { FileRow } from './file-row.js';
import type { ImportField, ImportPlan } from './plan-import.js';
import { RowChanges } from './row-change.js';
import { RowLookups } from './row-lookups.js';
import { RowMatcher } from './row-matcher.js';

/** Rows that refer to later ones wait in memory, and are tried again for each level of their hierarchy. */
const WAITING = { rows: 50_000, rounds: 100, batch: 1000 };

/** Works out what each row of a file would change. It reads the database, and writes nothing. */
export class RowPlanner {
  readonly #plan: ImportPlan;
  readonly #table: FileTable;
  readonly #columns: readonly SourceField[];
  readonly #lookups: RowLookups;
  readonly #matcher: RowMatcher | undefined;
  readonly #changes: RowChanges;
  #waiting: FileRecord[] = [];

  constructor(plan: ImportPlan, table: FileTable, settings: ImportSettings, context: ReadContext) {
    this.#plan = plan;
    this.#table = table;
    this.#columns = table.fields.map(({ target }) => (target as ImportField).field);
    this.#lookups = new RowLookups(plan, table, settings, context);
    this.#matcher = plan.match.length > 0 ? new RowMatcher(plan, this.#columns) : undefined;
    this.#changes = new RowChanges(plan, this.#columns);
  }

  get question(): FileQuestion | undefined {
    return this.#lookups.question;
  }

  /** Why no row can be imported with the columns that the file has. */
  missingColumns(): DataError[] {
    const { match, fixed } = this.#plan;
    if (match.length === 0) return this.#changes.missingColumns();
    return match
      .filter((field) => !this.#columns.includes(field) && !fixed.has(field))
      .map(({ spec }) =>
        fieldError(spec, 'Records are to be found by {field}, which the file has no column for.'),
      );
  }

  /** Gives the rows in batches. The caller makes a batch's changes before it asks for the next, which may depend on them. */
  async *batches(reader: Reader): AsyncGenerator<FileRow[], void> {
    for await (const records of this.#table.records()) yield await this.#planRows(reader, records, true);
    for (let round = 1, before = Infinity; this.#waiting.length > 0; round++) {
      const waiting = this.#waiting;
      const mayWait = waiting.length < before && round < WAITING.rounds;
      [before, this.#waiting] = [waiting.length, []];
      while (waiting.length > 0)
        yield await this.#planRows(reader, waiting.splice(0, WAITING.batch), mayWait);
    }
  }

  #rowOf(record: FileRecord): FileRow {
    const values = new Map<SourceField, Value>();
    this.#columns.forEach((field, at) => {
      const isUnread = record.problems?.some(
        ({ column }) => column === null || column === this.#table.fields[at]!.header,
      );
      if (!isUnread) values.set(field, record.values[at]!);
    });
    return { record, values, unresolved: [], promised: [], stored: undefined, change: undefined, errors: [] };
  }

  async #planRows(reader: Reader, records: readonly FileRecord[], mayWait: boolean): Promise<FileRow[]> {
    const rows = records.map((record) => this.#rowOf(record));
    await this.#lookups.resolve(reader, rows);
    if (this.#matcher) {
      await this.#matcher.match(reader, rows);
      await this.#lookups.keepStored(reader, rows);
    }
    return rows.filter((row) => {
      this.#lookups.resolveWithinFile(row);
      if (mayWait && this.#lookups.mayResolveLater(row) && this.#waiting.length < WAITING.rows) {
        this.#waiting.push(row.record);
        return false;
      }
      this.#lookups.giveUp(row);
      if (row.errors.length === 0) this.#matcher?.refuseRepeat(row);
      this.#changes.prepare(row);
      if (row.change) this.#lookups.noteAdded(row);
      return true;
    });
  }
}
