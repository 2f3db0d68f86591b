import { lookupOf } from '../../../../binding/lookups/lookup.js';
import type { DataError } from '../../../../protocol/data-error.js';
import type { Columns } from '../../view/columns.js';
import type { Feature } from '../extension.js';
import type { Grid } from '../../view/grid.js';

/** Gives the columns that ask for labels their lookups. */
export default class Lookups implements Feature {
  readonly #columns: Columns;

  constructor({ columns }: Grid) {
    this.#columns = columns;
    columns.lookupOf = lookupOf;
  }

  get error(): DataError | undefined {
    return this.#columns.all.map((column) => column.presentation.lookup?.error).find(Boolean);
  }
}
