// Finds the number of a current record that was reached by its key, or that a save has moved.
import type { Row } from '../../protocol/wire.js';
import type { CurrentRecord } from '../current-record.js';
import type { RowSet } from '../row-set.js';

/** Asks the database for the number of a row. */
export async function indexOf(
  { pages, inquiry, shape }: RowSet,
  row: Row,
  control?: AbortController,
): Promise<number> {
  if (pages.seeks) return (await inquiry.ask('position', { anchor: pages.anchorOf(row) }, control)).index;
  return (await inquiry.ask('locate', { key: shape.key(row) }, control)).index ?? 0;
}

function place(rows: RowSet, current: CurrentRecord, index: number): void {
  current.index = index;
  if (current.last) rows.pages.count.endAt(index + 1);
  else if (!current.stray) rows.pages.count.reach(index + 1);
  current.last = false;
  rows.renew();
}

// One search at a time: while a key is held, records come and go faster than a large table can number them.
async function search(rows: RowSet): Promise<void> {
  await undefined;
  try {
    for (let asked = rows.current; asked && asked.index === undefined; asked = rows.current) {
      const control = (rows.numbering!.control = new AbortController());
      const index = await indexOf(rows, asked.row, control).catch((error: unknown) => {
        if (control.signal.reason !== 'replaced') throw error;
      });
      if (typeof index === 'number' && !control.signal.aborted && asked === rows.current)
        place(rows, asked, index);
    }
  } finally {
    rows.numbering = undefined;
  }
  rows.catchUp();
  rows.inquiry.host.changed();
}

/** Resolves when the current record, whichever that is by then, has its number. */
export async function numbered(rows: RowSet): Promise<void> {
  if (!rows.current || rows.current.index !== undefined) return;
  await (rows.numbering ??= { done: rows.inquiry.host.track(search(rows)) }).done;
}
