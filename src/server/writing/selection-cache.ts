import type { WireFilter } from '../../protocol/filter.js';
import type { Query } from '../../protocol/messages.js';
import type { Dialect } from '../dialects/dialect.js';
import { limitError, type Limits } from '../limits.js';
import { parseFilter } from '../reading/filters/parse-filter.js';
import { select, type Selection } from '../reading/selection.js';
import type { Access } from '../sources/access.js';

/** How many filters of the greatest length one write may hold, besides a condition for each change. */
const LONGEST_FILTERS = 10;

function sizeOf(filter: WireFilter | undefined): number {
  if (!filter) return 0;
  if ('not' in filter) return 1 + sizeOf(filter.not);
  if ('field' in filter) return filter.op === 'in' ? 1 + filter.value.length : 1;
  return ('and' in filter ? filter.and : filter.or).reduce((sum, each) => sum + sizeOf(each), 1);
}

/** Compiles and caches the queries of one write. Its changes mostly share one, and compiled SQL takes much memory. */
export class SelectionCache {
  readonly #dialect: Dialect;
  readonly #limits: Limits;
  readonly #known = new Map<string, Selection>();
  #size = 0;

  constructor(dialect: Dialect, limits: Limits) {
    this.#dialect = dialect;
    this.#limits = limits;
  }

  of(access: Access, query: Query): Selection {
    const { params, filter, where, sort, timeZone, shape } = query;
    const id = JSON.stringify([access.source.name, params, filter, where, sort, timeZone, shape]);
    let selection = this.#known.get(id);
    if (!selection) {
      const limits = this.#limits;
      const limit = limits.changes + LONGEST_FILTERS * limits.listLength;
      this.#size += sizeOf(where) + (filter ? sizeOf(parseFilter(filter, limits)) : 0);
      if (this.#size > limit)
        throw limitError(
          'The different filters of one write can have at most {limit} parts together.',
          limit,
        );
      selection = select(this.#dialect, access, query, limits);
      this.#known.set(id, selection);
    }
    return selection;
  }
}
