import type { CurrentRecord } from './current-record.js';
import type { CursorState } from './cursor-state.js';
import { deepEqual } from './values/deep-equal.js';
import type { BoundaryDetail } from './events.js';

/** Tells listeners what has changed, by comparing the state with what they last heard. */
export class Announcer {
  readonly #state: CursorState;
  readonly #describe: () => readonly unknown[];
  #current: CurrentRecord | undefined;
  #boundary: BoundaryDetail;
  #published: readonly unknown[] | undefined;
  #busy = false;
  #scheduled = false;
  #held = 0;

  /** `describe` lists the public state, less `busy`. */
  constructor(state: CursorState, describe: () => readonly unknown[]) {
    this.#state = state;
    this.#describe = describe;
    this.#boundary = this.#boundaryNow();
    state.observers.add(() => {
      if (this.#scheduled) return;
      this.#scheduled = true;
      queueMicrotask(() => this.announce());
    });
  }

  /** Keeps back the news of a move until `work` is done, so that it follows the events that the work fires. */
  async after<T>(work: () => Promise<T>): Promise<T> {
    this.#held++;
    try {
      return await work();
    } finally {
      this.#held--;
      this.announce();
    }
  }

  /** Fires what is due now. */
  announce(): void {
    const state = this.#state;
    this.#scheduled = false;
    if (!this.#held && state.rows?.status !== 'loading') this.#announceMove();

    const now = this.#describe();
    const before = this.#published;
    const busy = state.commands + state.tasks > 0;
    // A command that sends nothing and changes nothing is over before anybody could show it as busy.
    const busyChanged = busy ? !this.#busy && state.tasks > 0 : this.#busy;
    if (before?.every((part, i) => part === now[i]) && !busyChanged) return;
    this.#published = now;
    this.#busy = busy;
    state.emitter.notify('state-change', null);
  }

  #announceMove(): void {
    const state = this.#state;
    const current = state.rows?.current;
    if (current !== this.#current && !state.inserting) {
      this.#current = current;
      state.emitter.notify('current-change', { record: state.record, index: state.index });
    }
    // Until a record's number is found, nobody knows whether it is at a boundary.
    if (current && current.index === undefined && !current.last && !state.rows?.failure) return;
    const boundary = this.#boundaryNow();
    if (deepEqual(boundary, this.#boundary)) return;
    this.#boundary = boundary;
    if (state.settings.inForce.boundaryChecking) state.emitter.notify('boundary-change', boundary);
  }

  #boundaryNow(): BoundaryDetail {
    const { boundary, atEnd } = this.#state;
    const back = boundary === 'end' || boundary === 'none';
    return { boundary, first: back, prev: back, next: !atEnd, last: !atEnd };
  }
}
