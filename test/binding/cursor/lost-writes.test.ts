import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { partsSql, serve } from './shop.js';

async function lost(when, options) {
  const shop = await serve(partsSql(2), options);
  const parts = await shop.open();
  await Promise.all([parts.insert(), parts.setValue('qty', 50), parts.setValue('name', 'bolt')]);
  shop.drop('write', when);
  // With its id in the database, a write goes again once by itself.
  if (options?.writeIds) shop.drop('write', when);
  assert.deepEqual([await parts.save(), parts.error.code, parts.mode], [false, 'network', 'insert']);
  assert.match(parts.error.message, /may or may not/);
  return { shop, parts, added: () => shop.db.query('select name, qty from part where id > 2') };
}

describe('a write whose answer is lost', () => {
  for (const when of ['before', 'after']) {
    it(`is made once when the connection drops ${when} it`, async () => {
      const { parts, added } = await lost(when);
      await parts.refresh();
      assert.equal(await parts.save(), true);
      await parts.settled();
      assert.deepEqual([await added(), parts.rowCount, parts.index], [[{ name: 'bolt', qty: 50 }], 3, 2]);
    });

    it(`is made once, with what was changed since, when it drops ${when} it`, async () => {
      const { parts, added } = await lost(when);
      await parts.setValue('name', 'nut');
      assert.deepEqual(
        [await parts.save(), await added(), parts.mode],
        [true, [{ name: 'nut', qty: 50 }], 'browse'],
      );
    });

    it(`is made once by a restarted endpoint with writeIds, when it drops ${when} it`, async () => {
      const { shop, parts, added } = await lost(when, { writeIds: true });
      shop.restart();
      assert.deepEqual([await parts.save(), (await added()).length], [true, 1]);
    });
  }

  it('is not made again by a restarted endpoint, and the user is told to look', async () => {
    const { shop, parts, added } = await lost('before');
    shop.restart();
    for (let i = 0; i < 2; i++) {
      assert.deepEqual([await parts.save(), parts.error.code, await added()], [false, 'outcome-unknown', []]);
    }
    assert.match(parts.error.message, /Refresh and look/);
    await parts.refresh();
    assert.deepEqual([await parts.save(), parts.mode, await added()], [false, 'insert', []]);
    parts.addEventListener('confirm-edit', (event) => event.respondWith('yes'));
    assert.deepEqual([await parts.save(), (await added()).length], [true, 1]);
  });

  it('is never stored twice by following the advice to refresh, and then moving', async () => {
    const { shop, parts, added } = await lost('after');
    shop.restart();
    await parts.save();
    await parts.refresh();
    const sent = shop.sent('write').length;
    for (const leave of [() => parts.first(), () => parts.insert(), () => parts.close()]) {
      assert.deepEqual([await leave(), parts.error.code, parts.mode], [false, 'outcome-unknown', 'insert']);
    }
    parts.addEventListener('confirm-edit', (event) => event.respondWith('no'));
    await parts.save();
    assert.deepEqual([parts.mode, (await added()).length, shop.sent('write').length], ['browse', 1, sent]);
  });

  it('can be saved again after a restart if it is an update, which compares with what is stored', async () => {
    for (const [when, code] of [
      ['before', undefined],
      ['after', 'conflict'],
    ]) {
      const shop = await serve(partsSql(1));
      const parts = await shop.open();
      await parts.setValue('qty', 50);
      shop.drop('write', when);
      await parts.save();
      shop.restart();
      assert.deepEqual([await parts.save(), parts.error.code], [false, 'outcome-unknown']);
      assert.match(parts.error.message, /safe to try again/);
      await parts.save();
      assert.deepEqual([parts.error?.code, await shop.column('select qty from part')], [code, [50]]);
    }
  });

  it('stays in doubt through a refusal that is not about the write', async () => {
    let signedIn = true;
    const { parts, added } = await lost('after', { authenticate: () => signedIn });
    signedIn = false;
    assert.deepEqual([await parts.save(), parts.error.code], [false, 'unauthenticated']);
    signedIn = true;
    await parts.setValue('name', 'nut');
    assert.deepEqual([await parts.save(), (await added()).length], [true, 1]);
  });

  it('shows up when the user gives up on it', async () => {
    const { parts } = await lost('after');
    await parts.cancel();
    await parts.settled();
    assert.equal(parts.rowCount, 3);
  });

  it('is undone when the user goes back to the old value', async () => {
    const shop = await serve(partsSql(2));
    const parts = await shop.open();
    await parts.setValue('qty', 50);
    shop.drop('write', 'after');
    await parts.save();
    await parts.setValue('qty', 1);
    assert.deepEqual([await parts.next(), await shop.column('select qty from part')], [true, [1, 2]]);
  });

  it('deletes one record, not two', async () => {
    const shop = await serve(partsSql(3));
    const parts = await shop.open();
    shop.drop('write', 'after');
    assert.deepEqual([await parts.delete(), await parts.delete()], [false, true]);
    await parts.settled();
    assert.deepEqual([await shop.column('select id from part'), parts.rowCount], [[2, 3], 2]);
  });
});

describe('a write to instances that share no ids', () => {
  it('goes through whichever instance it reaches, and its retry is never made twice', async () => {
    const shop = await serve('create table part (id integer primary key, name text)');
    const instances = [shop.endpoint, shop.restart(), shop.restart()];
    let turn = 0;
    let losing = false;
    shop.carry = async (message, deliver) => {
      shop.endpoint = instances[turn++ % instances.length];
      const response = await deliver();
      if (message.op === 'write' && response.ok && losing) throw new TypeError('fetch failed');
      return response;
    };
    const parts = await shop.open();
    assert.deepEqual(await Promise.all([parts.insert(), parts.save(), parts.insert()]), [true, true, true]);
    losing = true;
    for (let i = 0; i < 5; i++) assert.equal(await parts.save(), false);
    assert.deepEqual(await shop.column('select count(*) from part'), [2]);
  });
});
