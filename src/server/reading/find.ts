import { sql } from 'kysely';
import type { AnswerOf, LookupSpec, RequestOf } from '../../protocol/messages.js';
import type { Reader } from '../dialects/dialect.js';
import type { Outline } from '../outlines/outline.js';
import { numbersInTree } from '../outlines/outlined-numbers.js';
import type { GetOutline } from '../outlines/read-outline.js';
import { visibleField, type SourceField } from '../sources/source.js';
import { anyOf, type Sql } from '../sql/fragments.js';
import { matchCells } from './cells.js';
import { firstRow, rowNumber } from './first-row.js';
import { hasLabel } from './lookup.js';
import { reversed } from './order.js';
import { resolveAnchor } from './paging/anchor.js';
import { ALL_ROWS, rangesAfter, type KeyRange } from './paging/keyset.js';
import { innerSelection, type Selection } from './selection.js';

/** The starting row, and then the rows to search after it, in turn. */
interface Ranges {
  readonly row?: KeyRange | undefined;
  readonly beyond: readonly KeyRange[];
}

const range = (...conditions: Sql[]): KeyRange => ({ conditions, fixedTerms: 0 });

/** By the time the search wraps around, nothing after the start has matched, so the last range needs no bound. */
async function rangesOf(
  reader: Reader,
  selection: Selection,
  { from, backwards }: RequestOf<'find'>,
): Promise<Ranges> {
  const { source, order } = selection;
  if (order.anchored && from?.anchor) {
    const { cells, key } = await resolveAnchor(reader, selection, from.anchor);
    return {
      row: range(...matchCells(source.key, key)),
      beyond: [...rangesAfter(reader.dialect, backwards ? reversed(order) : order, cells), ALL_ROWS],
    };
  }
  if (order.anchored || from?.at === undefined) return { beyond: [ALL_ROWS] };
  const [number, at] = [rowNumber(selection), sql.lit(from.at)];
  return {
    row: range(sql`${number} = ${at}`),
    beyond: [range(backwards ? sql`${number} < ${at}` : sql`${number} > ${at}`), ALL_ROWS],
  };
}

/** SQL does not know the order of a tree, so all hits are numbered, and the range beyond the start is the next of them. */
async function rangesInTree(
  reader: Reader,
  selection: Selection,
  { from: { at } = {}, backwards }: RequestOf<'find'>,
  tree: Outline,
  isHit: Sql,
): Promise<Ranges> {
  const hits = await numbersInTree(reader, selection, tree, [isHit]);
  if (backwards) hits.reverse();
  const next = hits.find((number) => at === undefined || (backwards ? number < at : number > at)) ?? hits[0];
  const [row, beyond] = [at, next].map((number) =>
    number !== undefined && number < tree.count
      ? range(...matchCells(selection.source.key, tree.keyAt(number)))
      : undefined,
  );
  return { row, beyond: beyond ? [beyond] : [] };
}

export async function find(
  reader: Reader,
  selection: Selection,
  request: RequestOf<'find'>,
  selectAll: (lookup: LookupSpec) => Promise<Selection>,
  getOutline?: GetOutline,
): Promise<AnswerOf<'find'>> {
  const { source } = selection;
  const { text, caseSensitive, backwards, ignoreAccents } = request;
  const fields = [...new Set(request.fields.map((name) => visibleField(source, name)))];
  if (backwards) fields.reverse();
  const startField = request.from?.field === undefined ? undefined : visibleField(source, request.from.field);
  const contains = (expression: Sql): Sql =>
    reader.dialect.contains(expression, { text, caseSensitive, ignoreAccents });
  const byLabel = new Map<SourceField, Sql>();
  for (const [name, spec] of request.lookups ?? []) {
    const field = visibleField(source, name);
    byLabel.set(field, hasLabel(field, await selectAll(spec), spec, contains));
  }
  const shown = new Map(
    request.shown?.map(([name, filter]) => [visibleField(source, name), selection.condition(filter)]),
  );
  const testOf = (field: SourceField): Sql =>
    anyOf([
      byLabel.get(field) ?? contains(field.type.text(field.ref)),
      ...(shown.has(field) ? [shown.get(field)!] : []),
    ]);
  // What the page shows for these is not their text in the database.
  const isSearched = (field: SourceField): boolean =>
    byLabel.has(field) || shown.has(field) || !['binary', 'boolean'].includes(field.spec.type);
  if (text === '') return { ...selection.shaped, row: null };

  const tree = selection.arrangement?.kind === 'tree' ? await getOutline!() : undefined;
  const { row, beyond } = tree
    ? await rangesInTree(reader, selection, request, tree, anyOf(fields.filter(isSearched).map(testOf)))
    : await rangesOf(reader, selection, request);
  const steps: (readonly [KeyRange, SourceField[]])[] = [
    ...(row ? [[row, fields.slice(startField ? fields.indexOf(startField) + 1 : 0)] as const] : []),
    ...beyond.map((range) => [range, fields] as const),
  ];

  for (const [{ conditions, fixedTerms }, candidates] of steps) {
    const searched = candidates.filter(isSearched);
    if (searched.length === 0) continue;
    const tests = searched.map(testOf);
    const search = {
      conditions: [...conditions, anyOf(tests)],
      fixedTerms,
      backwards,
      extras: [
        sql`case ${sql.join(
          tests.map((test, at) => sql`when ${test} then ${sql.lit(at)}`),
          sql` `,
        )} end`,
      ],
    };
    const found = await firstRow(reader, tree ? innerSelection(selection, []) : selection, search);
    if (found) {
      const field = searched[Number(found.extras[0])]!.name;
      const index = tree?.positionOf(source.key.map((each) => found.row[source.cells.indexOf(each)]));
      return { ...selection.shaped, row: found.row, index: index ?? found.index, field };
    }
  }
  return { ...selection.shaped, row: null };
}
