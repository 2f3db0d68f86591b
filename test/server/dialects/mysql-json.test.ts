import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { forEachEngine } from '../../support/engines.js';
import { assertProperty } from '../properties/seeded.js';
import { insert, remove, site, update, walk } from '../site.js';

const TABLE = 'create table t (id integer auto_increment primary key, doc json, n integer)';

// MariaDB stores the text, and MySQL the parsed document.
forEachEngine(
  'JSON',
  (engine) => {
    it('keeps every digit of its floats, wherever they are', async (t) => {
      const { save, db } = await site(t, engine, TABLE);
      const float = fc.double({ noNaN: true, noDefaultInfinity: true });
      const key = fc.constantFrom('', 'a', 'a.b', '*', '[0]', '"', '\\', '\0', ',', '{', '😀', '1.5');
      const { value } = fc.letrec((tie) => ({
        value: fc.oneof(
          { maxDepth: 3 },
          float,
          key,
          fc.array(tie('value'), { maxLength: 4 }),
          fc.dictionary(key, tie('value'), { maxKeys: 4 }),
        ),
      }));
      const many = Array.from({ length: 3000 }, (_, at) => Math.sqrt(at + 0.5));
      await assertProperty(
        fc.array(value, { minLength: 4 }),
        async (document) => {
          const doc = JSON.stringify(document, null, 1);
          const [id] = (await save(insert('t', { doc }))).row;
          const [stored] = await db.query('select doc from t where id = ?', [id]);
          assert.deepEqual(JSON.parse(stored.doc as string), JSON.parse(doc));
        },
        { runs: 40, examples: [[0.9868011474609375, 1.1e-30, 5e-324, Number.MAX_VALUE, 1e21], many] },
      );
    });

    it('keeps such a float through an edit, a filter and an undo', async (t) => {
      const { save, ask, ids, rows } = await site(t, engine, TABLE);
      const doc = '{"a": [1, 0.9868011474609375]}';
      await save(insert('t', { doc: '0.9868011474609375' }));
      await save(update('t', [1], { doc }, { doc: '0.9868011474609375' }));
      assert.deepEqual(await ids('t', { where: { field: 'doc', op: 'eq', value: doc } }), [1]);
      const { results } = await ask('write', { changes: [remove('t', [1])], undoable: true });
      await ask('write', { changes: [{ source: 't', ...results[0].undo }], undoing: true });
      assert.deepEqual(await rows('t'), [[1, doc, null]]);
    });

    it('is refused by its field when it is too deep, or has half a character', async (t) => {
      const { refuse } = await site(t, engine, TABLE);
      for (const doc of [`${'['.repeat(101)}${']'.repeat(101)}`, '["\\ud83d"]', '{"\\ud83d": 1}'])
        assert.equal((await refuse(insert('t', { n: 1, doc }))).field, 'doc', doc);
    });

    it('of many megabytes does not keep its table from being sorted or exported', async (t) => {
      const from = await site(
        t,
        engine,
        `${TABLE}; insert into t values (1, json_array(repeat('x', 5000000)), 2), (2, '[1]', 3), (3, '[2]', 1)`,
      );
      for (const [sort, ids] of [
        ['n', [3, 1, 2]],
        ['doc desc', [3, 2, 1]],
      ] as const) {
        const question = { source: 't', sort };
        assert.deepEqual(
          (await walk(from, question, 2)).map(([id]) => id),
          ids,
        );
        const file = await (await from.fetch('export', { ...question, format: 'csv' })).text();
        assert.deepEqual(file.match(/^\d/gm)!.map(Number), ids);
      }
    });
  },
  ['mysql'],
);
