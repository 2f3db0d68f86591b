import { phrase } from '../../protocol/phrase.js';
import { HttpRefusal } from '../http/responses.js';

/** A read can be asked again elsewhere, so a slow one is not worth holding up a deployment for. */
const READ_GRACE_MILLISECONDS = 3000;

/** Knows which requests are under way, so that an endpoint can stop without cutting one short. */
export class Drain {
  readonly #underWay = { read: 0, write: 0 };
  #drained: Promise<void> | undefined;
  #look: (() => void) | undefined;

  get isClosing(): boolean {
    return this.#drained !== undefined;
  }

  /** How many requests have been let in and not yet answered. */
  get requests(): number {
    return this.#underWay.read + this.#underWay.write;
  }

  /** Throws once closing has begun. Nothing has been done for such a request, so it is safe to send elsewhere. */
  admit(): void {
    if (!this.isClosing) return;
    throw new HttpRefusal(503, phrase('The server is shutting down. Try again in a moment.'), {
      code: 'unavailable',
      headers: { 'retry-after': '1' },
    });
  }

  async run<T>(kind: 'read' | 'write', work: () => Promise<T>): Promise<T> {
    this.admit();
    this.#underWay[kind]++;
    try {
      return await work();
    } finally {
      this.#underWay[kind]--;
      this.#look?.();
    }
  }

  /** Resolves when every write has ended, and every read has ended or had its grace. */
  close(): Promise<void> {
    return (this.#drained ??= new Promise((resolve) => {
      let isPatient = true;
      const timer = setTimeout(() => {
        isPatient = false;
        look();
      }, READ_GRACE_MILLISECONDS);
      const look = (this.#look = (): void => {
        if (this.#underWay.write > 0 || (isPatient && this.#underWay.read > 0)) return;
        clearTimeout(timer);
        resolve();
      });
      look();
    }));
  }
}
