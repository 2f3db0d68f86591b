// What the user has chosen to look at, as one value that can be stored and put back.
import { joinTests, testsOf, type Filter, type WireFilter } from '../../protocol/filter.js';
import { decodeUntyped, type Wire, type WireValue } from '../../protocol/wire.js';
import { move } from '../navigation/move.js';
import { isOutdated, reportMissing, startQuery } from '../relations/opening.js';
import { encodeFilter } from '../relations/query.js';
import { recordWithKey } from '../rows/record-with-key.js';
import { together, type Source } from '../state/source.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import { finishEdits } from './finish-edits.js';
import { UNCLAIMED } from './view-filters.js';

/** Plain JSON, with exact values. The author's own `filter`, `where` and `params` are no part of it. */
export interface ViewState {
  /** As the `sort` setting has it. */
  readonly sort?: string | undefined;
  /** The grouping, if the user has chosen another than the author's. */
  readonly group?: string | undefined;
  /** The views' filters, each a test of one field. They hold together. */
  readonly filters: readonly WireFilter[];
  /** The key of the current record. A record that is not stored yet has none. */
  readonly key?: readonly Wire[] | undefined;
}

export function viewStateOf({ state, inserting }: Source): ViewState {
  const { settings, viewFilters, current, shape } = state;
  const stored = current && !current.row.id && !inserting && shape?.description.key.length;
  return {
    sort: settings.sort,
    ...(state.chosenGroups !== undefined && { group: state.chosenGroups }),
    filters: [...viewFilters.values()].flatMap(testsOf).map(encodeFilter),
    key: stored ? shape.key(current.row) : undefined,
  };
}

function decodeTest(test: WireFilter): Filter {
  if ('not' in test) return { not: decodeTest(test.not) };
  if ('and' in test) return { and: test.and.map(decodeTest) };
  if (!('value' in test) || test.op === 'is-null') return test as Filter;
  const { value } = test;
  return {
    ...test,
    value: Array.isArray(value) ? value.map(decodeUntyped) : decodeUntyped(value as WireValue),
  } as Filter;
}

/** Takes a view state's sort and filters. With `opens`, the rows that come next open on its record. */
function takeViewState(source: Source, { sort, group, filters, key }: ViewState, opens: () => boolean): void {
  const and = filters.map(decodeTest);
  source.assigned.assign('sort', sort);
  source.dispatch({ type: 'configure', settings: source.assigned.take('sort') ?? {} });
  source.dispatch({ type: 'group', chosen: group });
  // Filters that are the same stay with the views that show them.
  if (!deepEqual(viewStateOf(source).filters, filters)) {
    for (const owner of source.state.viewFilters.keys())
      source.dispatch({ type: 'filter', owner, filter: undefined });
    if (and.length) source.dispatch({ type: 'filter', owner: UNCLAIMED, filter: joinTests(and) });
  }
  if (opens()) source.dispatch({ type: 'restore', key });
}

/** Has a source that has yet to show a record open on a view state. */
export function openWith(source: Source, state: ViewState): void {
  together(() => {
    takeViewState(source, state, () => true);
    if (source.state.status === 'loading' && !source.paused && isOutdated(source)) startQuery(source);
  });
}

/** Finishes any edit, and shows the rows of a view state with one query. If they do not have its record, none is current. */
export async function restoreViewState(source: Source, state: ViewState): Promise<boolean> {
  const { key } = state;
  await source.opened();
  const isThere = deepEqual(viewStateOf(source), state);
  while (!isThere && source.editing) if (!(await finishEdits(source))) return false;
  const reopens = together(() => {
    takeViewState(source, state, () => isOutdated(source));
    const outdated = isOutdated(source);
    if (outdated) startQuery(source);
    return outdated;
  });
  if (reopens || !key) return !!(await source.opened()) && !source.state.missing;
  if (
    await move(source, (rows) => (source.hasQuery ? recordWithKey(rows, key) : undefined), {
      finishEdits,
      hereCounts: true,
    })
  )
    return true;
  if (source.editing || !source.hasQuery) return false;
  together(() => {
    source.moveTo(source.state.rows!, undefined, 'displaced');
    reportMissing(source);
  });
  return false;
}
