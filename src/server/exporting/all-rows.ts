import { sql } from 'kysely';
import type { Place } from '../../protocol/messages.js';
import { isExcerpt, type Row, type WireValue } from '../../protocol/wire.js';
import type { Runner } from '../connections/runner.js';
import { answerTooLarge } from '../limits.js';
import { VALUE_COPIES } from '../memory/working-memory.js';
import type { OperationContext } from '../operations/operation-context.js';
import type { SourceField } from '../sources/source.js';
import { anyOf, where, type Sql } from '../sql/fragments.js';
import { tooLarge } from '../reading/load.js';
import { orderBy } from '../reading/order.js';
import { page } from '../reading/paging/page.js';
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
async function* pageByPage(
  runner: Runner,
  selection: Selection,
  fields: readonly SourceField[],
  limit: number,
  { limits, landmarks }: OperationContext,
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
    const { rows, more } = await page(runner, whole, place, limit, landmarks);
    if (rows.length > 0) yield rows.map((row) => places.map((at) => cellAt(row, at)));
    if (!more || rows.length === 0) return;
    count += rows.length;
    place = { after: order.terms.map(({ field }) => rows.at(-1)![cells.indexOf(field)]!), at: count - 1 };
  }
}

/** One statement sees one state of the database, so no row can come twice or be missed, with a key or without. */
async function* streamed(
  runner: Runner,
  { from, conditions, order }: Selection,
  fields: readonly SourceField[],
  blobBytes: number,
): AsyncGenerator<WireValue[][], void> {
  const values = fields.map(({ type, ref }) => type.select(ref));
  const types = fields.map(({ type }) => type);
  // A value may have grown since the check. It then stays in the database, and one more column names its field.
  const tests = longerThan(fields, blobBytes);
  for (const { at, test } of tests) values[at] = sql`case when ${test} then null else ${values[at]} end`;
  const list = selectList(tests.length > 0 ? [...values, firstOf(tests)] : values);
  for await (const rows of runner.batches(
    sql`select ${list} from ${from}${where(conditions)}${orderBy(order)}`,
  )) {
    // The rows are converted in place, which halves the garbage of a large export.
    for (const row of rows) {
      const grown = tests.length > 0 ? row.pop() : null;
      if (grown !== null) throw tooLarge(fields[Number(grown)]!, blobBytes);
      for (let at = 0; at < types.length; at++) if (row[at] !== null) row[at] = types[at]!.toWire(row[at]);
    }
    yield rows as WireValue[][];
  }
}

/** Reads the whole values of all of a selection's rows, in batches, as fast as they are taken. */
export async function* allRows(
  runner: Runner,
  selection: Selection,
  fields: readonly SourceField[],
  context: OperationContext,
  isPaged = false,
): AsyncGenerator<WireValue[][], void> {
  const { blobBytes } = context.limits;
  const largest = await largestRow(runner, selection, fields, blobBytes);
  // Each row has a size, so there is none.
  if (largest === 0) return;
  if (largest && largest > PAGE_SIZE / 4) await context.memory?.reserveLarge(VALUE_COPIES * largest);
  const fitting = Math.min(
    PAGED_ROWS,
    rowsSureToFit(selection.source.cells),
    Math.ceil(PAGE_SIZE / (largest ?? 1)),
  );
  yield* runner.database.driver.can.stream && !isPaged
    ? streamed(runner, selection, fields, blobBytes)
    : pageByPage(runner, selection, fields, fitting, context);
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
