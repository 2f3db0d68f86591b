import type { DataError } from '../protocol/data-error.js';
import type { CommandQueue } from './command-queue.js';
import type { Confirmation, ConfirmDetail, ConflictDetail, Resolution, SourceEventMap } from './events.js';

/** What asks the user when no listener answers. */
export interface Prompts {
  confirm(detail: ConfirmDetail): Promise<Confirmation>;
  /** `canKeep` is false when "mine" is no choice: the record is gone and cannot be made again whole. */
  resolve(detail: ConflictDetail, canKeep: boolean): Promise<Resolution>;
}

type Notice = 'state-change' | 'current-change' | 'boundary-change' | 'record-change' | 'data-error';

/** Fires a source's events. Those that listeners answer are in `acting/asking.ts`. */
export class Emitter {
  target: EventTarget;
  /** Without prompts, a question that no listener answers is answered with `cancel`. */
  prompts: Prompts | undefined;
  /** Puts an error's message into the user's language. */
  word: ((error: DataError) => string) | undefined;
  readonly #queue: () => CommandQueue;

  constructor(target: EventTarget, queue: () => CommandQueue) {
    this.target = target;
    this.#queue = queue;
  }

  /** Returns false when a listener called `preventDefault()`. */
  notify<T extends Notice>(type: T, detail: SourceEventMap[T]['detail']): boolean {
    const loud = type === 'data-error';
    const event = new CustomEvent(type, { detail, bubbles: loud, composed: loud, cancelable: loud });
    void this.#queue().dispatch(() => void this.target.dispatchEvent(event));
    return !event.defaultPrevented;
  }
}
