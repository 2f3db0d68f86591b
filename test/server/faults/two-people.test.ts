import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { IS_FULL_RUN } from '../../support/full-run.js';
import { assertKept, assertSaved, WRITE_ID_MODES, partsSql, rig } from './rig.js';

const ADDITIONS = IS_FULL_RUN ? 50 : 6;

forEachEngine('two people on one row', (engine) => {
  it('both keep their edits of different fields, and conflict over the same field or a deleted row', async (t) => {
    const { db, open } = await rig(t, engine, {});
    const [ann, bob] = [await open(), await open()];
    const heard = [];
    bob.addEventListener('data-conflict', (event) => {
      const { original, mine, theirs } = event.detail;
      heard.push([original, mine, theirs].map((record) => record?.value('qty')));
      event.respondWith('cancel');
    });
    await Promise.all([ann.setValue('name', 'pin'), bob.setValue('qty', 5)]);
    await Promise.all([ann, bob].map(assertSaved));
    assert.deepEqual(await db.query('select name, qty from part where id = 1'), [{ name: 'pin', qty: 5 }]);

    await ann.refresh();
    await Promise.all([ann.setValue('qty', 6), bob.setValue('qty', 9)]);
    await assertSaved(ann);
    await assertKept(bob, 'conflict', /changed qty/);
    await ann.delete();
    await assertKept(bob, 'conflict', /deleted/);
    assert.deepEqual(heard, [
      [5, 9, 6],
      [5, 9, undefined],
    ]);
  });

  for (const { writeIds, title } of WRITE_ID_MODES) {
    it(`lose no update when 32 of them each add 1, ${ADDITIONS} times, ${title}`, async (t) => {
      // A rollback journal would wait for the disk several times in each commit.
      const wal = engine.name === 'sqlite' ? 'pragma journal_mode = wal;' : '';
      const db = await engine.createDatabase(wal + partsSql(engine));
      const { front, instance, open, errors } = await rig(t, engine, { writeIds }, db);
      // With two instances, only the database can keep the writers apart.
      const ports = [front.target, await instance()];
      const clients = await Promise.all(
        Array.from({ length: 32 }, (_, at) => open({ endpoint: `http://127.0.0.1:${ports[at % 2]}/` })),
      );
      let conflicts = 0;
      // If losers came straight back, 31 of every 32 writes would be conflicts. So one returns for each ten saves.
      const resting: (() => void)[] = [];
      let unfinished = clients.length;
      const addAll = async (client) => {
        client.addEventListener('data-conflict', (event) => event.respondWith('cancel'));
        for (let added = 0; added < ADDITIONS;) {
          await client.setValue('qty', client.record.value('qty') + 1);
          if (await client.save()) {
            if (++added % 10 === 0) resting.shift()?.();
            continue;
          }
          assert.equal(client.error.code, 'conflict');
          conflicts++;
          await client.cancel();
          if (resting.length + 1 < unfinished) await new Promise<void>((wake) => resting.push(wake));
          await client.refresh();
        }
        unfinished--;
        resting.shift()?.();
      };
      await Promise.all(clients.map(addAll));
      assert.deepEqual(
        [await db.query('select qty from part order by id'), errors],
        [[{ qty: 32 * ADDITIONS }, { qty: 0 }], []],
      );
      assert.ok(conflicts >= 31);
    });
  }
});
