import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { site } from '../site.js';

const equals = (field, value) => ({ where: { field, op: 'eq', value } });

forEachEngine('a tagged value in a filter', (engine) => {
  it("is converted to the field's type where it can be", async (t) => {
    const s = await site(
      t,
      engine,
      `create table bin (id integer primary key, name varchar(9)); insert into bin values (1, '7'), (7, 'x')`,
    );
    assert.deepEqual(await s.ids('bin', equals('id', { text: '7' })), [7]);
    assert.deepEqual(await s.ids('bin', equals('name', { text: '7' })), [1]);
  });
});

forEachEngine(
  'a stored value that does not fit its field',
  (engine) => {
    it('is found by its cell, and by no plain value', async (t) => {
      const ddl = `create table bin (id integer primary key, size integer); insert into bin values (1, 1), (2, 'n/a'), (3, x'00')`;
      const s = await site(t, engine, ddl);
      for (const [id, size] of await s.rows('bin'))
        assert.deepEqual(await s.ids('bin', equals('size', size)), [id]);
      assert.equal((await s.refusal('count', { source: 'bin', ...equals('size', 'n/a') })).field, 'size');
    });
  },
  ['sqlite'],
);
