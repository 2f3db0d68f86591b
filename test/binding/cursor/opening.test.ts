import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { DataCursor } from '../../../src/binding/index.js';
import { freePort } from '../../support/free-port.js';
import { eventsOf, partsSql, serve, until } from './shop.js';

describe('opening a cursor', () => {
  it('brings the fields and the first record in one round trip', async () => {
    const shop = await serve(partsSql(5));
    const parts = await shop.open();
    assert.deepEqual(
      [parts.mode, parts.index, parts.rowCount, parts.boundary],
      ['browse', 0, 5, 'beginning'],
    );
    assert.deepEqual(parts.record.toObject(), { id: 1, name: 'part 0001', qty: 1, note: null });
    assert.equal(shop.requests.length, 1);
    assert.equal(parts.busy, false);
  });

  it('shows the first rows while the count is still on its way', async () => {
    const shop = await serve(partsSql(250));
    const count = shop.hold('count');
    const parts = shop.cursor({ from: 'part' });
    assert.equal(await parts.next(), true);
    assert.deepEqual([parts.record.value('id'), parts.rowCount], [2, undefined]);
    count.release();
    await parts.settled();
    assert.equal(parts.rowCount, 250);
  });

  it('never counts with count off, and learns the count at the end', async () => {
    const shop = await serve(partsSql(250));
    const parts = await shop.open({ count: 'off' });
    await parts.seek(150);
    await parts.settled();
    assert.deepEqual([parts.rowCount, parts.boundary], [undefined, 'none']);
    await parts.seek(249);
    assert.deepEqual([parts.rowCount, parts.boundary], [250, 'end']);
    assert.equal(shop.sent('count').length, 0);
  });

  it('stays closed without a source, and refuses commands without an error', async () => {
    const shop = await serve(partsSql(1));
    const parts = shop.cursor({});
    assert.deepEqual(await Promise.all([parts.next(), parts.insert(), parts.save()]), [false, false, false]);
    assert.deepEqual([parts.mode, parts.error, parts.index, parts.record], ['closed', null, -1, null]);
    assert.equal(shop.requests.length, 0);
  });

  it('closes, stays closed, and opens again', async () => {
    const parts = await (await serve(partsSql(3))).open();
    assert.equal(await parts.close(), true);
    parts.filter = 'id > 1';
    await parts.settled();
    assert.deepEqual([parts.mode, parts.record, await parts.next()], ['closed', null, false]);
    assert.equal(await parts.open(), true);
    assert.equal(parts.record.value('id'), 2);
  });

  for (const [settings, message] of [
    [{ from: 'prat' }, /"prat".*"part"/],
    [{ filter: 'nmae = 1' }, /"nmae".*"name"/],
    [{ sort: 'qtty' }, /"qtty".*"qty"/],
    [{ params: '[1,' }, /params must be a JSON array/],
    [{ where: { field: 'qty', op: 'eq', value: undefined } }, /undefined/],
  ]) {
    it(`names the mistake in ${Object.keys(settings)}`, async () => {
      const parts = await (await serve(partsSql(3))).open(settings);
      assert.match(parts.error.message, message);
      assert.equal(await parts.next(), false);
      assert.match(parts.error.message, message);
    });
  }

  it('names an endpoint that cannot be reached', async () => {
    const endpoint = `http://127.0.0.1:${await freePort()}/api`;
    const parts = new DataCursor({ endpoint, from: 'part' });
    await parts.settled();
    assert.equal(parts.error.code, 'network');
    assert.ok(parts.error.message.includes(endpoint));
  });

  it('says so when something other than an endpoint answers, and opens on a refresh', async () => {
    const shop = await serve(partsSql(3));
    for (let i = 0; i < 3; i++)
      shop.once('rows', () => new Response('<h1>Bad gateway</h1>', { status: 502 }));
    const parts = await shop.open();
    assert.equal(parts.error.code, 'unavailable');
    assert.match(parts.error.message, /502/);
    assert.equal(await parts.refresh(), true);
    assert.deepEqual([parts.error, parts.rowCount], [null, 3]);
  });

  it('applies the settings of one task together, and ignores equal ones', async () => {
    const shop = await serve(partsSql(20));
    const parts = await shop.open();
    parts.filter = 'id > 5';
    parts.sort = 'id DESC';
    parts.where = { field: 'qty', op: 'in', value: [1, 2] };
    assert.equal((await parts.recordAt(0)).value('id'), 16);
    parts.where = { field: 'qty', op: 'in', value: [1, 2] };
    await parts.settled();
    assert.deepEqual([shop.requests.length, parts.rowCount], [2, 4]);
  });

  it('notices a filter tree that was changed in place and assigned again', async () => {
    const where = { field: 'qty', op: 'eq', value: 1 };
    const parts = await (await serve(partsSql(7))).open({ where });
    where.value = 2;
    parts.where = where;
    await parts.settled();
    assert.equal(parts.record.value('id'), 2);
  });

  it('drops the answer to an outdated question', async () => {
    const shop = await serve(partsSql(250));
    const slow = shop.hold('rows');
    const parts = shop.cursor({ from: 'part' });
    await slow.arrived;
    parts.filter = 'id > 247';
    await until(parts, () => parts.record);
    slow.release();
    await parts.settled();
    assert.deepEqual([parts.record.value('id'), parts.rowCount], [248, 3]);
  });

  it('binds parameters, with all digits of their JSON text', async () => {
    const query = 'select id, n from big where n = ? order by id';
    const shop = await serve(
      'create table big (id integer primary key, n bigint); insert into big values (1, 9007199254740992), (2, 9007199254740993)',
      { sources: { q: { query, key: ['id'] } } },
    );
    const big = await shop.open({ from: 'q', params: '[9007199254740993]' });
    assert.deepEqual(big.record.toObject(), { id: 2, n: 9007199254740993n });
    big.params = [9007199254740992n];
    assert.equal((await big.recordAt(0)).value('id'), 1);
  });

  it('sends its headers, afresh for each request, and opens once they are right', async () => {
    const shop = await serve(partsSql(3), {
      authenticate: (request) => request.headers.get('x-user') === 'ada',
    });
    const parts = await shop.open();
    assert.equal(parts.error.code, 'unauthenticated');
    let asked = 0;
    parts.headers = async () => (asked++, { 'x-user': 'ada' });
    await parts.settled();
    await parts.setValue('qty', 9);
    assert.deepEqual([await parts.save(), asked], [true, 2]);
  });

  it('announces its first record, and every change of state', async () => {
    const parts = (await serve(partsSql(3))).cursor({ from: 'part' });
    const log = eventsOf(parts);
    const busy = [];
    parts.addEventListener('state-change', () => busy.push(parts.busy));
    await parts.settled();
    assert.deepEqual(log, ['current-change', 'boundary-change']);
    assert.deepEqual([busy[0], busy.at(-1)], [true, false]);
  });
});
