import { type DataError, fieldError } from '../../protocol/data-error.js';
import type { FileQuestion } from '../../protocol/import.js';
import type { ImportSettings } from '../../protocol/import-messages.js';
import type { Value } from '../../protocol/value.js';
import type { Reader } from '../dialects/dialect.js';
import type { FileRecord, FileTable } from '../files/read-table.js';
import type { ReadContext } from '../sources/read-context.js';
import type { SourceField } from '../sources/source.js';
import { type FileRow, hasProblem } from './file-row.js';
import { JoinedValues } from './joined-values.js';
import type { ImportField, ImportPlan } from './plan-import.js';
import { RowChanges } from './row-change.js';
import { RowLookups } from './row-lookups.js';
import { RowMatcher } from './row-matcher.js';
import { SelfReferences } from './self-references.js';

/** Rows that refer to later ones wait in memory, and are tried again for each level of their hierarchy. */
const WAITING = { rows: 50_000, rounds: 100, batch: 1000 };

const NOTHING: readonly never[] = [];

/** Works out what each row of a file would change. It reads the database, and writes nothing. */
export class RowPlanner {
  readonly #plan: ImportPlan;
  readonly #table: FileTable;
  readonly #columns: readonly SourceField[];
  readonly #lookups: RowLookups;
  readonly #selfReferences: readonly SelfReferences[];
  readonly #joined: JoinedValues;
  readonly #matcher: RowMatcher | undefined;
  readonly #changes: RowChanges;
  #waiting: FileRecord[] = [];
  /** Those of them that have matched no record. One that they could match later is of the import's own making. */
  readonly #new = new WeakSet<FileRecord>();

  constructor(plan: ImportPlan, table: FileTable, settings: ImportSettings, context: ReadContext) {
    const { source } = (this.#plan = plan).selection;
    this.#table = table;
    this.#columns = table.fields.map(({ target }) => (target as ImportField).field);
    this.#lookups = new RowLookups(plan, table, settings, context);
    this.#selfReferences = this.#lookups.columns.flatMap((column) =>
      column.refersToItself ? new SelfReferences(column, source, !!settings.dryRun) : [],
    );
    this.#joined = new JoinedValues(source, this.#columns);
    // A dry run judges a record as a whole, which a write leaves to the database.
    const needed = settings.dryRun ? source.fields : [...this.#columns, ...this.#joined.keys];
    this.#matcher = plan.match.length > 0 ? new RowMatcher(plan, needed) : undefined;
    this.#changes = new RowChanges(
      plan,
      this.#columns,
      context.registry.rulesOf(plan.selection.access.source),
    );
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

  /**
   * Gives the rows in batches. The caller makes a batch's changes before it asks for the next, which may depend on them.
   *
   * Rows that leave their key or their fields of `match` to the database come last, after a call of `beforeUnnumbered`.
   * Otherwise one could be given a value that a later row has, and that row would overwrite it.
   */
  async *batches(reader: Reader, beforeUnnumbered?: () => Promise<void>): AsyncGenerator<FileRow[], void> {
    const numbered = this.#columns.flatMap(({ spec }, at) => (spec.autoIncrement ? at : []));
    const matched = this.#columns.flatMap((field, at) => (this.#plan.match.includes(field) ? at : []));
    const isUnnumbered = ({ values }: FileRecord): boolean =>
      numbered.some((at) => values[at] === null) ||
      (matched.length > 0 && matched.every((at) => values[at] === null));
    let hasUnnumbered = false;
    for await (const records of this.#table.records()) {
      const others = records.filter((record) => !isUnnumbered(record));
      hasUnnumbered ||= others.length < records.length;
      yield await this.#planRows(reader, others, true);
    }
    if (hasUnnumbered) {
      yield* this.#retryWaiting(reader, false);
      await beforeUnnumbered?.();
      for await (const records of this.#table.records())
        yield await this.#planRows(reader, records.filter(isUnnumbered), true);
    }
    yield* this.#retryWaiting(reader, true);
  }

  /** Tries the waiting rows again for as long as that helps. With `isLast`, those that are left then become problems. */
  async *#retryWaiting(reader: Reader, isLast: boolean): AsyncGenerator<FileRow[], void> {
    for (let round = 1, before = Infinity; this.#waiting.length > 0; round++) {
      const waiting = this.#waiting;
      const mayWait = waiting.length < before && round < WAITING.rounds;
      if (!mayWait && !isLast) return;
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
    return {
      record,
      values,
      unresolved: NOTHING,
      labelled: NOTHING,
      promised: NOTHING,
      stored: undefined,
      change: undefined,
      errors: [],
    };
  }

  async #planRows(reader: Reader, records: readonly FileRecord[], mayWait: boolean): Promise<FileRow[]> {
    const rows = records.map((record) => this.#rowOf(record));
    await this.#lookups.resolve(reader, rows);
    if (this.#matcher) {
      await this.#matcher.match(
        reader,
        rows.filter(({ record }) => !this.#new.has(record)),
      );
      await this.#lookups.keepStored(reader, rows);
    }
    for (const references of this.#selfReferences) references.beginBatch();
    return rows.filter((row) => {
      for (const references of this.#selfReferences) references.resolve(row);
      if (mayWait && this.#wait(row)) return false;
      this.#finish(row);
      return true;
    });
  }

  /** Keeps a row for later, if all that it lacks may yet be added by another. */
  #wait({ record, unresolved, stored, errors }: FileRow): boolean {
    const isHopeful =
      unresolved.length > 0 &&
      unresolved.every(({ column, failure }) => column.refersToItself && failure === 'none');
    if (!isHopeful || errors.length > 0 || this.#waiting.length >= WAITING.rows) return false;
    this.#waiting.push(record);
    if (!stored) this.#new.add(record);
    return true;
  }

  #finish(row: FileRow): void {
    this.#lookups.giveUp(row);
    if (row.errors.length === 0) this.#matcher?.refuseRepeat(row);
    if (!hasProblem(row)) this.#joined.reconcile(row);
    this.#changes.prepare(row);
    for (const references of this.#selfReferences) if (row.change) references.note(row);
    if (row.errors.length > 0) row.change = undefined;
  }
}
