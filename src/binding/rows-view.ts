import type { DataError } from '../protocol/data-error.js';
import type { SortTerm } from '../protocol/filter.js';
import type { PendingMark } from './changes/pending-mark.js';
import type { CursorState } from './cursor-state.js';
import { DataRecord } from './data-record.js';
import type { Entry } from './row-cache.js';
import type { SourceNode } from './source-node.js';
import type { RowsBinding, View } from './view-binding.js';

/** A source's rows as views see them. */
export class RowsView implements RowsBinding {
  readonly #node: SourceNode;
  readonly #state: CursorState;

  constructor(node: SourceNode) {
    this.#node = node;
    this.#state = node.state;
  }

  get status(): RowsBinding['status'] {
    return this.#state.rows?.status ?? 'closed';
  }

  get failure(): DataError | undefined {
    return this.#state.rows?.failure;
  }

  get identity(): object | undefined {
    return this.#state.rows;
  }

  get extent(): number {
    return this.#state.extent;
  }

  get sort(): readonly SortTerm[] {
    return this.#state.rows?.pages.sort ?? [];
  }

  get currentRow(): number | undefined {
    return this.#state.inserting ? undefined : this.#state.rows?.currentRow;
  }

  at(row: number): DataRecord | undefined {
    const state = this.#state;
    const entry = this.#entryAt(row);
    if (!entry) return undefined;
    const current = state.inserting ? undefined : state.rows!.current;
    const isCurrent =
      current && (entry.id === undefined ? row === current.index : entry.id === state.rows!.currentId);
    return isCurrent ? state.record! : this.#recordOf(entry);
  }

  pending(row: number): PendingMark | undefined {
    return this.#state.overlay?.of(this.#entryAt(row)?.id);
  }

  *loaded(): Iterable<DataRecord> {
    const { cache, outgoing } = this.#state.rows?.pages ?? {};
    for (const entry of [...((outgoing ?? cache)?.entries() ?? []), ...this.#state.added])
      yield this.#recordOf(entry);
  }

  watch(view: View, start: number, end: number): void {
    const { views, rows } = this.#state;
    const before = views.get(view);
    if (!views.has(view) || (before?.[0] === start && before[1] === end)) return;
    views.set(view, [start, end]);
    rows?.fill();
  }

  select(row: number): Promise<boolean> {
    const { rows } = this.#state;
    const entry = this.#entryAt(row);
    return this.#node.command(({ navigation }) => navigation.select(row, rows, entry));
  }

  retry(): void {
    const state = this.#state;
    const { rows } = state;
    // A failed opening is tried again without the acting side, whose loading would fail for good while offline.
    if (rows?.status === 'failed') return this.#node.opening.start();
    if (!rows?.current) return void this.#node.command((commands) => commands.refresh('data'));
    state.error = rows.failure = undefined;
    rows.catchUp();
    state.changed();
  }

  #entryAt(row: number): Entry | undefined {
    const { rows, added } = this.#state;
    return rows && (added[row - rows.pages.count.extent] ?? rows.pages.drawn(row));
  }

  #recordOf(entry: Entry): DataRecord {
    return (
      this.#state.overlay?.record(entry) ??
      (entry.record ??= DataRecord.of(this.#state.shape!.fields, entry.row))
    );
  }
}
