import { DataError } from '../../protocol/data-error.js';
import { positionOf } from '../../protocol/field.js';
import { unknownName } from '../../protocol/unknown-name.js';
import { Definitions } from '../derived/definitions.js';
import { RuleReader, type SourceRules } from '../derived/source-rules.js';
import type { Catalogue, UnreadableTable } from '../dialects/catalogue.js';
import type { Dialect } from '../dialects/dialect.js';
import { buildSource } from './build-source.js';
import { ConfigurationError } from './configuration-error.js';
import { sourceLinker } from './references.js';
import type { Relation } from './relation.js';
import type { FixedOptions, SharedOptions, Source } from './source.js';

/** A source by name, with what it reads from, or the reason why that is not known. */
export type Declaration = { readonly name: string } & (
  | { readonly options: FixedOptions; readonly relation: Relation }
  | { readonly error: ConfigurationError }
  | { readonly unreadable: UnreadableTable }
);

const unreadableError = ({ name, reason }: UnreadableTable): DataError =>
  new DataError('"{source}" cannot be read: {reason}', {
    code: 'constraint',
    args: { source: name, reason },
  });

/** The sources of one reading of the catalogue, for the users who have the same hidden and read-only fields. */
export class SourceSet {
  readonly catalogue: Catalogue;
  readonly declarations: readonly Declaration[];
  readonly definitions: Definitions;
  /** The zone of `today()` in the server's expressions. */
  readonly timeZone: string;
  /** By source, in the order in which they were found. One that cannot be built also breaks those that name it. */
  readonly errors = new Map<string, ConfigurationError>();
  readonly #sources = new Map<string, Source>();
  readonly #rules = new Map<Source, SourceRules>();

  constructor(
    dialect: Dialect,
    catalogue: Catalogue,
    declarations: readonly Declaration[],
    shared: SharedOptions,
  ) {
    this.catalogue = catalogue;
    this.declarations = declarations;
    this.timeZone = shared.timeZone ?? 'UTC';
    for (const each of declarations) {
      if ('error' in each) this.errors.set(each.name, each.error);
      else if ('relation' in each)
        this.#attempt(each.name, () =>
          this.#sources.set(each.name, buildSource(dialect, catalogue, each, shared)),
        );
    }
    const sources = [...this.#sources.values()];
    const link = sourceLinker(sources, catalogue);
    for (const source of sources) this.#attempt(source.name, () => link(source));
    this.definitions = new Definitions(sources, dialect, shared);
    for (const source of sources) {
      this.#attempt(source.name, () =>
        this.#rules.set(source, new RuleReader(source, sources, this.definitions, shared).read()),
      );
    }
  }

  /** The tables and views that `'all'` would expose, but that cannot be read. */
  get unreadable(): UnreadableTable[] {
    return this.declarations.flatMap((each) => ('unreadable' in each ? each.unreadable : []));
  }

  /** The rules of a source that `get` has given. */
  rulesOf(source: Source): SourceRules {
    return this.#rules.get(source)!;
  }

  all(): Source[] {
    return [...this.#sources.values()].filter(({ name }) => !this.errors.has(name));
  }

  get(name: string): Source {
    const found = this.declarations[positionOf(this.declarations, name)];
    if (!found) {
      throw unknownName(
        'source',
        name,
        this.declarations.map((each) => each.name),
      );
    }
    if ('unreadable' in found) throw unreadableError(found.unreadable);
    if (this.errors.has(found.name)) throw this.errors.get(found.name)!;
    return this.#sources.get(found.name)!;
  }

  #attempt(name: string, step: () => unknown): void {
    try {
      if (!this.errors.has(name)) step();
    } catch (error) {
      if (!(error instanceof ConfigurationError)) throw error;
      this.errors.set(name, error);
    }
  }
}
