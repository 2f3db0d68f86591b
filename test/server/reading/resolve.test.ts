import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { site } from '../site.js';

forEachEngine('labels to keys', (engine) => {
  const WOODS = `create table wood (id integer primary key, name varchar(20)${engine.name === 'sqlite' ? ' collate nocase' : ''}, owner integer default 1);
    insert into wood (id, name) values (1, 'Oak'), (2, 'oak'), (3, 'Ash'), (4, 'Yew'), (5, 'Yew'), (6, 'Yew'), (7, 'Ёлка'),
      (8, 'Épicéa'), (9, null), (10, 'Elm'), (11, 'Elm '), (12, 'Elm '), (13, 'Elm  '), (14, '100%')`;

  for (const index of ['', '; create index named on wood (name)']) {
    it(`tells none, one and several apart${index && ', with an index'}`, async (t) => {
      const { ask } = await site(t, engine, WOODS + index);
      const keys = async (labels: string[]) =>
        (await ask('resolve', { source: 'wood', labels })).matches.map((found) =>
          found.map(([key]) => key).sort(),
        );
      const expected = {
        Oak: [1],
        oak: [2],
        OAK: [1, 2],
        ash: [3],
        Yew: [4, 5],
        ёЛКА: [7],
        éPICÉA: [8],
        Epicea: [],
        9: [9],
        Elm: [10],
        'Elm  ': [13],
        'Ash ': [],
        '1%': [],
        '': [],
        '🌲': [],
      };
      assert.deepEqual(await keys(Object.keys(expected)), Object.values(expected));
      assert.deepEqual(await keys(['Ash', 'A\0sh', 'Ash']), [[3], [], [3]]);
      assert.deepEqual(await keys([]), []);
    });
  }

  it('does not take one key in several rows for several', async (t) => {
    const { ask } = await site(t, engine, WOODS);
    const { matches } = await ask('resolve', {
      source: 'wood',
      key: 'owner',
      label: 'name',
      labels: ['yew', 'OAK'],
    });
    assert.deepEqual(
      matches.map((found) => found.map(([key]) => key)),
      [[1], [1]],
    );
  });

  it('takes the labels of a large paste in one request', async (t) => {
    const { ask } = await site(t, engine, WOODS);
    const labels = [...Array.from({ length: 10_000 }, (_, at) => `wood ${at}`), 'ASH'];
    const { matches } = await ask('resolve', { source: 'wood', labels });
    assert.deepEqual([matches.flat(), matches.at(-1)], [[[3, 'Ash']], [[3, 'Ash']]]);
  });

  const sources = {
    wood: { table: 'wood', hidden: ['owner'], scope: () => ({ owner: 2 }) },
    plank: { table: 'plank' },
  };
  const SCOPED = `${WOODS}; update wood set owner = 2 where id in (5, 7);
    create table plank (id integer primary key, wood_id integer); insert into plank values (1, 4), (2, 7), (3, 5)`;

  it('keeps to the scope, and knows no hidden field', async (t) => {
    const { ask, refusal } = await site(t, engine, SCOPED, { sources });
    assert.deepEqual((await ask('resolve', { source: 'wood', labels: ['Yew', 'Ash'] })).matches, [
      [[5, 'Yew']],
      [],
    ]);
    const error = await refusal('resolve', { source: 'wood', label: 'owner', labels: ['2'] });
    assert.equal(error.message, 'There is no field "owner".');
  });

  it("finds a cell by its label and not by its key, within the lookup's scope", async (t) => {
    const { ask } = await site(t, engine, SCOPED, { sources });
    const find = (text: string) =>
      ask('find', { source: 'plank', text, fields: ['wood_id'], lookups: [['wood_id', { source: 'wood' }]] });
    assert.deepEqual((await find('yEw')).row, [3, 5]);
    assert.equal((await find('7')).row, null);
  });
});
