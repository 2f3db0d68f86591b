import assert from 'node:assert/strict';
import { it } from 'node:test';
import { parseGroupBy } from '../../../src/protocol/expressions/parse-group-by.js';
import { forAnyEngine, forEachEngine } from '../../support/engines.js';
import { readWorkbook } from '../../support/read-workbook.js';
import { site } from '../site.js';

const SALES = `
  create table shop (id integer primary key, name varchar(20), owner integer);
  create table sale (id integer primary key, owner integer, region varchar(20), shop_id integer, price decimal(10,2), cost integer,
    foreign key (shop_id) references shop (id));
  insert into shop values (1, '=Zeta', 1), (2, 'Alpha', 2);
  insert into sale values (1, 1, 'n', 1, 1.5, 1), (2, 1, 'n', 2, 2, 1), (3, 1, 's', 1, 40, 1), (4, 2, null, 2, 8, 1)`;

const levels = (text) => parseGroupBy(text).map((level) => ({ ...level, label: '$label' }));
const spec = (rowBy, columnBy = '', summary: object = { kind: 'sum', field: 'price' }) => ({
  ...{ rowBy: levels(rowBy), columnBy: levels(columnBy), summary, maxColumns: 50 },
});
const request = (...args: Parameters<typeof spec>) => ({ source: 'sale', ...spec(...args), maxRows: 50 });
const names = ({ headings }) =>
  headings.map((heading) => heading.map(({ value, label }) => label ?? value).join());
const texts = { total: 'All', null: 'None', empty: 'Empty', note: '{shown} of {count}' };

forAnyEngine('the operation pivot', (engine) => {
  it('sorts each axis by its own totals, in one statement', async (t) => {
    const s = await site(t, engine, SALES);
    s.statements();
    const answer = await s.ask('pivot', request('region BY sum(price) DESC', 'shop_id BY max(price)'));
    assert.deepEqual(names(answer.rows), ['s', '', 'n', '']);
    assert.deepEqual(names(answer.columns), ['Alpha', '=Zeta', '']);
    assert.deepEqual(answer.reads, ['shop']);
    assert.equal(s.statements().filter(({ sql }) => /sale/.test(sql)).length, 1);
  });

  it('keeps to the scopes of its source and of its labels, and knows no hidden field', async (t) => {
    const scope = (user) => ({ owner: user.id });
    const s = await site(t, engine, SALES, {
      sources: { sale: { table: 'sale', scope, hidden: ['cost'] }, shop: { table: 'shop', scope } },
    });
    const user = { id: 1 };
    const { rows, cells } = await s.ask('pivot', { ...request('shop_id BY count(*) DESC'), user });
    assert.deepEqual(names(rows), ['=Zeta', '2', '']);
    assert.deepEqual(cells.at(-1), [[0, '43.50']]);
    for (const args of [
      ['cost'],
      ['', 'cost'],
      ['region BY sum(cost)'],
      ['', '', { kind: 'max', field: 'cost' }],
    ]) {
      const refused = await s.refusal('pivot', { ...request(...args), user });
      assert.match(refused.message, /no field "cost"/);
      const pivot = { ...spec(...args), texts };
      assert.deepEqual(await s.refusal('export', { source: 'sale', format: 'csv', pivot, user }), refused);
    }
  });

  it('says what is wrong with a request', async (t) => {
    const s = await site(t, engine, SALES, { limits: { groups: 3 } });
    for (const [wrong, message] of [
      [request('regoin'), /"regoin".*"region"/],
      [request('owner', '', { kind: 'avg', field: 'region' }), /region holds no numbers/],
      [request('owner', '', { kind: 'sum' }), /"sum" needs a field/],
      [{ ...request('owner'), maxColumns: 0 }, /1 or more, at .*maxColumns/],
      [request('region', 'shop_id'), /more than 3 groups/],
      [request('region, region, region', 'region, region'), /too large/],
    ])
      assert.match((await s.refusal('pivot', wrong)).message, message);
  });

  it('exports numbers, with subtotals that fold and a note of the columns left out', async (t) => {
    const s = await site(t, engine, SALES);
    const asked = {
      ...{ source: 'sale', filter: 'owner = 1', headers: ['Region', 'Shop', 'Id', 'Price'] },
      shown: [{ choices: [['n', 'North']] }, {}, {}, { format: 'currency', currency: 'USD' }],
      pivot: { ...spec('region, shop_id BY min(id)', 'id'), maxColumns: 2, texts },
    };
    const file = await s.fetch('export', { ...asked, format: 'xlsx' });
    const [{ rows, levels: depths, bold }] = readWorkbook(await file.arrayBuffer()).sheets;
    const $ = (amount) => [amount, '[$$]#,##0.00'];
    assert.deepEqual(rows, [
      ['Region', 'Shop', '1', '2', 'All'],
      ['North', 'All', $(1.5), $(2), $(3.5)],
      ['North', '=Zeta', $(1.5), null, $(1.5)],
      ['North', 'Alpha', null, $(2), $(2)],
      ['s', 'All', null, null, $(40)],
      ['s', '=Zeta', null, null, $(40)],
      ['All', null, $(1.5), $(2), $(43.5)],
      ['2 of 3', null, null, null, null],
    ]);
    assert.deepEqual(depths, [0, 0, 1, 1, 0, 1, 0, 0]);
    assert.deepEqual(bold, [true, true, false, false, true, false, true, false]);
    assert.match(
      await (await s.fetch('export', { ...asked, format: 'csv' })).text(),
      /\r\ns,'=Zeta,,,40.00\r\n/,
    );
  });
});

forEachEngine(
  'a pivot under a session',
  (engine) => {
    it("counts only the rows that the session's settings let through", async (t) => {
      const view =
        "; create view own as select * from sale where owner::text = current_setting('app.owner', true)";
      const s = await site(t, engine, SALES + view, {
        session: (user) => ({ settings: { 'app.owner': user.id } }),
      });
      const total = async (id) =>
        (await s.ask('pivot', { ...request('region'), source: 'own', user: { id } })).cells.at(-1);
      assert.deepEqual([await total('1'), await total('2')], [[[0, '43.50']], [[0, '8.00']]]);
    });
  },
  ['postgres'],
);
