import { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import type { Place } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import { decode, type Row } from '../../protocol/wire.js';
import type { DrawnRows } from './drawn-rows.js';
import { rowsChanged, type Sightings } from './sightings.js';

const PAGE_ROWS = 1000;
/** The most characters and bytes that one range may bring into the page. */
const MAX_SIZE = 50_000_000;

export interface RangeRow {
  /** The row that a change starts from: the one on screen if there is one, so that a conflict with that is noticed. */
  readonly row: Row;
  /** For each of the range's fields, what the table shows. `undefined` for a long value, unless it was to be whole. */
  readonly values: readonly (Value | undefined)[];
}

export interface Range {
  readonly top: number;
  /** May lie past the last row. */
  readonly bottom: number;
  /** A column with no field holds NULL. */
  readonly fields: readonly (Field | undefined)[];
  /** Whether long values are wanted whole. */
  readonly whole: boolean;
  /** The records that the user has seen there. */
  readonly sightings: Sightings;
}

export interface ReadOptions {
  readonly signal?: AbortSignal;
  onProgress?(done: number): void;
}

/** What is loaded of a range, with gaps, and the first and the last row that must be read to fill them. */
function survey(drawn: DrawnRows, range: Range): { rows: (RangeRow | undefined)[]; gap?: [number, number] } {
  const { top, fields, whole, sightings } = range;
  const bottom = drawn.counted ? Math.min(range.bottom, drawn.extent - 1) : range.bottom;
  if (!sightings.note(drawn, top, bottom)) throw rowsChanged();
  const rows: (RangeRow | undefined)[] = [];
  let gap: [number, number] | undefined;
  for (let index = top; index <= Math.min(bottom, drawn.extent - 1); index++) {
    const row = drawn.at(index);
    const record = row && drawn.binding.rows.at(index);
    const values = record && fields.map((field) => (field ? record.value(field.name) : null));
    rows.push(values && { row, values });
    if (!values || (whole && values.includes(undefined))) gap = [gap?.[0] ?? index, index];
  }
  if (bottom >= drawn.extent) gap = [gap?.[0] ?? Math.max(top, drawn.extent), bottom];
  return { rows, gap };
}

/** The rows of a range if nothing has to be read for them. */
export function loadedRange(drawn: DrawnRows, range: Range): RangeRow[] | undefined {
  const { rows, gap } = survey(drawn, range);
  return gap ? undefined : (rows as RangeRow[]);
}

/** Stored rows from a number on. They continue from the row above where that is loaded, since numbers drift. */
async function* storedRows(
  { set }: DrawnRows,
  [from, to]: readonly [number, number],
  whole: readonly string[],
  signal: AbortSignal | undefined,
): AsyncGenerator<readonly Row[]> {
  const { pages, session, shape } = set;
  let above = pages.drawn(from - 1)?.anchor;
  for (let at = from, more = true; more && at <= to;) {
    signal?.throwIfAborted();
    const place: Place = above && pages.seeks ? { after: pages.anchorOf(above), at: at - 1 } : { at };
    const limit = Math.min(PAGE_ROWS, to - at + 1);
    const request = { ...session.query, place, limit, ...(whole.length > 0 && { whole }) };
    const page = await session.host.read('rows', request, signal);
    // A description comes only when the table has been altered, and the cells are then in other places.
    if (page.description || set.shape !== shape) throw rowsChanged();
    yield page.rows;
    above = page.rows.at(-1);
    at += page.rows.length;
    more = page.more && above !== undefined;
  }
}

/**
 * The rows of a range, loaded or not, with unsaved and pending changes; fewer where the rows end first. What is on
 * screen is taken at the call. Rejects if the database has other records there than the user has seen.
 */
export async function readRange(
  drawn: DrawnRows,
  range: Range,
  { signal, onProgress }: ReadOptions = {},
): Promise<RangeRow[]> {
  const { top, fields, sightings } = range;
  const { rows, gap } = survey(drawn, range);
  if (!gap) return rows as RangeRow[];
  const { set, pending, counted } = drawn;
  const positions = fields.map((field) => set.shape.fields.findIndex(({ name }) => name === field?.name));
  const whole = range.whole ? [...new Set(fields.flatMap((field) => field?.name ?? []))] : [];
  const [from, last] = gap;
  // Reading one row further shows whether the gap ends where the rows below it begin.
  const to = last + 1 < pending.stored && sightings.has(last + 1) ? last + 1 : last;
  const expected = Math.min(to + 1, counted ? pending.stored : from);
  let index = from;
  let size = 0;
  for await (const page of storedRows(drawn, [from, to], whole, signal)) {
    for (const row of page) {
      if (sightings.has(index) && !sightings.agrees(index, row, drawn)) throw rowsChanged();
      if (index <= last) {
        const shown = rows[index - top];
        const held = pending.values(row);
        const values = fields.map((field, i) => {
          const own = field ? (shown ? shown.values[i] : held?.get(field.name)) : null;
          return own === undefined ? decode(field!, row[positions[i]!] ?? null) : own;
        });
        for (const value of values)
          size += typeof value === 'string' || value instanceof Uint8Array ? value.length : 0;
        rows[index - top] = { row: shown?.row ?? row, values };
      }
      index++;
    }
    if (size > MAX_SIZE) {
      throw new DataError('These cells hold more than {size} MB. Select fewer.', {
        code: 'limit',
        args: { size: MAX_SIZE / 1e6 },
      });
    }
    onProgress?.(Math.min(index - top, rows.length));
  }
  if (index < expected || rows.includes(undefined)) throw rowsChanged();
  // A record that moved between two pages has been read twice, and another not at all.
  const ids = rows.slice(0, index - top).flatMap((read) => set.shape.id(read!.row) ?? []);
  if (new Set(ids).size < ids.length) throw rowsChanged();
  return rows as RangeRow[];
}

/** The ids of the rows from `top` to `bottom`, loaded or not. */
export async function readIds(
  drawn: DrawnRows,
  { top, bottom, sightings }: Pick<Range, 'top' | 'bottom' | 'sightings'>,
): Promise<string[]> {
  const rows = await readRange(drawn, { top, bottom, sightings, fields: [], whole: false });
  return rows.flatMap(({ row }) => drawn.set.shape.id(row) ?? []);
}
