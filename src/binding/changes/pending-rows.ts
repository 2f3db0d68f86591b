import type { Value } from '../../protocol/value.js';
import type { Row } from '../../protocol/wire.js';
import type { ViewBinding } from '../view-binding.js';

/** What is pending in a source, for whoever reads its rows without the cache. */
export interface PendingRows {
  /** The new records, which are drawn from the row `stored` on. These very objects stand for them in a change. */
  readonly added: readonly Row[];
  readonly stored: number;
  /** The whole values that lie over a row, be it stored or new. */
  values(row: Row): ReadonlyMap<string, Value> | undefined;
  isDeleted(row: Row): boolean;
}

export function pendingRows({ node: { state } }: ViewBinding): PendingRows {
  return {
    added: state.added.map(({ row }) => row),
    stored: state.rows?.pages.count.extent ?? 0,
    values: (row) => state.overlay?.of(state.shape?.id(row))?.values,
    isDeleted: (row) => state.overlay?.of(state.shape?.id(row))?.operation === 'delete',
  };
}
