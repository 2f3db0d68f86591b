import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { forEachEngine } from '../../support/engines.js';
import { sampleOf } from '../../support/full-run.js';
import { readWorkbook } from '../../support/read-workbook.js';
import { assertAgreement, noteOf, walked, wholeOutline } from '../outlines/agreement.js';
import { KINDS } from './column-kinds.js';
import { Fixture, valuesOf } from './fixture.js';
import { assertProperty } from './seeded.js';

const reading = (summaries = []) => ({ id: crypto.randomUUID(), summaries });
const paging = { limit: fc.integer({ min: 3, max: 9 }), jump: fc.nat() };

/** The `n` of each record of a grouped workbook, and in place of each heading its count. */
async function exported({ site }: Fixture, { outline: _, ...query }) {
  const response = await site.fetch('export', {
    ...query,
    format: 'xlsx',
    fields: ['n'],
    groups: { summaries: ['sum'] },
  });
  if (!response.ok) assert.fail(await response.text());
  const [{ rows, bold, levels }] = readWorkbook(await response.arrayBuffer()).sheets;
  const lines = rows
    .map((row, at) => ({
      n: row.at(-1)?.[0],
      count: row.at(-2)?.[0],
      isHeading: bold[at],
      level: levels[at],
    }))
    .slice(1, -1);
  for (const [at, { isHeading, level, n, count }] of lines.entries()) {
    if (!isHeading) continue;
    const end = lines.findIndex((line, i) => i > at && line.level <= level);
    const own = lines.slice(at, end < 0 ? undefined : end).filter((line) => !line.isHeading);
    assert.deepEqual([count, n], [own.length, own.reduce((sum, line) => sum + line.n, 0)], 'a subtotal');
  }
  return lines.flatMap(({ isHeading, n }) => (isHeading ? [] : n));
}

forEachEngine('the groups of a column', (engine) => {
  const kinds = sampleOf(KINDS[engine.name]);
  const fixture = new Fixture(
    engine,
    kinds
      .map(
        ({ type }, at) =>
          `create table t${at} (n integer primary key, v ${type}, w integer, note varchar(9));`,
      )
      .join(''),
    { limits: { pageRows: 9 } },
  );

  for (const [at, kind] of kinds.entries()) {
    const { type, edges, oddities = [], parameter = '?', sortedBy = 'v' } = kind;
    const source = `t${at}`;

    async function fill(some) {
      // Each value comes twice, also in another case where that may be the same value.
      const short = [...edges, ...some].filter((value) => !(value?.length > 200));
      const spelt = /^varchar\(9\)/.test(type) ? ['ash', 'Ash', 'ASH', 'ash '] : [];
      const values = [null, ...short, ...spelt, null, ...short];
      const odd = oddities.filter((each) => !each.includes('zeroblob'));
      const rows = [...odd, ...odd, ...values.map(() => parameter)].map((cell, i) => {
        const n = (i * 37) % 101;
        return `(${n}, ${cell}, ${i % 4 || null}, ${noteOf(n)})`;
      });
      await fixture.db.exec(`delete from ${source}`);
      await fixture.db.query(
        `insert into ${source} values ${rows}`,
        values.map((value) => fixture.plain(kind, value)),
      );
    }

    async function assertGrouped({ descending, isInner, limit, jump }) {
      const { site, db } = fixture;
      const own = { field: 'v', descending };
      const query = {
        source,
        groupBy: isInner ? [{ field: 'w' }, own] : [own],
        outline: reading([{ field: 'n', kind: 'sum' }]),
      };
      const outer = isInner ? 'w, ' : '';
      const order = `order by ${outer}${sortedBy} ${descending ? 'desc' : ''}`;
      const groups = await db.query(
        `select count(*) as size, sum(n) as total from ${source} group by ${outer}${sortedBy} ${order}`,
      );
      const { nodes } = await wholeOutline(site, query);
      assert.deepEqual(
        nodes.filter(({ children }) => !children).map(({ count, figures }) => [count, figures[0].value]),
        groups.map(({ size, total }) => [Number(size), Number(total)]),
      );
      const expected = (await db.query(`select n from ${source} ${order}, n`)).map(({ n }) => n);
      await assertAgreement(site, query, expected, limit, jump);
      assert.deepEqual(
        await walked(site, { ...query, outline: undefined }, 9, descending),
        expected,
        'by SQL alone',
      );
      assert.deepEqual(await exported(fixture, query), expected, 'exported');
    }

    /** The op `summary` is one plain aggregate over the group's records. */
    async function assertFigures(field) {
      const isNumber = /^(integer|decimal|float)$/.test(field.type);
      const isOrdered = !/^(json|binary|other)$/.test(field.type);
      for (const kind of [
        'count',
        ...(isOrdered ? ['min', 'max'] : []),
        ...(isNumber ? ['sum', 'avg'] : []),
      ]) {
        const summaries = [{ field: 'v', kind }];
        // Floats have no one sum, and the largest have none.
        const where =
          field.type === 'float' && /sum|avg/.test(kind)
            ? { field: 'v', op: 'between', value: [0, 1e9] }
            : undefined;
        // MySQL's GROUP BY has room for 65 digits.
        const bound = type === 'decimal(65,30)' ? `AND v BETWEEN -${10n ** 33n} AND ${10n ** 33n}` : '';
        const groupBy = [{ field: 'note', by: summaries[0] }, { field: 'w' }];
        const query = { source, where, filter: `n >= 0 ${bound}`, groupBy, outline: reading(summaries) };
        for (const { key, figures } of (await wholeOutline(fixture.site, query)).nodes.filter(
          ({ level }) => !level,
        )) {
          const plain = await fixture.site.ask('summary', {
            source,
            where,
            filter: `note = '${key[0]}' ${bound}`,
            summaries,
          });
          const [ours, theirs] = [figures[0], plain.figures[0]].map(({ type, value }) =>
            where
              ? Number(value).toPrecision(10)
              : type === 'text'
                ? value?.toLowerCase?.().trimEnd()
                : [type, value],
          );
          assert.deepEqual(ours, theirs, kind);
        }
        assert.equal((await exported(fixture, query)).length, (await fixture.site.ask('count', query)).count);
      }
    }

    it(`of ${type || 'no type'} are those of plain SQL, as are its figures`, async () => {
      const { description } = await fixture.site.ask('describe', { source });
      const field = description.fields[1];
      const cases = fc.record({
        values: fc.array(valuesOf(kind), { minLength: 2, maxLength: 4 }),
        descending: fc.boolean(),
        isInner: fc.boolean(),
        ...paging,
      });
      const check = async (each) => {
        await fill(each.values);
        if (!/^(json|binary)$/.test(field.type)) await assertGrouped(each);
        await assertFigures(field);
      };
      await assertProperty(fc.noBias(cases), check, { runs: 1, salt: at });
    });
  }
});

forEachEngine('grouped records', (engine) => {
  const part = (name: string, column: string) =>
    engine.name === 'sqlite'
      ? {
          year: `cast(strftime('%Y', ${column}) as integer)`,
          month: `cast(strftime('%m', ${column}) as integer)`,
          day: `cast(strftime('%d', ${column}) as integer)`,
          quarter: `(strftime('%m', ${column}) + 2) / 3`,
        }[name]
      : `extract(${name} from ${column})`;
  const inTokyo = {
    sqlite: "datetime(s.seen, '+9 hours')",
    postgres: "s.seen at time zone 'Asia/Tokyo'",
    mysql: "convert_tz(s.seen, @@time_zone, '+09:00')",
  }[engine.name];
  /** Each level, with the SQL that sorts it. */
  const LEVELS: [object, ...string[]][] = [
    [{ field: 'word' }, 's.word'],
    [{ field: 'paid' }, 's.paid'],
    [{ field: 'shop_id' }, 's.shop_id'],
    [{ field: 'shop_id', label: '$label' }, 'p.name', 's.shop_id'],
    [{ field: 'shop_id.town' }, 'p.town'],
    [{ field: 'twice' }, 's.units * 2'],
    ...['year', 'quarter', 'month', 'day'].map((name): [object, string] => [
      { field: 'day', part: name },
      part(name, 's.day'),
    ]),
    ...['year', 'day'].map((name): [object, string] => [{ field: 'seen', part: name }, part(name, inTokyo)]),
  ];
  const BY: [object | undefined, string?][] = [
    ...Array(5).fill([undefined]),
    [{ kind: 'count' }, 'count(*)'],
    [{ kind: 'sum', field: 'amount' }, 'sum(round(s.amount * 100))'],
    [{ kind: 'avg', field: 'units' }, 'avg(s.units)'],
    [{ kind: 'max', field: 'day' }, 'max(s.day)'],
  ];
  const FILTERS = [
    [undefined, '1 = 1'],
    ['units > 1', 's.units > 1'],
    ["shop_id.town = 'Bern' OR paid IS NULL", "(p.town = 'Bern' or s.paid is null)"],
  ];
  const SORTS = [
    ['n', 's.n'],
    ['n DESC', 's.n desc'],
    ['amount DESC', 's.amount desc, s.n desc'],
  ];
  const SUMMARIES = [
    { field: 'amount', kind: 'sum' },
    { field: 'units', kind: 'avg' },
    { field: 'twice', kind: 'max' },
    { field: 'word', kind: 'count' },
  ];
  const FIGURES =
    'count(*) as size, sum(round(s.amount * 100)) as cents, avg(s.units) as mean, max(s.units * 2) as most, count(s.word) as words';

  const rules = {
    scope: ({ team }) => (team ? { team } : {}),
    computed: { twice: 'units * 2' },
    fields: { shop_id: { references: 'shop' } },
  };
  const fixture = new Fixture(
    engine,
    `create table shop (id integer primary key, name varchar(9), town varchar(9), team integer);
     insert into shop values (1, 'Oak', 'Bern', 1), (2, 'Elm', 'Bern', 1), (3, 'Oak', null, 1), (4, 'Ash', 'Zug', 2), (5, null, 'Zug', 1);
     create table sale (n integer primary key, note varchar(9), team integer, shop_id integer, word varchar(9) ${{ sqlite: 'collate nocase', postgres: 'collate blind', mysql: '' }[engine.name]},
       paid boolean, units integer, amount decimal(12, 2), day date, seen ${engine.types.instant} null);
     create view sale_view as select * from sale;`,
    {
      limits: { pageRows: 9 },
      sources: {
        shop: { table: 'shop', scope: rules.scope, recordLabel: 'name' },
        sale: { table: 'sale', ...rules },
        viewed: { table: 'sale_view', key: ['n'], ...rules },
        keyless: { table: 'sale_view', ...rules },
        queried: { query: 'select * from sale where n >= :least', key: ['n'], ...rules },
      },
    },
  );

  const some = (...values) => fc.constantFrom(null, ...values);
  const instant = (text) =>
    engine.name === 'mysql' ? `convert_tz('${text}', '+00:00', @@time_zone)` : `'${text.replace(' ', 'T')}Z'`;
  const record = fc.tuple(
    ...[
      fc.constantFrom(1, 1, 2),
      some(1, 2, 3, 4, 5),
      some("'ash'", "'Ash'", "'elm'", "'ELM'", "''"),
      some(true, false),
    ],
    ...[
      some(1, 2, 3),
      some(0.1, 0.2, 0.3, -7.05, 123456789.01),
      some("'2030-12-31'", "'2031-01-01'", "'2031-04-01'"),
    ],
    some(...['2030-12-31 14:59:59', '2030-12-31 15:00:00', '2031-12-31 20:00:00'].map(instant)),
  );
  const level = fc.record({
    at: fc.nat(LEVELS.length - 1),
    by: fc.constantFrom(...BY),
    descending: fc.boolean(),
  });
  const cases = fc.noBias(
    fc.record({
      records: fc.array(record, { minLength: 8, maxLength: 30, size: 'max' }),
      levels: fc.uniqueArray(level, { minLength: 1, maxLength: 3, selector: ({ at }) => LEVELS[at].at(-1) }),
      source: fc.constantFrom('sale', 'sale', 'viewed', 'keyless', 'queried'),
      filter: fc.constantFrom(...FILTERS),
      sort: fc.constantFrom(...SORTS),
      team: fc.constantFrom(undefined, 1),
      ...paging,
    }),
  );

  async function prepare({ records, levels, source, filter, sort, team }) {
    const rows = records.map(
      (cells, i) => `(${(i * 37) % 101}, ${noteOf((i * 37) % 101)}, ${cells.map(String)})`,
    );
    await fixture.db.exec(`delete from sale; insert into sale values ${rows}`);
    const groupBy = levels.map(({ at, by, descending }) => ({ ...LEVELS[at][0], by: by[0], descending }));
    const params = source === 'queried' ? { least: 0 } : undefined;
    return {
      source,
      params,
      groupBy,
      filter: filter[0],
      sort: sort[0],
      timeZone: 'Asia/Tokyo',
      user: { team },
      outline: reading(SUMMARIES),
    };
  }

  /** The nodes and the records, by one plain GROUP BY for each group. */
  async function plainly({ levels, filter, sort, team }) {
    const from = `from sale s left join shop p on p.id = s.shop_id ${team ? 'and p.team = 1' : ''}`;
    const list = engine.name === 'postgres' ? "string_agg(s.n::text, ',')" : 'group_concat(s.n)';
    const [nodes, records] = [[], []];
    async function descend(condition: string, depth: number) {
      if (depth === levels.length)
        return records.push(
          ...(await fixture.db.query(`select s.n ${from} where ${condition} order by ${sort[1]}`)).map(
            ({ n }) => n,
          ),
        );
      const { at, by, descending } = levels[depth];
      const [, ...terms] = LEVELS[at];
      const directed = (term) => `${term} ${descending ? 'desc' : ''}`;
      const order = by[1] ? [directed(by[1]), ...terms] : terms.map(directed);
      for (const row of await fixture.db.query(
        `select ${FIGURES}, ${list} as members ${from} where ${condition} group by ${terms} order by ${order}`,
      )) {
        const [cents, mean, most] = [row.cents, row.mean, row.most].map((each) =>
          each === null ? null : Number(each),
        );
        nodes.push([
          depth,
          records.length,
          Number(row.size),
          cents === null ? null : (cents / 100).toFixed(2),
          mean?.toFixed(2),
          most,
          Number(row.words),
        ]);
        await descend(`s.n in (${row.members})`, depth + 1);
      }
    }
    await descend(`${filter[1]} ${team ? 'and s.team = 1' : ''}`, 0);
    return { nodes, records };
  }

  it('have the groups and the figures of plain SQL, and every request agrees on their order', async () => {
    const check = async (each) => {
      // An old SQLite without our functions cannot parse an instant's part as deep as a search without anchors nests it.
      const hasInstant = each.levels.some(({ at }) => LEVELS[at][1].includes('seen'));
      const lacksAnchors = each.source === 'keyless' || each.levels.some(({ by }) => by[0]);
      fc.pre(!(process.env.ROWBIND_LENDER === 'libsql' && lacksAnchors && hasInstant));
      const query = await prepare(each);
      const { nodes, records } = await plainly(each);
      const outline = await wholeOutline(fixture.site, query);
      assert.deepEqual(
        outline.nodes.map(({ level, start, count, figures: [sum, mean, most, words] }) => [
          level,
          start,
          count,
          sum.value,
          mean.value === null ? undefined : Number(mean.value).toFixed(2),
          most.value,
          words.value,
        ]),
        nodes,
      );
      assert.deepEqual([outline.count, outline.lines], [records.length, records.length + nodes.length]);
      for (const asked of [query, { ...query, outline: undefined }])
        await assertAgreement(fixture.site, asked, records, each.limit, each.jump);
      assert.deepEqual(await exported(fixture, query), records, 'exported');
    };
    await assertProperty(cases, check, { runs: 8 });
  });

  it('keep their order, and lose none that stayed, when others have written since the reading', async () => {
    const check = async (each) => {
      const levels = each.levels.map((level) => ({ ...level, by: [undefined] }));
      const query = await prepare({ ...each, levels, source: 'sale' });
      const { version } = await wholeOutline(fixture.site, query);
      const before = await walked(fixture.site, query, 9, false);
      await fixture.db.exec(`delete from sale where n % 5 = 0;
        insert into sale (n, team, shop_id, word, units, day) values (200, 1, 2, 'yew', 9, '2040-07-07'), (201, 1, 1, 'ash', 2, null)`);
      assert.equal((await wholeOutline(fixture.site, query)).version, version);
      for (const backwards of [false, true]) {
        const after = await walked(fixture.site, query, each.limit, backwards);
        assert.deepEqual(
          after.filter((n) => n < 200),
          before.filter((n) => n % 5),
        );
      }
      const { records } = await plainly({ ...each, levels });
      assert.deepEqual(await walked(fixture.site, { ...query, outline: reading() }, 9, false), records);
    };
    await assertProperty(cases, check, { runs: 2, salt: 1 });
  });
});
