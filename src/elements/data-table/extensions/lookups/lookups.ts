import type { DataError } from '../../../../protocol/data-error.js';
import { TableExtension, type ExtensionHooks, type TableApi } from '../extension.js';

/** Reports a lookup that is set up wrongly, or whose labels could not be read. The labels are the column's own text. */
export class Lookups extends TableExtension implements ExtensionHooks {
  static enabled = ({ columns }: TableApi): boolean =>
    columns.all.some((column) => column.description?.lookup);

  get error(): DataError | undefined {
    return this.table.columns.all.map((column) => column.description?.lookup?.error).find(Boolean);
  }
}
