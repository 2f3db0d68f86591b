import { sql } from 'kysely';
import type { FieldType } from '../../protocol/field.js';
import type { Cell } from '../dialects/column-type.js';
import type { Reader } from '../dialects/dialect.js';

/** Values that a driver's usual parsers would alter. */
const SAMPLES: readonly (readonly [FieldType, Cell])[] = [
  ['integer', '9007199254740993'],
  ['float', 0.30000000000000004],
  ['text', ` 'Ünï\\"?" 🌲 `],
  ['json', '{"n": 9007199254740993}'],
  ['datetime', '2031-03-30T02:30:00.123456'],
  ['binary', 'AP9cJw=='],
];

/** Sends values through the application's connection and back, and throws if one of them changes. */
export async function checkExactness(reader: Reader): Promise<void> {
  const { expressions } = reader.dialect;
  // SQLite, whose scale has no bound, has no decimals of its own.
  const samples =
    expressions.maxScale < Infinity ? [...SAMPLES, ['decimal', '12345678901234567890.5'] as const] : SAMPLES;
  const columns = samples.map(([name, cell]) =>
    expressions.cast(expressions.cast(sql``, name).type.bind(cell), name),
  );
  const [row] = await reader.rows(
    sql`select ${sql.join(columns.map(({ ref, type }, at) => sql`${type.select(ref)} as ${sql.id(`c${at}`)}`))}`,
  );
  const altered = samples.find(([, cell], at) => columns[at]!.type.toWire(row![at]) !== cell);
  if (!altered) return;
  throw new Error(
    `This connection alters values of the type ${altered[0]}, so it cannot be used. Give connect() the database's URL or path instead.`,
  );
}
