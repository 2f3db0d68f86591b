import { positionOf } from '../../../protocol/field.js';
import type { LinkedChange } from '../../../protocol/messages.js';
import { foreignKeysTo, type Catalogue } from '../../dialects/catalogue.js';
import { visibleField, type Source } from '../../sources/source.js';

/** What a query's rows and their order depend on. */
export interface OrderDependencies {
  readonly source: Source;
  /** The names of the fields in its scope, filter and order. */
  readonly fields: readonly string[];
  /** Whether a computed or a related field is among them. */
  readonly usesDerived?: boolean;
}

/** One change of each kind that `mayRenumber` distinguishes. A paste's changes are mostly of one kind. */
export function kindsOf(changes: readonly LinkedChange[]): LinkedChange[] {
  const kindOf = (change: LinkedChange): string =>
    JSON.stringify([
      change.source,
      change.operation,
      'values' in change && change.values.map(([name]) => name),
    ]);
  return [...new Map(changes.map((change) => [kindOf(change), change])).values()];
}

/** Whether a change may have altered the row numbers of a query. True when in doubt. */
export function mayRenumber(
  change: LinkedChange,
  written: Source,
  query: OrderDependencies,
  catalogue: Catalogue,
): boolean {
  const [table, read] = [written.table, query.source.table];
  const { beforeWrite, afterWrite } = written.options;
  if (!table?.selfContained || !read?.selfContained || beforeWrite || afterWrite) return true;
  // The server's rules may write more fields than the change names, and a list of links is in another table.
  const isPlain = ([name]: readonly [string, unknown]): boolean => positionOf(written.visible, name) >= 0;
  const hasFill = Object.values(written.options.fields ?? {}).some(({ lookup }) => lookup?.fill);
  if (query.usesDerived || hasFill || ('values' in change && !change.values.every(isPlain))) return true;
  const referred = foreignKeysTo(catalogue, table).flatMap(({ foreignKey }) => foreignKey.parentColumns);
  const isSame = table.name === read.name;
  if (change.operation === 'insert') return isSame;
  // What cascades may set off triggers in turn, so it is not followed.
  if (change.operation === 'delete') return isSame || referred.length > 0;
  const changed = [
    ...change.values.map(([name]) => visibleField(written, name).name),
    ...table.columns.filter(({ computed, autoUpdated }) => computed || autoUpdated).map(({ name }) => name),
  ];
  return changed.some((name) => referred.includes(name) || (isSame && query.fields.includes(name)));
}
