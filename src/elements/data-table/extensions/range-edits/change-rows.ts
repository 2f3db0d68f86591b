import { DrawnRows } from '../../../../binding/ranges/drawn-rows.js';
import { readRange, type RangeRow } from '../../../../binding/ranges/read-range.js';
import { rowsChanged } from '../../../../binding/ranges/sightings.js';
import type { SourceCommands } from '../../../../binding/view-binding.js';
import type { RecordChange } from '../../../../binding/writes/record-change.js';
import { DataError } from '../../../../protocol/data-error.js';
import { MAX_CHANGES } from '../../../../protocol/messages.js';
import { say } from '../../../shared/say.js';
import { countText } from '../../../values/count-text.js';
import type { TableApi } from '../extension.js';
import type { CellRange } from '../selection/selected-range.js';
import { CellRefusal } from './cell-refusal.js';
import { Progress } from './progress.js';

/** One change to many rows. */
interface RowsChange {
  /** Shown beside the bar. */
  readonly label: string;
  /** The rows and columns to read for it. Without, it adds records, of which the first becomes current, or finds its own. */
  readonly range: CellRange | undefined;
  /** How many rows it is known to concern. */
  readonly size: number;
  /** Whether it needs the whole of long values, and not just their excerpts. */
  readonly whole?: boolean;
  /** Whether to ask first, whatever the source's settings say. */
  readonly ask?: boolean;
  /** What to do to each row, if anything, and after the last of them the records to add. */
  plan(
    rows: readonly RangeRow[],
    work: { signal: AbortSignal; advance(share: number): Promise<void> | undefined },
    drawn: DrawnRows,
  ): Promise<(RecordChange | undefined)[]> | (RecordChange | undefined)[];
  explain(refusal: CellRefusal): DataError;
}

function tooManyChanges(host: Element): DataError {
  return new DataError('At most {limit} rows can be changed at once.', {
    code: 'limit',
    args: { limit: countText(host, MAX_CHANGES) },
  });
}

/** Makes the change in one command, with a progress bar. Returns the number of records changed; `undefined` if refused. */
export async function changeRows(
  table: TableApi,
  commands: SourceCommands,
  change: RowsChange,
): Promise<number | undefined> {
  const { host } = table;
  const { range, size, whole = false, ask } = change;
  const before = DrawnRows.of(table.source.binding);
  if (!before) return undefined;
  if (size > MAX_CHANGES) throw tooManyChanges(host);
  // Saving an open edit first may move its record, so note now which records the user sees in the range.
  if (range && !range.sightings.note(before, range.top, range.bottom)) throw rowsChanged();
  const last = Math.min(range?.bottom ?? 0, before.extent - 1);
  const isAll = range?.rows && !range.top && last === before.extent - 1;
  if (range && !isAll && table.nested && (await table.nested.hides(range.top, last)))
    throw new DataError('Some of these rows are hidden. Open them first, or select fewer.');
  const progress = new Progress(table, change.label, size);
  const { signal } = progress;
  /** The row of each change, from the first of the range. */
  let places: number[] = [];

  async function changes(): Promise<RecordChange[]> {
    const drawn = DrawnRows.of(before!.binding);
    if (!drawn || drawn.set !== before!.set) throw rowsChanged();
    const cells = range && {
      ...range,
      bottom: Math.min(range.bottom, range.top + MAX_CHANGES),
      fields: range.columns.map(({ field }) => field),
      whole,
    };
    const onProgress = (done: number): void => void progress.advance(done / size / 3);
    const rows = cells ? await readRange(drawn, cells, { signal, onProgress }) : [];
    if (rows.length > MAX_CHANGES) throw tooManyChanges(host);
    const planned = await change.plan(
      rows,
      { signal, advance: (share) => progress.advance((1 + share) / 3) },
      drawn,
    );
    if (!cells && planned.length > MAX_CHANGES) throw tooManyChanges(host);
    places = planned.flatMap((one, y) => (one ? y : []));
    return places.map((y) => planned[y]!);
  }

  try {
    const done = await commands.applyChanges(
      () =>
        changes().catch((error: unknown) => {
          if (signal.aborted) return [];
          throw error instanceof CellRefusal ? change.explain(error) : error;
        }),
      {
        ask,
        showsFirst: !range && !ask,
        signal,
        onProgress({ phase, done, total }) {
          if (phase === 'writing') progress.commit(say(host, 'Saving…'));
          else void progress.advance((2 + done / total) / 3);
        },
        explain({ index, reason }) {
          const column = table.columns.all.find(({ field }) => field && field.name === reason.field);
          return change.explain(new CellRefusal(places[index]!, column, reason));
        },
      },
    );
    return done && !signal.aborted ? places.length : undefined;
  } finally {
    progress.end();
  }
}
