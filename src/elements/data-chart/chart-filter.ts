import type { ViewBinding } from '../../binding/view-binding.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import { joinTests, testsOf, type Filter } from '../../protocol/filter.js';
import { levelName, type GroupLevel } from '../../protocol/grouping.js';
import { excludedBy } from '../../protocol/none-of.js';
import type { ChartSettings } from './chart-settings.js';

/** For a change of filter that no user has asked for, and that must not be dropped. */
const FORCED = { script: true, holdsKeys: false };

/** Whether a test asks for one value of a level. */
const picksGroup = (test: Filter | undefined, level: GroupLevel): boolean =>
  !!test &&
  'op' in test &&
  test.field === levelName(level) &&
  (test.op === 'is-null' ? test.value !== false : test.op === 'eq' && 'value' in test);

/** How many tests, from the first on, make the filter of a click: one for each level. That is all levels, or none. */
export function clickTests({ categories, series }: ChartSettings, tests: readonly Filter[]): number {
  const levels = [...categories, ...series];
  const picksOther = (test: Filter | undefined, level: GroupLevel): boolean =>
    !!test &&
    excludedBy(test)?.field === levelName(level) &&
    (categories.length === 1 || series.includes(level));
  return levels.every((level, at) => picksGroup(tests[at], level) || picksOther(tests[at], level))
    ? levels.length
    : 0;
}

/** An address spells out what a test for NULL leaves unsaid. */
const plain = (test: Filter): Filter =>
  'op' in test && test.op === 'is-null' ? { field: test.field, op: test.op } : test;

/** The filter that a chart has on one source. The source keeps it, so it follows Back and Forward. */
export class ChartFilter {
  readonly binding: ViewBinding;
  readonly #owner: object;

  constructor(binding: ViewBinding, owner: object) {
    this.binding = binding;
    this.#owner = owner;
  }

  /** One for each level, or none. */
  get tests(): Filter[] {
    const filter = this.binding.narrowing(this.#owner);
    return filter ? testsOf(filter).map(plain) : [];
  }

  /** Sets the user's choice, or clears it if it is in force. */
  toggle(tests: readonly Filter[]): void {
    void this.binding.input.run((commands) =>
      commands.narrow(this.#owner, deepEqual(tests, this.tests) ? undefined : joinTests(tests)),
    );
  }

  clear(): void {
    void this.binding.input.run((commands) => commands.narrow(this.#owner, undefined));
  }

  /** Clears what an address has asked for and no view has claimed. */
  clearUnclaimed(): void {
    const owner = {};
    void this.binding.input.run(
      async (commands) =>
        (await commands.finishEdits()) &&
        (!this.binding.claimFilter(owner) || commands.narrow(owner, undefined, true)),
    );
  }

  /** Takes the filter off even if the current edit cannot be saved. A click that is still waiting is undone too. */
  release(): void {
    if (this.tests.length || this.binding.input.waiting)
      void this.binding.input.run((commands) => commands.narrow(this.#owner, undefined, true), FORCED);
  }
}
