import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import fc from 'fast-check';
import { DataCursor, type CursorOptions } from '../../../src/binding/index.js';
import type { Value } from '../../../src/protocol/value.js';
import type { Engine, TestDatabase } from '../../support/engines.js';
import { serve, type Site } from '../site.js';
import { SET_UP, type ColumnKind } from './column-kinds.js';

export const quote = (name: string) => `"${name.replaceAll('"', '""')}"`;

export const valuesOf = ({ edges, any }: ColumnKind) =>
  fc.oneof({ arbitrary: fc.constantFrom(...edges), weight: 1 }, { arbitrary: any, weight: 3 });

/** An endpoint with cursors on the one side and the plain driver on the other, for all tests of a suite. */
export class Fixture {
  db!: TestDatabase;
  site!: Site;
  readonly #engine: Engine;

  constructor(engine: Engine, ddl: string, options = {}) {
    this.#engine = engine;
    const cleanups: (() => unknown)[] = [];
    after(() => Promise.all(cleanups.map((cleanup) => cleanup())));
    before(async () => {
      this.db = await engine.createDatabase(SET_UP[engine.name] + ddl);
      this.site = await serve({ after: (cleanup) => cleanups.push(cleanup) }, this.db, options);
    });
  }

  async open(options: CursorOptions) {
    const cursor = new DataCursor({
      endpoint: 'http://localhost/api',
      fetch: (url, init) => this.site.endpoint(new Request(url, init)),
      ...options,
    });
    await cursor.settled();
    assert.ifError(cursor.error);
    return cursor;
  }

  /** Sets fields of the current record, and saves it. */
  async save(cursor: DataCursor, ...values: [field: string, value: Value][]) {
    for (const [field, value] of values) await cursor.setValue(field, value);
    if (!(await cursor.save())) throw new Error(cursor.error?.message, { cause: this.site.errors.at(-1) });
    await cursor.settled();
  }

  /** A value as the plain driver takes it. */
  plain({ type }: ColumnKind, value: Value) {
    const { name } = this.#engine;
    if (typeof value === 'string' && /^(datetime|timestamp)/.test(type)) {
      if (name === 'sqlite' && type === 'timestamptz') return value;
      return value.replace('T', ' ').replace('Z', name === 'mysql' ? '' : 'Z');
    }
    if (name === 'sqlite') return value !== null && type.startsWith('numeric(') ? Number(value) : value;
    if (Object.is(value, -0)) return '-0';
    return typeof value === 'bigint' ? String(value) : value;
  }

  /** Exactly what a column holds, by the plain driver, in the order of the column `n`. */
  stored(table: string, column: string, condition = '1 = 1') {
    const exactly = {
      sqlite: `${column} as held, typeof(${column}) as class, hex(${column}) as bytes`,
      postgres: `${column}::text as held`,
      mysql: `${column} as held`,
    }[this.#engine.name];
    // Given a parameter, MySQL's driver reads floats in binary.
    return this.db.query(`select ${exactly} from ${table} where ${condition} and 1 = ? order by n`, [1]);
  }
}
