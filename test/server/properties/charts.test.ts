import assert from 'node:assert/strict';
import { before, it } from 'node:test';
import Big from 'big.js';
import fc from 'fast-check';
import { encodeUntyped } from '../../../src/protocol/encode.js';
import { levelName } from '../../../src/protocol/grouping.js';
import { noneOf } from '../../../src/protocol/none-of.js';
import { decode } from '../../../src/protocol/wire.js';
import { forEachEngine } from '../../support/engines.js';
import { IS_FULL_RUN } from '../../support/full-run.js';
import { Fixture } from './fixture.js';
import { assertProperty } from './seeded.js';

const orNull = (values) => fc.option(values, { freq: 6 });
const SALE = fc.tuple(
  orNull(fc.integer({ min: 1, max: 6 })),
  orNull(fc.constantFrom('ash', 'Ash', 'elm', 'oak', 'yew', "it's", '')),
  orNull(
    fc
      .integer({ min: 0, max: 30 })
      .map((n) => new Date(Date.UTC(2019, 10, 1 + 23 * n)).toISOString().slice(0, 10)),
  ),
  orNull(fc.integer({ min: -50_000, max: 900_000 }).map((cents) => Big(cents).div(100).toFixed(2))),
  orNull(fc.integer({ min: -3, max: 9 })),
);
const SALES = fc.sample(SALE, { seed: 17, numRuns: 150 });

const DATE_PARTS = {
  sqlite: { year: "cast(strftime('%Y', s.day) as integer)", month: "cast(strftime('%m', s.day) as integer)" },
  postgres: { year: 'extract(year from s.day)', month: 'extract(month from s.day)' },
  mysql: { year: 'year(s.day)', month: 'month(s.day)' },
};

forEachEngine('the figures of a chart', (engine) => {
  const fixture = new Fixture(
    engine,
    `create table shop (id integer primary key, name varchar(9), city varchar(9));
    create table sale (id integer primary key, shop_id integer, wood varchar(9), day date, price decimal(10,2), units integer,
      foreign key (shop_id) references shop (id));
    insert into shop values (1, 'f', 'Bonn'), (2, 'e', 'Lyon'), (3, 'd', null), (4, 'c', 'Bonn'), (5, 'a', 'Oslo'), (6, 'a', 'Rome')`,
    { sources: { shop: { table: 'shop' }, sale: { table: 'sale', computed: { twice: 'units * 2' } } } },
  );
  before(() =>
    fixture.db.query(
      `insert into sale values ${SALES.map((_, id) => `(${id}, ?, ?, ?, ?, ?)`)}`,
      SALES.flat(),
    ),
  );

  const { year, month } = DATE_PARTS[engine.name];
  const SQL = {
    ...{ shop_id: 's.shop_id', 'shop_id.city': 'p.city', wood: 's.wood', day: 's.day', units: 's.units' },
    ...{ twice: '(s.units * 2)', price: 's.price', 'year(day)': year, 'month(day)': month },
  };
  const level = fc
    .tuple(
      fc.constantFrom(
        ...['shop_id', 'shop_id.city', 'wood', 'day', 'twice'].map((field) => ({ field })),
        ...['year', 'month'].map((part) => ({ field: 'day', part })),
      ),
      fc.boolean(),
      fc.option(fc.constantFrom({ kind: 'count' }, { kind: 'sum', field: 'price' }), {
        freq: 2,
        nil: undefined,
      }),
    )
    .map(([value, descending, by]) => ({ ...value, label: '$label', descending, by }));
  const few = fc.integer({ min: 2, max: 6 });
  const CHART = fc.record({
    categories: fc.array(level, { minLength: 1, maxLength: 2 }),
    series: fc.array(level, { maxLength: 1 }),
    summary: fc.oneof(
      fc.constant({ kind: 'count' }),
      ...['price', 'twice'].map((field) =>
        fc.constantFrom('sum', 'avg', 'min', 'max', 'count').map((kind) => ({ kind, field })),
      ),
    ),
    most: fc.record({ categories: few, series: few, periods: fc.option(few, { nil: undefined }) }),
    filter: fc.constantFrom(undefined, 'units > 2', 'units > 99'),
  });

  const literal = (value) => (typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : value);

  /** For each group and then for "Other": its records as a condition of plain SQL, and as the filter of a click. */
  function slicesOf(levels, { fields, groups, others }) {
    const slices = groups.map(({ values }) => ({
      sql: levels.reduce((all, each, at) => {
        const name = SQL[levelName(each)];
        return `${all} and ${name} ${values[at] === null ? 'is null' : `is not null and ${name} = ${literal(values[at])}`}`;
      }, '1 = 1'),
      tests: levels.map((each, at) => ({
        ...{ field: levelName(each), op: 'eq' },
        value: encodeUntyped(decode(fields[at], values[at])),
      })),
    }));
    if (!others) return slices;
    const named = slices.map(({ tests }) => tests[0].value);
    const tests = levels.length === 1 ? [noneOf(levelName(levels[0]), named)] : undefined;
    return [...slices, { sql: `not (${slices.map(({ sql }) => `(${sql})`).join(' or ')})`, tests }];
  }

  it('are those of plain SQL, "Other" included, and their filters find the records that were counted', () =>
    assertProperty(
      CHART,
      async (request) => {
        const { db, site } = fixture;
        const { kind, field } = request.summary;
        const answer = await site.ask('chart', { source: 'sale', ...request });
        const from = `from sale s left join shop p on p.id = s.shop_id where ${request.filter ?? '1 = 1'}`;
        const [rows, columns] = ['categories', 'series'].map((name) => slicesOf(request[name], answer[name]));

        for (const name of ['categories', 'series'].filter((each) => request[each].length)) {
          const keys = request[name].map((each) => SQL[levelName(each)]);
          const all = await db.query(`select count(*) as n ${from} group by ${keys}`);
          const { groups, others } = answer[name];
          const most = request.most[name === 'categories' && answer.periods ? 'periods' : name];
          assert.deepEqual(
            [groups.length, others],
            all.length > most ? [most - 1, all.length - most + 1] : [all.length, 0],
          );
        }

        assert.deepEqual(
          answer.cells.map((row) => row.length),
          rows.map(() => columns.length),
        );
        const cells = rows.flatMap((row, r) =>
          columns.map((column, c) => ({ row, column, cell: answer.cells[r][c] })),
        );
        if (!cells.length) return;
        const value = field ? SQL[field] : '1';
        const plain = await db.query(
          cells
            .map(
              ({ row, column }, at) => `select ${at} as place, count(*) as records, count(${value}) as n,
                ${/min|max/.test(kind) ? kind : 'sum'}(${value}) as figure ${from} and ${row.sql} and ${column.sql}`,
            )
            .join(' union all ') + ' order by 1',
        );
        for (const [at, { row, column, cell }] of cells.entries()) {
          const { records, n, figure } = plain[at];
          assert.equal(cell?.count ?? 0, Number(records));
          if (!cell) continue;
          // SQLite adds decimals as floats.
          const total = figure === null ? null : Big(String(figure)).round(2);
          const expected =
            kind === 'count'
              ? n
              : kind === 'avg'
                ? total?.div(String(n)).round(field === 'price' ? 4 : 2)
                : total;
          const digits = (number) =>
            number === null || number === undefined ? null : Big(String(number)).toFixed();
          assert.equal(digits(cell.figure.value), digits(expected));
          if (!row.tests || (at % 4 && at < cells.length - 1)) continue;
          const where = { and: [...row.tests, ...column.tests] };
          assert.equal(
            (await site.ask('count', { source: 'sale', filter: request.filter, where })).count,
            cell.count,
          );
        }
      },
      { runs: IS_FULL_RUN ? 400 : 50 },
    ));
});
