import type { DataError } from '../../../../protocol/data-error.js';
import type { TableApi, TableExtension } from '../extension.js';

/** Reports a lookup that is set up wrongly, or whose labels could not be read. The labels are the column's own text. */
export class Lookups implements TableExtension {
  static enabled = ({ columns }: TableApi): boolean =>
    columns.all.some((column) => column.description?.lookup);
  readonly #table: TableApi;

  constructor(table: TableApi) {
    this.#table = table;
  }

  get error(): DataError | undefined {
    return this.#table.columns.all.map((column) => column.description?.lookup?.error).find(Boolean);
  }
}
