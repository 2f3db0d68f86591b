import { DataError } from '../../protocol/data-error.js';
import type { Idempotent } from '../../protocol/idempotent.js';
import type { AnswerOf, ChangeResult, LinkedChange, RequestOf } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import { WriteRefusal } from '../../protocol/write-refusal.js';
import { isTransient, NoAnswer, WaitEnded, type Transport, type Upload } from './transport.js';

/** Refusals that only come from running the write, and so prove that no earlier attempt went through. */
const VERDICTS = ['invalid', 'constraint', 'conflict', 'not-found'];

// `crypto.randomUUID` is missing from pages that are served without TLS.
export const newId = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(16).padStart(8, '0')).join(
    '',
  );

/** A write that may or may not have been made. */
export interface WriteInDoubt {
  readonly attempt: WriteAttempt;
  /** How often the sources had been refreshed when it failed. One more means that the user has seen what is stored. */
  readonly refreshes: number;
}

/** One request that writes, under one id. It can be sent any number of times, and takes effect at most once. */
abstract class Attempt<Answer> {
  /** `lost`: it may have taken effect, and sending it again will tell. `unknowable`: nothing will tell. */
  doubt: 'none' | 'lost' | 'unknowable' = 'none';
  readonly #id = newId();
  readonly #transport: Transport;
  #instance: string | undefined;

  constructor(transport: Transport) {
    this.#transport = transport;
    this.#instance = transport.instance;
  }

  /** Whether it has to go again as it is. */
  get inDoubt(): boolean {
    return this.doubt === 'lost' || (this.doubt === 'unknowable' && !this.isSafeToRepeat);
  }

  /** Whether it could get a new id, and still have no second effect. */
  protected abstract get isSafeToRepeat(): boolean;

  /** What the user is told when nothing can tell whether it took effect. */
  protected abstract get unknowable(): string;

  protected abstract post(transport: Transport, idempotent: Idempotent): Promise<Answer>;

  async send(): Promise<Answer> {
    for (let misses = 0, repeats = 0; ;) {
      try {
        const retry = this.doubt !== 'none' || undefined;
        return await this.post(this.#transport, { id: this.#id, retry, instance: this.#instance });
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
      return new DataError(this.unknowable, { code: error.code, cause: error });
    }
    if (error.details.change !== undefined || VERDICTS.includes(error.code)) this.doubt = 'none';
    return error;
  }
}

export class WriteAttempt extends Attempt<readonly ChangeResult[]> {
  readonly changes: readonly LinkedChange[];
  readonly #undoing: true | undefined;

  constructor(transport: Transport, changes: readonly LinkedChange[], undoing?: true) {
    super(transport);
    this.changes = changes;
    this.#undoing = undoing;
  }

  /** The conflict checks of updates and deletes refuse a second effect. */
  protected get isSafeToRepeat(): boolean {
    return this.changes.every(({ operation }) => operation !== 'insert');
  }

  protected get unknowable(): string {
    return this.isSafeToRepeat
      ? phrase(
          'The server cannot tell whether this change was made. It is safe to try again, which first compares with what is stored.',
        )
      : phrase(
          'The server cannot tell whether this record was added. Refresh and look for it among the saved records: saving again after that adds it.',
        );
  }

  protected async post(transport: Transport, idempotent: Idempotent): Promise<readonly ChangeResult[]> {
    return (
      await transport.send('write', {
        ...idempotent,
        changes: this.changes,
        undoable: true,
        undoing: this.#undoing,
      })
    ).results;
  }
}

export class ActionAttempt extends Attempt<AnswerOf<'action'>> {
  readonly request: Omit<RequestOf<'action'>, keyof Idempotent>;
  protected readonly isSafeToRepeat = false;
  protected readonly unknowable = phrase(
    'The server cannot tell whether the action was run. Refresh and look at the records: running it after that runs it anew.',
  );

  constructor(transport: Transport, request: ActionAttempt['request']) {
    super(transport);
    this.request = request;
  }

  protected post(transport: Transport, idempotent: Idempotent): Promise<AnswerOf<'action'>> {
    return transport.send('action', { ...idempotent, ...this.request });
  }
}

/** A file is sent once. Every later try withdraws it, which shows whether it was imported. */
export class ImportAttempt extends Attempt<AnswerOf<'import'>> {
  readonly request: Omit<RequestOf<'import'>, keyof Idempotent>;
  readonly upload: Upload;
  protected readonly isSafeToRepeat = false;
  protected readonly unknowable = phrase(
    'The server cannot tell whether the file was imported. Either all of it was, or none. Refresh and look at the records before you import it again.',
  );

  constructor(transport: Transport, request: ImportAttempt['request'], upload: Upload) {
    super(transport);
    this.request = request;
    this.upload = upload;
  }

  protected post(transport: Transport, idempotent: Idempotent): Promise<AnswerOf<'import'>> {
    const request = { ...idempotent, ...this.request };
    return idempotent.retry ? transport.send('import', request) : transport.upload(request, this.upload);
  }
}
