import { deepEqual } from '../../../../protocol/deep-equal.js';
import type { ViewBinding } from '../../../../binding/view-binding.js';
import { testsOf, type Filter } from '../../../../protocol/filter.js';
import type { Run } from '../extension.js';
import { ColumnFilter } from './column-filter.js';
import type { Criterion, FilterField } from './criterion.js';

/** For a change of filter that no user has asked for, and that must not be dropped. */
const FORCED = { script: true, holdsKeys: false };

/** Typed text is sent this long after the last key. */
const TYPING_DELAY_MILLISECONDS = 250;

/** Filters are keyed by their field, so that they survive when a column is moved or its element is replaced. */
export const keyOf = ({ kind, field }: FilterField): string => `${kind} ${field.type} ${field.name}`;

interface Asked {
  readonly filter: Filter | undefined;
  readonly filterField: ReadonlyMap<ColumnFilter, Criterion | undefined>;
}

interface FilterSetHost {
  readonly run: Run;
  changed(): void;
  /** Called when the source has taken a filter of the user's. */
  applied(): void;
}

const NOTHING: Asked = { filter: undefined, filterField: new Map() };

/** A table's filters on one source, which are sent to it joined by AND. */
export class FilterSet {
  readonly binding: ViewBinding;
  readonly #on: FilterSetHost;
  readonly #filters = new Map<string, ColumnFilter>();
  #asked = NOTHING;
  #inForce = NOTHING;
  #source: string | undefined;
  #typing: { readonly done: Promise<void>; readonly end: () => void } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(binding: ViewBinding, on: FilterSetHost) {
    this.binding = binding;
    this.#on = on;
  }

  get all(): ColumnFilter[] {
    return [...this.#filters.values()];
  }

  /** Whether the rows are narrowed by any of these filters. */
  get narrows(): boolean {
    return Boolean(this.binding.narrowing(this));
  }

  /** While typed text waits to be sent, the promise that it has been. */
  get typing(): Promise<void> | undefined {
    return this.#typing?.done;
  }

  get(key: string): ColumnFilter | undefined {
    return this.#filters.get(key);
  }

  /** Keeps one filter for each of these fields, and drops the others. */
  offer(offered: readonly FilterField[]): void {
    const wanted = new Map(offered.toReversed().map((filterField) => [keyOf(filterField), filterField]));
    const gone = [...this.#filters].filter(([key]) => !wanted.has(key));
    for (const [key] of gone) this.#filters.delete(key);
    for (const key of offered.map(keyOf)) {
      const filterField = wanted.get(key)!;
      const filter =
        this.#filters.get(key) ?? new ColumnFilter(filterField, (typing) => this.#changed(typing));
      filter.follow(filterField);
      this.#filters.set(key, filter);
    }
    this.#adoptRestored();
    if (gone.some(([, { criterion }]) => criterion)) this.#send(true);
  }

  /** Forgets all once the source has another `from`, whose fields may have the same names but are others. */
  update(): void {
    this.#adoptRestored();
    const source = this.binding.query?.source ?? this.#source;
    const dropped = this.#asked === this.#inForce && this.#inForce.filter && !this.narrows;
    if (dropped || (this.#source !== undefined && source !== this.#source)) this.clear(true);
    this.#source = source;
  }

  /** Shows the filters of a restored view state. A test that no control can show is taken off, so none is hidden. */
  #adoptRestored(): void {
    const filter = this.#filters.size ? this.binding.claimFilter(this) : undefined;
    if (!filter) return;
    for (const each of this.#filters.values()) each.restore(each.filterField.criterionOf(testsOf(filter)));
    const filterField = new Map(this.all.map((each) => [each, each.criterion]));
    this.#asked = this.#inForce = { filter, filterField };
    this.flush(true);
  }

  /** With `force`, the filters go even if the current edit cannot be saved. */
  clear(force = false): void {
    for (const filter of this.#filters.values()) filter.restore(undefined);
    this.flush(force);
  }

  /** Sends typed text without waiting for more. */
  flush(force = false): void {
    for (const filter of this.#filters.values()) filter.parse();
    this.#send(force);
    this.#stopWaiting();
    this.#on.changed();
  }

  /** Takes the filters off the source. They are kept here, and the next `flush` puts them in force again. */
  release(): void {
    this.#stopWaiting();
    if (this.#asked.filter || this.narrows)
      void this.binding.input.run((commands) => commands.narrow(this, undefined, true), FORCED);
    this.#asked = this.#inForce = NOTHING;
  }

  #changed(typing: boolean): void {
    if (!typing) return this.flush();
    if (!this.#typing) {
      let end!: () => void;
      this.#typing = { done: new Promise((resolve) => (end = resolve)), end };
    }
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), TYPING_DELAY_MILLISECONDS);
    this.#on.changed();
  }

  #stopWaiting(): void {
    clearTimeout(this.#timer);
    this.#typing?.end();
    this.#typing = undefined;
  }

  #send(force: boolean): void {
    const { all } = this;
    const tests = all.flatMap(({ filterField, criterion }) =>
      criterion ? testsOf(filterField.filter(criterion)) : [],
    );
    const filter = tests.length > 1 ? { and: tests } : tests[0];
    if (deepEqual(filter, this.#asked.filter)) return;
    const asked = (this.#asked = { filter, filterField: new Map(all.map((each) => [each, each.criterion])) });
    const answered = (passed: boolean): void => {
      if (this.#asked === NOTHING) return;
      if (passed || force) this.#inForce = asked;
      if (asked !== this.#asked) return;
      if (passed && !force) this.#on.applied();
      else if (!force) this.#putBack();
      this.#on.changed();
    };
    // A forced change is the page's doing, and must not be dropped with the user's keys.
    if (force)
      return void this.binding.input
        .run((commands) => commands.narrow(this, filter, true), FORCED)
        .then(answered);
    this.#on.run(
      async (commands) => answered(asked === this.#asked && (await commands.narrow(this, filter))),
      { dropped: () => answered(false) },
    );
  }

  #putBack(): void {
    this.#stopWaiting();
    this.#asked = this.#inForce;
    for (const filter of this.#filters.values()) filter.restore(this.#inForce.filterField.get(filter));
  }
}
