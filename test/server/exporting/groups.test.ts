import assert from 'node:assert/strict';
import { it } from 'node:test';
import { connect } from '../../../src/server/index.js';
import { LENDERS } from '../../support/databases/lenders.js';
import { forAnyEngine, forEachEngine } from '../../support/engines.js';
import { readWorkbook } from '../../support/read-workbook.js';
import { serve, site, type Site } from '../site.js';

const DDL = `create table shop (id integer primary key, name varchar(20));
  create table sale (id integer primary key, shop_id integer, day date, amount decimal(12, 2), kind varchar(9),
    foreign key (shop_id) references shop (id));
  insert into shop values (1, 'Zug'), (2, '=Aarau');
  insert into sale values (1, 1, '2031-01-05', 0.10, 'a'), (2, 2, '2031-05-05', 7, ''), (3, 1, '2031-02-05', 0.20, 'a'),
    (4, null, null, null, null), (5, 1, '2031-04-05', 1, 'b');`;
const BY_SHOP = { source: 'sale', format: 'xlsx', groupBy: [{ field: 'shop_id', label: '$label' }] };
const AMOUNTS = { fields: ['id', 'amount'], groups: { summaries: [null, 'sum'] } };

/** Each row as its outline level, a star if it is bold, and its cells. */
async function linesOf(response: Response) {
  if (!response.ok) assert.fail(await response.text());
  const [{ rows, levels, bold }] = readWorkbook(await response.arrayBuffer()).sheets;
  return rows.map(
    (row, at) =>
      `${levels[at]}${bold[at] ? '*' : ''} ${row.map((cell) => (Array.isArray(cell) ? cell[0] : cell)).join('|')}`,
  );
}
const exported = async ({ fetch }: Site, request) =>
  linesOf(await fetch('export', { ...BY_SHOP, ...request }));

forEachEngine('a grouped workbook', (engine) => {
  const lend = async (t, db, options = {}) => {
    const loan = await LENDERS[engine.name].kysely(db.directUrl);
    const database = await connect(loan.lent);
    t.after(() => database.close().then(loan.close));
    return serve(t, db, { database, ...options });
  };

  it('has a heading for each group, with its count and subtotals, and a total', async (t) => {
    const own = await site(t, engine, DDL);
    const request = {
      filter: 'id <> 4',
      sort: 'id DESC',
      groupBy: [
        ...BY_SHOP.groupBy,
        { field: 'day', part: 'quarter', by: { kind: 'sum', field: 'amount' }, descending: true },
      ],
      fields: ['id', 'amount', 'shop_id'],
      shown: [{}, {}, { lookup: { source: 'shop' } }],
      groups: {
        summaries: [null, 'sum', 'max'],
        levels: [{ header: 'Laden' }, { header: 'Tag (Quartal)' }],
        texts: { count: 'Anzahl', total: 'Gesamt', quarter: '{number}. Quartal' },
      },
    };
    for (const each of [own, await lend(t, own.db)])
      assert.deepEqual(await exported(each, request), [
        '0* Laden|Tag (Quartal)|Anzahl|id|amount|shop_id',
        '0* =Aarau||1||7|=Aarau',
        '1* |2. Quartal|1||7|=Aarau',
        '2 |||2|7|=Aarau',
        '0* Zug||3||1.3|Zug',
        '1* |2. Quartal|1||1|Zug',
        '2 |||5|1|Zug',
        '1* |1. Quartal|2||0.3|Zug',
        '2 |||3|0.2|Zug',
        '2 |||1|0.1|Zug',
        '0* Gesamt||4||8.3|=Aarau',
      ]);
  });

  it('has the subtotals of the records that it holds, whatever is written during the download', async (t) => {
    const rows = Array.from({ length: 6000 }, (_, at) => `(${at + 10}, ${(at % 2) + 1}, 1)`);
    const ddl = `${DDL} delete from sale; insert into sale (id, shop_id, amount) values ${rows}`;
    const own = await site(t, engine, ddl);
    const response = await own.fetch('export', { ...BY_SHOP, ...AMOUNTS });
    await own.db.exec('update sale set amount = 2');
    const lines = await linesOf(response);
    assert.deepEqual(lines.filter((line) => !/^1 \|\|\d+\|1$/.test(line)).slice(1), [
      '0* =Aarau|3000||3000',
      '0* Zug|3000||3000',
      '0* Total|6000||6000',
    ]);

    // A driver that cannot stream reads page by page, and can only notice.
    const lent = await lend(t, own.db);
    const broken = await lent.fetch('export', { ...BY_SHOP, ...AMOUNTS });
    await own.db.exec('update sale set amount = 3');
    await assert.rejects(broken.arrayBuffer(), /not complete/);
    assert.match(String(lent.errors[0]), /subtotals would be wrong/);
  });
});

forAnyEngine('a grouped export', (engine) => {
  it('names the groups of NULL, of an empty text and of a choice, and totals no records', async (t) => {
    const s = await site(t, engine, DDL);
    const groups = { summaries: ['count'], levels: [{ choices: [['a', 'Apples']] }], texts: { null: 'n/a' } };
    const request = { groupBy: [{ field: 'kind' }], fields: ['day'], groups };
    assert.deepEqual((await exported(s, request)).filter((line) => line.includes('*')).sort(), [
      '0* (empty)|1|1',
      '0* Apples|2|2',
      '0* Total|5|4',
      '0* b|1|1',
      '0* kind|Count|day',
      '0* n/a|1|0',
    ]);
    assert.deepEqual((await exported(s, { ...request, filter: 'id < 0' })).slice(1), ['0* Total|0|0']);
  });

  it('is flat as CSV, and without "groups"', async (t) => {
    const s = await site(t, engine, DDL);
    const request = { ...BY_SHOP, filter: 'id < 4', fields: ['id'] };
    const csv = await s.fetch('export', { ...request, format: 'csv', groups: { summaries: ['sum'] } });
    assert.equal(await csv.text(), 'id\r\n2\r\n1\r\n3\r\n');
    assert.deepEqual(await exported(s, request), ['0* id', '0 2', '0 1', '0 3']);
  });

  it('is refused before the download for a wrong summary, or too many groups', async (t) => {
    const s = await site(t, engine, DDL, { limits: { groups: 2 } });
    const refusal = async (request) =>
      (await s.refusal('export', { ...BY_SHOP, ...AMOUNTS, ...request })).message;
    assert.match(await refusal({ fields: ['id'] }), /one entry of "summaries" for each field/);
    assert.match(await refusal({ fields: ['id', 'kind'] }), /^kind holds no numbers/);
    assert.match(await refusal({ groups: { summaries: [null, 'median'] } }), /groups\.summaries\[1\]/);
    assert.match(await refusal({}), /more than 2 groups/);
  });
});
