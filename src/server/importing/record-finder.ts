import { sql } from 'kysely';
import type { Value } from '../../protocol/value.js';
import { decode } from '../../protocol/wire.js';
import { groupBy } from '../dialects/catalogue.js';
import type { Reader } from '../dialects/dialect.js';
import { comparison } from '../reading/filters/filter-sql.js';
import { Projection } from '../reading/projection.js';
import type { SourceField } from '../sources/source.js';
import { allOf, anyOf, type Sql, where } from '../sql/fragments.js';
import type { StoredRow } from '../writing/stored-row.js';
import { valuesCode } from './value-code.js';

/** A list of values is one condition to a planner, and each set of several values is one more. */
const AT_ONCE = { single: 1000, several: 200 };
/** Keeps a result within a few megabytes, even if every cell is as long as one can be without being an excerpt. */
const CELLS_AT_ONCE = 8000;

/** A spreadsheet cannot tell empty text from NULL. */
function equals(field: SourceField, value: Value): Sql {
  const test = comparison(field, 'eq', value);
  return value === null && field.spec.type === 'text' ? anyOf([test, comparison(field, 'eq', '')]) : test;
}

/** Finds the records that have given values in some fields, many in each statement. Equal is what the database says is. */
export class RecordFinder {
  readonly #from: Sql;
  readonly #conditions: readonly Sql[];
  readonly #by: readonly SourceField[];
  readonly #fields: readonly SourceField[];
  readonly #projection: Projection;

  /** The records come with the fields of `by` and of `more`. */
  constructor(
    from: Sql,
    conditions: readonly Sql[],
    by: readonly SourceField[],
    more: readonly SourceField[] = [],
  ) {
    this.#from = from;
    this.#conditions = conditions;
    this.#by = by;
    this.#fields = [...new Set([...by, ...more])];
    this.#projection = new Projection(this.#fields, (field) => (by.includes(field) ? 'whole' : 'excerpt'));
  }

  /** For each list of values, its records. Where there are several, only some may be given. */
  async find(reader: Reader, wanted: readonly (readonly Value[])[]): Promise<StoredRow[][]> {
    const most = this.#by.length === 1 ? AT_ONCE.single : AT_ONCE.several;
    const step = Math.min(most, Math.ceil(CELLS_AT_ONCE / this.#fields.length));
    const found: StoredRow[][] = [];
    for (let at = 0; at < wanted.length; at += step)
      found.push(...(await this.#findSome(reader, wanted.slice(at, at + step))));
    return found;
  }

  /** The code of a record's own values, which a collation may let differ from those that found it. */
  codeOf(record: StoredRow): string {
    return valuesCode(
      this.#by,
      this.#by.map((field) => decode(field.spec, record.get(field)!)!),
    );
  }

  /** Only the database knows whether "Lodz" is "Łódź". So a list is halved until each of its records has one of its very values. */
  async #findSome(reader: Reader, wanted: readonly (readonly Value[])[]): Promise<StoredRow[][]> {
    if (wanted.length === 1) return [(await this.#read(reader, wanted, 2)) ?? []];
    const found = await this.#findExact(reader, wanted);
    if (found) return found;
    const half = wanted.length >> 1;
    return [
      ...(await this.#findSome(reader, wanted.slice(0, half))),
      ...(await this.#findSome(reader, wanted.slice(half))),
    ];
  }

  async #findExact(
    reader: Reader,
    wanted: readonly (readonly Value[])[],
  ): Promise<StoredRow[][] | undefined> {
    const records = await this.#read(reader, wanted, wanted.length + 1);
    if (!records || records.length > wanted.length) return undefined;
    const byCode = groupBy(records, (record) => this.codeOf(record));
    const codes = wanted.map((values) => valuesCode(this.#by, values));
    if (new Set(codes.filter((code) => byCode.has(code))).size < byCode.size) return undefined;
    // A record that has one of the values may equal another too.
    const others = wanted.filter((_, at) => !byCode.has(codes[at]!));
    if (records.length > 0 && others.length > 0 && (await this.#read(reader, others, 1))?.length !== 0)
      return undefined;
    return codes.map((code) => byCode.get(code) ?? []);
  }

  /** `undefined` if a value is none that its column could hold, as with a malformed UUID. */
  async #read(
    reader: Reader,
    wanted: readonly (readonly Value[])[],
    limit: number,
  ): Promise<StoredRow[] | undefined> {
    const [first] = this.#by as [SourceField];
    const isListed = this.#by.length === 1 && wanted.every(([value]) => value !== null);
    const test = isListed
      ? first.type.oneOf(
          first.ref,
          wanted.map(([value]) => value!),
        )
      : anyOf(wanted.map((values) => allOf(this.#by.map((field, at) => equals(field, values[at]!)))));
    const query = sql`select ${this.#projection.list()} from ${this.#from}${where([...this.#conditions, test])}${reader.dialect.limit(limit)}`;
    try {
      const rows = await reader.rows(query);
      return rows.map(
        (raw) => new Map(this.#projection.cells(raw).map((cell, at) => [this.#fields[at]!, cell])),
      );
    } catch (error) {
      if (reader.dialect.classifyError(error)?.kind === 'value') return undefined;
      throw error;
    }
  }
}
