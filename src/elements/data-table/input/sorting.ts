import type { SortTerm } from '../../../protocol/filter.js';
import type { SourceController } from '../../shared/source-controller.js';
import { type Column, sortsBy } from '../view/columns.js';

/** The sort that a table last requested of each source. The next click continues from it, though the server may not have answered. */
const asked = new WeakMap<object, { readonly sort: string; readonly terms: readonly SortTerm[] }>();

/** Asks the source for a sort. It may refuse, so headers only ever show the sort that is in force. */
export function requestSort(source: SourceController, terms: readonly SortTerm[]): void {
  const { element } = source;
  if (!element) return;
  const sort = terms
    .map(({ field, descending }) => `"${field.replaceAll('"', '""')}"${descending ? ' DESC' : ''}`)
    .join(', ');
  asked.set(element, { sort, terms });
  source.binding!.input.inPlace(() => Object.assign(element, { sort }));
}

/** The sort after a click on a column's header: ascending, then descending, then none. With `add`, others stay. */
export function cycleSort(source: SourceController, column: Column, add: boolean): SortTerm[] {
  const { sort, binding } = source.cursor!;
  const last = asked.get(source.element!);
  const terms = last && last.sort === sort ? last.terms : binding.rows.sort;
  const own = terms.find((term) => sortsBy(column, term));
  // The source's default order cannot be taken off, so where that descends, the cycle starts again.
  const next =
    own?.descending && sort ? [] : [{ field: column.sortField!, descending: own?.descending === false }];
  if (!add) return next;
  return own ? terms.flatMap((term) => (term === own ? next : term)) : [...terms, ...next];
}
