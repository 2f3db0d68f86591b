import { sql } from 'kysely';
import { DataError } from '../../protocol/data-error.js';
import { encodeUntyped } from '../../protocol/encode.js';
import { RECORD_LABEL, type Field } from '../../protocol/field.js';
import type { AnswerOf, Choice, LookupQuery, LookupSpec, RequestOf } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import { decode, isExcerpt, type WireValue } from '../../protocol/wire.js';
import { defaultLabel } from '../derived/definition.js';
import { LONG_CHARACTERS } from '../dialects/column-type.js';
import type { Dialect, Reader } from '../dialects/dialect.js';
import type { ReadContext } from '../sources/read-context.js';
import { visibleField, type Source, type SourceField } from '../sources/source.js';
import { anyOf, where, type Sql } from '../sql/fragments.js';
import { filterValue } from './filters/filter-value.js';
import { orderBy, orderOf } from './order.js';
import { Projection, selectList } from './projection.js';
import { select, type Selection } from './selection.js';

/** Up to this many rows are sorted by their label even without an index. */
const SORTABLE_ROWS = 10_000;
/** Each key is tested against each row found, so the work grows with the square of this. */
const KEYS_AT_ONCE = 200;

/** The most bytes of a value that comes with a choice. */
const MAX_VALUE_BYTES = 64 * 1024;

export interface Lookup {
  readonly key: SourceField;
  readonly label: SourceField;
  /** The label's text, or the key's where the label is NULL. */
  readonly text: Sql;
}

/** Compiles the query of a lookup. With `of`, the rows are those that the server allows that field. */
export async function selectLookup(
  dialect: Dialect,
  request: LookupQuery & { readonly columns?: readonly string[] },
  context: ReadContext,
): Promise<Selection> {
  const { registry, accesses } = context;
  const {
    source: name,
    key,
    label,
    fields = [],
    columns = [],
    of,
    filter,
    where,
    timeZone,
    ignoreAccents,
  } = request;
  const source = registry.get(name);
  const owner = of && (await accesses.to(registry.get(of.source))).source;
  const rule = owner && registry.rulesOf(owner).lookups.get(visibleField(owner, of.field));
  const shown = label ?? (registry.rulesOf(source).recordLabel ? RECORD_LABEL : []);
  const needs = {
    named: [key ?? [], shown, fields, columns].flat(),
    rule: rule?.step.to === source ? rule.filter : undefined,
  };
  return select(dialect, { source: name, filter, where, timeZone, ignoreAccents }, context, needs);
}

/** The values that a request asks for with each choice. */
export class ChoiceValues {
  readonly expressions: readonly Sql[];
  /** Their part of the answer. */
  readonly described: { readonly fields?: readonly Field[] };
  readonly #fields: readonly SourceField[];
  readonly #projection: Projection;

  constructor(source: Source, { fields: names = [] }: LookupQuery) {
    this.#fields = names.map((name) => visibleField(source, name));
    this.#projection = new Projection(this.#fields, () => MAX_VALUE_BYTES);
    this.expressions = this.#projection.expressions;
    this.described = names.length > 0 ? { fields: this.#fields.map(({ spec }) => spec) } : {};
  }

  /** A choice with its values, which are in `raw` as `expressions` select them. */
  added([key, label]: Choice, raw: readonly unknown[]): Choice {
    if (this.#fields.length === 0) return [key, label];
    const values = this.#projection
      .cells(raw)
      .map((cell, at) => (isExcerpt(cell) ? cell : encodeUntyped(decode(this.#fields[at]!.spec, cell)!)));
    return [key, label, values];
  }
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
      ? (source.named?.get(RECORD_LABEL) ?? defaultLabel(source, key)!)
      : visibleField(source, spec.label);
  const text = sql`coalesce(${label.type.text(label.ref)}, ${key.type.text(key.ref)})`;
  return { key, label, text: sql`substr(${text}, 1, ${sql.lit(LONG_CHARACTERS)})` };
}

export function toChoice({ spec, type }: SourceField, [key, label]: readonly unknown[]): Choice {
  return [encodeUntyped(decode(spec, type.toWire(key))!), String(label)];
}

export function keyValue(key: SourceField, wire: WireValue): Value {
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
  { source, from, conditions, order: sourceOrder }: Selection,
  request: RequestOf<'choices'>,
): Promise<AnswerOf<'choices'>> {
  const { search, at = 0, limit, columns = [], ignoreAccents } = request;
  const values = new ChoiceValues(source, request);
  const { key, label, text } = lookupOf(source, request);
  const isShort = async (): Promise<boolean> =>
    (
      await reader.rows(
        sql`select 1 from ${from}${where(conditions)}${reader.dialect.limit(1, SORTABLE_ROWS)}`,
      )
    ).length === 0;
  const byLabel = source.sort.length === 0 && (label.indexed || (await isShort()));
  const by = byLabel ? label : key;
  const order =
    source.sort.length > 0
      ? sourceOrder
      : orderOf({ ...source, named: new Map([[by.name, by]]) }, [{ field: by.name, descending: false }]);
  const read = async (tests: readonly Sql[], count: number, skip: number): Promise<Choice[]> => {
    const rows = await reader.rows(
      sql`select ${selectList([key.type.select(key.ref), text, ...values.expressions])} from ${from}${where([...conditions, sql`${key.ref} is not null`, ...tests])}${orderBy(order)}${reader.dialect.limit(count, skip)}`,
    );
    return rows.map((raw) => values.added(toChoice(key, raw), raw.slice(2)));
  };

  const texts = [
    text,
    ...columns.map((name) => visibleField(source, name)).map(({ type, ref }) => type.text(ref)),
  ];
  const tests = search
    ? [anyOf(texts.map((each) => reader.dialect.contains(each, { text: search, ignoreAccents })))]
    : [];
  // The row whose key was typed comes first, and is left out of the rest.
  const typed = search ? keyValue(key, search.trim()) : null;
  const isKey = typed === null ? undefined : key.type.compare(key.ref, 'eq', typed);
  const keyed = isKey
    ? await read([isKey], 1, 0).catch((error: unknown) => noneIfRefused(reader, error))
    : [];
  const first = at === 0 ? keyed : [];
  if (keyed.length > 0) tests.push(sql`not (${isKey})`);
  const rows = [...first, ...(await read(tests, limit + 1 - first.length, Math.max(0, at - keyed.length)))];
  return { choices: rows.slice(0, limit), more: rows.length > limit, ...values.described };
}

/** For a search whose text the column cannot hold, as when it is no UUID or is in another alphabet. */
export function noneIfRefused({ dialect }: Reader, error: unknown): [] {
  if (dialect.classifyError(error)?.kind === 'value') return [];
  throw error;
}
