import type { Operation } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import type { Row, Wire } from '../../protocol/wire.js';
import { DataRecord } from '../data-record.js';
import { RowSet } from '../rows/row-set.js';
import type { Source } from '../state/source.js';
import type { ViewBinding } from '../view-binding.js';

/** What is pending in a source, for whoever reads its rows without the cache. */
interface PendingRows {
  /** The new records, which are drawn from the row `stored` on. These very objects stand for them in a change. */
  readonly added: readonly Row[];
  readonly stored: number;
  /** The whole values that lie over a row, be it stored or new. */
  values(row: Row): ReadonlyMap<string, Value> | undefined;
  isDeleted(row: Row): boolean;
}

/** The rows that views draw, as the server sent them: the stored ones, and after those a batch's new records. */
export class DrawnRows {
  readonly binding: ViewBinding;
  readonly set: RowSet;
  readonly pending: PendingRows;
  readonly extent: number;

  /** `undefined` while the source has no rows to show. What it gives holds only until the source next changes. */
  static of(binding: ViewBinding | undefined): DrawnRows | undefined {
    const set = binding?.rows.identity;
    return set instanceof RowSet && binding!.rows.status === 'ready' && set.shape
      ? new DrawnRows(binding!, set)
      : undefined;
  }

  private constructor(binding: ViewBinding, set: RowSet) {
    const { overlay } = set.session.host as Source;
    this.binding = binding;
    this.set = set;
    this.extent = binding.rows.extent;
    this.pending = {
      added: overlay.added.map(({ row }) => row),
      stored: set.pages.count.extent,
      values: (row) => overlay.of(set.shape.id(row))?.values,
      isDeleted: (row) => overlay.of(set.shape.id(row))?.operation === 'delete',
    };
  }

  /** Whether `extent` is all the rows that there are. */
  get counted(): boolean {
    return this.set.pages.count.value !== undefined || this.pending.added.length > 0;
  }

  /** Whether the source allows an operation at all. The cursor's `canUpdate` speaks only of the current record. */
  allows(operation: Operation): boolean {
    return this.binding.allows(operation);
  }

  /** `undefined` when the row is not loaded. */
  at(index: number): Row | undefined {
    const { stored, added } = this.pending;
    return index < stored ? this.set.pages.drawn(index)?.row : added[index - stored];
  }

  /** A row's record, with its pending changes. */
  recordOf(row: Row): DataRecord {
    return this.set.shape.record(row, this.pending.values(row));
  }

  /** What tells a row's record from the others. A new one has no key yet, and with no key at all only its cells tell. */
  identify(index: number, row: Row): unknown {
    if (row === this.pending.added[index - this.pending.stored]) return row;
    // A long value may be an excerpt in one reading and whole in another, so it takes no part.
    const short = (cell: Wire): Wire => (typeof cell === 'object' || String(cell).length > 200 ? null : cell);
    return this.set.shape.id(row) ?? JSON.stringify(row.map(short));
  }
}
