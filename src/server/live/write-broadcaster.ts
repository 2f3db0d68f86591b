import * as v from 'valibot';
import type { Runner } from '../connections/runner.js';
import { EVERY_OPERATION } from '../dialects/catalogue.js';
import { Coalescer } from './coalescer.js';
import type { ListOrAll, WrittenTable } from './dependency-graph.js';

const BROADCAST = v.object({
  from: v.string(),
  writes: v.union([
    v.literal('all'),
    v.array(v.tuple([v.string(), v.optional(v.picklist(EVERY_OPERATION))])),
  ]),
});

/** What another instance has announced; `undefined` for any other text. */
export function parseBroadcast(text: string): { from: string; writes: ListOrAll<WrittenTable> } | undefined {
  try {
    return v.parse(BROADCAST, JSON.parse(text));
  } catch {
    return undefined;
  }
}

/**
 * Tells other instances of this one's writes, on an engine that can. It does so after the commit: within the write's
 * transaction, PostgreSQL's NOTIFY would hold a lock of the whole server until the commit is on disk, and so make
 * all writes queue. An announcement that is lost only leaves the change for the others' next looks.
 */
export class WriteBroadcaster {
  readonly #runner: Runner;
  readonly #token: string;
  readonly #report: (error: unknown) => void;
  readonly #coalescer = new Coalescer((keys) => {
    for (const key of keys) this.#unsent.add(key);
    this.#sending ??= this.#sendAll();
  });
  readonly #unsent = new Set<string>();
  #sending: Promise<void> | undefined;
  #isFailing = false;

  constructor(runner: Runner, token: string, report: (error: unknown) => void) {
    this.#runner = runner;
    this.#token = token;
    this.#report = report;
  }

  add(writes: ListOrAll<WrittenTable>): void {
    this.#coalescer.add(writes === 'all' ? [writes] : writes.map((write) => JSON.stringify(write)));
  }

  /** Sends what is owed. Never rejects. */
  async flush(): Promise<void> {
    this.#coalescer.flush();
    await this.#sending;
  }

  async #sendAll(): Promise<void> {
    const { dialect, database } = this.#runner;
    while (this.#unsent.size > 0) {
      const writes = this.#unsent.has('all')
        ? 'all'
        : [...this.#unsent].map((key) => JSON.parse(key) as WrittenTable);
      this.#unsent.clear();
      try {
        await this.#runner.rows(
          dialect.changeDetection.broadcast!(JSON.stringify({ from: this.#token, writes })),
        );
        this.#isFailing = false;
      } catch (cause) {
        if (!this.#isFailing && !database.isClosed)
          this.#report(
            new Error('Other instances could not be told of a write, and will notice it later.', { cause }),
          );
        this.#isFailing = true;
      }
    }
    this.#sending = undefined;
  }
}
