import { sql } from 'kysely';
import type { Place } from '../../protocol/messages.js';
import { isExcerpt, type Row, type WireValue } from '../../protocol/wire.js';
import type { Runner } from '../connections/runner.js';
import { answerTooLarge } from '../limits.js';
import { VALUE_COPIES } from '../memory/working-memory.js';
import type { OperationContext } from '../operations/operation-context.js';
import type { SourceField } from '../sources/source.js';
import { where } from '../sql/fragments.js';
import { tooLarge } from './load.js';
import { orderBy } from './order.js';
import { page } from './paging/page.js';
import { Projection, selectList } from './projection.js';
import { PAGE_SIZE, rowsSureToFit, sizeSql } from './row-sizes.js';
import type { Selection } from './selection.js';

const PAGED_ROWS = 2000;

/** The bytes of the largest row, if a field can be long. It throws for a value that is too large, while that can still be said. */
async function largestRow(
  runner: Runner,
  { from, conditions }: Selection,
  fields: readonly SourceField[],
  blobBytes: number,
): Promise<number | undefined> {
  const tests = fields.flatMap(({ type, ref, whole }, at) => {
    const excerpt = whole ? undefined : type.excerptSql(ref);
    return excerpt
      ? sql`when ${excerpt.bytes} > ${sql.lit(blobBytes)} and ${excerpt.isLong} then ${sql.lit(at)}`
      : [];
  });
  if (tests.length === 0) return undefined;
  const list = selectList([
    sql`min(case ${sql.join(tests, sql` `)} end)`,
    sql`max(${sizeSql(fields, fields)})`,
  ]);
  const [oversized, size] = (await runner.rows(sql`select ${list} from ${from}${where(conditions)}`))[0]!;
  if (oversized !== null) throw tooLarge(fields[Number(oversized)]!, blobBytes);
  if (Number(size) > 2 * Math.max(blobBytes, PAGE_SIZE)) throw answerTooLarge();
  return Number(size);
}

/** For a driver that cannot stream. Each page is a statement of its own, and holds a connection only while that runs. */
async function* pageByPage(
  runner: Runner,
  selection: Selection,
  fields: readonly SourceField[],
  limit: number,
  { limits, landmarks }: OperationContext,
): AsyncGenerator<Row[], void> {
  const { source, order } = selection;
  const cells = [...new Set([...source.cells, ...fields])];
  const projection = new Projection(cells, (field) =>
    fields.includes(field) ? limits.blobBytes : 'excerpt',
  );
  const whole = { ...selection, source: { ...source, cells }, projection };
  const places = fields.map((field) => cells.indexOf(field));
  let place: Place = { at: 0 };
  for (let count = 0; ;) {
    const { rows, more } = await page(runner, whole, place, limit, landmarks);
    if (rows.length > 0) yield rows.map((row) => places.map((at) => row[at]!));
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
): AsyncGenerator<Row[], void> {
  const projection = new Projection(fields, () => blobBytes);
  for await (const rows of runner.batches(
    sql`select ${projection.list()} from ${from}${where(conditions)}${orderBy(order)}`,
  ))
    yield rows.map((raw) => projection.cells(raw));
}

/** Reads the whole values of all of a selection's rows, in batches, as fast as they are taken. */
export async function* allRows(
  runner: Runner,
  selection: Selection,
  fields: readonly SourceField[],
  context: OperationContext,
): AsyncGenerator<WireValue[][], void> {
  const { blobBytes } = context.limits;
  const largest = await largestRow(runner, selection, fields, blobBytes);
  if (largest && largest > PAGE_SIZE / 4) await context.memory?.reserveLarge(VALUE_COPIES * largest);
  const fitting = Math.min(
    PAGED_ROWS,
    rowsSureToFit(selection.source.cells),
    Math.ceil(PAGE_SIZE / (largest || 1)),
  );
  const batches = runner.database.driver.can.stream
    ? streamed(runner, selection, fields, blobBytes)
    : pageByPage(runner, selection, fields, fitting, context);
  for await (const rows of batches) {
    for (const row of rows) {
      // It has grown since the check.
      const cut = row.findIndex(isExcerpt);
      if (cut >= 0) throw tooLarge(fields[cut]!, blobBytes);
    }
    yield rows as WireValue[][];
  }
}
