import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { openSession } from '../support/databases/session.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { startDemo } from '../support/serving.js';

describe('starting the demo', () => {
  it('makes its data on the first start only', async (t) => {
    const folder = scratchFolder('demo').path;
    await (await startDemo(folder)).stop();
    const orders = openSession('sqlite', join(folder, 'orders.db'));
    t.after(orders.close);
    assert.deepEqual(await orders.query('select count(*) as n from customers'), [{ n: 176 }]);
    assert.deepEqual(await orders.query('pragma foreign_key_check'), []);

    await orders.query(`update customers set city = 'Ely' where id = 1`);
    await (await startDemo(folder)).stop();
    assert.deepEqual(await orders.query('select city from customers where id = 1'), [{ city: 'Ely' }]);
  });

  it('sets a file with other tables aside, whole', async (t) => {
    const folder = scratchFolder('demo').path;
    const old = openSession('sqlite', join(folder, 'orders.db'));
    await old.query('create table orders (id integer)');
    await old.close();
    await (await startDemo(folder)).stop();
    const kept = openSession('sqlite', join(folder, 'orders.db.0.old'));
    t.after(kept.close);
    assert.deepEqual(await kept.query('select name from sqlite_master'), [{ name: 'orders' }]);
  });

  it('names a port that it cannot use', async (t) => {
    const folder = scratchFolder('demo').path;
    const first = await startDemo(folder);
    t.after(first.stop);
    const { port } = new URL(first.url);
    await assert.rejects(startDemo(folder, port), new RegExp(`Port ${port} is in use`));
    await assert.rejects(startDemo(folder, 'http'), /PORT must be a number/);
  });
});
