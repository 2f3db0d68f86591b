import type { Operation } from '../../protocol/messages.js';
import type { Definition, Uses } from '../dialects/changes.js';
import type { Source } from '../sources/source.js';
import { Mentions } from '../text/mentions.js';

/** A table or a view that was written to. With no operation, it may have been any. */
export type Write = readonly [table: string, operation?: Operation];

/** Some things, or `'all'` where there is no knowing which. */
export type Some<T> = readonly T[] | 'all';

/** Which sources a change may show in, by the definitions of one moment. In doubt, it may. */
export class Reach {
  /** The tables that any source reads. */
  readonly tables: readonly Definition[];
  readonly #named: ReadonlyMap<string, Definition>;
  readonly #mentions: Mentions<Definition>;
  /** All that each source reads, to any depth. */
  readonly #read = new Map<string, ReadonlySet<Definition> | 'all'>();
  readonly #resolved = new Map<Uses, Some<Definition>>();
  readonly #written = new Map<string, readonly string[]>();

  constructor(definitions: readonly Definition[], sources: readonly Source[]) {
    this.#named = new Map(definitions.map((each) => [each.name, each]));
    this.#mentions = new Mentions(definitions, ({ word }) => word);
    for (const { name, table, options } of sources) {
      const first = this.#resolve(table ? { names: [table.name] } : { text: options.query });
      this.#read.set(
        name,
        this.#follow(first, ({ uses }) => [uses]),
      );
    }
    const read = [...this.#read.values()];
    const watched = read.includes('all')
      ? definitions
      : new Set(read.flatMap((each) => [...(each as Set<Definition>)]));
    this.tables = [...watched].filter(({ kind }) => kind === 'table');
  }

  /** The sources that read any of these tables, whose own rows have changed. */
  ofTables(names: Some<string>): string[] {
    return this.#readersOf(names === 'all' ? names : names.flatMap((name) => this.#named.get(name) ?? []));
  }

  /** The same for a table as somebody else spells it: in any letter case, with its schema or without. */
  ofSpelling(text: string): string[] {
    const tables = this.#mentions.in(text);
    // A trigger on a partitioned table may give that table's name.
    return this.#readersOf([...tables, ...tables.flatMap((table) => this.#partsOf(table))]);
  }

  /** The sources that read what was written, or what triggers, rules and foreign keys may have written in turn. */
  ofWrite([name, operation]: Write): readonly string[] {
    const first = this.#named.get(name);
    if (!first) return this.#readersOf('all');
    const key = `${operation} ${name}`;
    if (!this.#written.has(key)) {
      // What a write passes through to, and what it sets off. Only at first is its operation known.
      const onward = ({ kind, uses, reactions }: Definition, only?: Operation): Uses[] => [
        ...(kind === 'table' ? [] : [uses]),
        ...reactions.filter(({ on }) => (only ? on.includes(only) : on.length > 0)),
      ];
      const next = onward(first, operation).map((uses) => this.#resolve(uses));
      const others = (next.includes('all') ? 'all' : next.flat()) as Some<Definition>;
      const reached = this.#follow(others, (each) => onward(each));
      this.#written.set(key, this.#readersOf(reached === 'all' ? reached : [first, ...reached]));
    }
    return this.#written.get(key)!;
  }

  /** The sources that read something else than they did, have come, or have gone. */
  redefinedSince(earlier: Reach): string[] {
    return [...new Set([...earlier.#read.keys(), ...this.#read.keys()])].filter(
      (source) => this.#signature(source) !== earlier.#signature(source),
    );
  }

  #signature(source: string): string {
    const read = this.#read.get(source) ?? [];
    return JSON.stringify(
      [...(read === 'all' ? this.#named.values() : read)].map(({ name, id, uses }) => [name, id, uses]),
    );
  }

  #partsOf(table: Definition): Definition[] {
    const parts = this.#follow([table], ({ kind, uses }) =>
      kind === 'table' ? [{ names: uses.names }] : [],
    );
    return parts === 'all' ? [] : [...parts];
  }

  #readersOf(changed: Some<Definition>): string[] {
    // Two who call one routine share rows only where they share a table.
    const tables = changed === 'all' ? [] : changed.filter(({ kind }) => kind !== 'routine');
    if (changed !== 'all' && tables.length === 0) return [];
    return [...this.#read]
      .filter(([, read]) => changed === 'all' || read === 'all' || tables.some((table) => read.has(table)))
      .map(([source]) => source);
  }

  #resolve(uses: Uses): Some<Definition> {
    const { names = [], text } = uses;
    if (text === null) return 'all';
    if (!this.#resolved.has(uses)) {
      const named = names.flatMap((name) => this.#named.get(name) ?? []);
      this.#resolved.set(uses, text === undefined ? named : [...named, ...this.#mentions.in(text)]);
    }
    return this.#resolved.get(uses)!;
  }

  #follow(
    first: Some<Definition>,
    onward: (definition: Definition) => readonly Uses[],
  ): Set<Definition> | 'all' {
    if (first === 'all') return first;
    const reached = new Set(first);
    for (const definition of reached) {
      for (const uses of onward(definition)) {
        const next = this.#resolve(uses);
        if (next === 'all') return next;
        for (const each of next) reached.add(each);
      }
    }
    return reached;
  }
}
