import { createQueryId, sql } from 'kysely';
import type { Excerpt, Wire } from '../../protocol/wire.js';
import type { Dialect } from '../dialects/dialect.js';
import type { SourceField } from '../sources/source.js';
import type { Sql } from '../sql/fragments.js';

/** A page leaves out the digest of a larger value, which would take longer to read than all the rest. */
const DIGEST_BYTES = 1024 * 1024;

/** How to read a long value: as an excerpt, as one that always has a digest, whole, or whole up to N bytes. */
export type ReadMode = 'excerpt' | 'digest' | 'whole' | number;

function toExcerpt(preview: unknown, size: unknown, digest: unknown): Excerpt {
  return {
    size: Number(size),
    ...(preview instanceof Uint8Array
      ? { preview: Buffer.from(preview).toString('base64'), binary: true }
      : { preview: String(preview) }),
    ...(digest === null ? {} : { digest: String(digest).slice(0, 32) }),
  };
}

/** Gives each expression a plain name of its own, since a driver may choke on a column's (`__proto__`). */
export function selectList(expressions: readonly Sql[], first = 0): Sql {
  return sql.join(expressions.map((expression, at) => sql`${expression} as ${sql.raw(`c${first + at}`)}`));
}

/** The select list for some fields, and the conversion of its results to cells. */
export class Projection {
  readonly expressions: readonly Sql[];
  readonly #parts: readonly { readonly field: SourceField; readonly at: number; readonly isCut: boolean }[];
  #list: Sql;

  constructor(fields: readonly SourceField[], modeOf: (field: SourceField) => ReadMode = () => 'excerpt') {
    const expressions: Sql[] = [];
    this.#parts = fields.map((field) => {
      const at = expressions.length;
      const mode = field.whole ? 'whole' : modeOf(field);
      const whole = field.type.select(field.ref);
      const excerptSql = mode === 'whole' ? undefined : field.type.excerptSql(field.ref);
      if (excerptSql) {
        const bound = mode === 'digest' ? sql`` : sql` and ${excerptSql.bytes} <= ${sql.lit(DIGEST_BYTES)}`;
        const isLong =
          typeof mode === 'number'
            ? sql`${excerptSql.bytes} > ${sql.lit(mode)} and ${excerptSql.isLong}`
            : excerptSql.isLong;
        expressions.push(
          sql`case when ${isLong} then ${excerptSql.preview} else ${whole} end`,
          sql`case when ${isLong} then ${excerptSql.size} end`,
          sql`case when ${isLong}${bound} then ${excerptSql.digest} end`,
        );
      } else expressions.push(whole);
      return { field, at, isCut: excerptSql !== undefined };
    });
    this.expressions = expressions;
    this.#list = selectList(expressions);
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
    return this.#parts.map(({ field, at, isCut }) => {
      if (raw[at] === null) return null;
      return isCut && raw[at + 1] !== null
        ? toExcerpt(raw[at], raw[at + 1], raw[at + 2])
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
