// The commands that move a source. Each is a way to find a record.
import { DataError } from '../../protocol/data-error.js';
import type { Filter } from '../../protocol/filter.js';
import type { LookupSpec, RequestOf } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import { addedRecord, move, recordAt, recordBeside, recordOfRow, type Finder } from '../navigation/move.js';
import { encodeFilter } from '../relations/query.js';
import { lastRecord } from '../rows/neighbours.js';
import type { Entry } from '../rows/row-cache.js';
import type { RowSet } from '../rows/row-set.js';
import type { Source } from '../state/source.js';
import { yields } from '../values/plain-text.js';
import { viewerTimeZone } from '../values/viewer-time-zone.js';
import { finishEdits } from './finish-edits.js';

export interface FindOptions {
  caseSensitive?: boolean;
  backwards?: boolean;
  /** @internal The fields to search, in place of those that a table has chosen. */
  fields?: readonly string[];
  /** @internal The fields in which a lookup's labels are searched, and not the keys. */
  lookups?: readonly (readonly [field: string, spec: LookupSpec])[];
}

export function last(source: Source): Promise<boolean> {
  return move(source, (rows) => addedRecord(source, source.overlay.added.length - 1) ?? lastRecord(rows), {
    finishEdits,
  });
}

export async function seek(source: Source, index: number, relative = false): Promise<boolean> {
  if (!Number.isSafeInteger(index)) {
    throw new DataError('{index} is not the number of a record.', { args: { index: String(index) } });
  }
  if (!relative) return move(source, (rows) => recordAt(source, rows, index), { finishEdits });
  const start = (await source.opened())?.current?.identity;
  const startedInserting = source.inserting;
  const find: Finder = async (rows) => {
    const { current } = rows;
    if (!current || !index) return undefined;
    // Saving took the record out of the rows, and the one after it has moved up.
    if (current.identity !== start && !startedInserting && index === 1) return current;
    if (Math.abs(index) === 1) return recordBeside(source, rows, current, index as 1 | -1);
    await rows.numbered();
    // The row after an excluded record has that record's number.
    return recordAt(
      source,
      rows,
      rows.current!.index! + index - Number(current.excluded === 'new' && index > 0),
    );
  };
  return move(source, find, { finishEdits, cause: 'step' });
}

/** The entry that views draw at a row. */
export function entryAt({ state: { rows }, overlay }: Source, row: number): Entry | undefined {
  return rows && (overlay.added[row - rows.pages.count.extent] ?? rows.pages.drawn(row));
}

/** Moves to the record that was drawn at a row, of the rows `drawnIn`, when it was chosen. */
export function select(
  source: Source,
  row: number,
  drawnIn: RowSet | undefined,
  entry: Entry | undefined,
): Promise<boolean> {
  const find: Finder = async (rows) => {
    if (rows !== drawnIn) return undefined;
    entry ??= await rows.pages.need(row);
    return entry?.id === undefined ? recordAt(source, rows, row) : recordOfRow(source, rows, entry.row);
  };
  return move(source, find, { finishEdits });
}

export async function locate(
  source: Source,
  values: Readonly<Record<string, Value | Date>>,
): Promise<boolean> {
  const and = Object.entries(values).map(([field, value]): Filter => ({ field, op: 'eq', value }));
  if (!and.length) throw new DataError('locate() needs the value of at least one field.');
  const zone = Object.values(values).some((value) => value instanceof Date) && { timeZone: viewerTimeZone() };
  const find: Finder = async (rows) => {
    const hit = await rows.session.ask('locate', { match: encodeFilter({ and }), ...zone });
    if (hit.row) return rows.recordOf(hit.row, hit.index);
    const matches = (entry: Entry): boolean =>
      Object.entries(values).every(([name, value]) =>
        yields(rows.shape.field(name), value, source.overlay.record(entry)!.value(name)),
      );
    return addedRecord(source, source.overlay.added.findIndex(matches));
  };
  return move(source, find, { finishEdits, hereCounts: true });
}

/** What a search asks of the server: the text without the spaces that come with pasting it, and what it stands for in formats. */
export function searchFor(
  source: Source,
  typed: string,
  fields: readonly string[],
): Pick<RequestOf<'find'>, 'text' | 'fields' | 'shown' | 'timeZone'> {
  const text = typed.trim() || typed;
  const shown = fields.flatMap((name) => {
    const filter = source.shownField(name)?.matching(text);
    return filter ? [[name, encodeFilter(filter)] as const] : [];
  });
  const searched = fields.filter((name) => source.shape!.find(name)?.derived?.kind !== 'links');
  return { text, fields: searched, ...(shown.length > 0 && { shown, timeZone: viewerTimeZone() }) };
}

export function find(source: Source, text: string, options: FindOptions = {}): Promise<boolean> {
  const { caseSensitive, backwards, lookups } = options;
  let field: string | undefined;
  const finder: Finder = async (rows) => {
    const { current, pages, shape, session } = rows;
    if ((!current && !source.state.missing) || !text || !pages.count.extent) return undefined;
    const { search } = source.state;
    const fields = options.fields ?? search.fields ?? shape.fields.map(({ name }) => name);
    const place = current && pages.seeks ? { anchor: pages.anchorOf(current.row) } : {};
    const from =
      !current || current.row.id
        ? undefined
        : { ...place, at: current.index, field: fields.find((name) => name === search.field) };
    const hit = await session.ask('find', {
      ...searchFor(source, text, fields),
      from,
      caseSensitive,
      backwards,
      lookups,
    });
    field = hit.field;
    return hit.row ? rows.recordOf(hit.row, hit.index) : undefined;
  };
  const arrived = (): void => {
    source.dispatch({ type: 'search', search: { field } });
    source.changed();
  };
  return move(source, finder, { finishEdits, hereCounts: true, arrived });
}
