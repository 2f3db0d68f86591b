import { positionOf } from '../../protocol/field.js';
import { coalesceCalls } from '../connections/coalesce-calls.js';
import type { Runner } from '../connections/runner.js';
import { probeRules } from '../derived/probe-rules.js';
import type { Catalogue, UnreadableTable } from '../dialects/catalogue.js';
import type { SourceOptions, Sources } from '../source-options.js';
import { ConfigurationError, findByName } from './configuration-error.js';
import { OWN_TABLES } from './own-tables.js';
import { PersonalSets } from './personal-sets.js';
import { queryRelation, tableRelation, type Relation } from './relation.js';
import { SourceSet, type Declaration } from './source-set.js';
import type { FixedOptions, SharedOptions, Source, SourceField } from './source.js';

export interface RegistryOptions extends SharedOptions {
  /** The endpoint's, which runs after each source's own. */
  readonly afterWrite?: SourceOptions['afterWrite'];
  /** Set with the option `session`. Users may then read more than the connection's own role can. */
  readonly hasSessions?: boolean;
}

/** A column that was empty when the catalogue was read now shows which form its values have. */
class StaleCatalogueError extends Error {}

/** The options as they hold for every user. */
function commonOptions(options: SourceOptions, { afterWrite: last }: RegistryOptions): FixedOptions {
  const { hidden, readonly, afterWrite: first } = options;
  return {
    ...options,
    hidden: typeof hidden === 'function' ? undefined : hidden,
    readonly: typeof readonly === 'function' ? undefined : readonly,
    hidesByUser: typeof hidden === 'function',
    afterWrite:
      first && last
        ? (context) => Promise.resolve(first(context)).then(() => last(context))
        : (first ?? last),
  };
}

/** The declared sources, as of the last reading of the catalogue. */
export class SourceRegistry {
  readonly #runner: Runner;
  readonly #declared: Sources;
  readonly #options: RegistryOptions;
  readonly #sourceErrors = new WeakSet<ConfigurationError>();
  /** The tables and columns for which the catalogue has been read again. */
  readonly #reconsidered = new Set<string>();
  #common: SourceSet | undefined;
  #personal: PersonalSets | undefined;

  constructor(runner: Runner, declared: Sources, options: RegistryOptions = {}) {
    this.#options = options;
    this.#runner = runner;
    this.#declared = declared;
  }

  get catalogue(): Catalogue {
    return this.#common?.catalogue ?? [];
  }

  /** Reads the catalogue, and throws the first mistake in the configuration. */
  async open(): Promise<void> {
    await this.reload();
    const [first] = this.#common!.errors.values();
    if (first) throw first;
  }

  /** Reads the catalogue again, as of this call or later. Only sources that no longer match it then fail. */
  readonly reload = coalesceCalls(() => this.#read());

  /** Throws, once for each column, if a value has turned up in one whose form was a guess. */
  readonly noticeMisfit = ({ storage, origin, name }: SourceField): void => {
    const id = JSON.stringify(origin ?? name);
    if (!storage?.column.isUndecided || this.#reconsidered.has(id)) return;
    this.#reconsidered.add(id);
    throw new StaleCatalogueError();
  };

  /** Whether an error may be gone once the catalogue has been read again. */
  callsForReload(error: unknown): boolean {
    return (
      error instanceof StaleCatalogueError ||
      (error instanceof ConfigurationError && this.#sourceErrors.has(error))
    );
  }

  /** The sources, with no field hidden by a function. They are not for answering a user. */
  all(): Source[] {
    return this.#common?.all() ?? [];
  }

  forUser(user: unknown): Promise<SourceSet> {
    return this.#personal!.forUser(user);
  }

  async #relationOf(
    name: string,
    { query, table }: SourceOptions,
    catalogue: Catalogue,
    unreadable: readonly UnreadableTable[],
  ): Promise<Relation> {
    if (query !== undefined) return queryRelation(this.#runner, catalogue, name, query);
    const path = { source: name, option: 'table' };
    const broken = positionOf(catalogue, table) < 0 && unreadable[positionOf(unreadable, table)];
    if (broken) throw new ConfigurationError(path, `"${broken.name}" cannot be read: ${broken.reason}`);
    return tableRelation(name, findByName(path, 'table or view', catalogue, table));
  }

  async #read(): Promise<void> {
    const runner = this.#runner;
    const { fieldLabels, comments, timeZone, hasSessions = false } = this.#options;
    const found = (await runner.dialect.readCatalogue(runner, { asAnyRole: hasSessions })).filter(
      ({ name }) => !OWN_TABLES.includes(name.split('.').at(-1)!.toLowerCase()),
    );
    const catalogue = found.filter((table) => 'columns' in table);
    const unreadable = found.filter((table) => 'reason' in table);
    const write = this.#declared === 'all-writable';
    const declared: (readonly [string, SourceOptions])[] =
      typeof this.#declared === 'string'
        ? catalogue.filter((table) => !table.auxiliary).map(({ name }) => [name, { table: name, write }])
        : Object.entries(this.#declared);
    const asMistake = (error: unknown): ConfigurationError => {
      if (error instanceof ConfigurationError) return error;
      throw error;
    };

    const declarations: Declaration[] = [];
    for (const [name, options] of declared) {
      declarations.push(
        await this.#relationOf(name, options, catalogue, unreadable).then(
          (relation) => ({ name, options: commonOptions(options, this.#options), relation }),
          (error: unknown) => ({ name, error: asMistake(error) }),
        ),
      );
    }
    if (typeof this.#declared === 'string')
      declarations.push(...unreadable.map((table) => ({ name: table.name, unreadable: table })));

    const shared = { fieldLabels, comments, timeZone };
    const common = new SourceSet(runner.dialect, catalogue, declarations, shared);
    for (const source of common.all()) {
      await probeRules(runner, source, common.rulesOf(source), {
        timeZone: common.timeZone,
        hasSessions,
      }).catch((error: unknown) => common.errors.set(source.name, asMistake(error)));
      // A view or a policy may give each user another record for the same key, and the audit could not tell them apart.
      if (hasSessions && source.options.history && source.targets[0]?.table.key.length === 0) {
        const path = { source: source.name, option: 'history' };
        const error = new ConfigurationError(
          path,
          'With "session", it needs a table with a primary key. For a view, use "query" with "tables".',
        );
        common.errors.set(source.name, error);
      }
    }
    for (const error of common.errors.values()) this.#sourceErrors.add(error);
    this.#common = common;
    this.#personal = new PersonalSets(runner.dialect, common, declared, shared);
  }
}
