import { positionOf } from '../../protocol/field.js';
import type { LinkedChange } from '../../protocol/messages.js';
import type { SourceRegistry } from '../sources/source-registry.js';
import { NameFinder } from '../sql/name-finder.js';
import type { ListOrAll, WrittenTable } from './dependency-graph.js';

const HARMLESS = /^\s*(select|begin|commit|rollback|savepoint|release)\b/i;
const NAMES_ITS_TABLES = /^\s*(insert|update|delete|replace|merge|with)\b/i;

/** A long write may have ever new statements, so only so many are kept whole. */
const MAX_STATEMENTS = 100;

/** The tables that one write touched directly, not counting triggers and foreign keys. */
export class WriteTrace {
  readonly #registry: SourceRegistry;
  readonly #writes: WrittenTable[] = [];
  readonly #statements = new Set<string>();
  /** The tables that earlier statements have named, or `'all'` once one could have written to any. */
  #named: Set<string> | 'all' = new Set();
  /** Whether more may be written than the changes name. */
  #writesMore: boolean;

  constructor(registry: SourceRegistry, known: readonly LinkedChange[] | 'unknown') {
    const changes = known === 'unknown' ? [] : known;
    this.#writesMore =
      known === 'unknown' || changes.some(({ related }) => related?.some((name) => name.endsWith(']')));
    this.#registry = registry;
    const sources = registry.all();
    const kinds = new Map(changes.map((change) => [`${change.operation} ${change.source}`, change]));
    for (const { source: name, operation } of kinds.values()) {
      const source = sources[positionOf(sources, name)];
      this.#writesMore ||= (source?.options.beforeWrite ?? source?.options.afterWrite) !== undefined;
      // Inserts and deletes go to the first table.
      source?.targets.forEach(({ table }, at) =>
        this.#writes.push([table.name, at === 0 ? operation : 'update']),
      );
    }
  }

  /** Records a statement of the write, since a hook, an action or a list of links may write to other tables. */
  recordStatement(sql: string): void {
    if (this.#writesMore && !HARMLESS.test(sql)) this.#statements.add(sql);
    if (this.#statements.size >= MAX_STATEMENTS) this.#readStatements();
  }

  writes(): ListOrAll<WrittenTable> {
    this.#readStatements();
    if (this.#named === 'all') return 'all';
    return [...this.#writes, ...[...this.#named].map((name): WrittenTable => [name])];
  }

  #readStatements(): void {
    const statements = [...this.#statements];
    this.#statements.clear();
    if (!statements.every((sql) => NAMES_ITS_TABLES.test(sql))) this.#named = 'all';
    if (statements.length === 0 || this.#named === 'all') return;
    const tables = new NameFinder(this.#registry.catalogue, ({ name }) => name.split('.').at(-1)!);
    for (const { name } of tables.findIn(statements.join('\n'))) this.#named.add(name);
  }
}
