import type { Database } from '../database.js';
import type { Look } from '../dialects/changes.js';
import type { Registry } from '../sources/registry.js';
import { rootCause } from '../sql/fault-error.js';
import { ConnectedLookout } from './lookout.js';
import { OwnWrites } from './own-writes.js';
import { Reach, type Some, type Write } from './reach.js';
import { parseAnnouncement } from './write-announcer.js';

export interface WatcherOptions {
  readonly database: Database;
  readonly registry: Registry;
  readonly pollMilliseconds: number;
  readonly hear: (sources: readonly string[]) => void;
  readonly report: (error: unknown) => void;
}

const FIRST_RETRY_MILLISECONDS = 100;
const LONGEST_RETRY_MILLISECONDS = 5000;
/** Temporary tables and other databases look like changes to the schema, so it is read at most every so many looks. */
const LOOKS_PER_READING = 5;

/** Learns which sources may have changed, from its making until `stop`, on one connection however many listen. */
export class Watcher {
  /** Resolves when every later change is sure to be heard: if the database is down, then as soon as it is back. */
  readonly started: Promise<void>;
  readonly #options: WatcherOptions;
  readonly #own: OwnWrites;
  readonly #ended: Promise<void>;
  #onStarted!: () => void;
  #lookout: ConnectedLookout | undefined;
  #reach: Reach | undefined;
  #isSchemaNew = false;
  #isReloaded = false;
  #failures = 0;
  #isStopped = false;
  #wake: (() => void) | undefined;

  constructor(options: WatcherOptions) {
    this.#options = options;
    this.#own = OwnWrites.of(options.database);
    this.#own.hearers.add(this.#written);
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
    this.#own.hearers.delete(this.#written);
    this.#lookout?.abandon();
    this.#wake?.();
    return this.#ended;
  }

  get #isOver(): boolean {
    return this.#isStopped || this.#options.database.isClosed;
  }

  #tell(sources: Some<string>): void {
    if (this.#isStopped || sources.length === 0) return;
    this.#options.hear(sources === 'all' ? this.#options.registry.all().map(({ name }) => name) : sources);
  }

  readonly #written = (writes: Some<Write>): void => {
    const reach = this.#reach;
    this.#tell(!reach || writes === 'all' ? 'all' : writes.flatMap((write) => reach.ofWrite(write)));
  };

  readonly #announced = (text: string): void => {
    const announcement = parseAnnouncement(text);
    if (!announcement) this.#tell(text && this.#reach ? this.#reach.ofSpelling(text) : 'all');
    else if (announcement.from !== this.#own.token) this.#written(announcement.writes);
  };

  async #run(): Promise<void> {
    while (!this.#isOver) {
      try {
        this.#lookout = await ConnectedLookout.open(this.#options.database);
        if (!this.#isOver) await this.#watch(this.#lookout);
      } catch (error) {
        this.#fail(error);
      }
      this.#onStarted();
      await this.#lookout?.close();
      this.#lookout = undefined;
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

  async #watch(lookout: ConnectedLookout): Promise<void> {
    const look = await lookout.dialect.changes.watch(lookout, this.#announced);
    // This look comes before the definitions are read, so that a change to them just afterwards is seen.
    await look([]);
    await this.#readDefinitions(lookout, look);
    // Whatever happened without a connection has gone unseen.
    if (this.#failures > 0) this.#tell('all');
    this.#onStarted();
    for (let looks = LOOKS_PER_READING; ; looks++) {
      if (!this.#isReloaded) await this.#pause(this.#options.pollMilliseconds);
      if (this.#isOver) return;
      try {
        await this.#look(lookout, look);
        this.#failures = 0;
        if (this.#isReloaded || (this.#isSchemaNew && looks >= LOOKS_PER_READING)) {
          looks = 0;
          await this.#readDefinitions(lookout, look);
        }
      } catch (error) {
        // Somebody holds a lock, and the next look sees what they did.
        if (!lookout.alive || lookout.dialect.diagnose(error)?.kind !== 'busy') throw error;
        this.#isSchemaNew = true;
      }
    }
  }

  async #look(lookout: ConnectedLookout, look: Look, reach = this.#reach!): Promise<void> {
    lookout.beginLook();
    const { changed, isSchemaNew } = await look(reach.tables);
    this.#isSchemaNew ||= isSchemaNew;
    this.#tell(reach.ofTables(changed));
  }

  async #readDefinitions(lookout: ConnectedLookout, look: Look): Promise<void> {
    this.#isSchemaNew = this.#isReloaded = false;
    const sources = this.#options.registry.all();
    const queries = sources.flatMap(({ options }) => options.query ?? []);
    const reach = new Reach(await lookout.dialect.changes.readDefinitions(lookout, queries), sources);
    // Tables that are new to the watch are noted first, and their sources told afterwards.
    await this.#look(lookout, look, reach);
    const earlier = this.#reach;
    this.#reach = reach;
    if (earlier) this.#tell(reach.redefinedSince(earlier));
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
