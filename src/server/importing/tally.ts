import type { DataError } from '../../protocol/data-error.js';
import { encodeUntyped } from '../../protocol/encode.js';
import type { FileProblem } from '../../protocol/import.js';
import type { ImportReport, ImportSample } from '../../protocol/import-messages.js';
import type { Value } from '../../protocol/value.js';
import { decode, isExcerpt, type Wire } from '../../protocol/wire.js';
import type { FileTable } from '../files/read-table.js';
import type { SourceField } from '../sources/source.js';
import { type FileRow, hasProblem } from './file-row.js';
import type { ImportPlan } from './plan-import.js';

const MAX_PROBLEMS = 1000;
/** Of new records, and as many of changed ones. */
const MAX_SAMPLES = 10;
const SAMPLE_LENGTH = 100;

function sampleCell(value: Value): Wire {
  if (value instanceof Uint8Array) return { size: value.length, preview: '', binary: true };
  if (typeof value !== 'string' || value.length <= SAMPLE_LENGTH) return encodeUntyped(value);
  return { size: value.length, preview: value.slice(0, SAMPLE_LENGTH).replace(/[\ud800-\udbff]$/, '') };
}

function sampleOf({ record, change, stored }: FileRow, match: readonly SourceField[]): ImportSample {
  const values = [...change!.values].map(([{ name }, value]) => [name, sampleCell(value)] as const);
  if (!stored) return { row: record.row, values };
  const before = [...match, ...change!.values.keys()].map((field) => {
    const cell = stored.get(field)!;
    return [field.name, isExcerpt(cell) ? cell : sampleCell(decode(field.spec, cell)!)] as const;
  });
  return { row: record.row, values, stored: before };
}

/** Counts what becomes of a file's rows, and keeps the first problems and a few of the changes. */
export class Tally {
  readonly #counts = { inserted: 0, updated: 0, unchanged: 0, invalid: 0 };
  readonly #problems: FileProblem[];
  readonly #samples: ImportSample[] = [];
  readonly #headers: ReadonlyMap<string | undefined, string>;
  readonly #sheets: readonly string[];
  readonly #match: readonly SourceField[];

  constructor({ match }: ImportPlan, { fields, problems, outline }: FileTable) {
    this.#sheets = outline.sheets;
    this.#headers = new Map(fields.map(({ target, header }) => [target.spec.name, header]));
    this.#problems = [...problems];
    this.#match = match;
  }

  get rows(): number {
    const { inserted, updated, unchanged, invalid } = this.#counts;
    return inserted + updated + unchanged + invalid;
  }

  get hasProblems(): boolean {
    return this.#problems.length > 0;
  }

  /** Whether there are more problems than will be listed. */
  get isFull(): boolean {
    return this.#problems.length > MAX_PROBLEMS;
  }

  addProblem({ row, sheet }: Pick<FileProblem, 'row' | 'sheet'>, { field, phrase }: DataError): void {
    this.#problems.push({ row, sheet, column: this.#headers.get(field) ?? null, phrase });
  }

  add(row: FileRow): void {
    const { record, errors, change, stored } = row;
    if (hasProblem(row)) {
      this.#counts.invalid++;
      if (this.isFull) return;
      this.#problems.push(...(record.problems ?? []));
      for (const error of errors) this.addProblem(record, error);
    } else if (!change) this.#counts.unchanged++;
    else if (++this.#counts[stored ? 'updated' : 'inserted'] <= MAX_SAMPLES)
      this.#samples.push(sampleOf(row, this.#match));
  }

  report(): Omit<ImportReport, 'written' | 'match' | 'outline' | 'undoable'> {
    const place = ({ sheet }: FileProblem): number =>
      sheet === undefined ? -1 : this.#sheets.indexOf(sheet);
    const problems = this.#problems
      .toSorted((a, b) => place(a) - place(b) || a.row - b.row)
      .slice(0, MAX_PROBLEMS);
    return { ...this.#counts, problems, samples: this.#samples, ...(this.isFull && { moreProblems: true }) };
  }
}
