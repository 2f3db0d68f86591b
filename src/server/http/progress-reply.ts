import { type ImportProgress, PROGRESS_TYPE } from '../../protocol/import-messages.js';
import { toUtf8 } from '../platform/bytes.js';
import type { Reply } from './exchange.js';

const HEADERS = {
  'content-type': `${PROGRESS_TYPE}; charset=utf-8`,
  // These two keep proxies from holding the lines back.
  'cache-control': 'no-store, no-transform',
  'x-accel-buffering': 'no',
  'x-content-type-options': 'nosniff',
};

/** The least time between two lines of one phase. */
const INTERVAL_MILLISECONDS = 100;

/** Answers a request that takes long. From its first report on, the reply is lines of progress and then its own body. */
export class ProgressReply {
  readonly #cancel = new AbortController();
  /** Aborts when the client disconnects, or stops reading the reply. */
  readonly signal = this.#cancel.signal;
  #unsent: ImportProgress | undefined;
  #last: { readonly phase: string; readonly at: number } | undefined;
  #final: Reply | undefined;
  #wake: (() => void) | undefined;

  constructor(disconnected: AbortSignal) {
    if (disconnected.aborted) this.#cancel.abort();
    disconnected.addEventListener('abort', () => this.#cancel.abort());
  }

  readonly report = (progress: ImportProgress): void => {
    const at = performance.now();
    if (this.#last?.phase === progress.phase && at - this.#last.at < INTERVAL_MILLISECONDS) return;
    this.#last = { phase: progress.phase, at };
    this.#unsent = progress;
    this.#wake?.();
  };

  /** Gives `final` itself if that comes before any progress. `headers` is asked when the first line is due. */
  async reply(final: Promise<Reply>, headers: () => Reply['headers']): Promise<Reply> {
    void final.then((reply) => {
      this.#final = reply;
      this.#wake?.();
    });
    await this.#news();
    if (!this.#last) return final;
    const chunks = this.#chunks();
    const body = new ReadableStream<Uint8Array>(
      {
        pull: async (stream) => {
          const { done, value } = await chunks.next();
          if (done) stream.close();
          else stream.enqueue(value);
        },
        cancel: () => {
          this.#cancel.abort();
          void chunks.return().then(async () => {
            // A large answer holds memory until it has been read or cancelled.
            const { body: unread } = await final;
            if (unread instanceof ReadableStream) await unread.cancel().catch(() => undefined);
          });
        },
      },
      { highWaterMark: 0 },
    );
    return { status: 200, headers: { ...HEADERS, ...headers() }, body };
  }

  async #news(): Promise<void> {
    while (!this.#unsent && !this.#final) await new Promise<void>((resolve) => (this.#wake = resolve));
  }

  async *#chunks(): AsyncGenerator<Uint8Array, void> {
    for (await this.#news(); this.#unsent; await this.#news()) {
      const progress = this.#unsent;
      this.#unsent = undefined;
      yield toUtf8(`${JSON.stringify({ progress })}\n`);
    }
    const { body } = this.#final!;
    if (body instanceof ReadableStream) {
      const reader = body.getReader();
      try {
        for (let next; !(next = await reader.read()).done;) yield next.value;
      } finally {
        reader.releaseLock();
      }
    } else yield toUtf8(body ?? '');
    yield toUtf8('\n');
  }
}
