import { DataError } from '../../protocol/data-error.js';
import type { LinkedChange } from '../../protocol/messages.js';
import type { Registry } from '../sources/registry.js';
import type { Runner } from '../sql/runner.js';
import { within } from '../sql/within.js';
import type { LiveOptions } from './live-options.js';
import { OwnWrites } from './own-writes.js';
import { Watcher } from './watcher.js';
import { WriteAnnouncer } from './write-announcer.js';
import { WriteTrace } from './write-trace.js';

/** The database may be silent, or all readers taken. What other instances are not told, their next looks find. */
const CLOSE_MILLISECONDS = 3000;

/** The side of live updates that faces the database: it makes writes known, and watches while it is followed. */
export class ChangeFeed {
  readonly #runner: Runner;
  readonly #registry: Registry;
  readonly #options: LiveOptions | undefined;
  readonly #report: (error: unknown) => void;
  readonly #own: OwnWrites;
  /** Absent when live updates are off, or the engine has no way to tell other instances. */
  readonly #announcer: WriteAnnouncer | undefined;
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
    this.#announcer =
      options && runner.dialect.changes.announce && new WriteAnnouncer(runner, this.#own.token, report);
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
    // A write that has just ended is published first.
    await new Promise((resolve) => setImmediate(resolve));
    await within(CLOSE_MILLISECONDS, Promise.all([this.#announcer?.flush(), this.#stopped])).catch(
      () => undefined,
    );
  }

  #publish(trace: WriteTrace): void {
    const announcer = this.#announcer;
    const { hearers } = this.#own;
    if (!announcer && hearers.size === 0) return;
    const writes = trace.writes();
    // The writer's answer goes first, so that a save takes no longer however many are told.
    setImmediate(() => {
      announcer?.add(writes);
      for (const hear of hearers) hear(writes);
    });
  }
}
