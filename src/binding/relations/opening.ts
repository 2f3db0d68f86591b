// Keeps a source's rows those of the query that its settings and its master's record call for.
import { DataError, toDataError } from '../../protocol/data-error.js';
import { groupByText } from '../../protocol/expressions/parse-group-by.js';
import { RECORD_LABEL } from '../../protocol/field.js';
import { parseNames } from '../../protocol/name-pairs.js';
import { recordWithKey } from '../rows/record-with-key.js';
import { RowSet } from '../rows/row-set.js';
import type { Goal } from '../state/source-state.js';
import { together, type Source } from '../state/source.js';
import { forgetsFields } from '../state/transaction.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import { linkValues } from './master-link.js';
import { queryOf } from './query.js';
import { askForRelated, layoutOf, missingFieldError } from './related-fields.js';
import type { View } from '../state/view.js';

/** How long a detail waits before it reads, when its master moved on before the last read was answered. */
const DEBOUNCE_MILLISECONDS = 80;

const targetOf = ({ connection, state }: Source): unknown[] => [connection.endpoint, state.settings.from];

/** How the first of a source's views that has a wish wants it arranged. Those with the same groups add their figures. */
export function arrangementOf({ views }: Source): ReturnType<NonNullable<View['arrangement']>> {
  const wishes = [...views.keys()].flatMap((view) => view.arrangement?.() ?? []);
  const [first, ...others] = wishes;
  if (typeof first !== 'object' || !('groupBy' in first) || !others.length) return first;
  const text = groupByText(first.groupBy);
  const all = wishes.flatMap((each) =>
    typeof each === 'object' && 'groupBy' in each && groupByText(each.groupBy) === text ? each.summaries : [],
  );
  return {
    ...first,
    summaries: all.filter((each, at) => all.findIndex((one) => deepEqual(one, each)) === at),
  };
}

/** What a source should show now. A goal that has `failed` comes with its error. */
function goalOf(source: Source): { goal: Goal; error?: unknown } {
  const { master, state } = source;
  const { settings } = state;
  if (state.closed || settings.from === undefined) return { goal: { kind: 'closed' } };
  try {
    if (settings.master instanceof DataError) throw settings.master;
    if (settings.master === 'pending') return { goal: { kind: 'waiting' } };
    const fresh = forgetsFields(state, targetOf(source));
    const arrangement = arrangementOf(source);
    if ((master ?? arrangement) && (fresh || !state.shape)) return { goal: { kind: 'describing' } };
    if (master?.state.status === 'loading' && !master.paused) return { goal: { kind: 'waiting' } };
    if (master && !master.shape) return { goal: { kind: 'empty' } };
    const under = master?.state.current?.row.id;
    const linked = master ? linkValues(source) : [];
    if (!linked || linked.some(({ value }) => value === null)) return { goal: { kind: 'empty', under } };
    const lookups =
      (arrangement ?? settings.sort?.includes(RECORD_LABEL))
        ? [...source.views.keys()].flatMap((view) => view.sortLookups?.() ?? [])
        : [];
    return {
      goal: {
        kind: 'query',
        under,
        query: queryOf(
          settings,
          fresh && !state.restoring ? [] : state.viewFilters.values(),
          linked,
          lookups,
          arrangement === 'awaits-fields' ? undefined : arrangement,
        ),
      },
    };
  } catch (error) {
    return { goal: { kind: 'failed', message: String(error) }, error };
  }
}

/** Whether the rows are those of another query than the source should have now. */
export function isOutdated(source: Source): boolean {
  const { target, goal } = source.state;
  return !deepEqual(target, targetOf(source)) || !deepEqual(goal, goalOf(source).goal);
}

/** Drops the rows, and starts on the query that the source should have now. Nothing may be being edited. */
export function startQuery(source: Source, followsMaster = false): void {
  const { rows: before, status, settings } = source.state;
  const debounced = followsMaster && source.hasQuery && status === 'loading';
  before?.session.end();
  const { goal, error } = goalOf(source);
  const name = String(settings.from);
  const rows =
    goal.kind === 'closed' ? undefined : new RowSet(source, 'query' in goal ? goal.query : { source: name });
  // Whether input still suits a detail is for its master to say, and a first query replaces no record.
  const displacedAt = followsMaster || !source.state.current ? 0 : source.displacement('chosen');

  together(() => {
    source.dispatch({ type: 'query', goal, target: targetOf(source), rows, displacedAt });
    if (!rows) return;
    const fail = (cause: unknown): void => {
      if (rows.session.signal.aborted) return;
      together(() => {
        const failure = toDataError(cause);
        source.dispatch({ type: 'read-failed', rows, error: failure });
        source.fail(failure);
      });
    };
    if (goal.kind === 'failed') fail(error);
    else if (goal.kind === 'query') void source.track(readFirstPage(source, rows, debounced).catch(fail));
    else if (goal.kind === 'describing') void source.track(describe(source, rows, name).catch(fail));
    else if (goal.kind === 'empty') {
      rows.pages.count.endAt(0);
      rows.session.end();
      source.dispatch({ type: 'open', rows, current: undefined });
    }
  });
}

async function readFirstPage(source: Source, rows: RowSet, debounced: boolean): Promise<void> {
  if (debounced) await new Promise<void>((resolve) => source.clock.after(DEBOUNCE_MILLISECONDS, resolve));
  if (!rows.session.signal.aborted) askForRelated(source);
  const [first] = await Promise.all([rows.recordAt(0), rows.outline?.fill()]);
  if (rows.outline?.map) rows.pages.count.endAt(rows.outline.map.nodes.count);
  const key = source.state.restoring?.key;
  const current = key ? await recordWithKey(rows, key) : first;
  together(() => {
    source.dispatch({ type: 'open', rows, current });
    if (rows !== source.state.rows) return;
    if (key && !current) reportMissing(source);
    else if (key) rows.outline?.showCurrent();
    rows.catchUp();
    const mistake = parseNames('related', source.state.settings.related)
      .map((name) => missingFieldError(source, name))
      .find(Boolean);
    if (mistake) source.fail(mistake);
  });
}

/** Says that the record which was asked for is not there, and leaves the source on none. */
export function reportMissing(source: Source): void {
  source.dispatch({ type: 'miss' });
  source.fail(new DataError('The record is not among those shown here.', { code: 'not-found' }));
}

/** A link is checked against both descriptions, so a detail fetches its own while the master opens. Groups need the fields too. */
async function describe(source: Source, { session: { signal } }: RowSet, name: string): Promise<void> {
  askForRelated(source);
  const { description } = await source.read('describe', { source: name, ...layoutOf(source) }, signal);
  if (signal.aborted) return;
  together(() => {
    source.described(description);
    startQuery(source);
  });
}

/** What each detail last saw of its master. */
const followed = new WeakMap<Source, readonly unknown[]>();

/** Gives a detail a new query when its master has moved. If an edit is in the way, that happens when the edit ends. */
export function followMaster(detail: Source): void {
  const { master } = detail;
  if (!master || detail.paused || detail.editing) return;
  const { rows, status, current, shape, paused } = master.state;
  const shown = [rows, status, current?.row, shape, master.inserting, paused, master.pending];
  const seen = followed.get(detail);
  if (seen?.every((part, i) => part === shown[i])) return;
  followed.set(detail, shown);
  if (isOutdated(detail)) startQuery(detail, true);
}
