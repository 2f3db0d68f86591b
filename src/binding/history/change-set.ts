import type { Row } from '../../protocol/wire.js';
import { DataRecord } from '../data-record.js';
import type { Entry } from '../rows/row-cache.js';
import type { NewRow, RowShape } from '../rows/row-shape.js';
import type { Source } from '../state/source.js';
import type { WriteInDoubt } from '../transport/write-attempt.js';
import { groupOf, type PendingChange, type PendingChanges } from './pending-change.js';

const NONE: readonly Entry[] = [];

/** The changes of a master and its details that await `commit()`. */
export class ChangeSet {
  /** The commit that got no answer, and the source that it was for. Nothing may change until it has one. */
  doubt: (WriteInDoubt & { readonly scope: Source }) | undefined;
  readonly #changes = new Map<string, PendingChange>();
  readonly #counts = new Map<Source, number>();
  /** The sources whose batches have changes. They stay batches until then, even if `batch` is turned off. */
  #holders = new Set<Source>();
  #masters: ReadonlySet<string> | undefined;
  readonly #added = new Map<Source, { readonly under: unknown; readonly entries: readonly Entry[] }>();
  readonly #records = new WeakMap<
    PendingChange,
    { readonly of: readonly unknown[]; readonly record: DataRecord }
  >();

  get changes(): ReadonlyMap<string, PendingChange> {
    return this.#changes;
  }

  /** The source whose batch takes a source's changes. */
  batchOf(source: Source): Source | undefined {
    return source.lineage.find((each) => each.state.settings.batch || this.#holders.has(each));
  }

  /** The source that a commit or a rollback is for, together with its details. */
  scopeOf(source: Source): Source {
    return this.batchOf(source) ?? source;
  }

  /** How many changes a source and its details have. */
  count(scope: Source): number {
    let sum = 0;
    for (const [source, count] of this.#counts) if (source.lineage.includes(scope)) sum += count;
    return sum;
  }

  within(scope: Source): PendingChange[] {
    return [...this.#changes.values()].filter(({ source }) => source.lineage.includes(scope));
  }

  /** Whether any change is to a detail of this record. */
  isMaster(key: string): boolean {
    this.#masters ??= new Set([...this.#changes.values()].flatMap(({ path }) => path.map((ref) => ref.key)));
    return this.#masters.has(key);
  }

  /** The new records that a source shows under its master's current record. */
  added(source: Source): readonly Entry[] {
    if (!this.#counts.has(source) || source.state.status !== 'ready') return NONE;
    const under = source.master?.shown?.row;
    let known = this.#added.get(source);
    if (!known || known.under !== under) {
      const group = groupOf(source);
      const entries = [...this.#changes.values()]
        .filter(
          (change) => change.operation === 'insert' && change.source === source && change.group === group,
        )
        .sort((a, b) => a.sequence - b.sequence)
        .map(({ row }) => ({ id: (row as NewRow).id, row, anchor: row }));
      this.#added.set(source, (known = { under, entries }));
    }
    return known.entries;
  }

  /** A row with a change laid over it; the same object for as long as both stay. */
  recordOf(change: PendingChange, shape: RowShape, row: Row): DataRecord {
    const known = this.#records.get(change);
    const of = [row, shape, shape.derived.related.version];
    if (known?.of.every((part, i) => part === of[i])) return known.record;
    const record = shape.record(row, change.values);
    this.#records.set(change, { of, record });
    return record;
  }

  /** Replaces changes, and gives those that were there. Telling the sources is the caller's task. */
  put(changes: PendingChanges): PendingChanges {
    const before = new Map<string, PendingChange | undefined>();
    for (const [key, change] of changes) {
      const earlier = this.#changes.get(key);
      before.set(key, earlier?.problem ? { ...earlier, problem: undefined } : earlier);
      if (earlier) this.#addToCount(earlier.source, -1);
      if (change) this.#addToCount(change.source, 1);
      if (change) this.#changes.set(key, change);
      else this.#changes.delete(key);
    }
    this.#holders = new Set([...this.#counts.keys()].map((source) => this.scopeOf(source)));
    this.#masters = undefined;
    this.#added.clear();
    return before;
  }

  #addToCount(source: Source, change: number): void {
    const count = (this.#counts.get(source) ?? 0) + change;
    if (count) this.#counts.set(source, count);
    else this.#counts.delete(source);
  }
}
