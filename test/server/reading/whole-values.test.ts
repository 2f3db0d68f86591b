import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { insert, site, update, walk } from '../site.js';

forEachEngine('pages with whole values', (engine) => {
  const { key, longText, blob } = engine.types;
  const NOTES = `create table note (id ${key}, body ${longText}, data ${blob})`;

  it('gives the chosen fields whole, as cells that pass the conflict check', async (t) => {
    const { save, rows } = await site(t, engine, NOTES);
    const [body, data] = ['ü'.repeat(5000), Buffer.alloc(900, 7).toString('base64')];
    await save(insert('note', { body, data }));
    const [[, text, bytes]] = await rows('note', { whole: ['BODY'] });
    assert.deepEqual([text, bytes.size], [body, 900]);
    assert.deepEqual(await rows('note', { whole: ['body', 'data'] }), [[1, body, data]]);
    assert.equal((await save(update('note', [1], { body: 'b' }, { body }))).row[1], 'b');
  });

  it('shortens a page of large values, and goes on by anchor in both directions', async (t) => {
    const notes = await site(t, engine, NOTES);
    const bodies = ['a', 'b', 'c', 'd'].map((letter, at) => letter.repeat(at === 3 ? 4_500_000 : 1_500_000));
    await notes.ask('write', { changes: bodies.map((body) => insert('note', { body })) });
    const question = { source: 'note', whole: ['body'] };
    const first = await notes.ask('rows', { ...question, place: { at: 0 }, limit: 100 });
    assert.deepEqual([first.rows.length, first.more], [2, true]);
    for (const backwards of [false, true]) {
      const rows = await walk(notes, question, 100, backwards);
      assert.deepEqual(
        rows.map(([id, body]) => body === bodies[id - 1] && id),
        [1, 2, 3, 4],
      );
    }
  });

  it('refuses a value over the limit, and a hidden field', async (t) => {
    const options = { limits: { blobBytes: 2000 }, sources: { note: { table: 'note', hidden: ['data'] } } };
    const { refusal } = await site(
      t,
      engine,
      `${NOTES}; insert into note (body) values ('${'x'.repeat(2001)}')`,
      options,
    );
    const refused = (field: string) =>
      refusal('rows', { source: 'note', place: { at: 0 }, limit: 9, whole: [field] });
    assert.equal((await refused('body')).message, 'body is larger than the limit of 2000 bytes.');
    assert.equal((await refused('data')).message, 'There is no field "data".');
  });
});
