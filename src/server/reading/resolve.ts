import { sql } from 'kysely';
import type { AnswerOf, Choice, RequestOf } from '../../protocol/messages.js';
import type { WireValue } from '../../protocol/wire.js';
import { groupBy } from '../dialects/catalogue.js';
import type { Reader } from '../dialects/dialect.js';
import { foldCase } from '../dialects/text-search.js';
import { anyOf, where, type Sql } from '../sql/fragments.js';
import { ChoiceValues, keyValue, lookupOf, noneIfRefused, toChoice, type Lookup } from './lookup.js';
import { selectList } from './projection.js';
import type { Selection } from './selection.js';

/** Well within the values that one statement may bind on any engine. */
const LABELS_AT_ONCE = 5000;
const KEYS_AT_ONCE = 500;

/** The rows that pass a test for some of the labels: two keys at most for each exact text, however many share it. */
async function candidates(
  reader: Reader,
  { from, conditions }: Selection,
  { key, text }: Lookup,
  labels: readonly string[],
  testFor: (labels: readonly string[]) => Sql,
): Promise<Choice[]> {
  const found: Choice[] = [];
  for (let at = 0; at < labels.length; at += LABELS_AT_ONCE) {
    const tests = [
      ...conditions,
      sql`${key.ref} is not null`,
      testFor(labels.slice(at, at + LABELS_AT_ONCE)),
    ];
    // Even a binary collation may overlook spaces at the end.
    const rank = sql`dense_rank() over (partition by ${text}, length(${text}) order by ${key.type.operand(key.ref)})`;
    const ranked = sql`select ${selectList([key.type.select(key.ref), text, rank])} from ${from}${where(tests)}`;
    const rows = await reader.rows(
      sql`select distinct c0, c1, c2, length(c1) from (${ranked}) as k where c2 <= 2 order by c2`,
    );
    for (const raw of rows) found.push(toChoice(key, raw));
  }
  return found;
}

/** Finds the rows for labels. The engine only narrows the search; matching is done here, independent of collations. */
export async function resolve(
  reader: Reader,
  selection: Selection,
  request: RequestOf<'resolve'>,
): Promise<AnswerOf<'resolve'>> {
  const lookup = lookupOf(selection.source, request);
  const { type, ref, indexed, spec } = lookup.label;
  const labels = [...new Set(request.labels)];
  // Most labels are exact, and an index finds those without a scan. Where the label is NULL, the key stands in.
  const byIndex = (some: readonly string[]): Sql =>
    anyOf([
      type.oneOf(ref, some),
      sql`(${type.isNull(ref)} and ${reader.dialect.inIgnoringCase(lookup.text, some)})`,
    ]);
  const indexedRows = await candidates(
    reader,
    selection,
    lookup,
    indexed && spec.type === 'text' ? labels : [],
    byIndex,
  ).catch((error: unknown) => noneIfRefused(reader, error));
  const exact = groupBy(indexedRows, ([, label]) => label);
  const rest = labels.filter((label) => !exact.has(label));
  const scanned = await candidates(reader, selection, lookup, rest, (some) =>
    reader.dialect.inIgnoringCase(lookup.text, some),
  );
  const loose = groupBy(scanned, ([, label]) => foldCase(label));
  const matchesOf = (label: string): Choice[] => {
    const near = exact.get(label) ?? loose.get(foldCase(label)) ?? [];
    const same = near.filter(([, each]) => each === label);
    const byKey = new Map(
      (same.length > 0 ? same : near).map((choice) => [JSON.stringify(choice[0]), choice]),
    );
    return [...byKey.values()].slice(0, 2);
  };
  const matches = new Map(labels.map((label) => [label, matchesOf(label)]));
  const values = new ChoiceValues(selection.source, request);
  const keys = [...matches.values()].flatMap((found) =>
    found.length === 1 && values.expressions.length > 0 ? [found[0]![0]] : [],
  );
  const rows = await rowsByKey(reader, selection, lookup, keys, values);
  const filled = (choice: Choice): Choice => rows.get(JSON.stringify(choice[0])) ?? choice;
  return { matches: request.labels.map((label) => matches.get(label)!.map(filled)), ...values.described };
}

/** The choices with these keys, and their values, by the JSON of each key. */
async function rowsByKey(
  reader: Reader,
  { from, conditions }: Selection,
  { key, text }: Lookup,
  keys: readonly WireValue[],
  values: ChoiceValues,
): Promise<Map<string, Choice>> {
  const found = new Map<string, Choice>();
  const wanted = keys.flatMap((wire) => keyValue(key, wire) ?? []);
  for (let at = 0; at < wanted.length; at += KEYS_AT_ONCE) {
    const rows = await reader.rows(
      sql`select ${selectList([key.type.select(key.ref), text, ...values.expressions])} from ${from}${where([...conditions, key.type.oneOf(key.ref, wanted.slice(at, at + KEYS_AT_ONCE))])}`,
    );
    for (const choice of rows.map((raw) => values.added(toChoice(key, raw), raw.slice(2))))
      found.set(JSON.stringify(choice[0]), choice);
  }
  return found;
}
