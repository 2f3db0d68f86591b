import { limitError, type Limits } from '../../limits.js';

export type FilterLimits = Pick<Limits, 'filterLength' | 'filterDepth' | 'listLength'>;

/**
 * Enforces the limits on one filter, text or tree, while it is parsed. All its lists share one allowance, since each
 * engine limits the bound values of a whole statement.
 */
export class FilterBudget {
  readonly #limits: FilterLimits;
  #depth = 0;
  #conditions = 0;
  #listValues = 0;

  constructor(limits: FilterLimits) {
    this.#limits = limits;
  }

  /** Reads something one level deeper. */
  nested<T>(read: () => T): T {
    const limit = this.#limits.filterDepth;
    if (++this.#depth > limit) throw limitError('A filter can be nested at most {limit} levels deep.', limit);
    const result = read();
    this.#depth--;
    return result;
  }

  countCondition(): void {
    const limit = this.#limits.listLength;
    if (++this.#conditions > limit) throw limitError('A filter can have at most {limit} conditions.', limit);
  }

  countListValues(count: number): void {
    const limit = this.#limits.listLength;
    this.#listValues += count;
    if (this.#listValues > limit)
      throw limitError('The lists of a filter can hold at most {limit} values.', limit);
  }
}
