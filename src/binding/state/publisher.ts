import type { DataRecord } from '../data-record.js';
import type { Boundary, BoundaryDetail } from '../events.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import type { Emitter } from './emitter.js';
import type { SourceState } from './source-state.js';

/** What the publisher reads of its source. */
interface Published {
  readonly state: SourceState;
  readonly emitter: Emitter;
  readonly record: DataRecord | null;
  readonly index: number | undefined;
  readonly inserting: boolean;
  readonly boundary: Boundary;
  readonly atEnd: boolean;
  readonly busy: boolean;
  readonly waitsForServer: boolean;
}

/** Fires `current-change`, `boundary-change` and `state-change`, by comparing the state with what listeners last heard. */
export class Publisher {
  readonly #source: Published;
  readonly #publicState: () => readonly unknown[];
  #current: symbol | undefined;
  #boundary: BoundaryDetail = { boundary: 'unknown', first: false, prev: false, next: false, last: false };
  #published: readonly unknown[] | undefined;
  #busy = false;
  #scheduled = false;
  #held = 0;

  /** `publicState` lists the cursor's read-only properties, less `busy`. */
  constructor(source: Published, publicState: () => readonly unknown[]) {
    this.#source = source;
    this.#publicState = publicState;
  }

  /** Has whatever is due fired in a microtask, so that changes which are made together are heard of once. */
  schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    queueMicrotask(() => this.publish());
  }

  /** Keeps back the events of a move until `work` is done, so that they follow those that the work fires. */
  async holdMoves<T>(work: () => Promise<T>): Promise<T> {
    this.#held++;
    try {
      return await work();
    } finally {
      this.#held--;
      this.publish();
    }
  }

  /** Fires what is due now. */
  publish(): void {
    const source = this.#source;
    this.#scheduled = false;
    if (!this.#held && source.state.status !== 'loading') this.#publishMove();

    const now = this.#publicState();
    const { busy } = source;
    // A command that sends nothing and changes nothing is over before anybody could show it as busy.
    const busyChanged = busy ? !this.#busy && source.waitsForServer : this.#busy;
    if (this.#published?.every((part, i) => part === now[i]) && !busyChanged) return;
    this.#published = now;
    this.#busy = busy;
    source.emitter.notify('state-change', null);
  }

  #publishMove(): void {
    const source = this.#source;
    const { current, readFailure } = source.state;
    if (current?.identity !== this.#current && !source.inserting) {
      this.#current = current?.identity;
      source.emitter.notify('current-change', { record: source.record, index: source.index });
    }
    // Until a record's number is found, nobody knows whether it is at a boundary.
    if (current && current.index === undefined && !current.last && !readFailure) return;
    const { boundary, atEnd } = source;
    const back = boundary === 'end' || boundary === 'none';
    const detail = { boundary, first: back, prev: back, next: !atEnd, last: !atEnd };
    if (deepEqual(detail, this.#boundary)) return;
    this.#boundary = detail;
    if (source.state.settings.boundaryChecking) source.emitter.notify('boundary-change', detail);
  }
}
