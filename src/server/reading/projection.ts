import { createQueryId, sql } from 'kysely';
import type { Excerpt, Wire } from '../../protocol/wire.js';
import type { ExcerptSql } from '../dialects/column-type.js';
import type { Dialect } from '../dialects/dialect.js';
import type { SourceField } from '../sources/source.js';
import type { Sql } from '../sql/fragments.js';
import { asText, bytesToText } from '../platform/bytes.js';

/** A page leaves out the digest of a larger value, which would take longer to read than all the rest. */
const DIGEST_BYTES = 1024 * 1024;

/** How to read a long value: as an excerpt, as one that always has a digest, whole, or whole up to N bytes. */
export type ReadMode = 'excerpt' | 'digest' | 'whole' | number;

/** Past this many expressions, the sizes and digests of all long values share one. PostgreSQL takes 1,664. */
const MAX_EXPRESSIONS = 900;
/** The arguments of one call, of which PostgreSQL takes 100. */
const MAX_ARGUMENTS = 50;

/** What a projection needs to know of a field. */
type Readable = Pick<SourceField, 'type' | 'ref' | 'whole'>;

/** Selects a row, and converts the result. */
export interface RowReader {
  /** Whether its expressions are costly to work out for rows that are then skipped. */
  readonly hasExcerpts: boolean;
  list(): Sql;
  cells(raw: readonly unknown[]): Wire[];
}

function toExcerpt(
  { toPreview, toDigest }: ExcerptSql,
  raw: unknown,
  size: unknown,
  digest: unknown,
): Excerpt {
  const preview = toPreview?.(raw) ?? raw;
  return {
    size: Number(size),
    ...(preview instanceof Uint8Array
      ? { preview: bytesToText(preview, 'base64'), binary: true }
      : { preview: String(preview) }),
    ...(digest ? { digest: (toDigest?.(asText(digest)) ?? asText(digest)).slice(0, 32) } : {}),
  };
}

/** Joins texts with commas, and leaves out those that are NULL. */
function commaList(items: readonly Sql[]): Sql {
  if (items.length <= MAX_ARGUMENTS) return sql`concat_ws(',', ${sql.join(items)})`;
  const groups = Array.from({ length: Math.ceil(items.length / MAX_ARGUMENTS) }, (_, at) =>
    commaList(items.slice(at * MAX_ARGUMENTS, (at + 1) * MAX_ARGUMENTS)),
  );
  return commaList(groups);
}

/** The size and the digest of each long value, by its position, from a list of `position:size:digest`. */
function unpack(list: unknown): Map<number, string[]> {
  const items = asText(list).split(',').filter(Boolean);
  return new Map(items.map((item) => [parseInt(item), item.split(':').slice(1)]));
}

/** Gives each expression a plain name of its own, since a driver may choke on a column's (`__proto__`). */
export function selectList(expressions: readonly Sql[], first = 0): Sql {
  return sql.join(expressions.map((expression, at) => sql`${expression} as ${sql.raw(`c${first + at}`)}`));
}

/** The select list for some fields, and the conversion of its results to cells. */
export class Projection<F extends Readable = SourceField> implements RowReader {
  readonly expressions: readonly Sql[];
  readonly #parts: readonly {
    readonly field: F;
    readonly at: number;
    readonly excerpt: ExcerptSql | undefined;
  }[];
  /** Set when the last expression lists `position:size:digest` for each long value. */
  readonly #isPacked: boolean;
  #list: Sql;

  constructor(fields: readonly F[], modeOf: (field: F) => ReadMode = () => 'excerpt') {
    const excerpts = fields.map((field) =>
      field.whole || modeOf(field) === 'whole' ? undefined : field.type.excerptSql(field.ref),
    );
    const cut = excerpts.filter(Boolean).length;
    const expressions: Sql[] = [];
    const packed: Sql[] = [];
    this.#isPacked = cut > 0 && fields.length + 2 * cut > MAX_EXPRESSIONS;
    this.#parts = fields.map((field, position) => {
      const [at, excerpt, mode] = [expressions.length, excerpts[position], modeOf(field)];
      const whole = field.type.select(field.ref);
      if (!excerpt) expressions.push(whole);
      else {
        const { bytes, size, preview, pageDigestBytes = DIGEST_BYTES } = excerpt;
        const isLong =
          typeof mode === 'number' ? sql`${bytes} > ${sql.lit(mode)} and ${excerpt.isLong}` : excerpt.isLong;
        const bound = mode === 'digest' ? sql`` : sql` and ${bytes} <= ${sql.lit(pageDigestBytes)}`;
        const digest = sql`case when ${isLong}${bound} then ${excerpt.digest} end`;
        expressions.push(sql`case when ${isLong} then ${preview} else ${whole} end`);
        if (this.#isPacked)
          packed.push(sql`case when ${isLong} then concat_ws(':', ${sql.lit(at)}, ${size}, ${digest}) end`);
        else expressions.push(sql`case when ${isLong} then ${size} end`, digest);
      }
      return { field, at, excerpt };
    });
    this.expressions = this.#isPacked ? [...expressions, commaList(packed)] : expressions;
    this.#list = selectList(this.expressions);
  }

  /** Compiles the select list to text once, since it is most of the work of compiling a statement. */
  compiled({ kysely }: Dialect): this {
    const query = kysely.createQueryCompiler().compileQuery(this.#list.toOperationNode(), createQueryId());
    if (query.parameters.length === 0) this.#list = sql.raw(query.sql);
    return this;
  }

  get hasExcerpts(): boolean {
    return this.expressions.length > this.#parts.length;
  }

  /** The select list, with more expressions after the fields' own. */
  list(...extras: Sql[]): Sql {
    return extras.length === 0
      ? this.#list
      : sql`${this.#list}, ${selectList(extras, this.expressions.length)}`;
  }

  cells(raw: readonly unknown[]): Wire[] {
    const long = this.#isPacked ? unpack(raw[this.#parts.length]) : undefined;
    return this.#parts.map(({ field, at, excerpt }) => {
      if (raw[at] === null) return null;
      if (excerpt && long?.has(at)) return toExcerpt(excerpt, raw[at], long.get(at)![0], long.get(at)![1]);
      return excerpt && !long && raw[at + 1] !== null
        ? toExcerpt(excerpt, raw[at], raw[at + 1], raw[at + 2])
        : field.type.toWire(raw[at]);
    });
  }

  extras(raw: readonly unknown[]): unknown[] {
    return raw.slice(this.expressions.length);
  }
}

/** The most projections cached for one list of fields. Requests choose the read modes, so there could be very many. */
const VARIANTS = 32;
const shared = new WeakMap<readonly SourceField[], Map<string, Projection>>();

/** A cached projection, for a long-lived list of fields such as a source's. */
export function sharedProjection(
  dialect: Dialect,
  fields: readonly SourceField[],
  modeOf?: (field: SourceField) => ReadMode,
): Projection {
  const variant = modeOf ? fields.map(modeOf).join() : '';
  const variants = shared.get(fields) ?? new Map<string, Projection>();
  let projection = variants.get(variant);
  if (!projection) {
    if (variants.size === VARIANTS) variants.clear();
    projection = new Projection(fields, modeOf).compiled(dialect);
    shared.set(fields, variants.set(variant, projection));
  }
  return projection;
}
