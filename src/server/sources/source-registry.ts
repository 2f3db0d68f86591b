import { positionOf } from '../../protocol/field.js';
import { unknownName } from '../../protocol/unknown-name.js';
import { coalesceCalls } from '../connections/coalesce-calls.js';
import type { Runner } from '../connections/runner.js';
import { Definitions } from '../derived/definitions.js';
import { probeRules } from '../derived/probe-rules.js';
import { RuleReader, type SourceRules } from '../derived/source-rules.js';
import type { Catalogue } from '../dialects/catalogue.js';
import type { Sources } from '../source-options.js';
import { buildSource } from './build-source.js';
import { ConfigurationError } from './configuration-error.js';
import { sourceLinker } from './references.js';
import type { SharedOptions, Source } from './source.js';

/** The table of the `writeIds` option, which is never a source. */
export const WRITE_IDS_TABLE = 'rowbind_write_ids';

type Entry = Source | { readonly name: string; readonly error: ConfigurationError };

/** The declared sources, as of the last reading of the catalogue. */
export class SourceRegistry {
  readonly #runner: Runner;
  readonly #declared: Sources;
  readonly #sourceErrors = new WeakSet<ConfigurationError>();
  #catalogue: Catalogue = [];
  readonly #shared: SharedOptions;
  readonly #rules = new WeakMap<Source, SourceRules>();
  #entries: readonly Entry[] = [];
  #definitions: Definitions | undefined;
  /** A source that cannot be built also breaks those that name it, so the earliest error is the cause. */
  #firstError: ConfigurationError | undefined;

  constructor(runner: Runner, declared: Sources, shared: SharedOptions = {}) {
    this.#shared = shared;
    this.#runner = runner;
    this.#declared = declared;
  }

  get catalogue(): Catalogue {
    return this.#catalogue;
  }

  get definitions(): Definitions {
    return this.#definitions!;
  }

  /** The zone of `today()` in the server's expressions. */
  get timeZone(): string {
    return this.#shared.timeZone ?? 'UTC';
  }

  /** The rules of a source that `get` has given. */
  rulesOf(source: Source): SourceRules {
    return this.#rules.get(source)!;
  }

  /** Reads the catalogue, and throws the first mistake in the configuration. */
  async open(): Promise<void> {
    await this.reload();
    if (this.#firstError) throw this.#firstError;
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
    const runner = this.#runner;
    const errors = new Map<string, ConfigurationError>();
    const attempt = async (name: string, step: () => unknown): Promise<void> => {
      try {
        if (!errors.has(name)) await step();
      } catch (error) {
        if (!(error instanceof ConfigurationError)) throw error;
        this.#sourceErrors.add(error);
        errors.set(name, error);
      }
    };
    const sources: Source[] = [];
    for (const [name, options] of declared)
      await attempt(name, async () =>
        sources.push(await buildSource(runner, catalogue, name, options, this.#shared)),
      );
    const link = sourceLinker(sources, catalogue);
    for (const source of sources) await attempt(source.name, () => link(source));
    const definitions = new Definitions(sources, runner.dialect, this.#shared);
    for (const source of sources) {
      await attempt(source.name, () => {
        const rules = new RuleReader(source, sources, definitions, this.#shared).read();
        this.#rules.set(source, rules);
        return probeRules(runner, source, rules, this.timeZone);
      });
    }
    const built = new Map(sources.map((source) => [source.name, source]));
    this.#catalogue = catalogue;
    this.#definitions = definitions;
    [this.#firstError] = errors.values();
    this.#entries = declared.map(([name]) =>
      errors.has(name) ? { name, error: errors.get(name)! } : built.get(name)!,
    );
  }
}
