import type { SortTerm } from '../../../protocol/filter.js';
import type { SourceController } from '../../shared/source-controller.js';

/** What tables last asked of each source. The next click goes on from it, though the server may not have answered. */
export const asked = new WeakMap<object, { readonly sort: string; readonly terms: readonly SortTerm[] }>();

/** Asks the source for a sort. It may refuse, so headers only ever show the sort that is in force. */
export function requestSort(source: SourceController, terms: readonly SortTerm[]): void {
  const { element } = source;
  if (!element) return;
  const sort = terms
    .map(({ field, descending }) => `"${field.replaceAll('"', '""')}"${descending ? ' DESC' : ''}`)
    .join(', ');
  asked.set(element, { sort, terms });
  Object.assign(element, { sort });
}
