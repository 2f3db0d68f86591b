import { DataError } from '../../../protocol/data-error.js';
import type { WriteRequest } from '../../../protocol/messages.js';
import { WriteRefusal } from '../../../protocol/write-refusal.js';
import { AbandonedError } from '../../connections/errors.js';
import type { Caller } from '../../endpoint/caller.js';
import { digestOf, randomId } from '../../platform/digest.js';
import { effectsOf, packAnswer, unpackAnswer } from './packed-answer.js';

type Answer = object;

interface Attempt {
  /** Counts up from 1, in the order that writes began. */
  readonly serial: number;
  readonly user: string;
  readonly changes: string;
}

interface Finished extends Attempt {
  /** As text, whose size is known; `undefined` when the outcome is unknown. */
  readonly answer: string | undefined;
}

export interface MemoryBounds {
  readonly entries: number;
  readonly bytes: number;
}

const DEFAULT_BOUNDS: MemoryBounds = { entries: 50_000, bytes: 64 * 1024 * 1024 };
const MAX_USER_DEPTH = 4;

const bytesOf = ({ answer = '' }: Finished): number => 2 * answer.length;

/** Leaves out the filter, the sort and the shape, which may have changed in the client by the time that it retries. */
function changesFingerprint(request: WriteRequest): string {
  if (!('changes' in request)) return digestOf(JSON.stringify(effectsOf(request)));
  const effects = request.changes.map((change) => [
    change.source,
    change.params,
    change.operation,
    'key' in change && change.key,
    'values' in change && change.values,
    'original' in change && change.original,
  ]);
  return digestOf(JSON.stringify(effects));
}

/** All that can be read of a value, as JSON can hold it. The getters are all that shows of a class with private members. */
function contentOf(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null)
    return typeof value === 'function' ? null : [typeof value, String(value)];
  if (depth > MAX_USER_DEPTH) return null;
  if (value instanceof Date) return value.getTime();
  if (Symbol.iterator in value)
    return Array.from(value as Iterable<unknown>, (each) => contentOf(each, depth + 1));
  const names = new Set<string>();
  for (
    let level: object | null = value;
    level && level !== Object.prototype;
    level = Object.getPrototypeOf(level) as object | null
  )
    for (const name of Object.getOwnPropertyNames(level)) names.add(name);
  return [...names].sort().map((name) => {
    try {
      return [name, contentOf(value[name as never], depth + 1)];
    } catch {
      return [name];
    }
  });
}

/** `authenticate` makes a new object for each request, so users without an id are told apart by what it holds. */
function senderOf({ user, id, session }: Caller): string {
  if (id !== undefined) return digestOf(id);
  try {
    const json = JSON.stringify(user);
    if (json !== undefined && json !== '{}') return digestOf(JSON.stringify([json, session]));
  } catch {
    // JSON has no bigints and no cycles.
  }
  return digestOf(JSON.stringify([contentOf(user), session]));
}

function outcomeUnknown(): DataError {
  return new DataError(
    'The server cannot tell whether this change was saved. Check the data before you save it again.',
    {
      code: 'outcome-unknown',
    },
  );
}

/**
 * Keeps the ids and answers of writes in memory, so that none runs twice.
 *
 * A retry with an unknown id may have run on another instance, or been evicted here. The `instance` token rules out
 * both. It names this instance, which is the only one that runs a write with it. It also holds the last serial number
 * at the time that the client got it. Any earlier attempt has a higher serial, so if no higher serial has been evicted,
 * there was no earlier attempt.
 */
export class MemoryWriteIds {
  readonly #prefix = `${randomId()}.`;
  readonly #bounds: MemoryBounds;
  readonly #running = new Map<string, Attempt & { readonly outcome: Promise<Answer> }>();
  /** Oldest first. */
  readonly #finished = new Map<string, Finished>();
  #bytes = 0;
  #lastSerial = 0;
  #lastEvicted = 0;

  constructor(bounds: MemoryBounds = DEFAULT_BOUNDS) {
    this.#bounds = bounds;
  }

  /** The `instance` of an answer that is sent now. */
  get token(): string {
    return this.#prefix + this.#lastSerial;
  }

  /** Calls `write`, unless the request is, or may be, a repeat of one that took effect. */
  async run(request: WriteRequest, caller: Caller, write: () => Promise<Answer>): Promise<Answer> {
    const { id } = request;
    const sender = { user: senderOf(caller), changes: changesFingerprint(request) };
    const earlier = this.#running.get(id) ?? this.#finished.get(id);
    if (earlier) {
      // This may also be the same person with a renewed session, who must not be told that nothing was saved.
      if (earlier.user !== sender.user) throw outcomeUnknown();
      if (earlier.changes !== sender.changes)
        throw new DataError('This write id was already used for other changes.');
      // If the earlier attempt is rolled back because its client has gone, this one takes its place.
      if ('outcome' in earlier)
        return earlier.outcome.catch((error: unknown) =>
          error instanceof AbandonedError ? this.run(request, caller, write) : Promise.reject(error),
        );
      if (earlier.answer === undefined) throw outcomeUnknown();
      return unpackAnswer(earlier.answer);
    }

    this.#admit(request);
    const attempt = { ...sender, serial: ++this.#lastSerial };
    const outcome = write();
    this.#running.set(id, { ...attempt, outcome });
    try {
      const answer = await outcome;
      this.#remember(id, { ...attempt, answer: packAnswer(answer) });
      return answer;
    } catch (error) {
      const refused = error instanceof DataError && error.code !== 'outcome-unknown';
      if (!refused) this.#remember(id, { ...attempt, answer: undefined });
      throw error;
    } finally {
      this.#running.delete(id);
    }
  }

  #admit({ retry, instance }: WriteRequest): void {
    const own = instance?.startsWith(this.#prefix);
    if (retry) {
      const issuedAt = own ? Number(instance?.slice(this.#prefix.length)) : NaN;
      if (!(issuedAt >= this.#lastEvicted)) throw outcomeUnknown();
    } else if (own === false) {
      const error = new DataError(
        'The request reached another server than before, so nothing was saved. Try again.',
        {
          code: 'unavailable',
        },
      );
      throw new WriteRefusal(error, { misdirected: true });
    }
  }

  #remember(id: string, entry: Finished): void {
    // An answer that would evict all the others is dropped. The fact that its write ran is kept.
    const kept = bytesOf(entry) > this.#bounds.bytes ? { ...entry, answer: undefined } : entry;
    this.#finished.set(id, kept);
    this.#bytes += bytesOf(kept);
    for (const [oldId, old] of this.#finished) {
      if (this.#finished.size <= this.#bounds.entries && this.#bytes <= this.#bounds.bytes) break;
      this.#finished.delete(oldId);
      this.#bytes -= bytesOf(old);
      this.#lastEvicted = Math.max(this.#lastEvicted, old.serial);
    }
  }
}
