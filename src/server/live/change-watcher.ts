import type { Database } from '../connections/database.js';
import { rootCause } from '../connections/errors.js';
import type { Poll } from '../dialects/change-detection.js';
import { unref } from '../platform/timers.js';
import type { SourceRegistry } from '../sources/source-registry.js';
import { DependencyGraph, type ListOrAll, type WrittenTable } from './dependency-graph.js';
import { LocalWrites } from './local-writes.js';
import { PrimaryWatchConnection } from './primary-watch-connection.js';
import { parseBroadcast } from './write-broadcaster.js';

export interface WatcherOptions {
  readonly database: Database;
  readonly registry: SourceRegistry;
  readonly pollMilliseconds: number;
  readonly onChange: (sources: readonly string[]) => void;
  readonly report: (error: unknown) => void;
}

const FIRST_RETRY_MILLISECONDS = 100;
const LONGEST_RETRY_MILLISECONDS = 5000;
/** The fewest polls between reads of the schema. Temporary tables and other databases look like changes to it. */
const POLLS_PER_SCHEMA_READ = 5;

/** Detects which sources may have changed, until `stop`. It uses one connection, however many clients listen. */
export class ChangeWatcher {
  /** Resolves once no later change can be missed. If the database is down, changes are reported when it is back. */
  readonly started: Promise<void>;
  readonly #options: WatcherOptions;
  readonly #localWrites: LocalWrites;
  readonly #ended: Promise<void>;
  #onStarted!: () => void;
  #connection: PrimaryWatchConnection | undefined;
  #graph: DependencyGraph | undefined;
  #schemaChanged = false;
  #isReloaded = false;
  #failures = 0;
  #isStopped = false;
  #wake: (() => void) | undefined;

  constructor(options: WatcherOptions) {
    this.#options = options;
    this.#localWrites = LocalWrites.of(options.database);
    this.#localWrites.subscribers.add(this.#onWrite);
    this.started = new Promise((resolve) => (this.#onStarted = resolve));
    this.#ended = this.#run();
  }

  /** Call this after the sources have been rebuilt from the catalogue. */
  reloaded(): void {
    this.#isReloaded = true;
    this.#wake?.();
  }

  /** Resolves when the connection has been closed. */
  stop(): Promise<void> {
    this.#isStopped = true;
    this.#localWrites.subscribers.delete(this.#onWrite);
    this.#connection?.abandon();
    this.#wake?.();
    return this.#ended;
  }

  get #isOver(): boolean {
    return this.#isStopped || this.#options.database.isClosed;
  }

  #notify(sources: ListOrAll<string>): void {
    if (this.#isStopped || sources.length === 0) return;
    this.#options.onChange(
      sources === 'all' ? this.#options.registry.all().map(({ name }) => name) : sources,
    );
  }

  readonly #onWrite = (writes: ListOrAll<WrittenTable>): void => {
    const graph = this.#graph;
    this.#notify(
      !graph || writes === 'all' ? 'all' : writes.flatMap((write) => graph.sourcesAffectedBy(write)),
    );
  };

  readonly #onBroadcast = (text: string): void => {
    const message = parseBroadcast(text);
    if (!message) this.#notify(text && this.#graph ? this.#graph.sourcesReadingName(text) : 'all');
    else if (message.from !== this.#localWrites.token) this.#onWrite(message.writes);
  };

  async #run(): Promise<void> {
    while (!this.#isOver) {
      try {
        this.#connection = await PrimaryWatchConnection.open(this.#options.database);
        if (!this.#isOver) await this.#watch(this.#connection);
      } catch (error) {
        this.#fail(error);
      }
      this.#onStarted();
      await this.#connection?.close();
      this.#connection = undefined;
      const longest = Math.min(
        FIRST_RETRY_MILLISECONDS * 2 ** (this.#failures - 1),
        LONGEST_RETRY_MILLISECONDS,
      );
      await this.#pause(longest * (1 - Math.random() / 2));
    }
    this.#onStarted();
  }

  /** Reports each outage once. A lost connection that is back at the first retry is not reported. */
  #fail(error: unknown): void {
    if (++this.#failures !== 2 || this.#isOver) return;
    this.#options.report(
      new Error('The database cannot be watched, so live updates miss changes from elsewhere until it can.', {
        cause: rootCause(error),
      }),
    );
  }

  async #watch(connection: PrimaryWatchConnection): Promise<void> {
    const poll = await connection.dialect.changeDetection.watch(connection, this.#onBroadcast);
    // Poll before reading the definitions, so that a schema change just after the read is noticed.
    await poll([]);
    await this.#readDefinitions(connection, poll);
    // Any source may have changed while there was no connection.
    if (this.#failures > 0) this.#notify('all');
    this.#onStarted();
    for (let polls = POLLS_PER_SCHEMA_READ; ; polls++) {
      connection.endPoll();
      if (!this.#isReloaded) await this.#pause(this.#options.pollMilliseconds);
      if (this.#isOver) return;
      try {
        await this.#poll(connection, poll);
        this.#failures = 0;
        if (this.#isReloaded || (this.#schemaChanged && polls >= POLLS_PER_SCHEMA_READ)) {
          polls = 0;
          await this.#readDefinitions(connection, poll);
        }
      } catch (error) {
        // Another session holds a lock. The next poll will see its changes.
        if (!connection.alive || connection.dialect.classifyError(error)?.kind !== 'busy') throw error;
        this.#schemaChanged = true;
      }
    }
  }

  async #poll(connection: PrimaryWatchConnection, poll: Poll, graph = this.#graph!): Promise<void> {
    connection.beginPoll();
    const { changed, schemaChanged } = await poll(graph.tables);
    this.#schemaChanged ||= schemaChanged;
    this.#notify(graph.sourcesReading(changed));
  }

  async #readDefinitions(connection: PrimaryWatchConnection, poll: Poll): Promise<void> {
    this.#schemaChanged = this.#isReloaded = false;
    const sources = this.#options.registry.all();
    const queries = sources.flatMap(({ options }) => options.query ?? []);
    const graph = new DependencyGraph(
      await connection.dialect.changeDetection.readDefinitions(connection, queries),
      sources,
    );
    // Record the state of newly watched tables first, and only then notify their sources.
    await this.#poll(connection, poll, graph);
    const earlier = this.#graph;
    this.#graph = graph;
    if (earlier) this.#notify(graph.redefinedSince(earlier));
  }

  #pause(milliseconds: number): Promise<void> {
    if (this.#isOver) return Promise.resolve();
    return new Promise((resolve) => {
      const timer = unref(setTimeout(resolve, milliseconds));
      this.#wake = (): void => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
