import { DataError } from '../../protocol/data-error.js';
import type { LinkedChange } from '../../protocol/messages.js';
import type { Registry } from '../sources/registry.js';
import type { Runner } from '../sql/runner.js';
import { Announcer } from './announcer.js';
import type { LiveOptions } from './live-options.js';
import { OwnWrites } from './own-writes.js';
import { Watcher } from './watcher.js';
import { WriteTrace } from './write-trace.js';

/** The side of live updates that faces the database: it makes writes known, and watches while it is followed. */
export class ChangeFeed {
  readonly #runner: Runner;
  readonly #registry: Registry;
  readonly #options: LiveOptions | undefined;
  readonly #report: (error: unknown) => void;
  readonly #own: OwnWrites;
  readonly #announcer: Announcer;
  #watcher: Watcher | undefined;
  #stopped: Promise<unknown> = Promise.resolve();

  constructor(
    runner: Runner,
    registry: Registry,
    options: LiveOptions | undefined,
    report: (error: unknown) => void,
  ) {
    this.#runner = runner;
    this.#registry = registry;
    this.#options = options;
    this.#report = report;
    this.#own = OwnWrites.of(runner.database);
    this.#announcer = new Announcer(runner, this.#own.token, report);
  }

  /** Gives `hear` the declared names of sources that may have changed. Resolves once no later change can be missed. */
  follow(hear: (sources: readonly string[]) => void): Promise<void> {
    const { pollMilliseconds } = this.#options!;
    const { database } = this.#runner;
    this.#watcher = new Watcher({
      database,
      registry: this.#registry,
      pollMilliseconds,
      hear,
      report: this.#report,
    });
    return this.#watcher.started;
  }

  unfollow(): void {
    const stopping = this.#watcher?.stop();
    this.#stopped = this.#stopped.then(() => stopping);
    this.#watcher = undefined;
  }

  /** Runs a write, and makes it known unless it is sure to have been refused. It tells `ran` of its statements. */
  async writing<T>(
    changes: readonly LinkedChange[],
    write: (ran: (sql: string) => void) => Promise<T>,
  ): Promise<T> {
    const trace = new WriteTrace(this.#registry, changes);
    let mayBeWritten = true;
    this.#own.begun++;
    try {
      return await write((sql) => trace.ran(sql));
    } catch (error) {
      mayBeWritten = error instanceof DataError && error.code === 'outcome-unknown';
      throw error;
    } finally {
      this.#own.ended++;
      if (mayBeWritten) this.#publish(trace);
    }
  }

  /** Says that the sources have been built anew. */
  reloaded(): void {
    this.#watcher?.reloaded();
  }

  /** Stops watching, and sends what other instances are still owed. Never rejects. */
  async close(): Promise<void> {
    this.unfollow();
    await Promise.all([this.#announcer.flush(), this.#stopped]);
  }

  #publish(trace: WriteTrace): void {
    const writes = trace.writes();
    if (this.#options) this.#announcer.add(writes);
    if (this.#own.hearers.size === 0) return;
    // The writer's answer goes first, so that a save takes no longer however many listen.
    setImmediate(() => this.#own.hearers.forEach((hear) => hear(writes)));
  }
}
