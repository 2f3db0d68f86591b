import { deepEqual } from '../../protocol/deep-equal.js';
import type { Query } from '../../protocol/messages.js';
import type { Dialect } from '../dialects/dialect.js';
import { limitError } from '../limits.js';
import type { OperationContext } from '../operations/operation-context.js';
import { parseFilter, type ParsedFilter } from '../reading/filters/parse-filter.js';
import { select, type Selection } from '../reading/selection.js';

/** How many filters of the greatest length one write may hold, besides a condition for each change. */
const LONGEST_FILTERS = 10;

/** All that a selection depends on. */
const MEMBERS = [
  'source',
  'params',
  'filter',
  'where',
  'sort',
  'timeZone',
  'related',
  'sortLookups',
  'groupBy',
  'tree',
  'ignoreAccents',
  'shape',
] as const;

function sizeOf(filter: ParsedFilter | undefined): number {
  if (!filter) return 0;
  if ('syntax' in filter) return filter.text.length;
  if ('not' in filter) return 1 + sizeOf(filter.not);
  if ('field' in filter) return filter.op === 'in' ? 1 + filter.value.length : 1;
  return ('and' in filter ? filter.and : filter.or).reduce((sum, each) => sum + sizeOf(each), 1);
}

/** Compiles and caches the queries of one write. Its changes mostly share one, and compiled SQL takes much memory. */
export class SelectionCache {
  readonly #dialect: Dialect;
  readonly #context: OperationContext;
  readonly #known = new Map<string, Selection>();
  #latest: { readonly query: Query; readonly selection: Selection } | undefined;
  #size = 0;

  constructor(dialect: Dialect, context: OperationContext) {
    this.#dialect = dialect;
    this.#context = context;
  }

  async of(query: Query): Promise<Selection> {
    const latest = this.#latest;
    if (latest && MEMBERS.every((name) => deepEqual(query[name], latest.query[name])))
      return latest.selection;
    const { filter, where } = query;
    const id = JSON.stringify(MEMBERS.map((name) => query[name]));
    let selection = this.#known.get(id);
    if (!selection) {
      const { limits } = this.#context;
      const limit = limits.changes + LONGEST_FILTERS * limits.listLength;
      this.#size += sizeOf(where) + (filter ? sizeOf(parseFilter(filter, limits)) : 0);
      if (this.#size > limit)
        throw limitError(
          'The different filters of one write can have at most {limit} parts together.',
          limit,
        );
      selection = await select(this.#dialect, query, this.#context);
      this.#known.set(id, selection);
    }
    this.#latest = { query, selection };
    return selection;
  }
}
