import { phrase } from '../../protocol/phrase.js';
import { HttpError } from '../http/responses.js';

/** A client can retry a read on another instance, so a slow one is not worth delaying a deployment for. */
const READ_GRACE_MILLISECONDS = 3000;

/** Counts the requests in flight, so that an endpoint can close without cutting one short. */
export class GracefulShutdown {
  readonly #inFlight = { read: 0, write: 0 };
  #drained: Promise<void> | undefined;
  #recheck: (() => void) | undefined;

  get isClosing(): boolean {
    return this.#drained !== undefined;
  }

  /** How many requests have been let in and not yet answered. */
  get requests(): number {
    return this.#inFlight.read + this.#inFlight.write;
  }

  /** Throws once closing has begun. Nothing has run for such a request, so the client can safely send it elsewhere. */
  admit(): void {
    if (!this.isClosing) return;
    throw new HttpError(503, phrase('The server is shutting down. Try again in a moment.'), {
      code: 'unavailable',
      headers: { 'retry-after': '1' },
    });
  }

  async run<T>(kind: 'read' | 'write', work: () => Promise<T>): Promise<T> {
    this.admit();
    this.#inFlight[kind]++;
    try {
      return await work();
    } finally {
      this.#inFlight[kind]--;
      this.#recheck?.();
    }
  }

  /** Resolves when every write has ended, and every read has ended or used up the grace period. */
  close(): Promise<void> {
    return (this.#drained ??= new Promise((resolve) => {
      let isInGracePeriod = true;
      const timer = setTimeout(() => {
        isInGracePeriod = false;
        recheck();
      }, READ_GRACE_MILLISECONDS);
      const recheck = (this.#recheck = (): void => {
        if (this.#inFlight.write > 0 || (isInGracePeriod && this.#inFlight.read > 0)) return;
        clearTimeout(timer);
        resolve();
      });
      recheck();
    }));
  }
}
