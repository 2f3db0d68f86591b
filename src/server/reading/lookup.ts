import { sql } from 'kysely';
import { DataError } from '../../protocol/data-error.js';
import { encodeUntyped } from '../../protocol/encode.js';
import type { AnswerOf, Choice, LookupSpec, RequestOf } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import { decode, type WireValue } from '../../protocol/wire.js';
import { LONG_CHARACTERS } from '../dialects/column-type.js';
import type { Reader } from '../dialects/dialect.js';
import { visibleField, type Source, type SourceField } from '../sources/source.js';
import { where, type Sql } from '../sql/fragments.js';
import { filterValue } from './filters/filter-value.js';
import { orderBy, orderOf } from './order.js';
import { selectList } from './projection.js';
import type { Selection } from './selection.js';

/** Up to this many rows are sorted by their label even without an index. */
const SORTABLE_ROWS = 10_000;
/** Each key is tested against each row found, so the work grows with the square of this. */
const KEYS_AT_ONCE = 200;

export interface Lookup {
  readonly key: SourceField;
  readonly label: SourceField;
  /** The label's text, or the key's where the label is NULL. */
  readonly text: Sql;
}

export function lookupOf(source: Source, spec: LookupSpec): Lookup {
  if (spec.key === undefined && source.key.length !== 1) {
    throw new DataError(
      'The source "{source}" has no key of one field, so a lookup must name the field to store.',
      {
        args: { source: source.name },
      },
    );
  }
  const key = spec.key === undefined ? source.key[0]! : visibleField(source, spec.key);
  const label =
    spec.label === undefined
      ? (source.visible.find((field) => field !== key && field.spec.type === 'text') ?? key)
      : visibleField(source, spec.label);
  const text = sql`coalesce(${label.type.text(label.ref)}, ${key.type.text(key.ref)})`;
  return { key, label, text: sql`substr(${text}, 1, ${sql.lit(LONG_CHARACTERS)})` };
}

export function toChoice({ spec, type }: SourceField, [key, label]: readonly unknown[]): Choice {
  return [encodeUntyped(decode(spec, type.toWire(key))!), String(label)];
}

function keyValue(key: SourceField, wire: WireValue): Value {
  try {
    return filterValue(key, wire);
  } catch {
    // No row has a key of the wrong type, and the other keys still deserve their labels.
    return null;
  }
}

export async function labels(
  reader: Reader,
  { source, from, conditions }: Selection,
  request: RequestOf<'labels'>,
): Promise<AnswerOf<'labels'>> {
  const { key, text } = lookupOf(source, request);
  const found = new Map<string, string>();
  const distinct = new Map(request.keys.map((wire) => [JSON.stringify(wire), keyValue(key, wire)]));
  const pending = [...distinct].flatMap(([id, value]) => (value === null ? [] : [{ id, value }]));
  while (pending.length > 0) {
    const batch = pending.splice(0, KEYS_AT_ONCE);
    const values = batch.map(({ value }) => value);
    // The engine matches rows to keys, since only it knows which texts its collation treats as equal.
    const cases = values.map(
      (value, at) => sql`when ${key.type.compare(key.ref, 'eq', value)} then ${sql.lit(at)}`,
    );
    const rows = await reader.rows(
      sql`select ${selectList([sql`case ${sql.join(cases, sql` `)} end`, sql`min(${text})`])} from ${from}${where([...conditions, key.type.oneOf(key.ref, values)])} group by 1`,
    );
    for (const [at, label] of rows) found.set(batch[Number(at)]!.id, String(label));
    // If two keys are equal under the collation, a row matches only the first, so the rest are tried again.
    if (rows.length > 0) pending.push(...batch.filter(({ id }) => !found.has(id)));
  }
  return { labels: request.keys.map((wire) => found.get(JSON.stringify(wire)) ?? null) };
}

/** Whether a field holds the key of a row of the lookup whose label passes a test. */
export function hasLabel(
  field: SourceField,
  { source, from, conditions }: Selection,
  spec: LookupSpec,
  test: (label: Sql) => Sql,
): Sql {
  const { key, text } = lookupOf(source, spec);
  // The two may differ in type or collation.
  const asText = field.spec.type !== 'integer' || key.spec.type !== 'integer';
  const side = ({ type, ref }: SourceField): Sql => (asText ? type.text(ref) : ref);
  return sql`${side(field)} in (select ${side(key)} from ${from}${where([...conditions, test(text)])})`;
}

/** In the source's own order, else by label; a long list with no index on its label goes by key. */
export async function choices(
  reader: Reader,
  { source, from, conditions }: Selection,
  request: RequestOf<'choices'>,
): Promise<AnswerOf<'choices'>> {
  const { search, at = 0, limit } = request;
  const { key, label, text } = lookupOf(source, request);
  const isShort = async (): Promise<boolean> =>
    (
      await reader.rows(
        sql`select 1 from ${from}${where(conditions)} limit 1 offset ${sql.lit(SORTABLE_ROWS)}`,
      )
    ).length === 0;
  const byLabel = source.sort.length === 0 && (label.indexed || (await isShort()));
  const sort =
    source.sort.length > 0 ? source.sort : [{ field: (byLabel ? label : key).name, descending: false }];
  const tests = [
    sql`${key.ref} is not null`,
    ...(search ? [reader.dialect.contains(text, { text: search })] : []),
  ];
  const rows = await reader.rows(
    sql`select ${selectList([key.type.select(key.ref), text])} from ${from}${where([...conditions, ...tests])}${orderBy(orderOf(source, sort))} limit ${sql.lit(limit + 1)} offset ${sql.lit(at)}`,
  );
  return {
    choices: rows.slice(0, limit).map((raw) => toChoice(key, raw)),
    more: rows.length > limit,
  };
}
