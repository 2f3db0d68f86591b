import { positionOf } from '../../protocol/field.js';
import { unknownName } from '../../protocol/unknown-name.js';
import { coalesceCalls } from '../connections/coalesce-calls.js';
import type { Runner } from '../connections/runner.js';
import type { Catalogue } from '../dialects/catalogue.js';
import type { Sources } from '../source-options.js';
import { buildSource } from './build-source.js';
import { ConfigurationError } from './configuration-error.js';
import { linkSources } from './references.js';
import type { Source } from './source.js';

/** The table of the `writeIds` option, which is never a source. */
export const WRITE_IDS_TABLE = 'rowbind_write_ids';

type Entry = Source | { readonly name: string; readonly error: ConfigurationError };

/** The declared sources, as of the last reading of the catalogue. */
export class SourceRegistry {
  readonly #runner: Runner;
  readonly #declared: Sources;
  readonly #sourceErrors = new WeakSet<ConfigurationError>();
  #catalogue: Catalogue = [];
  #entries: readonly Entry[] = [];

  constructor(runner: Runner, declared: Sources) {
    this.#runner = runner;
    this.#declared = declared;
  }

  get catalogue(): Catalogue {
    return this.#catalogue;
  }

  /** Reads the catalogue, and throws the first mistake in the configuration. */
  async open(): Promise<void> {
    await this.reload();
    for (const { name } of this.#entries) this.get(name);
  }

  /** Reads the catalogue again, as of this call or later. Only sources that no longer match it then fail. */
  readonly reload = coalesceCalls(() => this.#read());

  /** Whether this error is from a source that did not match the catalogue when that was last read. */
  isSourceError(error: unknown): boolean {
    return error instanceof ConfigurationError && this.#sourceErrors.has(error);
  }

  all(): Source[] {
    return this.#entries.filter((entry): entry is Source => !('error' in entry));
  }

  get(name: string): Source {
    const entry = this.#entries[positionOf(this.#entries, name)];
    if (entry && 'error' in entry) throw entry.error;
    if (entry) return entry;
    throw unknownName(
      'source',
      name,
      this.#entries.map((each) => each.name),
    );
  }

  async #read(): Promise<void> {
    const tables = await this.#runner.dialect.readCatalogue(this.#runner);
    const catalogue = tables.filter(({ name }) => name.split('.').at(-1)!.toLowerCase() !== WRITE_IDS_TABLE);
    const write = this.#declared === 'all-writable';
    const declared =
      typeof this.#declared === 'string'
        ? catalogue
            .filter((table) => !table.auxiliary)
            .map(({ name }) => [name, { table: name, write }] as const)
        : Object.entries(this.#declared);
    const entries: Entry[] = [];
    for (const [name, options] of declared) {
      try {
        entries.push(await buildSource(this.#runner, catalogue, name, options));
      } catch (error) {
        if (!(error instanceof ConfigurationError)) throw error;
        this.#sourceErrors.add(error);
        entries.push({ name, error });
      }
    }
    this.#catalogue = catalogue;
    this.#entries = entries;
    linkSources(this.all(), catalogue);
  }
}
