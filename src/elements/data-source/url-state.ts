import type { DataCursor } from '../../binding/data-cursor.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import { phrase } from '../../protocol/phrase.js';
import { partsOf, viewStateIn, type AddressParts } from './address-format.js';
import type { Action, ViewState } from '../../binding/view-binding.js';
import { PageAddress } from './page-address.js';

const DAMAGED = {
  template: phrase('The filter or sort in this address could not be used, and was left out.'),
};

const byCursor = new WeakMap<DataCursor, UrlState>();

/** What tells a step of the user's from one that merely follows. */
interface Step {
  readonly recordEpoch: number;
  readonly masterEpoch: number | undefined;
  readonly filtered: string;
}

/** Keeps a source's current record, sort, filters and grouping in the page's address, and follows Back and Forward. */
export class UrlState {
  readonly name: string;
  readonly #cursor: DataCursor;
  readonly #usualSort: string | undefined;
  readonly #address: PageAddress;
  readonly #listeners = new AbortController();
  /** The address as it was last read or written. */
  #path = location.pathname;
  #parts: AddressParts;
  /** The source when the two last agreed. Without one, the next write completes the present entry of the history. */
  #step: Step | undefined;
  /** Whether the present entry was made by a change of these same filters. */
  #refines = false;
  #restoring = 0;
  /** Set until the server has accepted the address's sort and filter, which may name a field that is gone. */
  #untried = false;
  /** Set when the user has gone on editing, and so not followed the address. Where they are then needs a new entry. */
  #stayed = false;
  #keyRepeats = false;
  #scheduled = false;

  constructor(cursor: DataCursor, name: string) {
    const options = { signal: this.#listeners.signal, capture: true };
    this.name = name;
    this.#cursor = cursor;
    this.#usualSort = cursor.sort;
    this.#address = new PageAddress(
      name,
      () => this.#parts,
      () => this.#follow(),
      options.signal,
    );
    this.#parts = this.#address.read();
    byCursor.set(cursor, this);
    // Browsers allow only so many writes in a second, and nobody wants to go back through every row that a held key passed.
    addEventListener('keydown', ({ repeat }) => (this.#keyRepeats = repeat), options);
    for (const type of ['keyup', 'blur'])
      addEventListener(
        type,
        ({ target }) => (type === 'keyup' || target === window) && this.#release(),
        options,
      );
    if (Object.values(this.#parts).every((part) => part === null)) return;
    if (cursor.fields.length) this.#restore();
    else cursor.owner.openWith(this.#read());
  }

  /** Call it after any change of the source. */
  changed(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    queueMicrotask(() => {
      this.#scheduled = false;
      if (!this.#listeners.signal.aborted) this.#write();
    });
  }

  dispose(): void {
    this.#listeners.abort();
  }

  #release(): void {
    if (this.#keyRepeats) this.changed();
    this.#keyRepeats = false;
  }

  #read(): ViewState {
    const { state, damaged } = viewStateIn(this.#parts, this.#usualSort);
    this.#untried = (this.#parts.sort ?? this.#parts.filter ?? this.#parts.group) !== null;
    if (damaged) this.#cursor.binding.note(DAMAGED);
    return state;
  }

  #follow(): void {
    // On another path, the router is about to take the source away.
    if (this.#listeners.signal.aborted || location.pathname !== this.#path) return;
    // A detail's record is looked for under its master's, so that goes first.
    for (let { master } = this.#cursor; master; master = master.master) {
      const above = byCursor.get(master);
      if (above) above.#follow();
    }
    const parts = this.#address.read();
    if (deepEqual(parts, this.#parts)) return;
    this.#parts = parts;
    this.#restore();
  }

  #restore(isMended = false): void {
    const { binding } = this.#cursor;
    const parts = this.#parts;
    const restore: Action = async (commands) => {
      // Someone who goes back twice in a row is not asked about the place in between.
      if (parts !== this.#parts) return true;
      const state = this.#read();
      if (isMended) binding.note(DAMAGED);
      const done = await commands.restore(state);
      this.#stayed = !done && binding.editing;
      this.#step = undefined;
      return done && (!!state.key || !binding.rows.extent || commands.first());
    };
    this.#restoring++;
    this.#refines = false;
    void binding.input.run(restore, { script: true }).finally(() => {
      this.#restoring--;
      this.changed();
    });
  }

  /** Opens the record without the address's sort and filter, if the server has refused those. */
  #checkTried(): void {
    const { status, failure } = this.#cursor.binding.rows;
    if (status === 'ready') this.#untried = false;
    if (status !== 'failed' || failure?.code !== 'invalid') return;
    this.#parts = { ...this.#parts, sort: null, filter: null, group: null };
    this.#untried = false;
    if (this.#address.write(this.#parts, 'replaceState')) this.#restore(true);
  }

  #write(): void {
    const { binding, mode, master } = this.#cursor;
    const before = this.#step;
    this.#follow();
    if (!this.#restoring && this.#untried) this.#checkTried();
    if (
      this.#restoring ||
      this.#keyRepeats ||
      binding.rows.status !== 'ready' ||
      binding.isRearranging ||
      (mode === 'insert' && !this.#stayed)
    )
      return;
    const state = binding.viewState;
    const own = partsOf(state, this.#usualSort);
    // The link to a missing record stays, so that reloading does not show another in its place.
    const parts = binding.missing ? { ...own, key: this.#parts.key } : own;
    const filtered = state.filters.map((test) => ('field' in test ? test.field : '')).join();
    const step = { recordEpoch: binding.recordEpoch, masterEpoch: master?.binding.recordEpoch, filtered };
    const stayed = this.#stayed;
    [this.#step, this.#stayed] = [step, false];
    // Only the user's own step is written into another path's address.
    if (deepEqual(parts, this.#parts) || (location.pathname !== this.#path && !before)) return;
    const refilters = parts.filter !== this.#parts.filter;
    const follows =
      !before ||
      before.masterEpoch !== step.masterEpoch ||
      (refilters && this.#refines && before.filtered === filtered);
    const isRenamed =
      before?.recordEpoch === step.recordEpoch &&
      !refilters &&
      parts.sort === this.#parts.sort &&
      parts.group === this.#parts.group;
    [this.#parts, this.#path, this.#refines] = [parts, location.pathname, refilters];
    const how = (follows || isRenamed) && !stayed ? 'replaceState' : 'pushState';
    // After a refusal, the next change writes it again.
    if (!this.#address.write(parts, how)) this.#parts = this.#address.read();
  }
}
