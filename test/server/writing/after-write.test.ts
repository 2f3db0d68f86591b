import assert from 'node:assert/strict';
import { it } from 'node:test';
import { DataError } from '../../../src/server/index.js';
import { forEachEngine } from '../../support/engines.js';
import { insert, remove, site, update } from '../site.js';

forEachEngine('afterWrite', (engine) => {
  const DDL = `create table item (id ${engine.types.key}, name varchar(20), cost integer default 5); create table log (n integer)`;
  const item = (options) => ({ item: { table: 'item', write: true, ...options } });

  it("sees each change with its generated key and hidden fields, the source's hook first", async (t) => {
    const seen = [];
    const hook =
      (name) =>
      ({ trx, values, record, ...context }) =>
        void seen.push([name, context]);
    const sources = item({ hidden: ['cost'], beforeWrite: hook('before'), afterWrite: hook('own') });
    const { ask } = await site(t, engine, DDL, { sources, afterWrite: hook('endpoint') });
    const user = { name: 'Ann' };
    const changes = [
      insert('item', { name: 'a' }),
      update('item', [1], { id: 7 }, { id: 1 }),
      remove('item', [7]),
    ];
    await ask('write', { changes, user });
    const [first, moved] = [1, 7].map((id) => ({ id, name: 'a', cost: 5 }));
    const expected = [
      { operation: 'insert', key: [1], before: null, after: first },
      { operation: 'update', key: [7], before: first, after: moved },
      { operation: 'delete', key: [7], before: moved, after: null },
    ].flatMap((change) => [
      ['before', { source: 'item', operation: change.operation, user }],
      ...['own', 'endpoint'].map((name) => [name, { source: 'item', user, ...change }]),
    ]);
    assert.deepEqual(seen, expected);
  });

  it('writes with its change or not at all, runs for an undo, and leaves that on offer', async (t) => {
    const afterWrite = async ({ trx, key, after }) => {
      await trx.insertInto('log').values({ n: key[0] }).execute();
      if (after?.name === 'no') throw new DataError('Not that.', { field: 'name' });
    };
    const { ask, refuse, ids, db } = await site(t, engine, DDL, { sources: item({ afterWrite }) });
    const { results } = await ask('write', { changes: [insert('item', { name: 'a' })], undoable: true });
    assert.equal((await refuse(update('item', [1], { name: 'no' }, { name: 'a' }))).field, 'name');
    await ask('write', { changes: [{ source: 'item', ...results[0].undo }], undoing: true });
    assert.deepEqual([await ids('item'), await db.query('select n from log')], [[], [{ n: 1 }, { n: 1 }]]);
  });
});
