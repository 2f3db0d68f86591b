import { phrase } from '../../protocol/phrase.js';
import type { Limits } from '../limits.js';
import { HttpError } from './responses.js';

/** One request's share of the endpoint's capacity. */
export interface RequestSlot {
  /** Accounts for more bytes of the request's body. */
  reserveBytes(bytes: number): void;
  release(): void;
}

/** Without a bound on their sum, hundreds of requests could each bring a body of the largest size. */
const LARGEST_BODIES = 8;
const MIN_SHARED_BYTES = 64 * 1024 * 1024;

export function tooManyRequests(retrySeconds = 1): HttpError {
  return new HttpError(429, phrase('The server is answering too many requests. Try again in a moment.'), {
    code: 'limit',
    headers: { 'retry-after': String(retrySeconds) },
  });
}

/** Limits the requests in flight and the total size of their bodies. Past either limit, it refuses at once. */
export class RequestLimiter {
  #freeSlots: number;
  #freeBytes: number;

  constructor({ requestsInFlight, bodyBytes }: Limits) {
    this.#freeSlots = requestsInFlight;
    this.#freeBytes = Math.max(LARGEST_BODIES * bodyBytes, MIN_SHARED_BYTES);
  }

  acquire(): RequestSlot {
    if (this.#freeSlots === 0) throw tooManyRequests();
    this.#freeSlots--;
    let held = 0;
    return {
      reserveBytes: (bytes) => {
        if (bytes > this.#freeBytes) throw tooManyRequests();
        this.#freeBytes -= bytes;
        held += bytes;
      },
      release: () => {
        this.#freeSlots++;
        this.#freeBytes += held;
      },
    };
  }
}
