import assert from 'node:assert/strict';
import { it } from 'node:test';
import { DEFAULT_LIMITS } from '../../../src/server/limits.js';
import { forEachEngine } from '../../support/engines.js';
import { COUNT, gate, insert, itemEndpoint } from './test-endpoint.js';

/** A body without end, which counts the chunks that are taken from it. */
function endless() {
  const upload = { chunks: 0, duplex: 'half', body: undefined };
  const pull = (controller) => void (upload.chunks++, controller.enqueue(new Uint8Array(100)));
  upload.body = new ReadableStream({ pull }, { highWaterMark: 0 });
  return upload;
}

forEachEngine(
  'the limits of an endpoint',
  (engine) => {
    it('take a body of exactly the limit, in chunks that split characters', async (t) => {
      const bytes = Buffer.from(JSON.stringify(insert('a', '山🌲')));
      const { ask, names } = await itemEndpoint(t, engine, { limits: { bodyBytes: bytes.length } });
      await ask(
        {},
        { body: ReadableStream.from([...bytes].map((byte) => Uint8Array.of(byte))), duplex: 'half' },
      );
      const { status, error } = await ask(insert('b', '山🌲.'));
      assert.deepEqual([status, error.code], [413, 'limit']);
      assert.deepEqual(await names(), ['山🌲']);
    });

    it('stop reading at the first chunk past the limit, and read none of a body declared too long', async (t) => {
      const { ask } = await itemEndpoint(t, engine, { limits: { bodyBytes: 1000 } });
      for (const [length, chunks] of [
        ['10', 11],
        ['1001', 0],
      ] as const) {
        const upload = endless();
        assert.equal((await ask({}, { ...upload, headers: { 'content-length': length } })).status, 413);
        assert.equal(upload.chunks, chunks);
      }
    });

    it('read none of the body of a stranger', async (t) => {
      const { ask } = await itemEndpoint(t, engine, { authenticate: () => null });
      const upload = endless();
      assert.equal((await ask({}, upload)).status, 401);
      assert.equal(upload.chunks, 0);
    });

    it('refuse a request past those in flight, and recover whatever became of them', async (t) => {
      const door = gate();
      const authenticate = () => door.pass().then(() => true);
      const { ask, errors } = await itemEndpoint(t, engine, {
        limits: { requestsInFlight: 2 },
        authenticate,
      });
      const broken = {
        body: new ReadableStream({ pull: (controller) => controller.error(new Error('Reset.')) }),
        duplex: 'half',
      };
      const waiting = [ask(COUNT), ask({}, broken)];
      const { status, error, headers } = await ask(COUNT);
      assert.deepEqual([status, error.code, headers.get('retry-after')], [429, 'limit', '1']);
      door.open();
      const statuses = async (answers) => (await Promise.all(answers)).map(({ status }) => status);
      assert.deepEqual(await statuses(waiting), [200, 400]);
      assert.deepEqual(await statuses([ask(COUNT), ask(COUNT)]), [200, 200]);
      assert.deepEqual(errors, []);
    });

    it('shorten a page, and reach the filter parser', async (t) => {
      const { ask, db } = await itemEndpoint(t, engine, { limits: { pageRows: 2, filterDepth: 1 } });
      await db.exec("insert into item (name) values ('a'), ('b'), ('c')");
      const { rows, more } = await ask({ ...COUNT, op: 'rows', place: { at: 0 }, limit: 100 });
      assert.deepEqual([rows.length, more], [2, true]);
      assert.equal((await ask({ ...COUNT, filter: '((id = 1))' })).error.code, 'limit');
    });
  },
  ['sqlite'],
);

forEachEngine('a request at the default limits', (engine) => {
  it('is within what the engine takes', async (t) => {
    const { ask, db } = await itemEndpoint(t, engine);
    await db.exec("insert into item (name) values ('a')");
    const { listLength, filterLength, filterDepth } = DEFAULT_LIMITS;
    const ids = Array.from({ length: listLength }, (_, id) => id);
    const one = { field: 'id', op: 'eq', value: 1 };
    const nested = (depth) => (depth ? { [depth % 2 ? 'and' : 'or']: [one, nested(depth - 1)] } : one);
    for (const [name, question, count] of [
      [
        'conditions',
        {
          filter: ids.map(() => 'id>0').join(' and '),
          where: { or: ids.map((id) => ({ field: 'name', op: 'ne', value: String(id) })) },
        },
        1,
      ],
      ['values', { filter: `id in (${ids})`, where: { field: 'id', op: 'in', value: ids } }, 1],
      ['depth', { where: nested(filterDepth) }, 1],
      [
        'sort',
        { op: 'rows', place: { at: 0 }, limit: 1, sort: 'id,'.repeat(filterLength / 3 - 1) + 'id' },
        undefined,
      ],
      ['search', { where: { field: 'name', op: 'contains', value: 'ё'.repeat(1000) } }, 0],
    ] as const) {
      const answer = await ask({ ...COUNT, ...question });
      assert.deepEqual([name, answer.error, answer.count], [name, undefined, count]);
    }
  });
});

forEachEngine('the limits that the database enforces', (engine) => {
  it('refuse a value past blobBytes', async (t) => {
    const { ask, names } = await itemEndpoint(t, engine, { limits: { blobBytes: 4 } });
    await ask(insert('a', 'bolt'));
    assert.equal((await ask(insert('b', 'hinge'))).error.code, 'limit');
    assert.deepEqual(await names(), ['bolt']);
  });

  it('stop a statement past statementMilliseconds', async (t) => {
    const query = `select a.id from item a, item b, item c, item d, item e
      where a.id + b.id + c.id + d.id + e.id = ?`;
    const limits = { statementMilliseconds: 100 };
    const { ask, db } = await itemEndpoint(t, engine, { limits, sources: { item: { query } } });
    await db.exec(`insert into item (name) values ${Array(100).fill("('a')")}`);
    assert.equal((await ask({ ...COUNT, params: [0] })).error.code, 'limit');
  });
});
