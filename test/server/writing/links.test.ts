import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { column, shop } from '../derived/shop.js';
import { insert, update } from '../site.js';

const TAGS = 'order_tags[]';
const related = [TAGS];
const retag = (id, from, to, values = {}, original = {}) => ({
  ...update(
    'orders',
    [id],
    { ...values, [TAGS]: JSON.stringify(to) },
    { ...original, [TAGS]: JSON.stringify(from) },
  ),
  related,
});

forEachEngine('a list of links', (engine) => {
  it('is read with its record, and written with it or not at all', async (t) => {
    const from = await shop(t, engine);
    assert.deepEqual(await column(from, 'orders', TAGS, { related }), ['[]', '["1","10"]', '[]', '[]']);
    const error = await from.refuse(retag(2, ['1', '10'], ['2', '99'], { note: 'x' }, { note: null }));
    assert.deepEqual([error.code, error.field], ['constraint', TAGS]);
    assert.deepEqual(
      [await from.rows('order_tags'), await from.ids('orders', { filter: "note = 'x'" })],
      [
        [
          [2, 1],
          [2, 10],
        ],
        [],
      ],
    );
    const { row } = await from.save({ ...insert('orders', { [TAGS]: '["2","1"]' }), related });
    assert.deepEqual([row[0], row.at(-1)], [5, '["1","2"]']);
  });

  it("keeps someone else's links, and is undone exactly", async (t) => {
    const from = await shop(t, engine);
    const write = async (change, undoing) =>
      (
        await from.ask('write', {
          undoable: true,
          undoing,
          changes: [{ ...change, source: 'orders', related }],
        })
      ).results[0];
    const saved = await write(retag(2, ['1'], ['2']));
    assert.equal(saved.row.at(-1), '["10","2"]');
    assert.equal((await write(saved.undo, true)).row.at(-1), '["1","10"]');
    const added = await write(insert('orders', { [TAGS]: '["1"]' }));
    const undone = await write(added.undo, true);
    assert.equal((await from.rows('order_tags')).length, 2);
    assert.equal((await write(undone.undo, true)).row.at(-1), '["1"]');
  });

  it("needs the rights to the junction, and keeps to the record's lock", async (t) => {
    const from = await shop(t, engine, {
      order_tags: { write: (user) => user.tags },
      orders: { readonlyWhen: 'id = 1' },
    });
    assert.equal((await from.refuse(retag(2, [], ['2']))).code, 'forbidden');
    assert.equal((await from.refuse(retag(1, [], ['2']), { tags: true })).code, 'forbidden');
    assert.match(
      (await from.refuse(retag(2, [], { a: 1 }), { tags: true })).message,
      /must be a list of keys/,
    );
    await from.save(retag(2, [], ['2']), { tags: true });
  });
});
