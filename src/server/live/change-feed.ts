import { DataError } from '../../protocol/data-error.js';
import type { LinkedChange } from '../../protocol/messages.js';
import type { Runner } from '../connections/runner.js';
import { withTimeout } from '../connections/timeout.js';
import { afterInput } from '../platform/timers.js';
import type { SourceRegistry } from '../sources/source-registry.js';
import { ChangeWatcher } from './change-watcher.js';
import type { LiveOptions } from './live-options.js';
import { LocalWrites } from './local-writes.js';
import { WriteBroadcaster } from './write-broadcaster.js';
import { WriteTrace } from './write-trace.js';

/** How long `close` waits for a hung or busy database. Other instances find what they missed at their next poll. */
const CLOSE_MILLISECONDS = 3000;

/** The database half of live updates: it publishes this endpoint's writes, and watches for those of others. */
export class ChangeFeed {
  readonly #runner: Runner;
  readonly #registry: SourceRegistry;
  readonly #options: LiveOptions | undefined;
  readonly #report: (error: unknown) => void;
  readonly #localWrites: LocalWrites;
  /** Absent when live updates are off, or the engine has no way to tell other instances. */
  readonly #broadcaster: WriteBroadcaster | undefined;
  #watcher: ChangeWatcher | undefined;
  #stopped: Promise<unknown> = Promise.resolve();

  constructor(
    runner: Runner,
    registry: SourceRegistry,
    options: LiveOptions | undefined,
    report: (error: unknown) => void,
  ) {
    this.#runner = runner;
    this.#registry = registry;
    this.#options = options;
    this.#report = report;
    this.#localWrites = LocalWrites.of(runner.database);
    this.#broadcaster =
      options &&
      runner.dialect.changeDetection.broadcast &&
      new WriteBroadcaster(runner, this.#localWrites.token, report);
  }

  /** Calls `onChange` with the names of sources that may have changed. Resolves once no later change can be missed. */
  startWatching(onChange: (sources: readonly string[]) => void): Promise<void> {
    const { pollMilliseconds } = this.#options!;
    const { database } = this.#runner;
    this.#watcher = new ChangeWatcher({
      database,
      registry: this.#registry,
      pollMilliseconds,
      onChange,
      report: this.#report,
    });
    return this.#watcher.started;
  }

  stopWatching(): void {
    const stopping = this.#watcher?.stop();
    this.#stopped = this.#stopped.then(() => stopping);
    this.#watcher = undefined;
  }

  /** Runs a write, and publishes it unless it certainly failed. The write reports each of its statements. */
  async trackWrite<T>(
    changes: readonly LinkedChange[] | 'unknown',
    write: (trace: WriteTrace) => Promise<T>,
  ): Promise<T> {
    const trace = new WriteTrace(this.#registry, changes);
    let mayBeWritten = true;
    this.#localWrites.begun++;
    try {
      return await write(trace);
    } catch (error) {
      mayBeWritten = error instanceof DataError && error.code === 'outcome-unknown';
      throw error;
    } finally {
      this.#localWrites.ended++;
      if (mayBeWritten) this.#publish(trace);
    }
  }

  /** Call this after the sources have been rebuilt from the catalogue. */
  reloaded(): void {
    this.#watcher?.reloaded();
  }

  /** Stops watching, and sends any pending broadcasts. Never rejects. */
  async close(): Promise<void> {
    this.stopWatching();
    // A write that has just ended is published first.
    await new Promise<void>(afterInput);
    await withTimeout(CLOSE_MILLISECONDS, Promise.all([this.#broadcaster?.flush(), this.#stopped])).catch(
      () => undefined,
    );
  }

  #publish(trace: WriteTrace): void {
    const broadcaster = this.#broadcaster;
    const { subscribers } = this.#localWrites;
    if (!broadcaster && subscribers.size === 0) return;
    const writes = trace.writes();
    // Deferred, so that the write's answer goes out first however many listeners there are.
    afterInput(() => {
      broadcaster?.add(writes);
      for (const onChange of subscribers) onChange(writes);
    });
  }
}
