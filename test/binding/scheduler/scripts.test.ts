// A page's scripts and listeners, at work in the middle of the user's input.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { asUser, latch, partsSql, serve } from '../cursor/shop.js';
import { manualClock } from './manual-clock.js';

const LINES =
  'create table line (id integer primary key, part_id integer references part(id), text varchar(20));';

async function open(settings, sql = '') {
  const shop = await serve(partsSql(300) + LINES + sql);
  const parts = await shop.open(settings);
  const { input, edit } = parts.binding;
  const type = (field, text) => asUser(parts, () => !input.missesAim() && edit.enter(field, text));
  const notes = () => parts.binding.notes.map(({ template }) => template).join(' ');
  /** Changes the record and saves it by hand. The result lets the write through, and waits for all that follows. */
  async function slowSave(options?) {
    await type('qty', 50);
    const write = shop.hold('write');
    void input.run((commands) => commands.save(), options);
    await write.arrived;
    return () => (write.release(), parts.settled());
  }
  return { shop, parts, input, type, notes, slowSave };
}

describe('keys that wait behind a save', () => {
  for (const [name, interfere] of [
    ['a script moves', (parts) => void parts.seek(40)],
    ['a script filters', (parts) => void (parts.filter = 'id > 100')],
    [
      'a listener moves',
      (parts) => parts.addEventListener('record-change', () => parts.last(), { once: true }),
    ],
  ]) {
    it(`are dropped with a note when ${name}`, async () => {
      const { shop, parts, type, notes, slowSave } = await open();
      const finish = await slowSave();
      interfere(parts);
      void type('name', 'meant for 1');
      void asUser(parts, (commands) => commands.delete());
      await finish();
      assert.deepEqual([shop.sent('write').length, parts.dirty], [1, false]);
      assert.match(notes(), /Another record became current/);
    });
  }

  it('go on when a script only refreshes', async () => {
    const { parts, type, slowSave } = await open();
    const finish = await slowSave();
    void parts.refresh();
    void type('name', 'meant for 1');
    await finish();
    assert.deepEqual([parts.record.value('id'), parts.record.value('name')], [1, 'meant for 1']);
  });

  it('leave the sort that was assigned last in force', async () => {
    const { parts, slowSave } = await open();
    const finish = await slowSave();
    void asUser(parts, () => void (parts.sort = 'name DESC'));
    parts.sort = 'qty';
    await finish();
    assert.deepEqual([parts.sort, parts.binding.rows.sort[0].field], ['name DESC', 'name']);
  });
});

describe('a script that refreshes', () => {
  it('does not keep keys out after a refused save', async () => {
    const { shop, parts, type } = await open();
    await type('name', 'part 0002');
    const refused = asUser(parts, (commands) => commands.save());
    const read = shop.hold('rows');
    void parts.refresh();
    assert.equal(await refused, false);
    await read.arrived;
    void type('name', 'mended');
    assert.equal(parts.record.value('name'), 'mended');
    read.release();
    await parts.settled();
  });

  it('waits for a save beside which text is being composed', async () => {
    const { parts, input, slowSave } = await open();
    const finish = await slowSave({ holdsKeys: false });
    const text = latch();
    void asUser(parts, async () => void (await input.waitForText(text.opened)));
    void parts.refresh();
    assert.equal(input.waiting, 2);
    text.open('x');
    await finish();
  });
});

describe("a listener's promise", () => {
  it('cannot wait for a command of an idle source', async () => {
    const { parts, type } = await open();
    let moved;
    parts.addEventListener('prime-update', (event) => event.waitUntil((moved = parts.next())), {
      once: true,
    });
    parts.binding.edit.enter('qty', 99);
    assert.equal(await moved, false);
    await parts.settled();
    assert.deepEqual([await type('qty', 98), parts.index], [true, 0]);
  });

  it('holds keys while it answers a question, and then shows that it is slow', async () => {
    const clock = manualClock();
    const { parts, input, type } = await open({ confirmUpdate: true, clock });
    const [asked, answer] = [latch(), latch()];
    parts.addEventListener('confirm-edit', (event) => (event.respondWith(answer.opened), asked.open()));
    await type('qty', 50);
    void asUser(parts, (commands) => commands.moveBy(1));
    await asked.opened;
    await clock.advance(500);
    assert.equal(input.slow, false);
    void type('qty', 60);
    await clock.advance(500);
    assert.deepEqual([input.slow, parts.record.value('qty')], [true, 50]);
    answer.open('yes');
    await parts.settled();
    assert.deepEqual([parts.index, parts.record.value('qty')], [1, 60]);
  });

  it('can be given up with the draft kept', async () => {
    const { shop, parts, input, type } = await open();
    parts.addEventListener('prime-update', (event) => event.waitUntil(new Promise(() => {})));
    await type('name', 'my draft');
    const saved = asUser(parts, (commands) => commands.save());
    input.giveUp();
    assert.deepEqual([await saved, parts.record.value('name'), shop.sent('write')], [false, 'my draft', []]);
  });
});

describe('commands that are called before a detail has its master', () => {
  it('are not repeated by a move of the master', async () => {
    const { shop, parts } = await open();
    const lines = shop.cursor({ from: 'line', master: parts });
    const write = shop.hold('write');
    const calls = [lines.insert(), lines.setValue('text', 'once'), lines.save()];
    await write.arrived;
    calls.push(parts.next());
    assert.equal(parts.binding.input.waiting, 1);
    write.release();
    await Promise.all(calls);
    assert.deepEqual(await shop.db.query('select part_id, text from line'), [{ part_id: 1, text: 'once' }]);
  });

  it('are not overtaken by later ones', async () => {
    const { shop, parts } = await open({}, "insert into line values (1, 1, 'stored');");
    const read = shop.hold('describe');
    const lines = shop.cursor({ from: 'line', master: parts });
    void Promise.all([lines.last(), lines.refresh(), lines.insert()]);
    await read.arrived;
    void lines.setValue('text', 'new');
    read.release();
    await lines.save();
    assert.deepEqual(await shop.column('select text from line order by id'), ['stored', 'new']);
  });

  it('run once a master that was missing appears', async () => {
    const { shop, parts } = await open();
    const lines = shop.cursor({ from: 'line' });
    lines.owner.master = 'pending';
    const inserted = lines.insert();
    await parts.next();
    lines.owner.master = parts;
    assert.deepEqual([await inserted, lines.record.value('part_id')], [true, 2]);
  });
});
