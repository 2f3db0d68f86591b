import type { ImportOptions } from '../../binding/importing/import-options.js';
import type { ViewBinding } from '../../binding/view-binding.js';
import { DataError, toDataError } from '../../protocol/data-error.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import type { FileQuestion } from '../../protocol/import.js';
import type { ImportProgress, ImportReport } from '../../protocol/import-messages.js';

/** What the dialog is doing. A check is a dry run. */
export type ImportStatus =
  | { readonly kind: 'idle' }
  | { readonly kind: 'checking' | 'importing'; readonly progress: ImportProgress }
  | { readonly kind: 'failed'; readonly error: DataError; readonly during: 'checking' | 'importing' };

/** An import that the user is setting up: the file, their choices, and what the endpoint last said of these. */
export class ImportDraft {
  file: File | undefined;
  status: ImportStatus = { kind: 'idle' };
  report: ImportReport | undefined;
  /** The field that the user has chosen for a header, or `null` for none. */
  readonly columns = new Map<string, string | null>();
  /** `undefined` until the endpoint has said whether the file has the key. */
  match: readonly string[] | undefined;
  /** A question stays once it has been asked, so that its answer can be changed. */
  readonly questions = new Map<FileQuestion['option'], FileQuestion>();
  readonly answers: Partial<Record<FileQuestion['option'], string>> = {};
  skipInvalid = false;
  readonly #binding: ViewBinding;
  #request = new AbortController();
  /** The query that `report` is for. */
  #checkedFor: unknown;

  constructor(binding: ViewBinding) {
    this.#binding = binding;
  }

  /** Whether the last check has found something to write, and nothing in the way. */
  get isReady(): boolean {
    const { report, status } = this;
    const isChecked = status.kind === 'idle' || (status.kind === 'failed' && status.during === 'importing');
    if (!report || !isChecked || report.outline.questions.length > 0) return false;
    return report.inserted + report.updated > 0 && (report.problems.length === 0 || this.skipInvalid);
  }

  /** A file that has been mended and saved under its name keeps the choices that were made for it. */
  setFile(file: File): void {
    if (file.name !== this.file?.name) {
      this.#forgetColumns();
      this.questions.clear();
      for (const option of Object.keys(this.answers)) delete this.answers[option as FileQuestion['option']];
    }
    this.file = file;
    this.report = undefined;
    this.skipInvalid = false;
    this.check();
  }

  setField(header: string, field: string | null): void {
    for (const other of this.report!.outline.columns)
      if (field !== null && this.fieldOf(other.header) === field) this.columns.set(other.header, null);
    this.columns.set(header, field);
    const taken = this.report!.outline.columns.map((column) => this.fieldOf(column.header));
    this.match = this.match?.filter((name) => taken.includes(name));
    this.check();
  }

  fieldOf(header: string): string | null {
    if (this.columns.has(header)) return this.columns.get(header)!;
    return this.report?.outline.columns.find((column) => column.header === header)?.field ?? null;
  }

  setMatch(field: string, isMatched: boolean): void {
    const others = this.match?.filter((name) => name !== field) ?? [];
    this.match = isMatched ? [...others, field] : others;
    this.check();
  }

  answer(option: FileQuestion['option'], value: string): void {
    // The headers change with these.
    if (option === 'sheet' || option === 'encoding') this.#forgetColumns();
    this.answers[option] = value;
    this.check();
  }

  check(): void {
    this.#checkedFor = this.#target;
    this.#send('checking').catch(() => undefined);
  }

  /** Resolves to the report, which says whether anything was written. A failure is in `status` too. */
  async import(): Promise<ImportReport> {
    // With live updates, a master can move behind the dialog.
    if (deepEqual(this.#checkedFor, this.#target)) return this.#send('importing');
    const error = new DataError('The page shows other records now, so nothing was imported.');
    this.refuse(error);
    throw error;
  }

  /** Shows why there is nothing to go on with. */
  refuse(error: DataError): void {
    this.cancel();
    this.#setStatus({ kind: 'failed', error, during: 'checking' });
  }

  cancel(): void {
    this.#request.abort();
  }

  get #target(): unknown {
    const { source, params, where } = this.#binding.query ?? {};
    return [source, params, where];
  }

  #forgetColumns(): void {
    this.columns.clear();
    this.match = undefined;
  }

  #setStatus(status: ImportStatus): void {
    this.status = status;
    this.#binding.notify();
  }

  async #send(kind: 'checking' | 'importing'): Promise<ImportReport> {
    this.cancel();
    const { signal } = (this.#request = new AbortController());
    const onProgress = (progress: ImportProgress): void =>
      void (signal.aborted || this.#setStatus({ kind, progress }));
    const options = {
      ...(this.answers as ImportOptions),
      firstYear: Number(this.answers.firstYear) || undefined,
      ...{ signal, onProgress, match: this.match, matchesByKey: true, dryRun: kind === 'checking' },
      columns: Object.fromEntries(this.columns),
      skipInvalid: this.skipInvalid,
    };
    onProgress({ phase: 'sending' });
    try {
      const report = await this.#binding.import(this.file!, options);
      if (signal.aborted) return report;
      this.report = report;
      // While a question is open, the headers may not be the real ones yet.
      if (report.match.length > 0 || report.inserted > 0) this.match ??= report.match;
      for (const question of report.outline.questions) this.questions.set(question.option, question);
      this.#setStatus({ kind: 'idle' });
      return report;
    } catch (error) {
      if (!signal.aborted) this.#setStatus({ kind: 'failed', error: toDataError(error), during: kind });
      throw error;
    }
  }
}
