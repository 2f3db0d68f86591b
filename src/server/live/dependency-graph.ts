import type { Operation } from '../../protocol/messages.js';
import type { Definition, Dependencies } from '../dialects/change-detection.js';
import type { Source } from '../sources/source.js';
import { NameFinder } from '../sql/name-finder.js';

/** A table or a view that was written to. With no operation, it may have been any. */
export type WrittenTable = readonly [table: string, operation?: Operation];

/** A list, or `'all'` when its members cannot be determined. */
export type ListOrAll<T> = readonly T[] | 'all';

/** Maps a changed table to the sources that may show the change. When in doubt, it includes a source. */
export class DependencyGraph {
  /** The tables that any source reads. */
  readonly tables: readonly Definition[];
  readonly #named: ReadonlyMap<string, Definition>;
  readonly #nameFinder: NameFinder<Definition>;
  /** All that each source reads, to any depth. */
  readonly #read = new Map<string, ReadonlySet<Definition> | 'all'>();
  readonly #resolved = new Map<Dependencies, ListOrAll<Definition>>();
  readonly #affected = new Map<string, readonly string[]>();

  constructor(definitions: readonly Definition[], sources: readonly Source[]) {
    this.#named = new Map(definitions.map((each) => [each.name, each]));
    this.#nameFinder = new NameFinder(definitions, ({ bareName }) => bareName);
    for (const { name, table, options } of sources) {
      // A page listens to the other sources that its fields read, but the SQL of a computed field may name any table.
      const texts = Object.values(options.computed ?? {}).flatMap((each) =>
        typeof each === 'string' ? [] : each.sql,
      );
      const text = [options.query ?? [], texts].flat().join('\n') || undefined;
      const first = this.#resolve({ names: table ? [table.name] : [], text });
      this.#read.set(
        name,
        this.#traverse(first, ({ dependencies }) => [dependencies]),
      );
    }
    const read = [...this.#read.values()];
    const watched = read.includes('all')
      ? definitions
      : new Set(read.flatMap((each) => [...(each as Set<Definition>)]));
    this.tables = [...watched].filter(({ kind }) => kind === 'table');
  }

  /** The sources that read any of these tables, whose own rows have changed. */
  sourcesReading(names: ListOrAll<string>): string[] {
    return this.#readersOf(names === 'all' ? names : names.flatMap((name) => this.#named.get(name) ?? []));
  }

  /** Like `sourcesReading`, for a name in another program's NOTIFY: in any letter case, with or without its schema. */
  sourcesReadingName(text: string): string[] {
    const tables = this.#nameFinder.findIn(text);
    // A trigger on a partitioned table may give that table's name.
    return this.#readersOf([...tables, ...tables.flatMap((table) => this.#partsOf(table))]);
  }

  /** The sources that read what was written, or what triggers, rules and foreign keys may have written in turn. */
  sourcesAffectedBy([name, operation]: WrittenTable): readonly string[] {
    const first = this.#named.get(name);
    if (!first) return this.#readersOf('all');
    const key = `${operation} ${name}`;
    if (!this.#affected.has(key)) {
      // The tables behind a view, and the side effects. The operation is known only for the first table.
      const edgesOf = ({ kind, dependencies, sideEffects }: Definition, only?: Operation): Dependencies[] => [
        ...(kind === 'table' ? [] : [dependencies]),
        ...sideEffects.filter(({ on }) => (only ? on.includes(only) : on.length > 0)),
      ];
      const next = edgesOf(first, operation).map((dependencies) => this.#resolve(dependencies));
      const others = (next.includes('all') ? 'all' : next.flat()) as ListOrAll<Definition>;
      const reached = this.#traverse(others, (each) => edgesOf(each));
      this.#affected.set(key, this.#readersOf(reached === 'all' ? reached : [first, ...reached]));
    }
    return this.#affected.get(key)!;
  }

  /** The sources that were added or removed, or whose dependencies have changed. */
  redefinedSince(earlier: DependencyGraph): string[] {
    return [...new Set([...earlier.#read.keys(), ...this.#read.keys()])].filter(
      (source) => this.#signature(source) !== earlier.#signature(source),
    );
  }

  #signature(source: string): string {
    const read = this.#read.get(source) ?? [];
    return JSON.stringify(
      [...(read === 'all' ? this.#named.values() : read)].map(({ name, id, dependencies }) => [
        name,
        id,
        dependencies,
      ]),
    );
  }

  #partsOf(table: Definition): Definition[] {
    const parts = this.#traverse([table], ({ kind, dependencies }) =>
      kind === 'table' ? [{ names: dependencies.names }] : [],
    );
    return parts === 'all' ? [] : [...parts];
  }

  #readersOf(changed: ListOrAll<Definition>): string[] {
    // Calling the same routine does not link two sources. Only sharing a table does.
    const tables = changed === 'all' ? [] : changed.filter(({ kind }) => kind !== 'routine');
    if (changed !== 'all' && tables.length === 0) return [];
    return [...this.#read]
      .filter(([, read]) => changed === 'all' || read === 'all' || tables.some((table) => read.has(table)))
      .map(([source]) => source);
  }

  #resolve(dependencies: Dependencies): ListOrAll<Definition> {
    const { names = [], text } = dependencies;
    if (text === null) return 'all';
    if (!this.#resolved.has(dependencies)) {
      const named = names.flatMap((name) => this.#named.get(name) ?? []);
      this.#resolved.set(
        dependencies,
        text === undefined ? named : [...named, ...this.#nameFinder.findIn(text)],
      );
    }
    return this.#resolved.get(dependencies)!;
  }

  #traverse(
    first: ListOrAll<Definition>,
    edgesOf: (definition: Definition) => readonly Dependencies[],
  ): Set<Definition> | 'all' {
    if (first === 'all') return first;
    const reached = new Set(first);
    for (const definition of reached) {
      for (const dependencies of edgesOf(definition)) {
        const next = this.#resolve(dependencies);
        if (next === 'all') return next;
        for (const each of next) reached.add(each);
      }
    }
    return reached;
  }
}
