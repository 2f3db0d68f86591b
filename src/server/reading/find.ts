import { sql } from 'kysely';
import type { AnswerOf, LookupSpec, RequestOf } from '../../protocol/messages.js';
import type { Reader } from '../dialects/dialect.js';
import { visibleField, type SourceField } from '../sources/source.js';
import { anyOf, type Sql } from '../sql/fragments.js';
import { matchCells } from './cells.js';
import { firstRow, rowNumber } from './first-row.js';
import { hasLabel } from './lookup.js';
import { reversed } from './order.js';
import { resolveAnchor } from './paging/anchor.js';
import { ALL_ROWS, rangesAfter, type KeyRange } from './paging/keyset.js';
import type { Selection } from './selection.js';

/** The starting row and the rows beyond it. */
interface Start {
  readonly row: KeyRange;
  readonly beyond: readonly KeyRange[];
}

async function startOf(
  reader: Reader,
  selection: Selection,
  { from, backwards }: RequestOf<'find'>,
): Promise<Start | undefined> {
  const { source, order } = selection;
  const range = (...conditions: Sql[]): KeyRange => ({ conditions, fixedTerms: 0 });
  if (order.anchored && from?.anchor) {
    const { cells, key } = await resolveAnchor(reader, selection, from.anchor);
    return {
      row: range(...matchCells(source.key, key)),
      beyond: rangesAfter(reader.dialect, backwards ? reversed(order) : order, cells),
    };
  }
  if (order.anchored || from?.at === undefined) return undefined;
  const [number, at] = [rowNumber(selection), sql.lit(from.at)];
  return {
    row: range(sql`${number} = ${at}`),
    beyond: [range(backwards ? sql`${number} < ${at}` : sql`${number} > ${at}`)],
  };
}

export async function find(
  reader: Reader,
  selection: Selection,
  request: RequestOf<'find'>,
  selectAll: (lookup: LookupSpec) => Promise<Selection>,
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
  const start = await startOf(reader, selection, request);
  // By the time the search wraps around, nothing after the start has matched, so the last step needs no bound.
  const steps: (readonly [KeyRange, SourceField[]])[] = [
    ...(start ? [[start.row, fields.slice(startField ? fields.indexOf(startField) + 1 : 0)] as const] : []),
    ...[...(start?.beyond ?? []), ALL_ROWS].map((range) => [range, fields] as const),
  ];
  for (const [{ conditions, fixedTerms }, candidates] of steps) {
    // What the page shows for these is not their text in the database.
    const searched = candidates.filter(
      (field) => byLabel.has(field) || shown.has(field) || !['binary', 'boolean'].includes(field.spec.type),
    );
    if (searched.length === 0 || text === '') continue;
    const tests = searched.map((field) =>
      anyOf([
        byLabel.get(field) ?? contains(field.type.text(field.ref)),
        ...(shown.has(field) ? [shown.get(field)!] : []),
      ]),
    );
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
    const found = await firstRow(reader, selection, search);
    if (found) {
      const field = searched[Number(found.extras[0])]!.name;
      return { ...selection.shaped, row: found.row, index: found.index, field };
    }
  }
  return { ...selection.shaped, row: null };
}
