// The records that the user has chosen, loaded or not.
import { DataError } from '../../protocol/data-error.js';
import { encode, encodeUntyped } from '../../protocol/encode.js';
import type { WireFilter } from '../../protocol/filter.js';
import type { Page, Place } from '../../protocol/messages.js';
import { toValue } from '../../protocol/to-value.js';
import type { Value } from '../../protocol/value.js';
import { decode, type Row, type Wire } from '../../protocol/wire.js';
import type { Written } from '../history/history.js';
import type { RowSet } from '../rows/row-set.js';
import { NO_SELECTION, type Selection } from '../state/source-state.js';
import type { Source } from '../state/source.js';
import { inWallTime } from '../values/local-time.js';

type Key = readonly Wire[];

const PAGE_ROWS = 1000;
const KEYS_AT_ONCE = 200;

const byId = (keys: readonly Key[]): Map<string, Key> =>
  new Map(keys.map((key) => [JSON.stringify(key), key]));

/** `undefined` while all are chosen and they have not been counted. */
export function selectedCount({ state: { selection, rows } }: Source): number | undefined {
  if (!selection.all) return selection.range?.count ?? selection.keys.size;
  const count = rows?.pages.count.value;
  return count === undefined ? count : Math.max(0, count - selection.keys.size);
}

/** Whether the row with an id is among the chosen. A range that has not been read knows of none. */
export const isSelected = ({ all, keys }: Selection, id: string | undefined): boolean =>
  id !== undefined && id.startsWith('[') && all !== keys.has(id);

export const NO_KEY = new DataError('Records cannot be selected here, because the source has no key.');

export function assertKeyed({ shape }: Source): void {
  if (!shape?.description.key.length) throw new DataError(NO_KEY.message);
}

/** The record epoch in which a source's selection turned out to have none of its records left. */
const losses = new WeakMap<Source, number>();

/** Whether the selection has emptied by itself, so that the user may think it is still there. It says so once. */
export function takeLoss(source: Source): boolean {
  return losses.get(source) === source.state.recordEpoch && losses.delete(source);
}

export function setSelection(source: Source, selection: Selection): void {
  const before = source.state.selection;
  const isSame =
    before.all === selection.all &&
    before.range === selection.range &&
    before.keys.size === selection.keys.size &&
    [...selection.keys.keys()].every((id) => before.keys.has(id));
  if (isSame) return;
  losses.delete(source);
  source.dispatch({ type: 'select', selection });
  source.state.rows?.catchUp();
}

/** The selection with the rows of some ids chosen, or no longer so. */
export function withRows({ all, keys }: Selection, ids: readonly string[], chosen: boolean): Selection {
  const next = new Map(keys);
  // A pending new record has no key yet.
  for (const id of ids.filter((each) => each.startsWith('['))) {
    if (chosen === all) next.delete(id);
    else next.set(id, JSON.parse(id) as Key);
  }
  return { all, keys: next };
}

/** The query's rows from its start, a page at a time. The fields of `whole` come in full, however long. */
export async function* allRows(
  { session, pages }: RowSet,
  whole: readonly string[] = [],
  where?: WireFilter,
): AsyncGenerator<Row> {
  const own = session.query.where;
  const narrowed = where ? { where: own ? { and: [own, where] } : where } : {};
  for (let place: Place | undefined = { at: 0 }, at = 0; place;) {
    const { rows, more }: Page = await session.ask('rows', {
      ...narrowed,
      ...(whole.length > 0 && { whole }),
      place,
      limit: PAGE_ROWS,
    });
    yield* rows;
    at += rows.length;
    place = more ? (pages.seeks ? { after: pages.anchorOf(rows.at(-1)!), at: at - 1 } : { at }) : undefined;
  }
}

/** The query's rows that have some keys. */
async function* rowsWithKeys(
  rows: RowSet,
  keys: readonly Key[],
  whole?: readonly string[],
): AsyncGenerator<Row> {
  const fields = rows.shape.description.key.map((name) => rows.shape.field(name));
  const matching = (key: Key): WireFilter => ({
    and: fields.map((field, at) => ({
      field: field.name,
      op: 'eq',
      value: encodeUntyped(decode(field, key[at]!)!),
    })),
  });
  for (let at = 0; at < keys.length; at += KEYS_AT_ONCE)
    yield* allRows(rows, whole, { or: keys.slice(at, at + KEYS_AT_ONCE).map(matching) });
}

/** The keys of the selection, or with `all` of its exceptions. A range is read for them. */
export async function listedKeys({ state: { selection } }: Source): Promise<readonly Key[]> {
  return selection.range ? selection.range.read() : [...selection.keys.values()];
}

/** The chosen rows, read from the database. It stops after `limit`. */
export async function selectedRows(source: Source, limit: number, whole?: readonly string[]): Promise<Row[]> {
  const { rows, selection } = source.state;
  const found: Row[] = [];
  for await (const row of selection.all
    ? allRows(rows!, whole)
    : rowsWithKeys(rows!, await listedKeys(source), whole)) {
    if (selection.all && selection.keys.has(rows!.shape.id(row)!)) continue;
    if (found.push(row) === limit) break;
  }
  return found;
}

/** The source's `selectedKeys()`. */
export async function selectedKeys(source: Source): Promise<Value[][]> {
  await verified(source);
  const { selection, shape } = source.state;
  const keys = selection.all
    ? (await selectedRows(source, Infinity)).map((row) => shape!.key(row))
    : await listedKeys(source);
  return keys.map((key) => key.map((cell, at) => decode(shape!.field(shape!.description.key[at]!), cell)!));
}

/** The source's `select()`. Keys that the query does not have are dropped, once the server has said so. */
export async function selectKeys(
  source: Source,
  keys: readonly (Value | Date | readonly (Value | Date)[])[],
): Promise<boolean> {
  assertKeyed(source);
  const fields = source.shape!.description.key.map((name) => source.shape!.field(name));
  const cells = keys.map((key) => {
    const values = Array.isArray(key) ? key : [key];
    if (values.length !== fields.length)
      throw new DataError('A key needs one value for each of: {fields}.', {
        args: { fields: fields.map(({ name }) => name).join(', ') },
      });
    return fields.map((field, at) => encode(toValue(field, inWallTime(field, values[at]))));
  });
  setSelection(source, { all: false, keys: byId(cells) });
  await verify(source);
  return true;
}

const verifications = new WeakMap<Source, Promise<unknown>>();

/** Resolves when the selection is known to hold only records that the query has. */
export const verified = (source: Source): Promise<unknown> | undefined => verifications.get(source);

/** Drops the keys that the query no longer has, and gives the others as the database spells them. */
export function verify(source: Source): Promise<unknown> | undefined {
  const { rows, selection, status } = source.state;
  const unseen = [...selection.keys].filter(
    ([id]) => rows?.disordered !== false || rows.pages.cache.indexOf(id) === undefined,
  );
  if (!rows || status !== 'ready' || !unseen.length) return undefined;
  const work = async (): Promise<void> => {
    const found: Key[] = [];
    if (source.hasQuery)
      for await (const row of rowsWithKeys(
        rows,
        unseen.map(([, key]) => key),
      ))
        found.push(rows.shape.key(row));
    const { all, keys } = source.state.selection;
    // What the user has chosen or dropped meanwhile stands.
    const isSince = keys !== selection.keys;
    const [present, asked] = [byId(found), new Map(unseen)];
    const kept = [...keys].filter(([id]) => !asked.has(id) || present.has(id));
    if (all !== selection.all || source.state.selection.range) return;
    setSelection(source, { all, keys: new Map([...kept, ...(isSince ? [] : present)]) });
    if (!all && keys.size && !selectedCount(source)) losses.set(source, source.state.recordEpoch);
  };
  // If this fails, an action is still refused for a record that has gone.
  const done = source.track(work()).catch(() => undefined);
  verifications.set(source, done);
  return done;
}

/** Keeps a chosen record chosen when its key changes, and drops one that is deleted. */
export function followSelection(source: Source, writes: readonly Written[]): void {
  const { all, keys } = source.state.selection;
  let next: Map<string, readonly Wire[]> | undefined;
  for (const { shape, row, result } of keys.size ? writes : []) {
    const id = shape.id(row);
    const now = result.row && result.matches ? shape.id(result.row) : undefined;
    if (id === undefined || id === now || !(next ?? keys).has(id)) continue;
    (next ??= new Map(keys)).delete(id);
    if (now) next.set(now, shape.key(result.row!));
  }
  if (next) setSelection(source, { all, keys: next });
}

/** Has a source fire `selection-change`, and check its selection whenever records have come or gone. */
export function watchSelection(source: Source): void {
  let told: readonly unknown[] = [NO_SELECTION, 0];
  let counted: number | undefined;
  const check = (): void => {
    const count = source.state.rows?.pages.count.value;
    if (count !== undefined && count !== counted && !source.state.rows!.pages.reading) {
      counted = count;
      void verify(source);
    }
    const now = [source.state.selection, selectedCount(source)] as const;
    const wasEmpty = told[1] === 0 && now[1] === 0;
    if (now.every((part, i) => part === told[i])) return;
    told = now;
    if (!wasEmpty) source.emitter.notify('selection-change', { count: now[1] });
  };
  let scheduled = false;
  source.observers.add(() => {
    if (scheduled || (source.state.selection === NO_SELECTION && told[0] === NO_SELECTION)) return;
    scheduled = true;
    queueMicrotask(() => {
      scheduled = false;
      check();
    });
  });
}
