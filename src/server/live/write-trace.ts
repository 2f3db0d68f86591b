import { positionOf } from '../../protocol/field.js';
import type { LinkedChange } from '../../protocol/messages.js';
import type { SourceRegistry } from '../sources/source-registry.js';
import { NameFinder } from '../sql/name-finder.js';
import type { ListOrAll, WrittenTable } from './dependency-graph.js';

const HARMLESS = /^\s*(select|begin|commit|rollback|savepoint|release)\b/i;
const NAMES_ITS_TABLES = /^\s*(insert|update|delete|replace|merge|with)\b/i;

/** The tables that one write touched directly, not counting triggers and foreign keys. */
export class WriteTrace {
  readonly #registry: SourceRegistry;
  readonly #writes: WrittenTable[] = [];
  readonly #statements = new Set<string>();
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
  }

  writes(): ListOrAll<WrittenTable> {
    const statements = [...this.#statements];
    if (statements.length === 0) return this.#writes;
    if (!statements.every((sql) => NAMES_ITS_TABLES.test(sql))) return 'all';
    const tables = new NameFinder(this.#registry.catalogue, ({ name }) => name.split('.').at(-1)!);
    return [...this.#writes, ...tables.findIn(statements.join('\n')).map(({ name }): WrittenTable => [name])];
  }
}
