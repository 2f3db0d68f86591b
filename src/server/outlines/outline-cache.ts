import { LRUCache } from 'lru-cache';
import { encodeUntyped } from '../../protocol/encode.js';
import type { Value } from '../../protocol/value.js';
import type { Runner } from '../connections/runner.js';
import { digestOf } from '../platform/digest.js';
import type { Sql } from '../sql/fragments.js';

const MAX_BYTES = 64 * 1024 * 1024;
const MAX_READINGS = 1000;
/** A reading that nobody has used for this long is dropped. */
const IDLE_MILLISECONDS = 600_000;

/** Something that took a full scan to read. */
export interface Sized {
  readonly bytes: number;
}

/**
 * Keeps recent readings of groups and trees, so that scrolling through them repeats no GROUP BY. The key is the SQL with
 * its bound values, the session and the client's id of the reading, so users with different rights share nothing. Any
 * entry may be dropped at any time.
 */
export class OutlineCache {
  readonly #kept = new LRUCache<string, Sized>({
    ...{ max: MAX_READINGS, maxSize: MAX_BYTES, ttl: IDLE_MILLISECONDS, updateAgeOnGet: true },
    // One that is larger than the cache stays, alone.
    sizeCalculation: ({ bytes }) => Math.min(Math.ceil(bytes) + 1, MAX_BYTES),
  });
  readonly #reading = new Map<string, Promise<Sized>>();

  /** `identity` is all else that the result depends on. With `outdated`, that result is not given again. */
  async get<T extends Sized>(
    runner: Runner,
    statement: Sql,
    identity: unknown,
    read: () => Promise<T>,
    outdated?: T,
  ): Promise<T> {
    const { sql: text, parameters } = runner.database.compile(statement);
    const values = parameters.map((value) => encodeUntyped(value as Value));
    const key = digestOf(JSON.stringify([text, values, runner.session, identity]));
    // Another request's reading fails when its client goes away, which is no failure of this one.
    while (this.#reading.has(key)) await this.#reading.get(key)!.catch(() => undefined);
    const kept = this.#kept.get(key);
    if (kept && kept !== outdated) return kept as T;
    const reading = read()
      .then((result) => (this.#kept.set(key, result), result))
      .finally(() => this.#reading.delete(key));
    this.#reading.set(key, reading);
    return reading;
  }
}
