// The filters that views put on a source: which view a restored one goes to, and the query without one.
import { deepEqual } from '../../protocol/deep-equal.js';
import { joinTests, testsOf, type Filter, type WireFilter } from '../../protocol/filter.js';
import { encodeFilter } from '../relations/query.js';
import { together, type Source } from '../state/source.js';

/** Owns restored filters until a view claims them. */
export const UNCLAIMED = {};

type Share = readonly [owner: object, tests: readonly Filter[]];

/** Puts shares in the place of the unclaimed filter. The tests keep their order, so the query and the address stay as they are. */
function replaceUnclaimed(source: Source, shares: readonly Share[]): void {
  const before = [...source.state.viewFilters];
  const after = before.flatMap(([owner, filter]): readonly Share[] =>
    owner === UNCLAIMED ? shares : [[owner, testsOf(filter)]],
  );
  together(() => {
    for (const [owner] of before) source.dispatch({ type: 'filter', owner, filter: undefined });
    for (const [owner] of after) {
      const tests = after.flatMap(([other, own]) => (other === owner ? own : []));
      source.dispatch({ type: 'filter', owner, filter: joinTests(tests) });
    }
  });
}

/** See `ViewBinding.shareOutFilters`. Where several views recognize a test, it goes to the one that takes the most with it. */
export function shareOutFilters(source: Source): Filter | undefined {
  const { viewFilters } = source.state;
  const unclaimed = viewFilters.get(UNCLAIMED);
  if (!unclaimed) return undefined;
  const free = new Set([...source.views.keys()].filter((view) => !viewFilters.has(view)));
  const shares: Share[] = [];
  for (const tests = testsOf(unclaimed); tests.length;) {
    const [best] = [...free]
      .map((view) => ({ view, count: view.recognize?.(tests) ?? 0 }))
      .filter(({ count }) => count)
      .sort((a, b) => b.count - a.count);
    if (best) free.delete(best.view);
    shares.push([best?.view ?? UNCLAIMED, tests.splice(0, best?.count ?? 1)]);
  }
  if (shares.some(([owner]) => owner !== UNCLAIMED)) replaceUnclaimed(source, shares);
  return source.state.viewFilters.get(UNCLAIMED);
}

/** Makes a view the owner of the restored filters that no other recognizes, and gives them. The rows stay as they are. */
export function claimFilter(source: Source, owner: object): Filter | undefined {
  const filter = shareOutFilters(source);
  if (filter) replaceUnclaimed(source, [[owner, testsOf(filter)]]);
  return filter;
}

/** The author's `where` may be malformed, and is passed on for the server to explain. */
const conditionsOf = (where: WireFilter): WireFilter[] =>
  typeof where === 'object' && where && 'and' in where && Array.isArray(where.and)
    ? where.and.flatMap(conditionsOf)
    : [where];

/** See `ViewBinding.whereWithout`. */
export function whereWithout({ state }: Source, owner: object): WireFilter | undefined {
  const where = state.rows?.session.query.where;
  const conditions = where === undefined ? [] : conditionsOf(where);
  const own = state.viewFilters.get(owner);
  for (const test of own ? testsOf(encodeFilter(own)) : []) {
    // The author or another view may have the same test, which then stays.
    const at = conditions.findLastIndex((each) => deepEqual(each, test));
    if (at >= 0) conditions.splice(at, 1);
  }
  return joinTests(conditions);
}
