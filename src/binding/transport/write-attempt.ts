import { DataError } from '../../protocol/data-error.js';
import type { ChangeResult, LinkedChange } from '../../protocol/messages.js';
import { WriteRefusal } from '../../protocol/write-refusal.js';
import { isTransient, NoAnswer, WaitEnded, type Transport } from './transport.js';

/** Refusals that only come from running the write, and so prove that no earlier attempt went through. */
const VERDICTS = ['invalid', 'constraint', 'conflict', 'not-found'];

// `crypto.randomUUID` is missing from pages that are served without TLS.
const newId = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(16).padStart(8, '0')).join(
    '',
  );

/** A write that may or may not have been made. */
export interface WriteInDoubt {
  readonly attempt: WriteAttempt;
  /** How often the sources had been refreshed when it failed. One more means that the user has seen what is stored. */
  readonly refreshes: number;
}

/** One write under one id. It can be sent any number of times, and takes effect at most once. */
export class WriteAttempt {
  /** `lost`: it may have taken effect, and sending it again will tell. `unknowable`: nothing will tell. */
  doubt: 'none' | 'lost' | 'unknowable' = 'none';
  readonly changes: readonly LinkedChange[];
  readonly #id = newId();
  readonly #transport: Transport;
  readonly #undoing: true | undefined;
  #instance: string | undefined;

  constructor(transport: Transport, changes: readonly LinkedChange[], undoing?: true) {
    this.#undoing = undoing;
    this.#transport = transport;
    this.#instance = transport.instance;
    this.changes = changes;
  }

  /** Whether it has to go again as it is. Updates and deletes can safely get a new id, since their conflict checks refuse a second effect. */
  get inDoubt(): boolean {
    return this.doubt === 'lost' || (this.doubt === 'unknowable' && this.#inserts);
  }

  get #inserts(): boolean {
    return this.changes.some(({ operation }) => operation === 'insert');
  }

  async send(): Promise<readonly ChangeResult[]> {
    for (let misses = 0, repeats = 0; ;) {
      try {
        const retry = this.doubt !== 'none' || undefined;
        const request = {
          id: this.#id,
          retry,
          instance: this.#instance,
          changes: this.changes,
          undoable: true,
          undoing: this.#undoing,
        };
        return (await this.#transport.send('write', request)).results;
      } catch (error) {
        if (error instanceof WriteRefusal && error.details.misdirected && misses < 2) {
          // One miss is a restart. Two are a balancer with several instances, where no token can be relied on.
          this.#instance = misses++ ? undefined : this.#transport.instance;
          continue;
        }
        const verdict = this.#judge(error);
        const transient =
          error instanceof DataError && (isTransient(error) || error.code === 'outcome-unknown');
        // Only where the ids are in the database can any instance tell what has become of a write.
        const shared = !this.#instance && !this.#transport.instance;
        if (!shared || !transient || error instanceof WaitEnded || repeats++) throw verdict;
      }
    }
  }

  #judge(error: unknown): unknown {
    if (error instanceof NoAnswer) {
      this.doubt = 'lost';
      if (!error.phrase.args?.endpoint) {
        return new DataError(
          'You stopped waiting, so the change may or may not have been made. Try again: it will not be made twice.',
          { code: error.code, cause: error },
        );
      }
      return new DataError(
        'No answer came from {endpoint}, so the change may or may not have been made. Try again: it will not be made twice.',
        { code: error.code, args: error.phrase.args, cause: error },
      );
    }
    if (!(error instanceof WriteRefusal)) return error;
    if (error.code === 'outcome-unknown') {
      // An endpoint that gives no token keeps its ids in the database, and will know once that is back.
      if (!this.#transport.instance) {
        this.doubt = 'lost';
        return error;
      }
      this.doubt = 'unknowable';
      return new DataError(
        this.#inserts
          ? 'The server cannot tell whether this record was added. Refresh and look for it among the saved records: saving again after that adds it.'
          : 'The server cannot tell whether this change was made. It is safe to try again, which first compares with what is stored.',
        { code: error.code, cause: error },
      );
    }
    if (error.details.change !== undefined || VERDICTS.includes(error.code)) this.doubt = 'none';
    return error;
  }
}
