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

/** Parses another instance's broadcast; `undefined` for any other text. */
export function parseBroadcast(text: string): { from: string; writes: ListOrAll<WrittenTable> } | undefined {
  try {
    return v.parse(BROADCAST, JSON.parse(text));
  } catch {
    return undefined;
  }
}

/**
 * Broadcasts this instance's writes to the others, if the engine can. It does so after the commit: inside the
 * transaction, PostgreSQL's NOTIFY would hold a server-wide lock until the commit is on disk, and serialise all writes.
 * If a broadcast is lost, the others find the change by polling.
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

  /** Sends the pending broadcasts. Never rejects. */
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
