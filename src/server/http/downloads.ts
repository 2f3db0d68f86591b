import { ROW_BYTES_HEADER } from '../../protocol/export.js';
import { phrase } from '../../protocol/phrase.js';
import type { Export } from '../exporting/export-rows.js';
import type { Limits } from '../limits.js';
import type { WorkingMemory } from '../memory/working-memory.js';
import type { Timer } from '../platform/timers.js';
import { attachment } from './content-disposition.js';
import type { Reply } from './exchange.js';
import { HttpError } from './responses.js';

const HEADERS = {
  'cache-control': 'no-store',
  'x-content-type-options': 'nosniff',
};

/** Sends exports as fast as their clients read them, and no more of them at once than the limit. */
export class Downloads {
  readonly #stallMilliseconds: number;
  readonly #report: (error: unknown) => void;
  #free: number;

  constructor({ exportsInFlight, stallMilliseconds }: Limits, report: (error: unknown) => void) {
    this.#free = exportsInFlight;
    this.#stallMilliseconds = stallMilliseconds;
    this.#report = report;
  }

  /** `disconnected` is the request's signal. The one passed to `begin` also aborts on a stall or a cancel. */
  async reply(
    disconnected: AbortSignal,
    memory: WorkingMemory,
    begin: (signal: AbortSignal) => Promise<Export>,
  ): Promise<Reply> {
    if (this.#free === 0) {
      throw new HttpError(429, phrase('Too many exports are under way. Try again in a moment.'), {
        code: 'limit',
        headers: { 'retry-after': '5' },
      });
    }
    this.#free--;
    const stop = new AbortController();
    const leave = (): void => stop.abort();
    const release = (): void => {
      disconnected.removeEventListener('abort', leave);
      this.#free++;
    };
    disconnected.addEventListener('abort', leave);
    try {
      const file = await begin(stop.signal);
      const headers = {
        ...HEADERS,
        'content-type': file.contentType,
        'content-disposition': attachment(file.fileName),
        [ROW_BYTES_HEADER]: file.rowBytes.toFixed(1),
      };
      const share = memory.handOver();
      const end = (): void => {
        share.release();
        release();
      };
      return { status: 200, headers, body: this.#body(file, stop, end) };
    } catch (error) {
      release();
      throw error;
    }
  }

  #body({ chunks }: Export, stop: AbortController, release: () => void): ReadableStream<Uint8Array> {
    const { signal } = stop;
    let stall: Timer | undefined;
    const watch = (): void => {
      stall = setTimeout(
        () => stop.abort(new Error('The client has stopped reading the export.')),
        this.#stallMilliseconds,
      );
    };
    return new ReadableStream<Uint8Array>(
      {
        start: (body): void => {
          // Runs however the export ends. If the body has been closed, `error` does nothing; otherwise the download
          // fails.
          const end = (): void => {
            clearTimeout(stall);
            body.error(signal.reason);
            void chunks.return().finally(release);
          };
          if (signal.aborted) return end();
          signal.addEventListener('abort', end);
          watch();
        },
        pull: async (body): Promise<void> => {
          clearTimeout(stall);
          try {
            const { done, value } = await chunks.next();
            if (signal.aborted) return;
            if (done) {
              body.close();
              return stop.abort();
            }
            watch();
            body.enqueue(value);
          } catch (error) {
            if (!signal.aborted) this.#report(error);
            stop.abort(new Error('The export has failed, and is not complete.'));
          }
        },
        cancel: (): void => stop.abort(),
      },
      // Rows are read only for a client that waits for them, so nothing is queued when the body is closed.
      { highWaterMark: 0 },
    );
  }
}
