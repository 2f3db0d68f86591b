import type { Database } from '../connections/database.js';
import { rootCause } from '../connections/errors.js';
import type { Poll } from '../dialects/change-detection.js';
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
/** Temporary tables and other databases look like changes to the schema, so it is read at most every so many looks. */
const POLLS_PER_SCHEMA_READ = 5;

/** Learns which sources may have changed, from its making until `stop`, on one connection however many listen. */
export class ChangeWatcher {
  /** Resolves when every later change is sure to be heard: if the database is down, then as soon as it is back. */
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

  /** Says that the sources have been built anew. */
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

  /** One report for each outage. A connection that is merely lost, and back at the first attempt, is none. */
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
    // This look comes before the definitions are read, so that a change to them just afterwards is seen.
    await poll([]);
    await this.#readDefinitions(connection, poll);
    // Whatever happened without a connection has gone unseen.
    if (this.#failures > 0) this.#notify('all');
    this.#onStarted();
    for (let polls = POLLS_PER_SCHEMA_READ; ; polls++) {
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
        // Somebody holds a lock, and the next look sees what they did.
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
    // Tables that are new to the watch are noted first, and their sources told afterwards.
    await this.#poll(connection, poll, graph);
    const earlier = this.#graph;
    this.#graph = graph;
    if (earlier) this.#notify(graph.redefinedSince(earlier));
  }

  #pause(milliseconds: number): Promise<void> {
    if (this.#isOver) return Promise.resolve();
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, milliseconds).unref();
      this.#wake = (): void => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
