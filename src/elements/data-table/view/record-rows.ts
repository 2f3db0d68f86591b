import type { DataRecord } from '../../../binding/data-record.js';
import type { SourceCommands } from '../../../binding/view-binding.js';
import type { SourceController } from '../../shared/source-controller.js';
import type { RowModel } from './row-model.js';

/** The plain row model: one row for each of the source's records. */
export class RecordRows implements RowModel {
  readonly #source: SourceController;

  constructor(source: SourceController) {
    this.#source = source;
  }

  get identity(): object | undefined {
    return this.#source.binding?.rows.identity;
  }

  get count(): number | undefined {
    return this.#source.cursor?.rowCount;
  }

  get extent(): number {
    return this.#source.binding?.rows.extent ?? 0;
  }

  get currentRow(): number | undefined {
    return this.#source.binding?.rows.currentRow;
  }

  at(row: number): DataRecord | undefined {
    return this.#source.binding?.rows.at(row);
  }

  idAt(row: number): string | undefined {
    return this.#source.binding?.rows.idAt(row);
  }

  watch(start: number, end: number): void {
    this.#source.binding?.rows.watch(this.#source, start, end);
  }

  select(commands: SourceCommands, row: number): Promise<boolean> {
    return commands.select(row);
  }
}
