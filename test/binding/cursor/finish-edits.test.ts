import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { DataError } from '../../../src/binding/index.js';
import { asUser, eventsOf, latch, partsSql, serve } from './shop.js';

const assign = (cursor, settings) => Object.assign(cursor, settings).settled();

const WAYS_OUT = {
  'a move': (parts) => parts.next(),
  'a click on another row': (parts) => asUser(parts, (commands) => commands.select(2)),
  'a search': (parts) => parts.find('0003'),
  'an insert': (parts) => parts.insert(),
  'a new sort': (parts) => assign(parts, { sort: 'id desc' }),
  'a new filter': (parts) => assign(parts, { filter: 'id > 1' }),
  'a new source': (parts) => assign(parts, { from: 'other' }),
  closing: (parts) => parts.close(),
};

async function edited(settings) {
  const shop = await serve(`${partsSql(3)} create table other (id integer primary key)`);
  const parts = await shop.open(settings);
  parts.binding.edit.type('qty', '40', Number);
  return { shop, parts, stored: async () => (await shop.column('select qty from part where id = 1'))[0] };
}

const answer = (cursor, reply) =>
  cursor.addEventListener('confirm-edit', (event) => event.respondWith(reply));
const hasLeft = (parts) => parts.record?.value('id') !== 1;

describe('leaving a record', () => {
  for (const [name, leave] of Object.entries(WAYS_OUT)) {
    it(`saves text that is still in an editor before ${name}`, async () => {
      const { parts, stored } = await edited();
      await leave(parts);
      assert.deepEqual([await stored(), hasLeft(parts)], [40, true]);
    });

    it(`discards the change before ${name} with auto-edit off`, async () => {
      const { parts, stored } = await edited({ autoEdit: 'off' });
      await leave(parts);
      assert.deepEqual([await stored(), hasLeft(parts)], [1, true]);
    });

    it(`refuses ${name} when the save fails`, async () => {
      const { parts } = await edited();
      await parts.setValue('name', 'part 0002');
      await leave(parts);
      assert.deepEqual(
        [parts.mode, parts.record.value('qty'), parts.error.code],
        ['update', 40, 'constraint'],
      );
      assert.deepEqual([parts.from, parts.sort, parts.filter], ['part', undefined, undefined]);
    });
  }

  it('does not settle for a move to nowhere', async () => {
    const { parts, stored } = await edited();
    assert.deepEqual(
      [await parts.prev(), await parts.first(), parts.dirty, await stored()],
      [false, false, true, 1],
    );
  });

  it('goes to the record that was clicked, wherever the save moves it', async () => {
    const { parts } = await edited({ sort: 'qty' });
    await asUser(parts, (commands) => commands.select(1));
    await parts.settled();
    assert.deepEqual([parts.record.value('id'), parts.index], [2, 0]);
  });

  it('saves what is typed while the next page is on its way to the record that was on screen', async () => {
    const shop = await serve(partsSql(450));
    const parts = await shop.open();
    const page = shop.hold('rows');
    const moved = parts.seek(250);
    await page.arrived;
    parts.binding.edit.type('qty', '40', Number);
    page.release();
    assert.equal(await moved, true);
    assert.deepEqual(await shop.column('select id from part where qty = 40'), [1]);
  });

  it('drops a new record that holds only defaults, which an explicit save writes', async () => {
    const shop = await serve(partsSql(3));
    const parts = await shop.open({ autoEdit: false });
    parts.addEventListener('prime-insert', ({ detail }) => detail.record.setValue('name', 'primed'));
    await parts.insert();
    assert.deepEqual([parts.record.value('name'), parts.dirty], ['primed', false]);
    parts.autoEdit = true;
    assert.deepEqual([await parts.first(), parts.mode, shop.sent('write')], [true, 'browse', []]);
    parts.autoEdit = false;
    await parts.insert();
    await parts.save();
    assert.deepEqual(await shop.column('select name from part where id = 4'), ['primed']);
  });
});

describe('confirmations', () => {
  for (const [reply, expected] of Object.entries({ yes: [true, 40], no: [true, 1], cancel: [false, 1] })) {
    it(`follows "${reply}" for an update`, async () => {
      const { parts, stored } = await edited({ confirmUpdate: true });
      answer(parts, Promise.resolve(reply));
      assert.deepEqual([await parts.next(), await stored()], expected);
      assert.deepEqual([parts.dirty, parts.error], [reply === 'cancel', null]);
    });

    it(`follows "${reply}" for a delete`, async () => {
      const parts = await (await serve(partsSql(3))).open({ confirmDelete: true });
      answer(parts, reply);
      assert.deepEqual([await parts.delete(), parts.rowCount], reply === 'yes' ? [true, 2] : [false, 3]);
    });

    it(`follows "${reply}" for a cancel, also on leaving a record`, async () => {
      for (const command of ['cancel', 'next']) {
        const { parts, stored } = await edited({ confirmCancels: true, autoEdit: false });
        answer(parts, reply);
        assert.deepEqual(
          [await parts[command](), parts.dirty, await stored()],
          [reply === 'yes', reply !== 'yes', 1],
        );
      }
    });
  }

  it('asks only about what its attributes name, and not about an unchanged record', async () => {
    const { parts } = await edited({ confirmInsert: true, confirmCancels: true });
    const asked = [];
    parts.addEventListener('confirm-edit', ({ detail }) => asked.push([detail.operation, detail.mode]));
    await Promise.all([parts.save(), parts.edit(), parts.cancel(), parts.delete()]);
    await Promise.all([parts.insert(), parts.setValue('name', 'bolt')]);
    assert.deepEqual([await parts.save(), parts.mode, asked], [false, 'insert', [['insert', 'insert']]]);
  });
});

describe('events', () => {
  it('come in their order', async () => {
    const parts = await (await serve(partsSql(2))).open({ confirmEdits: true });
    answer(parts, 'yes');
    const log = eventsOf(parts);
    const during = async (...commands) => (await Promise.all([...commands, parts.settled()]), log.splice(0));
    const write = (operation) => [
      `prime-${operation}`,
      'confirm-edit',
      `before-${operation}`,
      'record-change',
    ];
    const move = ['current-change', 'boundary-change'];
    assert.deepEqual(await during(parts.setValue('qty', 9), parts.save()), write('update'));
    assert.deepEqual(await during(parts.insert(), parts.setValue('name', 'b'), parts.save()), [
      ...write('insert'),
      ...move,
    ]);
    await during(parts.prev(), parts.delete());
    assert.deepEqual(await during(parts.delete()), [...write('delete'), ...move]);
  });

  it('let a listener change the record, keep a field out, and see the result', async () => {
    const { parts, shop } = await edited();
    parts.addEventListener('before-update', ({ detail: { record } }) => {
      record.setValue('note', `was ${record.value('qty')}`);
      record.setGenerated('qty', false);
      parts.setValue('name', 'renamed');
    });
    let saved;
    parts.addEventListener('record-change', ({ detail }) => (saved = detail));
    await parts.save();
    const expected = { id: 1, name: 'renamed', qty: 1, note: 'was 40' };
    assert.deepEqual(await shop.db.query('select * from part where id = 1'), [expected]);
    assert.deepEqual([saved.operation, saved.record.toObject()], ['update', expected]);
    assert.throws(() => saved.record.setValue('qty', 1), /read-only/);
  });

  it('let a listener refuse any operation', async () => {
    const shop = await serve(partsSql(2));
    const steps = {
      insert: async (parts) => (await parts.insert()) && (await parts.setValue('name', 'b')) && parts.save(),
      update: async (parts) => (await parts.setValue('qty', 9)) && parts.save(),
      delete: (parts) => parts.delete(),
    };
    for (const [operation, run] of Object.entries(steps)) {
      for (const stage of ['prime', 'before']) {
        const parts = await shop.open();
        parts.addEventListener(`${stage}-${operation}`, (event) => event.preventDefault());
        const mode = stage === 'before' && operation !== 'delete' ? operation : 'browse';
        assert.deepEqual([await run(parts), parts.mode, parts.error], [false, mode, null]);
      }
    }
    assert.deepEqual(shop.sent('write'), []);
  });

  it('wait for a listener, whose rejection is the error', async () => {
    const { parts, stored } = await edited();
    const refuse = (event) => event.waitUntil(Promise.reject(new DataError('Too many.', { field: 'qty' })));
    parts.addEventListener('before-update', refuse, { once: true });
    assert.deepEqual(
      [await parts.save(), parts.error.message, parts.error.field],
      [false, 'Too many.', 'qty'],
    );
    parts.addEventListener('before-update', (event) =>
      event.waitUntil(
        parts.recordAt(2).then((third) => event.detail.record.setValue('qty', third.value('qty'))),
      ),
    );
    assert.deepEqual([await parts.save(), await stored()], [true, 3]);
  });

  it('refuse other commands while a listener is waited for, so that nothing deadlocks', async () => {
    const { parts, stored } = await edited();
    const [waiting, release] = [latch(), latch()];
    let inner;
    parts.addEventListener('before-update', (event) => {
      event.waitUntil((inner = parts.refresh()).then(waiting.open).then(() => release.opened));
    });
    const [saved, queuedEarlier] = [parts.save(), parts.next()];
    await waiting.opened;
    assert.deepEqual(
      [await inner, await parts.last(), await parts.setValue('qty', 41)],
      [false, false, true],
    );
    release.open();
    assert.deepEqual([await saved, await queuedEarlier, await stored()], [true, true, 41]);
  });

  it('queue a command that a listener calls', async () => {
    const { parts } = await edited();
    parts.addEventListener('record-change', () => parts.last());
    await parts.save();
    await parts.settled();
    assert.equal(parts.index, 2);
  });
});
