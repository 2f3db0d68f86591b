import { DataError } from '../../protocol/data-error.js';
import type { ImportProgress, ImportReport } from '../../protocol/import-messages.js';
import type { AnswerOf, ChangeResult, RequestOf } from '../../protocol/messages.js';
import { AbandonedError } from '../connections/errors.js';
import type { Transaction } from '../connections/transaction.js';
import type { Reader } from '../dialects/dialect.js';
import type { FileTable } from '../files/read-table.js';
import type { OperationContext } from '../operations/operation-context.js';
import type { SourceField } from '../sources/source.js';
import { applyChanges } from '../writing/apply-changes.js';
import type { CheckedChange } from '../writing/check-change.js';
import { writeState, type WriteState } from '../writing/write-state.js';
import { describedOnce } from '../writing/write.js';
import { DryRun } from './dry-run.js';
import { type FileRow, hasProblem } from './file-row.js';
import { guardedReader } from './guarded-reader.js';
import type { ImportPlan } from './plan-import.js';
import { RowPlanner } from './row-planner.js';
import { Tally } from './tally.js';
import { UndoSize } from './undo-size.js';

/** The row that a problem with the file's columns is put down to. */
const FIRST_ROW = { row: 1 };

/** One pass over a file's rows, which either only checks them, or writes them too. */
export class ImportRun {
  readonly #plan: ImportPlan;
  readonly #table: FileTable;
  readonly #request: RequestOf<'import'>;
  readonly #context: OperationContext;
  readonly #planner: RowPlanner;
  readonly #tally: Tally;
  readonly #undo: UndoSize;
  /** The results of the writes, for as long as all of them can be undone. */
  #results: ChangeResult[] = [];
  /** The greatest value that the file has given each field that the database would otherwise number. */
  readonly #greatest = new Map<SourceField, number | bigint>();
  /** The rows that are in a cycle so far, which later rows may still break. */
  #inCycles = new Map<CheckedChange, { readonly row: FileRow; readonly error: DataError }>();

  constructor(plan: ImportPlan, table: FileTable, request: RequestOf<'import'>, context: OperationContext) {
    this.#plan = plan;
    this.#table = table;
    this.#request = request;
    this.#context = context;
    this.#planner = new RowPlanner(plan, table, request, context);
    this.#tally = new Tally(plan, table);
    this.#undo = new UndoSize(plan, context);
    if (!this.#tally.hasProblems && table.outline.records > 0)
      for (const error of this.#planner.missingColumns()) this.#tally.addProblem(FIRST_ROW, error);
  }

  /** Before a run: the answer for a file that has a problem as a whole, which `skipInvalid` does not get around. */
  refusal(): ImportReport | undefined {
    return this.#tally.hasProblems ? this.#report(false) : undefined;
  }

  async check(reader: Reader): Promise<ImportReport> {
    const dryRun = new DryRun(reader, this.#plan, this.#context);
    await this.#eachBatch(this.#planner.batches(reader), 'checking', (changing) => dryRun.check(changing));
    return this.#report(false);
  }

  async write(
    transaction: Transaction,
    commit: (answer: AnswerOf<'import'>) => Promise<AnswerOf<'import'>>,
  ): Promise<AnswerOf<'import'>> {
    const state = writeState(transaction, this.#context, this.#plan.catalogue, { undoable: true });
    const reader = guardedReader(transaction);
    let work = (changing: FileRow[]): Promise<void> => this.#apply(state, changing);
    // No rollback takes a counter back. So an import that has failed by then leaves it alone, and only checks the rest.
    const beforeUnnumbered = async (): Promise<void> => {
      if (!this.#hasFailed) return this.#advanceCounters(transaction);
      const dryRun = new DryRun(reader, this.#plan, this.#context);
      if (this.#greatest.size > 0 && transaction.dialect.advanceCounter)
        work = (changing) => dryRun.check(changing);
    };
    await this.#eachBatch(this.#planner.batches(reader, beforeUnnumbered), 'writing', (changing) =>
      work(changing),
    );
    // After a refusal, a cycle may be there only for lack of that row.
    if (!this.#hasFailed)
      for (const { row, error } of this.#inCycles.values()) this.#tally.addProblem(row.record, error);
    if (this.#hasFailed) return this.#report(false);
    await this.#advanceCounters(transaction);
    const report = this.#report(true);
    const answer =
      report.undoable === 'no'
        ? report
        : { ...report, undoable: 'yes' as const, results: describedOnce(this.#results) };
    return commit(answer).catch(async (error: unknown) =>
      Promise.reject((await state.writer.explainCommit(error)).refusal),
    );
  }

  get #hasFailed(): boolean {
    return !!this.#planner.question || (this.#tally.hasProblems && !this.#request.skipInvalid);
  }

  async #eachBatch(
    batches: AsyncIterable<FileRow[]>,
    phase: ImportProgress['phase'],
    work: (changing: FileRow[]) => Promise<void>,
  ): Promise<void> {
    const { signal, transfer } = this.#context;
    const { skipInvalid, dryRun } = this.#request;
    transfer!.report({ phase, part: 0 });
    for await (const rows of batches) {
      const changing = rows.filter(({ change }) => change);
      await work(changing);
      for (const row of changing) if (!hasProblem(row)) this.#undo.add(row);
      for (const row of rows) this.#tally.add(row);
      if (signal.aborted) throw new AbandonedError();
      if (this.#tally.isFull && !skipInvalid && !dryRun) return;
      transfer!.report({ phase, part: this.#tally.rows / this.#table.outline.records });
    }
  }

  async #apply(state: WriteState, rows: readonly FileRow[]): Promise<void> {
    // With more rows than an undo can hold, and none that could turn out to be unchanged or skipped, it is clear from the start.
    const { match } = this.#plan;
    if (match.length === 0 && !this.#request.skipInvalid && this.#table.outline.records > this.#undo.maxRows)
      this.#undo.ruleOut();
    const needsResults = this.#undo.undoable !== 'no';
    const onRefusal = (at: number, error: DataError): void => void rows[at]!.errors.push(error);
    const results = await applyChanges(
      state,
      rows.map(({ change }) => change!),
      { needsResults, onRefusal, refusesCycles: this.#request.skipInvalid },
    );
    await this.#noteCycles(state, rows);
    await state.audit?.flush();
    const made = results.filter((result) => result !== undefined);
    if (needsResults && this.#keeps(state, made)) this.#results.push(...made);
    else {
      this.#undo.ruleOut();
      this.#results = [];
    }
    for (const { field } of this.#plan.fields.filter(
      ({ spec }) => spec.autoIncrement && spec.type === 'integer',
    )) {
      for (const row of rows) {
        const value = row.change!.values.get(field) as number | bigint | undefined;
        if (value && value > (this.#greatest.get(field) ?? 0) && !hasProblem(row))
          this.#greatest.set(field, value);
      }
    }
  }

  async #noteCycles({ cycles }: WriteState, rows: readonly FileRow[]): Promise<void> {
    const earlier = this.#inCycles;
    const found = await cycles.find();
    const latest = new Map(found.length > 0 ? rows.map((row) => [row.change, row]) : []);
    this.#inCycles = new Map(
      found.map(({ change, error }) => [change, earlier.get(change) ?? { row: latest.get(change)!, error }]),
    );
  }

  /** An import is still made when there is no memory for its undo. */
  #keeps({ keep }: WriteState, results: readonly ChangeResult[]): boolean {
    try {
      for (const { row, undo } of results) keep([row, undo]);
      return results.every(({ undo }) => undo);
    } catch (error) {
      if (error instanceof DataError) return false;
      throw error;
    }
  }

  /** Otherwise the next new record would be given a number that the file has used. */
  async #advanceCounters(transaction: Transaction): Promise<void> {
    for (const [{ storage }, value] of this.#greatest) {
      const { table } = this.#plan.selection.source.targets[storage!.target]!;
      const statement = transaction.dialect.advanceCounter?.(table, storage!.column, String(value));
      if (statement) await transaction.execute(statement);
    }
  }

  #report(written: boolean): ImportReport {
    const { outline } = this.#table;
    const { question } = this.#planner;
    const questions = question ? [...outline.questions, question] : outline.questions;
    return {
      ...this.#tally.report(),
      written,
      match: this.#plan.match.map(({ name }) => name),
      outline: { ...outline, questions },
      undoable: this.#undo.undoable,
    };
  }
}
