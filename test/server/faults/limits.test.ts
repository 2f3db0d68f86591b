import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { it } from 'node:test';
import { promisify } from 'node:util';
import { createEndpoint } from '../../../src/server/index.js';
import { DEFAULT_LIMITS } from '../../../src/server/limits.js';
import { forEachEngine } from '../../support/engines.js';
import { bundled } from '../../support/programs.js';
import { gate, insert as insertItem, itemEndpoint, post } from '../http/test-endpoint.js';
import { insert, site } from '../site.js';
import { partsSql } from './rig.js';

forEachEngine('a request past a limit', (engine) => {
  it('is refused with the limit in its message, before any statement runs', async (t) => {
    const limits = {
      bodyBytes: 2001,
      blobBytes: 11,
      changes: 3,
      filterLength: 44,
      filterDepth: 2,
      listLength: 5,
    };
    const { refusal, statements } = await site(t, engine, partsSql(engine), { limits });
    const six = [1, 2, 3, 4, 5, 6];
    for (const [limit, op, request] of [
      ['bodyBytes', 'count', { shape: 'x'.repeat(2001) }],
      ['blobBytes', 'write', { changes: [insert('part', { name: 'x'.repeat(12) })] }],
      ['changes', 'write', { changes: Array(4).fill(insert('part', { name: 'x' })) }],
      ['filterLength', 'count', { filter: 'id = 1'.padEnd(45) }],
      ['filterLength', 'count', { sort: 'id'.padEnd(45) }],
      ['filterLength', 'find', { text: 'x'.repeat(45), fields: ['name'] }],
      ['filterLength', 'choices', { search: 'x'.repeat(45), limit: 1 }],
      ['filterDepth', 'count', { filter: '(((id = 1)))' }],
      ['filterDepth', 'locate', { match: { not: { not: { not: { field: 'id', op: 'is-null' } } } } }],
      ['listLength', 'count', { filter: `id in (${six})` }],
      ['listLength', 'count', { where: { or: six.map((value) => ({ field: 'id', op: 'eq', value })) } }],
      ['listLength', 'count', { params: six }],
      ['listLength', 'labels', { keys: six }],
    ] as const) {
      const { code, message } = await refusal(op, { source: 'part', ...request });
      assert.equal(code, 'limit', message);
      assert.match(message, new RegExp(`\\b${limits[limit]}\\b`));
    }
    assert.deepEqual(statements(), []);
  });

  it('is refused when it holds more digits than any number has', async (t) => {
    const ddl = 'create table t (id integer primary key, price decimal(9,2), ratio double precision)';
    const { refusal, statements } = await site(t, engine, ddl);
    // Converting so many would block the process for minutes.
    const value = '9'.repeat(8_000_000);
    for (const field of ['id', 'price', 'ratio']) {
      for (const [op, request] of [
        ['count', { where: { field, op: 'eq', value } }],
        ['position', { sort: field, anchor: field === 'id' ? [value] : [value, 1] }],
        ['write', { changes: [insert('t', { [field]: value })] }],
        ['locate', { key: [value] }],
      ] as const) {
        assert.ok((await refusal(op, { source: 't', ...request })).message.length < 200);
      }
    }
    assert.deepEqual(statements(), []);
  });

  it('is refused when other writes hold every connection for longer than a statement may take', async (t) => {
    const door = gate();
    const sources = { item: { table: 'item', write: true, beforeWrite: door.pass } };
    const { ask, options, names } = await itemEndpoint(t, engine, { sources });
    const hasty = createEndpoint({ ...options, limits: { statementMilliseconds: 50 } });
    const holders = Array.from({ length: 20 }, (_, at) => ask(insertItem(`w${at}`)));
    await door.reached;
    const { error } = await (await hasty(post(insertItem('late')))).json();
    door.open();
    await Promise.all(holders);
    assert.deepEqual([error.code, (await names()).length], ['unavailable', 20]);
  });
});

forEachEngine('a request at the limits', (engine) => {
  it('gives the engine one list for a long chain of ORs, which it would take seconds to plan', async (t) => {
    const { ask, statements } = await site(t, engine, partsSql(engine));
    const ids = Array.from({ length: DEFAULT_LIMITS.listLength }, (_, at) => at % 1000);
    const { count } = await ask('count', {
      source: 'part',
      filter: ids.map((id) => `id=${id}`).join(' or '),
      where: { and: ids.map(() => ({ field: 'id', op: 'gt', value: 0 })) },
    });
    assert.equal(count, 2);
    assert.ok(statements()[0]!.sql.split(' or ').length < 5);
  });

  it('takes many changes under one long filter, and describes their source once', async (t) => {
    const { ask } = await site(t, engine, partsSql(engine));
    const filter = `id in (${Array.from({ length: 1000 }, (_, id) => id)})`;
    const changes = Array(50).fill({ ...insert('part', { name: 'bolt' }), filter });
    const { results } = await ask('write', { changes });
    assert.deepEqual([results.length, results.findLastIndex(({ description }) => description)], [50, 0]);
  });
});

forEachEngine(
  'the memory of an endpoint',
  (engine) => {
    it('stays within a small heap, whatever a request holds', async () => {
      const { url } = await engine.createDatabase(partsSql(engine));
      const program = bundled('test/server/faults/flat-memory.ts');
      const { stdout } = await promisify(execFile)(process.execPath, [
        '--max-old-space-size=160',
        program,
        url,
      ]);
      const { digits, afterwards, ...others } = JSON.parse(stdout);
      assert.match(digits, /^(limit|invalid)$/);
      assert.deepEqual([afterwards, new Set(Object.values(others))], ['ok', new Set(['limit'])], stdout);
    });
  },
  ['sqlite'],
);
