import { sql } from 'kysely';
import type { Place } from '../../protocol/messages.js';
import { isExcerpt, type Row, type WireValue } from '../../protocol/wire.js';
import type { Runner } from '../connections/runner.js';
import { answerTooLarge } from '../limits.js';
import { VALUE_COPIES } from '../memory/working-memory.js';
import type { OperationContext } from '../operations/operation-context.js';
import { outlinedPage } from '../outlines/outlined-page.js';
import type { GetOutline } from '../outlines/read-outline.js';
import type { SourceField } from '../sources/source.js';
import { anyOf, where, type Sql } from '../sql/fragments.js';
import { tooLarge } from '../reading/load.js';
import { orderBy } from '../reading/order.js';
import { Projection, selectList } from '../reading/projection.js';
import { PAGE_SIZE, rowsSureToFit, sizeSql } from '../reading/row-sizes.js';
import type { Selection } from '../reading/selection.js';

const PAGED_ROWS = 2000;

/** For each field that can be long: its position, and the condition that its value has more than so many bytes. */
function longerThan(fields: readonly SourceField[], bytes: number): { at: number; test: Sql }[] {
  return fields.flatMap(({ type, ref, whole }, at) => {
    const excerpt = whole ? undefined : type.excerptSql(ref);
    return excerpt ? { at, test: sql`(${excerpt.bytes} > ${sql.lit(bytes)} and ${excerpt.isLong})` } : [];
  });
}

/** The position of the first field that passes its test, or NULL. */
function firstOf(tests: ReturnType<typeof longerThan>): Sql {
  const cases = tests.map(({ at, test }) => sql`when ${test} then ${sql.lit(at)}`);
  return sql`case ${sql.join(cases, sql` `)} end`;
}

/** The bytes of the largest row, if a field can be long. It throws for a value that is too large, while that can still be said. */
async function largestRow(
  runner: Runner,
  { from, conditions }: Selection,
  fields: readonly SourceField[],
  blobBytes: number,
): Promise<number | undefined> {
  const tests = longerThan(fields, blobBytes);
  if (tests.length === 0) return undefined;
  const aggregate = async (expression: Sql): Promise<unknown> =>
    (await runner.rows(sql`select ${selectList([expression])} from ${from}${where(conditions)}`))[0]![0];
  const size = Number(await aggregate(sql`max(${sizeSql(fields, fields)})`));
  const oversized = size > blobBytes ? await aggregate(sql`min(${firstOf(tests)})`) : null;
  if (oversized !== null) throw tooLarge(fields[Number(oversized)]!, blobBytes);
  if (size > 2 * Math.max(blobBytes, PAGE_SIZE)) throw answerTooLarge();
  return size;
}

/** For a driver that cannot stream. Each page is a statement of its own, and holds a connection only while that runs. */
export async function* pageByPage(
  runner: Runner,
  selection: Selection,
  fields: readonly SourceField[],
  limit: number,
  { limits, landmarks }: OperationContext,
  getOutline?: GetOutline,
): AsyncGenerator<WireValue[][], void> {
  const { source, order } = selection;
  const cells = [...new Set([...source.cells, ...fields])];
  const projection = new Projection(cells, (field) =>
    fields.includes(field) ? limits.blobBytes : 'excerpt',
  );
  const whole = { ...selection, source: { ...source, cells }, projection };
  const places = fields.map((field) => cells.indexOf(field));
  const cellAt = (row: Row, at: number): WireValue => {
    // It has grown since the check.
    if (isExcerpt(row[at])) throw tooLarge(cells[at]!, limits.blobBytes);
    return row[at]!;
  };
  let place: Place = { at: 0 };
  for (let count = 0; ;) {
    const { rows, more } = await outlinedPage(runner, whole, getOutline, place, limit, landmarks);
    if (rows.length > 0) yield rows.map((row) => places.map((at) => cellAt(row, at)));
    if (!more || rows.length === 0) return;
    count += rows.length;
    place = { after: order.terms.map(({ field }) => rows.at(-1)![cells.indexOf(field)]!), at: count - 1 };
  }
}

/** What selects the whole values of some fields, and converts the results. */
export function wholeValues(
  fields: readonly SourceField[],
  blobBytes: number,
): { readonly expressions: readonly Sql[]; convert(rows: unknown[][]): WireValue[][] } {
  const values = fields.map(({ type, ref }) => type.select(ref));
  const types = fields.map(({ type }) => type);
  // A value may have grown since the check. It then stays in the database, and one more column names its field.
  const tests = longerThan(fields, blobBytes);
  for (const { at, test } of tests) values[at] = sql`case when ${test} then null else ${values[at]} end`;
  return {
    expressions: tests.length > 0 ? [...values, firstOf(tests)] : values,
    convert(rows) {
      // The rows are converted in place, which halves the garbage of a large export.
      for (const row of rows) {
        const grown = tests.length > 0 ? row.pop() : null;
        if (grown !== null) throw tooLarge(fields[Number(grown)]!, blobBytes);
        for (let at = 0; at < types.length; at++) if (row[at] !== null) row[at] = types[at]!.toWire(row[at]);
      }
      return rows as WireValue[][];
    },
  };
}

/** One statement sees one state of the database, so no row can come twice or be missed, with a key or without. */
async function* streamed(
  runner: Runner,
  { from, conditions, order }: Selection,
  fields: readonly SourceField[],
  blobBytes: number,
): AsyncGenerator<WireValue[][], void> {
  const { expressions, convert } = wholeValues(fields, blobBytes);
  const query = sql`select ${selectList(expressions)} from ${from}${where(conditions)}${orderBy(order)}`;
  for await (const rows of runner.batches(query)) yield convert(rows);
}

/** Waits for the memory that the largest row takes, and gives the number of rows that fit a page. */
export async function prepareReading(
  runner: Runner,
  selection: Selection,
  fields: readonly SourceField[],
  { limits, memory }: OperationContext,
): Promise<{ readonly pageRows: number; readonly isEmpty: boolean }> {
  const largest = await largestRow(runner, selection, fields, limits.blobBytes);
  if (largest && largest > PAGE_SIZE / 4) await memory?.reserveLarge(VALUE_COPIES * largest);
  const fitting = Math.ceil(PAGE_SIZE / (largest ?? 1));
  // Each row has a size, so without one there is none.
  return {
    pageRows: Math.min(PAGED_ROWS, rowsSureToFit(selection.source.cells), fitting),
    isEmpty: largest === 0,
  };
}

/** Reads the whole values of all of a selection's rows, in batches, as fast as they are taken. */
export async function* allRows(
  runner: Runner,
  selection: Selection,
  fields: readonly SourceField[],
  context: OperationContext,
  isPaged = false,
): AsyncGenerator<WireValue[][], void> {
  const { pageRows, isEmpty } = await prepareReading(runner, selection, fields, context);
  if (isEmpty) return;
  yield* runner.database.driver.can.stream && !isPaged
    ? streamed(runner, selection, fields, context.limits.blobBytes)
    : pageByPage(runner, selection, fields, pageRows, context);
}

/** As `allRows`, for only the rows in which a value has more than so many bytes. */
export async function* rowsWithLongValues(
  runner: Runner,
  selection: Selection,
  fields: readonly SourceField[],
  bytes: number,
  context: OperationContext,
): AsyncGenerator<WireValue[][], void> {
  const tests = longerThan(fields, bytes).map(({ test }) => test);
  if (tests.length === 0) return;
  const [filter, conditions] = [
    [...selection.filter, anyOf(tests)],
    [...selection.conditions, anyOf(tests)],
  ];
  yield* allRows(runner, { ...selection, filter, conditions }, fields, context);
}
