import { sql } from 'kysely';
import { DataError, fieldsArgs } from '../../protocol/data-error.js';
import type { Value } from '../../protocol/value.js';
import { isExcerpt, type WireValue } from '../../protocol/wire.js';
import type { Reader } from '../dialects/dialect.js';
import { comparison } from '../reading/filters/filter-sql.js';
import { Projection } from '../reading/projection.js';
import type { SourceField } from '../sources/source.js';
import type { FileRow } from './file-row.js';
import type { ImportPlan } from './plan-import.js';
import { RecordFinder } from './record-finder.js';
import { SeenValues } from './seen-values.js';
import { valuesCode } from './value-code.js';

/** Finds the record that each row stands for, by the fields of `match`. */
export class RowMatcher {
  readonly #plan: ImportPlan;
  readonly #finder: RecordFinder;
  readonly #seen = new SeenValues();

  /** The records come with their keys, and with the fields of `compared`. */
  constructor(plan: ImportPlan, compared: readonly SourceField[]) {
    const { ownFrom, scope, source } = plan.selection;
    const links = [...plan.fixed].map(([field, value]) => comparison(field, 'eq', value));
    this.#plan = plan;
    this.#finder = new RecordFinder(ownFrom, [...scope, ...links], plan.match, [...source.key, ...compared]);
  }

  /** Sets `stored`, or adds an error. */
  async match(reader: Reader, rows: readonly FileRow[]): Promise<void> {
    const named = rows.flatMap((row) => {
      const values = this.#valuesOf(row);
      return values ? { row, values } : [];
    });
    const found = await this.#finder.find(
      reader,
      named.map(({ values }) => values),
    );
    for (const [at, [stored, other]] of found.entries()) {
      const { row } = named[at]!;
      if (other) row.errors.push(this.#error('More than one record has this {fields}.'));
      else if ((row.stored = stored)) await this.#readLongValues(reader, row);
    }
  }

  /** Adds an error if an earlier row stood for the same record. Of two such rows, the later would overwrite the other unseen. */
  refuseRepeat(row: FileRow): void {
    const values = this.#valuesOf(row);
    if (!values) return;
    const code = row.stored ? this.#finder.codeOf(row.stored) : valuesCode(this.#plan.match, values);
    const earlier = this.#seen.firstRow(code, row.record.row);
    if (earlier) row.errors.push(this.#error('Row {row} has the same {fields}.', { row: earlier }));
  }

  /** `undefined` if one of them could not be read, or if all are empty, as the key of a new record is. */
  #valuesOf({ values }: FileRow): Value[] | undefined {
    const { match, fixed } = this.#plan;
    const own = match.map((field) => (fixed.has(field) ? fixed.get(field) : values.get(field)));
    const isEmpty = own.every((value, at) => value === null || (match.length > 1 && fixed.has(match[at]!)));
    return own.includes(undefined) || (isEmpty && own.includes(null)) ? undefined : (own as Value[]);
  }

  #error(template: string, args = {}): DataError {
    const { match, fixed } = this.#plan;
    const field = (match.find((each) => !fixed.has(each)) ?? match[0]!).name;
    return new DataError(template, {
      field,
      args: { ...fieldsArgs(match.map(({ spec }) => spec)), ...args },
    });
  }

  /** An excerpt cannot show that a value is unchanged, so the whole is read where it may be. */
  async #readLongValues(reader: Reader, row: FileRow): Promise<void> {
    const stored = row.stored!;
    const long: SourceField[] = [];
    for (const [field, value] of row.values) {
      const cell = stored.get(field);
      if (!isExcerpt(cell) || value === null) continue;
      if (value instanceof Uint8Array ? value.length === cell.size : String(value).startsWith(cell.preview))
        long.push(field);
    }
    if (long.length === 0) return;
    const { source, fromKey, ownFrom } = this.#plan.selection;
    const projection = new Projection(long, () => 'whole');
    const key = source.key.map((field) => stored.get(field) as WireValue);
    const [raw] = await reader.rows(sql`select ${projection.list()} ${fromKey(key, ownFrom)}`);
    if (raw)
      row.stored = new Map([
        ...stored,
        ...projection.cells(raw).map((cell, at) => [long[at]!, cell] as const),
      ]);
  }
}
