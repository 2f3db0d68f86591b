import { LRUCache } from 'lru-cache';
import { DataError } from '../../protocol/data-error.js';
import type { Dialect } from '../dialects/dialect.js';
import type { SourceOptions } from '../source-options.js';
import { SourceSet } from './source-set.js';
import type { FixedOptions, SharedOptions } from './source.js';

/** Users mostly differ by a few roles. */
const MAX_SETS = 32;

type Lists = Pick<FixedOptions, 'hidden' | 'readonly'>;

/** `undefined` if the user is refused. A function that gives no list must not mean that nothing is hidden. */
async function listsFor({ hidden, readonly }: SourceOptions, user: unknown): Promise<Lists | undefined> {
  const lists: Record<string, string[]> = {};
  for (const [option, given] of Object.entries({ hidden, readonly })) {
    if (typeof given !== 'function') continue;
    try {
      const answer: unknown = await given(user);
      const names = answer === false ? [] : answer;
      if (!Array.isArray(names) || !names.every((name) => typeof name === 'string')) return undefined;
      lists[option] = [...new Set(names)].sort();
    } catch (error) {
      if (error instanceof DataError) return undefined;
      throw error;
    }
  }
  return lists;
}

/**
 * Builds the sources anew for each combination of fields that the functions `hidden` and `readonly` give. So a field that
 * is hidden from one user is, to all the code behind this, a hidden field like any other.
 */
export class PersonalSets {
  readonly #dialect: Dialect;
  readonly #common: SourceSet;
  readonly #shared: SharedOptions;
  readonly #personal: readonly (readonly [string, SourceOptions])[];
  readonly #sets = new LRUCache<string, SourceSet>({ max: MAX_SETS });

  constructor(
    dialect: Dialect,
    common: SourceSet,
    declared: readonly (readonly [string, SourceOptions])[],
    shared: SharedOptions,
  ) {
    this.#dialect = dialect;
    this.#common = common;
    this.#shared = { ...shared, isPersonal: true };
    this.#personal = declared.filter(([, each]) =>
      [each.hidden, each.readonly].some((list) => typeof list === 'function'),
    );
  }

  async forUser(user: unknown): Promise<SourceSet> {
    if (this.#personal.length === 0) return this.#common;
    const lists = await Promise.all(
      this.#personal.map(async ([name, options]) => [name, await listsFor(options, user)] as const),
    );
    const id = JSON.stringify(lists);
    if (!this.#sets.has(id)) this.#sets.set(id, this.#build(new Map(lists)));
    return this.#sets.get(id)!;
  }

  #build(lists: ReadonlyMap<string, Lists | undefined>): SourceSet {
    const { catalogue, declarations, errors } = this.#common;
    const own = declarations.map((each) => {
      if (!('options' in each) || !lists.has(each.name)) return each;
      return {
        ...each,
        options: { ...each.options, ...(lists.get(each.name) ?? { scope: () => undefined }) },
      };
    });
    const set = new SourceSet(this.#dialect, catalogue, own, this.#shared);
    // Some mistakes showed only when the database was asked.
    for (const [name, error] of errors) set.errors.set(name, error);
    return set;
  }
}
