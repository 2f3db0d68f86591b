import assert from 'node:assert/strict';
import { it } from 'node:test';
import Big from 'big.js';
import fc from 'fast-check';
import { encodeUntyped } from '../../../src/protocol/encode.js';
import { parseGroupBy } from '../../../src/protocol/expressions/parse-group-by.js';
import { levelName } from '../../../src/protocol/grouping.js';
import { decode } from '../../../src/protocol/wire.js';
import { forEachEngine } from '../../support/engines.js';
import { IS_FULL_RUN, sampleOf } from '../../support/full-run.js';
import { KINDS } from './column-kinds.js';
import { Fixture } from './fixture.js';
import { assertProperty } from './seeded.js';

const orNull = (...values: string[]) => fc.constantFrom('null', ...values);
const RECORDS = fc.sample(
  fc.tuple(
    orNull("'north'", "'North'", "'south'", "'östlich'", "''"),
    orNull('1', '2', '3', '4'),
    orNull("'2023-12-31'", "'2024-01-01'", "'2024-03-31'", "'2024-04-01'", "'2025-01-15'"),
    orNull('true', 'false'),
    fc.oneof(
      orNull('0'),
      fc.integer({ min: -99_999, max: 9_999_999 }).map((cents) => (cents / 100).toFixed(2)),
    ),
    orNull('-3', '1', '2', '7', '2000000000'),
  ),
  { seed: 17, numRuns: 150 },
);

const ddl = (engine: string) => `
  create table shop (id integer primary key, name varchar(20), town varchar(20));
  create table sale (id integer primary key, region varchar(20) ${engine === 'sqlite' ? 'collate nocase' : ''}, shop_id integer,
    sold date, paid boolean, price decimal(12,2), units integer, foreign key (shop_id) references shop (id));
  insert into shop values (1, 'zeta', 'bonn'), (2, 'alpha', 'lyon'), (3, 'alpha', 'bonn'), (4, 'mid', null);
  insert into sale values ${RECORDS.map((values, at) => `(${at + 1}, ${values.join(', ')})`).join(', ')}`;

const OPTIONS = {
  sources: { shop: { table: 'shop' }, sale: { table: 'sale', computed: { twice: 'price * 2' } } },
};
const FROM = 'from sale left join shop on shop.id = sale.shop_id';
const LEVELS = ['region', 'shop_id', 'shop_id.town', 'sold', 'paid', 'year(sold)', 'month(sold)', 'units'];

function plainSql(engine: string, name: string): string {
  const [, part] = /^(\w+)\(sold\)/.exec(name) ?? [];
  if (!part) return { 'shop_id.town': 'town', twice: 'price * 2' }[name] ?? name;
  return engine === 'sqlite'
    ? `cast(strftime('${part === 'year' ? '%Y' : '%m'}', sold) as integer)`
    : `extract(${part} from sold)`;
}

const axis = fc.uniqueArray(fc.tuple(fc.constantFrom(...LEVELS), fc.boolean()), {
  maxLength: 2,
  selector: ([name]) => name,
});
const cases = fc.record({
  rowBy: axis,
  columnBy: axis,
  kind: fc.constantFrom('sum', 'avg', 'min', 'max', 'count'),
  field: fc.constantFrom('price', 'units', 'twice', undefined),
  filter: fc.constantFrom(undefined, 'units > 1', 'price < 0', 'units = 99'),
  maxRows: fc.constantFrom(3, 1000),
  maxColumns: fc.constantFrom(2, 1000),
});

const levelsOf = (terms) =>
  parseGroupBy(terms.map(([name, descending]) => name + (descending ? ' DESC' : '')).join()).map((level) => ({
    ...level,
    label: '$label',
  }));

/** SQLite adds decimals as floats. */
const exact = (value) => (value === null ? null : new Big(String(value)).round(2).toString());

forEachEngine('a pivot', (engine) => {
  const fixture = new Fixture(engine, ddl(engine.name), OPTIONS);

  /** The tests for the records of a heading, in plain SQL. */
  const testsOf = (terms, heading) =>
    heading.map(({ value }, at) => {
      const literal = typeof value === 'string' ? `'${value}'` : value;
      return `${plainSql(engine.name, terms[at][0])} ${value === null ? 'is null' : `= ${literal}`}`;
    });

  async function checkAxis(terms, { headings, count }, limit, condition) {
    if (terms.length === 0) return assert.deepEqual(headings, [[]]);
    const values = terms.map(([name]) => plainSql(engine.name, name));
    const order = terms.flatMap(([name, descending], at) =>
      [name === 'shop_id' ? 'min(name)' : [], values[at]]
        .flat()
        .map((each) => each + (descending ? ' desc' : '')),
    );
    const groups = await fixture.db.query(
      `select min(sale.id) as id ${FROM} where ${condition} group by ${values} order by ${order}`,
    );
    assert.equal(count, groups.length);
    const inner = headings.filter(({ length }) => length === terms.length);
    const firsts = inner.map(
      (heading, at) => `min(case when ${testsOf(terms, heading).join(' and ')} then sale.id end) as c${at}`,
    );
    const [found] = inner.length
      ? await fixture.db.query(`select ${firsts} ${FROM} where ${condition}`)
      : [{}];
    assert.deepEqual(
      Object.values(found).map(Number),
      groups.slice(0, limit).map(({ id }) => Number(id)),
    );
  }

  async function check({ rowBy, columnBy, field, filter, maxRows, maxColumns, ...asked }) {
    const kind = field ? asked.kind : 'count';
    const request = { source: 'sale', filter, rowBy: levelsOf(rowBy), columnBy: levelsOf(columnBy) };
    const answer = await fixture.site.ask('pivot', {
      ...request,
      summary: { kind, field },
      maxRows,
      maxColumns,
    });
    const condition = filter ?? '1 = 1';
    await checkAxis(rowBy, answer.rows, maxRows, condition);
    await checkAxis(columnBy, answer.columns, maxColumns, condition);

    const operand = field ? plainSql(engine.name, field) : '1';
    const list = answer.columns.headings.map((heading, at) => {
      const only = (value) =>
        `case when ${['1 = 1', ...testsOf(columnBy, heading)].join(' and ')} then ${value} end`;
      const figure = `${kind === 'avg' ? 'sum' : kind}(${only(operand)})`;
      return `count(${only(1)}) as records${at}, count(${only(operand)}) as values${at}, ${figure} as figure${at}`;
    });
    for (const [row, heading] of answer.rows.headings.entries()) {
      const tests = [condition, ...testsOf(rowBy, heading)].join(' and ');
      const [plain] = await fixture.db.query(`select ${list} ${FROM} where ${tests}`);
      const filled = [...list.keys()].filter((at) => Number(plain[`records${at}`]) > 0);
      const expected = filled.map((at) => {
        const figure = exact(plain[`figure${at}`]);
        if (kind !== 'avg' || figure === null) return [at, figure];
        return [
          at,
          String(new Big(figure).div(String(plain[`values${at}`])).round(field === 'units' ? 2 : 4)),
        ];
      });
      const actual = answer.cells[row].map(([at, value]) => [
        at,
        value === null ? value : String(new Big(value)),
      ]);
      assert.deepEqual(actual, expected, JSON.stringify(heading));
      if (row % 4 === 0 && filled.length > 0)
        assert.equal(await recordsIn(request, answer, row, filled[0]), Number(plain[`records${filled[0]}`]));
    }
  }

  /** Counts a cell's records by the filter that a page makes for it. */
  async function recordsIn({ source, filter, rowBy, columnBy }, { rows, columns }, row, column) {
    const [levels, fields] = [
      [rowBy, columnBy],
      [rows.levels, columns.levels],
    ];
    const and = [rows.headings[row], columns.headings[column]].flatMap((heading, side) =>
      heading.map(({ value }, at) => ({
        field: levelName(levels[side][at]),
        op: 'eq',
        value: encodeUntyped(decode(fields[side][at], value)!),
      })),
    );
    return (await fixture.site.ask('count', { source, filter, where: { and } })).count;
  }

  it('has the rows, columns, cells and totals that plain SQL gives', () =>
    assertProperty(cases, check, {
      runs: IS_FULL_RUN ? 150 : 25,
      examples: [
        {
          rowBy: [
            ['region', false],
            ['shop_id', true],
          ],
          columnBy: [
            ['year(sold)', false],
            ['paid', false],
          ],
          ...{ kind: 'avg', field: 'price', filter: undefined, maxRows: 1000, maxColumns: 1000 },
        },
      ],
    }));
});

forEachEngine("the filter for a pivot's row", (engine) => {
  const kinds = sampleOf(KINDS[engine.name]);
  const fixture = new Fixture(
    engine,
    kinds.map(({ type }, at) => `create table t${at} (n integer primary key, v ${type});`).join(''),
  );

  for (const [at, kind] of kinds.entries()) {
    it(`selects the records that were counted, in ${kind.type}`, async () => {
      const { edges, oddities = [], parameter = '?' } = kind;
      const source = `t${at}`;
      for (const [n, value] of [null, ...edges].entries())
        await fixture.db.query(`insert into ${source} values (${n}, ${parameter})`, [
          fixture.plain(kind, value),
        ]);
      for (const [n, odd] of oddities.entries())
        await fixture.db.query(`insert into ${source} values (${-1 - n}, ${odd})`);
      const request = {
        rowBy: [{ field: 'v' }],
        columnBy: [],
        summary: { kind: 'count' },
        maxRows: 99,
        maxColumns: 1,
      };
      const { rows, cells, error } = await fixture.site.send('pivot', { source, ...request });
      if (error) return assert.match(error.message, /^Records cannot be grouped by v/);
      for (const [row, [{ value }]] of rows.headings.slice(0, -1).entries()) {
        const sent = value instanceof Object ? value : encodeUntyped(decode(rows.levels[0], value)!);
        const where = { field: 'v', op: 'eq', value: sent };
        const answer = await fixture.site.send('count', { source, where });
        assert.equal(answer.count, cells[row][0][1], JSON.stringify([value, answer.error]));
      }
    });
  }
});
