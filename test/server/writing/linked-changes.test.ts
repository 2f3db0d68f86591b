import assert from 'node:assert/strict';
import { it } from 'node:test';
import { MAX_CHANGES } from '../../../src/protocol/messages.js';
import { forEachEngine } from '../../support/engines.js';
import { insert, remove, site, update } from '../site.js';

const from = (change: number, field = 'id') => ({ change, field });

forEachEngine('changes that await earlier ones', (engine) => {
  const { key, longText } = engine.types;
  const ORDERS = `
    create table sale (id ${key}, code varchar(9) default 'A7', secret integer default 41, note ${longText});
    create table line (id ${key}, sale_id integer not null references sale (id), code varchar(9), qty integer check (qty > 0));
    create table lot (id ${key}, line_id integer not null references line (id));
    insert into sale (code) values ('old'), ('older')`;

  it('passes generated keys and defaults down, to any depth', async (t) => {
    const { ask, rows } = await site(t, engine, ORDERS);
    const changes = [
      insert('sale', {}),
      insert('line', { sale_id: 1 }),
      insert('line', { sale_id: from(0), code: from(0, 'CODE') }),
      insert('lot', { line_id: from(2) }),
      update('line', [1], { sale_id: from(0) }, { sale_id: 1 }),
    ];
    await ask('write', { changes });
    assert.deepEqual(await rows('line'), [
      [1, 3, null, null],
      [2, 3, 'A7', null],
    ]);
    assert.deepEqual(await rows('lot'), [[1, 2]]);
  });

  it('fills the link of a detail: in where, and in either kind of params', async (t) => {
    const tables = [{ table: 'line', key: ['id'], columns: ['sale_id'] }];
    const query = (parameter: string) => ({
      query: `select id, sale_id from line where sale_id = ${parameter}`,
      write: true,
      tables,
    });
    const sources = {
      sale: { table: 'sale', write: true },
      line: { table: 'line', write: true },
      listed: query('?'),
      named: query(':sale'),
    };
    const { ask } = await site(t, engine, ORDERS, { sources });
    const link = { field: 'sale_id', op: 'eq', value: from(0) };
    const lists = [
      { ...link, op: 'in', value: [from(0)] },
      { ...link, op: 'between', value: [from(0), from(0)] },
    ];
    const values = { sale_id: from(0) };
    const changes = [
      insert('sale', {}),
      { ...insert('line', values), where: { and: [link, ...lists] } },
      { ...insert('line', values), where: { or: [{ not: link }] } },
      { ...insert('listed', values), params: [from(0)] },
      { ...insert('named', values), params: { sale: from(0) } },
    ];
    const { results } = await ask('write', { changes });
    assert.deepEqual(
      results.slice(1).map(({ row, matches }) => [row[1], matches]),
      [
        [3, true],
        [3, false],
        [3, true],
        [3, true],
      ],
    );
  });

  it('names the change that is refused, and writes none', async (t) => {
    const { refusal, ids } = await site(t, engine, ORDERS);
    const blamed = async (values: object, first: object = insert('sale', { note: 'x'.repeat(2000) })) => {
      const { change, message } = await refusal('write', { changes: [first, insert('line', values)] });
      assert.equal(change, 1);
      return message;
    };
    assert.match(await blamed({ sale_id: from(0), qty: 0 }), /does not allow/);
    assert.match(await blamed({ sale_id: from(0, 'code') }), /sale_id must be a whole number/);
    assert.match(await blamed({ sale_id: 1, code: from(0, 'note') }), /note is too long/);
    assert.match(await blamed({ sale_id: from(1) }), /earlier insert or update/);
    assert.match(await blamed({ sale_id: from(7) }), /earlier insert or update/);
    assert.match(await blamed({ sale_id: from(0) }, remove('sale', [2])), /earlier insert or update/);
    assert.deepEqual(await ids('sale'), [1, 2]);
  });

  it('reads no hidden field, and writes no read-only one', async (t) => {
    const sources = {
      sale: { table: 'sale', write: true, hidden: ['secret'] },
      line: { table: 'line', write: true, readonly: ['code'] },
    };
    const { refusal } = await site(t, engine, ORDERS, { sources });
    const refused = (values: object) =>
      refusal('write', { changes: [insert('sale', {}), insert('line', values)] });
    assert.equal(
      (await refused({ sale_id: 1, qty: from(0, 'secret') })).message,
      'There is no field "secret".',
    );
    assert.equal((await refused({ sale_id: 1, code: from(0, 'code') })).code, 'forbidden');
  });

  for (const writeIds of [false, true]) {
    it(`answers the repeat of a large write as before${writeIds ? ', with writeIds' : ''}`, async (t) => {
      const { ask } = await site(t, engine, ORDERS, { writeIds });
      const details = Array.from({ length: 100 }, () =>
        insert('sale', { code: from(0), note: 'ø'.repeat(900) }),
      );
      const request = { id: 'once', undoable: true, changes: [insert('sale', {}), ...details] };
      const { results } = await ask('write', request);
      assert.deepEqual((await ask('write', { ...request, retry: true })).results, results);
      assert.equal((await ask('count', { source: 'sale' })).count, 103);
    });
  }

  it('refuses more changes than clients send, before any statement', async (t) => {
    const { refusal, statements } = await site(t, engine, ORDERS);
    const error = await refusal('write', { changes: Array(MAX_CHANGES + 1).fill(insert('sale', {})) });
    assert.deepEqual([error.code, error.args, statements()], ['limit', { limit: MAX_CHANGES }, []]);
  });
});
