import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forAnyEngine, forEachEngine } from '../../support/engines.js';
import { Fixture } from '../properties/fixture.js';
import { site } from '../site.js';

const SALES = `
  create table shop (id integer primary key, name varchar(9), city varchar(9));
  create table sale (id integer primary key, shop_id integer, wood varchar(9), day date, price decimal(10,2), cost integer, owner integer,
    foreign key (shop_id) references shop (id));
  insert into shop values (1, 'Zinc', 'Bonn'), (2, 'Alder', 'Lyon');
  insert into sale values (1, 1, 'ash', '2019-01-01', 1, 0, 1), (2, 1, 'ash', '2020-01-01', 2, 0, 1), (3, 1, 'ash', '2020-01-01', 3, 0, 1),
    (4, 2, 'elm', '2021-01-01', -90, 0, 1), (5, 2, 'oak', '2022-01-01', 50, 0, 1), (6, null, 'yew', null, 7, 0, 1), (7, 2, 'fir', null, 999, 0, 2)`;

forAnyEngine('chart', (engine) => {
  const fixture = new Fixture(engine, SALES, {
    sources: {
      shop: { table: 'shop' },
      sale: { table: 'sale', hidden: ['cost'], scope: () => ({ owner: 1 }) },
    },
  });
  const request = (more) => ({
    ...{ source: 'sale', categories: [{ field: 'wood' }], series: [] },
    ...{ summary: { kind: 'sum', field: 'price' }, most: { categories: 3, series: 3 }, ...more },
  });
  const ask = (more = {}) => fixture.site.ask('chart', request(more));
  const named = ({ categories }) => categories.groups.map(({ values }) => values[0]);

  it('keeps the largest sums of either sign within the scope, with one statement', async () => {
    fixture.site.statements();
    const answer = await ask();
    assert.deepEqual(
      [named(answer), answer.categories.others, answer.cells.map(([{ figure }]) => figure.value)],
      [['elm', 'oak'], 2, ['-90.00', '50.00', '13.00']],
    );
    assert.equal(fixture.site.statements().filter(({ sql }) => /sale/.test(sql)).length, 1);
  });

  it('keeps the groups with the most records for an average, and the first of a ranking', async () => {
    const summary = { kind: 'avg', field: 'price' };
    assert.deepEqual(named(await ask({ summary })), ['ash', 'elm']);
    const categories = [{ field: 'wood', by: summary, descending: true }];
    assert.deepEqual(named(await ask({ summary, categories })), ['oak', 'yew']);
  });

  it('keeps the latest periods and NULL, in whichever order they are shown', async () => {
    for (const descending of [false, true]) {
      const answer = await ask({
        categories: [{ field: 'day', part: 'year', descending }],
        most: { categories: 2, series: 1, periods: 4 },
      });
      assert.deepEqual([answer.periods, named(answer).sort()], [true, [2021, 2022, null]]);
    }
  });

  it('names the sources that its labels and related fields read', async () => {
    const asked = [
      { field: 'wood', label: '$label' },
      { field: 'shop_id', label: '$label' },
      { field: 'shop_id.city' },
    ];
    const answers = await Promise.all(asked.map((level) => ask({ series: [level] })));
    assert.deepEqual(
      answers.map(({ reads }) => reads),
      [[], ['shop'], ['shop']],
    );
    assert.deepEqual(
      answers[1].series.groups.flatMap(({ labels }) => labels[0] ?? []),
      ['Alder', 'Zinc'],
    );
  });

  it('treats a hidden field as one that is not there, and names what is wrong', async () => {
    for (const [more, message] of [
      [{ categories: [{ field: 'cost' }] }, /no field.*cost/],
      [{ series: [{ field: 'wood', by: { kind: 'sum', field: 'cost' } }] }, /no field.*cost/],
      [{ summary: { kind: 'max', field: 'cost' } }, /no field.*cost/],
      [{ summary: { kind: 'max', field: 'day' } }, /day holds no numbers/],
      [{ summary: { kind: 'sum' } }, /"sum" needs a field/],
      [{ most: { categories: 0, series: 1 } }, /1 or more, at most\.categories/],
    ])
      assert.match((await fixture.site.refusal('chart', request(more))).message, message);
  });
});

forEachEngine(
  'a chart under a session',
  (engine) => {
    it("counts only the rows that the session's settings let through", async (t) => {
      const view =
        "; create view own as select * from sale where owner::text = current_setting('app.owner', true)";
      const s = await site(t, engine, SALES + view, {
        session: ({ id }) => ({ settings: { 'app.owner': id } }),
      });
      const asked = {
        ...{ source: 'own', categories: [{ field: 'owner' }], series: [] },
        ...{ summary: { kind: 'count' }, most: { categories: 3, series: 1 } },
      };
      const counts = async (id) =>
        (await s.ask('chart', { ...asked, user: { id } })).cells.map(([{ figure }]) => figure.value);
      assert.deepEqual([await counts('1'), await counts('2')], [[6], [1]]);
    });
  },
  ['postgres'],
);
