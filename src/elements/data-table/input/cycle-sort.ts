import type { SortTerm } from '../../../protocol/filter.js';
import type { SourceController } from '../../shared/source-controller.js';
import { asked } from './sorting.js';

/** The sort after a click on a field's header: ascending, then descending, then none. With `add`, others stay. */
export function cycleSort(source: SourceController, field: string, add: boolean): SortTerm[] {
  const { sort, binding } = source.cursor!;
  const last = asked.get(source.element!);
  const terms = last && last.sort === sort ? last.terms : binding.rows.sort;
  const own = terms.find((term) => term.field === field);
  // The source's default order cannot be taken off, so where that descends, the round begins again.
  const next = own?.descending && sort ? [] : [{ field, descending: own?.descending === false }];
  if (!add) return next;
  return own ? terms.flatMap((term) => (term === own ? next : term)) : [...terms, ...next];
}
