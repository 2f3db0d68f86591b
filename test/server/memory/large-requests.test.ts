import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forAnyEngine, forEachEngine } from '../../support/engines.js';
import { insert, site, walk } from '../site.js';

forEachEngine('a page of wide rows', (engine) => {
  it('ends at about 4 MB, from either end, and the next goes on from there', async (t) => {
    const names = Array.from({ length: 30 }, (_, at) => `c${at}`);
    const from = await site(
      t,
      engine,
      `create table wide (id integer primary key, ${names.map((name) => `${name} text`)});
      insert into wide select n, ${names.map(() => `'${'x'.repeat(900)}'`)} from
        (with recursive r (n) as (select 1 union all select n + 1 from r where n < 400) select n from r) as s`,
    );
    const { rows, more } = await from.ask('rows', { source: 'wide', place: { at: 0 }, limit: 1000 });
    assert.deepEqual([Math.round(JSON.stringify(rows).length / 2 ** 20), more], [4, true]);
    for (const backwards of [false, true]) {
      const ids = (await walk(from, { source: 'wide' }, 1000, backwards)).map(([id]) => id);
      assert.deepEqual(
        ids,
        Array.from({ length: 400 }, (_, at) => at + 1),
      );
    }
  });
});

forAnyEngine('large requests', (engine) => {
  it('take turns, while a small one passes them', async (t) => {
    let [running, most] = [0, 0];
    const small = {};
    async function beforeWrite() {
      most = Math.max(most, ++running);
      await small.count();
      running--;
    }
    const sources = { file: { table: 'file', write: true, beforeWrite } };
    const { save, ask } = await site(
      t,
      engine,
      `create table file (id integer primary key, body ${engine.types.longText})`,
      { sources },
    );
    small.count = () => ask('count', { source: 'file' });
    const body = 'x'.repeat(12e6);
    await Promise.all([1, 2, 3].map((id) => save(insert('file', { id, body }))));
    const loaded = await Promise.all(
      [1, 2].map((id) => ask('load', { source: 'file', field: 'body', key: [id] })),
    );
    assert.deepEqual([most, loaded.every(({ value }) => value === body)], [1, true]);
  });
});
