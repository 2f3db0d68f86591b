import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { site, update } from '../site.js';

const DOCUMENTED = /```sql postgres\n(create table rowbind_audit[^`]+)```/.exec(
  readFileSync('docs/audit.md', 'utf8'),
)![1];

forEachEngine('version 1 of the audit', (engine) => {
  it('is read and continued, in a table that was made as the manual says', async (t) => {
    const digest = createHash('sha256').update('["item",7]').digest('hex');
    const row = (version, operation, changes) =>
      `(${version}, '2027-01-02T03:04:05.678Z', 'w', 'ann', 'item', 'item', '${operation}', 0, '{"id":7}', '${digest}', '${changes}')`;
    const { ask, save } = await site(
      t,
      engine,
      `create table item (id integer primary key, price decimal(5,2)); insert into item values (7, 2.50);
      ${engine.name === 'postgres' ? DOCUMENTED : DOCUMENTED.replace(/(?<=\bid ).*primary key/, engine.types.key)}
      insert into rowbind_audit (version, written_at, write_id, user_id, source_name, table_name, operation, is_undo, record_key, key_digest, changes)
      values ${row(1, 'insert', '{"id":{"to":7},"price":{"to":"2.50"}}')}, ${row(2, 'later', 'of a later release')}`,
      { audit: true, userId: () => 'bo', sources: { item: { table: 'item', write: true, history: true } } },
    );
    await save(update('item', [7], { price: '3' }, { price: '2.50' }));
    const [later, ...earlier] = (await ask('history', { source: 'item', key: [7] })).entries;
    assert.deepEqual(later.changes, [{ field: 'price', from: '2.50', to: '3.00' }]);
    const changes = [
      { field: 'id', to: 7 },
      { field: 'price', to: '2.50' },
    ];
    assert.deepEqual(earlier, [
      { at: '2027-01-02T03:04:05.678Z', user: 'ann', operation: 'insert', changes },
    ]);
  });
});
