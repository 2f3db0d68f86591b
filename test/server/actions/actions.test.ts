import assert from 'node:assert/strict';
import { it } from 'node:test';
import { DataError } from '../../../src/server/index.js';
import { forAnyEngine, forEachEngine } from '../../support/engines.js';
import { column, inRegion, shop } from '../derived/shop.js';

const ship = {
  label: 'Mark shipped',
  when: 'shipped_on IS NULL',
  input: { day: { type: 'date', required: true, min: '2030-01-01' } },
  async run({ records, input, update }) {
    await Promise.all(records.map((record) => update(record, { shipped_on: input.day })));
    return { message: `Shipped ${records.map(({ id }) => id)}`, secret: 'no' };
  },
};
const request = (records, more = {}) => ({
  source: 'orders',
  name: 'ship',
  records,
  input: [['day', '2030-06-01']],
  ...more,
});
const keys = (...ids) => ({ keys: ids.map((id) => [id]) });
const shipped = (from) => from.ids('orders', { filter: "shipped_on = '2030-06-01'" });

forEachEngine('an action', (engine) => {
  it('runs on some keys, or on a filter less some, and says what it changed', async (t) => {
    const from = await shop(t, engine, { orders: { actions: { ship }, readonly: ['shipped_on'] } });
    const { count, changed, message, secret } = await from.ask('action', request(keys(3, 3)));
    assert.deepEqual(
      [count, message, secret, changed.includes('orders'), changed.includes('tags')],
      [1, 'Shipped 3', undefined, true, false],
    );
    await from.ask('action', request({ except: [[2]], count: 1 }, { filter: 'shipped_on IS NULL' }));
    assert.deepEqual(await shipped(from), [3, 4]);
  });

  it('does nothing if the count differs, a record fails "when" or is out of scope, or a rule breaks', async (t) => {
    const checks = [{ valid: 'id <> 4 OR shipped_on IS NULL', message: 'Not that one.' }];
    const swallow = {
      run: ({ records, update }) => update(records[0], { shipped_on: '2030-06-01' }).catch(() => undefined),
    };
    const from = await shop(t, engine, { orders: { actions: { ship, swallow }, checks, ...inRegion } });
    const refused = async (...args) => (await from.refusal('action', request(...args))).message;
    assert.match(
      await refused({ except: [], count: 2 }, { filter: 'id > 1' }),
      /no longer those that were chosen/,
    );
    assert.match(await refused(keys(2, 3), { user: { region: 1 } }), /no longer those that were chosen/);
    assert.equal(
      await refused(keys(1, 2)),
      '"Mark shipped" does not apply to 1 of the chosen records, so nothing was done.',
    );
    assert.equal(await refused(keys(3, 4)), 'Not that one.');
    assert.equal(await refused(keys(4), { name: 'swallow', input: [] }), 'Not that one.');
    assert.deepEqual(await shipped(from), []);
  });

  for (const writeIds of [false, true]) {
    it(`takes effect once, with the ids ${writeIds ? 'in a table' : 'in memory'}`, async (t) => {
      const copy = {
        async run({ records: [order], insert, delete: remove, trx }) {
          const [made] = await Promise.all([
            insert('orders', { note: `Copy of ${order.id}` }),
            trx.insertInto('tags').values({ id: 77 }).execute(),
          ]);
          await insert('lines', { order_id: made.id, quantity: 7 });
          await remove(order);
        },
      };
      const from = await shop(
        t,
        engine,
        { orders: { actions: { copy } }, lines: { write: false } },
        { writeIds },
      );
      const { instance } = await from.ask('sources', {});
      const again = request(keys(4), { id: 'one', instance, name: 'copy', input: [] });
      const answers = [await from.ask('action', again), await from.ask('action', { ...again, retry: true })];
      assert.deepEqual(
        answers.map(({ count }) => count),
        [1, 1],
      );
      assert.ok(answers[0].changed.includes('tags'));
      assert.deepEqual(await column(from, 'orders', 'note', { filter: 'id > 3' }), ['Copy of 4']);
      assert.equal((await from.refusal('action', { ...again, records: keys(3) })).code, 'invalid');
    });
  }
});

forAnyEngine('the guards of an action', (engine) => {
  it('need its "allow", or else the right to update', async (t) => {
    const actions = { ship: { ...ship, allow: (user) => user.mayShip }, plain: { run() {} } };
    const from = await shop(t, engine, { orders: { actions, write: (user) => user.mayWrite } });
    const offered = async (user) =>
      (await from.ask('describe', { source: 'orders', user })).description.actions?.map(({ name }) => name);
    assert.deepEqual(
      [await offered({}), await offered({ mayShip: true }), await offered({ mayWrite: true })],
      [undefined, ['ship'], ['plain']],
    );
    assert.equal(
      (await from.refusal('action', request(keys(2), { user: { mayWrite: true } }))).code,
      'forbidden',
    );
    assert.equal(
      (await from.refusal('action', request(keys(2), { name: 'plain', input: [], user: { mayShip: true } })))
        .code,
      'forbidden',
    );
    await from.ask('action', request(keys(2), { user: { mayShip: true } }));
    assert.deepEqual(await shipped(from), [2]);
  });

  it('check the input and the number of records', async (t) => {
    const input = { to: { references: 'customers' }, way: { choices: ['air', 'sea'], default: "'sea'" } };
    const actions = { ship, move: { input, run: ({ input }) => ({ message: JSON.stringify(input) }) } };
    const from = await shop(
      t,
      engine,
      { orders: { actions }, customers: inRegion },
      { limits: { actionRecords: 2 } },
    );
    const refused = async (...args) => (await from.refusal('action', request(...args))).message;
    assert.equal(await refused(keys(2), { input: [] }), 'day is required.');
    assert.equal(
      await refused(keys(2), { input: [['day', '2029-01-01']] }),
      'day must not be before 2030-01-01.',
    );
    assert.match(await refused(keys(2), { input: [['dya', null]] }), /no field "dya"/);
    for (const records of [keys(2, 3, 4), { except: [], count: 4 }])
      assert.equal(await refused(records), 'An action can run on at most 2 records.');
    const move = { name: 'move', input: [['to', 2]] };
    assert.equal(
      await refused(keys(2), { ...move, user: { region: 1 } }),
      'to must be chosen from the list.',
    );
    assert.equal((await from.ask('action', request(keys(2), move))).message, '{"to":2,"way":"sea"}');
  });

  it('pass on a DataError, and no other', async (t) => {
    const failing = (error) => ({ run: () => Promise.reject(error) });
    const from = await shop(t, engine, {
      orders: {
        actions: { kind: failing(new DataError('No stock.')), rude: failing(new Error('password')) },
      },
    });
    const message = async (name) =>
      (await from.send('action', request(keys(2), { name, input: [] }))).error.message;
    assert.deepEqual(
      [await message('kind'), await message('rude')],
      ['No stock.', 'Something went wrong on the server.'],
    );
  });
});
