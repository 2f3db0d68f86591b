import type { DataError } from '../../../../protocol/data-error.js';
import type { Columns } from '../../view/columns.js';
import type { Feature } from '../extension.js';
import type { Grid } from '../../view/grid.js';

/** Reports a lookup that is set up wrongly, or whose labels could not be read. */
export class Lookups implements Feature {
  readonly #columns: Columns;

  constructor({ columns }: Grid) {
    this.#columns = columns;
  }

  get error(): DataError | undefined {
    return this.#columns.all.map((column) => column.presentation.lookup?.error).find(Boolean);
  }
}
