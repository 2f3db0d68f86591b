// What the user has chosen to look at, as one value that can be stored and put back.
import { DataError } from '../../protocol/data-error.js';
import type { Filter, WireFilter } from '../../protocol/filter.js';
import { decodeUntyped, type Wire, type WireValue } from '../../protocol/wire.js';
import { move, type Finder } from '../navigation/move.js';
import { isOutdated, startQuery } from '../relations/opening.js';
import { encodeFilter } from '../relations/query.js';
import { together, type Source } from '../state/source.js';
import { finishEdits } from './finish-edits.js';

/** Plain JSON, with exact values. The author's own `filter`, `where` and `params` are no part of it. */
export interface ViewState {
  /** As the `sort` setting has it. */
  readonly sort?: string | undefined;
  /** The views' filters, each a test of one field. They hold together. */
  readonly filters: readonly WireFilter[];
  /** The key of the current record. A record that is not stored yet has none. */
  readonly key?: readonly Wire[] | undefined;
}

/** Owns restored filters until a view claims them. */
const UNCLAIMED = {};

/** The tests that an AND is made of, however deeply. */
export const testsOf = (filter: Filter): Filter[] =>
  'and' in filter ? filter.and.flatMap(testsOf) : [filter];

export function viewStateOf({ state, inserting }: Source): ViewState {
  const { settings, viewFilters, current, shape } = state;
  const stored = current && !current.row.id && !inserting && shape?.description.key.length;
  return {
    sort: settings.sort,
    filters: [...viewFilters.values()].flatMap(testsOf).map(encodeFilter),
    key: stored ? shape.key(current.row) : undefined,
  };
}

function decodeTest(test: WireFilter): Filter {
  if (!('value' in test) || test.op === 'is-null') return test as Filter;
  const { value } = test;
  return {
    ...test,
    value: Array.isArray(value) ? value.map(decodeUntyped) : decodeUntyped(value as WireValue),
  } as Filter;
}

/** Finishes any edit, and shows the rows of a view state with one query. Throws when they do not have its record. */
export async function restoreViewState(source: Source, { sort, filters, key }: ViewState): Promise<boolean> {
  const and = filters.map(decodeTest);
  while (source.editing) if (!(await finishEdits(source))) return false;
  source.assigned.assign('sort', sort);
  together(() => {
    source.dispatch({ type: 'configure', settings: source.assigned.take('sort') ?? {} });
    for (const owner of source.state.viewFilters.keys())
      source.dispatch({ type: 'filter', owner, filter: undefined });
    if (and.length)
      source.dispatch({ type: 'filter', owner: UNCLAIMED, filter: and.length > 1 ? { and } : and[0] });
    if (isOutdated(source)) startQuery(source);
  });
  if (!key) return !!(await source.opened());
  const find: Finder = async (rows) => {
    const hit = source.hasQuery ? await rows.session.ask('locate', { key }) : undefined;
    if (hit?.row) return rows.recordOf(hit.row, hit.index);
    throw new DataError('The record is not among those shown here.', { code: 'not-found' });
  };
  return move(source, find, { finishEdits, hereCounts: true });
}

/** Makes a view the owner of the restored filters, if no view is yet, and gives them. The rows stay as they are. */
export function claimFilter(source: Source, owner: object): Filter | undefined {
  const filter = source.state.viewFilters.get(UNCLAIMED);
  if (!filter) return undefined;
  together(() => {
    source.dispatch({ type: 'filter', owner: UNCLAIMED, filter: undefined });
    source.dispatch({ type: 'filter', owner, filter });
  });
  return filter;
}
