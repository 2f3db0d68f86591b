import { sql } from 'kysely';
import type { Wire } from '../../protocol/wire.js';
import { LONG_CHARACTERS, PREVIEW } from '../dialects/column-type.js';
import type { Source, SourceField } from '../sources/source.js';
import { sumOf, type Sql } from '../sql/fragments.js';
import { Projection, type RowReader } from './projection.js';

/** The characters and bytes of the values of one page, unless its first row alone has more. */
export const PAGE_SIZE = 4 * 1024 * 1024;

/** What a cell takes besides its text. */
const CELL_SIZE = 24;

const isSized = ({ spec }: SourceField): boolean => /^(text|json|binary|other)$/.test(spec.type);

/** How many rows with excerpts are sure to fit into about a page, whatever they hold. */
export function rowsSureToFit(fields: readonly SourceField[]): number {
  const largest = fields.reduce((sum, field) => {
    const isBounded = !field.type.excerptSql(field.ref);
    return sum + CELL_SIZE + (isSized(field) ? (isBounded && field.spec.length) || LONG_CHARACTERS : 0);
  }, 0);
  return Math.max(1, Math.floor((1.5 * PAGE_SIZE) / largest));
}

/** The bytes of some fields of a row. A long value counts as its excerpt, unless it is read `whole`. */
export function sizeSql(fields: readonly SourceField[], whole: readonly SourceField[]): Sql {
  const sizes = fields.filter(isSized).map((field) => {
    const excerpt = field.type.excerptSql(field.ref);
    const bytes = sql`coalesce(${excerpt?.bytes ?? sql`octet_length(${field.type.select(field.ref)})`}, 0)`;
    const isCut = excerpt && !field.whole && !whole.includes(field);
    return isCut ? sql`case when ${excerpt.isLong} then ${sql.lit(PREVIEW)} else ${bytes} end` : bytes;
  });
  return sql`(${sql.lit(CELL_SIZE * fields.length)} + ${sumOf(sizes)})`;
}

/** Reads only the key of each row, in its usual place, and after all of its cells the size that it would have. */
export function sizeReader({ cells, key }: Source, whole: readonly SourceField[]): RowReader {
  const projection = new Projection(key);
  const size = sizeSql(cells, whole);
  return {
    hasExcerpts: true,
    list: () => (key.length > 0 ? projection.list(size) : size),
    cells(raw) {
      const row = new Array<Wire>(cells.length);
      projection.cells(raw).forEach((cell, at) => (row[cells.indexOf(key[at]!)] = cell));
      return [...row, Number(raw.at(-1))];
    },
  };
}
