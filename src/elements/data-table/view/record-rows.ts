import type { DataRecord } from '../../../binding/data-record.js';
import type { SourceController } from '../../shared/source-controller.js';
import type { LineModel } from './line-model.js';

/** The source's records by their rows. In a plain table these are its lines too. */
export class RecordRows implements LineModel {
  readonly #source: SourceController;

  constructor(source: SourceController) {
    this.#source = source;
  }

  /** Another object whenever the rows answer a new query, which the table then shows from the top. */
  get identity(): object | undefined {
    return this.#source.binding?.rows.identity;
  }

  get count(): number | undefined {
    return this.#source.cursor?.rowCount;
  }

  get extent(): number {
    return this.#source.binding?.rows.extent ?? 0;
  }

  /** `undefined` for a new record, and for one that is in no row. */
  get currentRow(): number | undefined {
    return this.#source.binding?.rows.currentRow;
  }

  at(row: number): DataRecord | undefined {
    return this.#source.binding?.rows.at(row);
  }

  /** Stays with a record when its row changes. `undefined` until it is loaded, and in a source with no key. */
  idAt(row: number): string | undefined {
    return this.#source.binding?.rows.idAt(row);
  }

  rowAt(line: number): number {
    return line;
  }

  lineOf(row: number): number {
    return row;
  }

  watch(start: number, end: number): void {
    this.#source.binding?.rows.watch(this.#source, start, end);
  }
}
