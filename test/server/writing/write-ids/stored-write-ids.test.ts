import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../../support/engines.js';
import { insert, serve, site } from '../../site.js';

forEachEngine('writeIds', (engine) => {
  const NOTES = `create table note (id ${engine.types.key}, owner integer, body varchar(20) not null)`;
  const write = { id: 'w1', changes: [insert('note', { body: 'moss 😀' })] };

  it('writes once, whichever instances the repeats reach', async (t) => {
    const db = await engine.createDatabase(NOTES);
    const sites = await Promise.all([1, 2].map(() => serve(t, db, { writeIds: true })));
    const answers = await Promise.all(
      [...sites, ...sites].map(({ ask }) => ask('write', { ...write, retry: true })),
    );
    for (const { results } of answers) assert.deepEqual(results[0].row, [1, null, 'moss 😀']);
    assert.deepEqual(await sites[0].ids('note'), [1]);
  });

  it('does not keep the id of a write that was refused', async (t) => {
    const { refusal, ask } = await site(t, engine, NOTES, { writeIds: true });
    assert.equal(
      (await refusal('write', { id: 'w1', retry: true, changes: [insert('note', {})] })).field,
      'body',
    );
    assert.equal((await ask('write', write)).results[0].row[2], 'moss 😀');
  });

  it('gives an answer only to the same changes under the same scope', async (t) => {
    const sources = { note: { table: 'note', write: true, scope: (user) => ({ owner: user.id }) } };
    const { ask, refusal, send } = await site(t, engine, NOTES, { writeIds: true, sources });
    await ask('write', { ...write, user: { id: 1 } });
    assert.equal((await refusal('write', { ...write, user: { id: 2 } })).code, 'invalid');
    const other = { id: 'w1', retry: true, changes: [insert('note', { body: 'fern' })], user: { id: 1 } };
    assert.equal((await send('write', other)).error.code, 'outcome-unknown');
  });

  it('makes its table only when asked to, never exposes it, and prunes it', async (t) => {
    const plain = await site(t, engine, NOTES);
    await assert.rejects(plain.db.query('select * from rowbind_write_ids'));
    const { ask, db } = await serve(t, plain.db, { writeIds: true });
    await db.query("insert into rowbind_write_ids values ('old', 'old', '{}', 1)");
    await ask('write', write);
    assert.deepEqual(
      (await db.query('select id from rowbind_write_ids')).map(({ id }) => id === 'old'),
      [false],
    );
    await plain.ask('describe', { source: 'note', reload: true });
    assert.deepEqual((await plain.ask('sources', {})).sources, [{ name: 'note', kind: 'table' }]);
  });
});
