import assert from 'node:assert/strict';
import { it } from 'node:test';
import { UPLOAD_TYPE } from '../../../src/protocol/import-messages.js';
import { forAnyEngine, forEachEngine } from '../../support/engines.js';
import { site } from '../site.js';
import { imported, lines, manyLines, upload, uploadRequest } from './upload.js';

const ddl = (engine) => `create table note (id ${engine.types.key}, words varchar(600))`;
const count = async (s) => (await s.ask('count', { source: 'note' })).count;
const FILE = lines('words', 'one', 'two');

/** An upload whose chunks the test gives, one by one. */
function trickle(s, size) {
  const { readable, writable } = new TransformStream();
  const writer = writable.getWriter();
  const send = (text) => writer.write(new TextEncoder().encode(text));
  const init = { method: 'POST', headers: { 'content-type': UPLOAD_TYPE }, body: readable, duplex: 'half' };
  const response = s.endpoint(new Request('http://localhost/', init));
  const begun = send(
    `${JSON.stringify({ v: 1, op: 'import', id: crypto.randomUUID(), source: 'note', size })}\n`,
  );
  const answer = async () => JSON.parse((await (await response).text()).trimEnd().split('\n').at(-1));
  return { begun, send, writer, answer };
}

forEachEngine('an import takes effect at most once', (engine) => {
  for (const writeIds of [false, true]) {
    const where = writeIds ? 'the database' : 'memory';
    const start = async (t, options = {}) => {
      const s = await site(t, engine, ddl(engine), { writeIds, ...options });
      const { instance } = await s.ask('sources', {});
      const withdraw = (file) =>
        s.send('import', { id: 'a', instance, retry: true, source: 'note', size: file.length });
      return { ...s, withdraw, once: { id: 'a', instance } };
    };

    it(`answers a repeat, with or without the file, as it did at first (ids in ${where})`, async (t) => {
      const s = await start(t);
      const { results } = await imported(s, 'note', FILE, s.once);
      assert.deepEqual((await imported(s, 'note', FILE, { ...s.once, retry: true })).results, results);
      assert.deepEqual((await s.withdraw(FILE)).results, results);
      assert.equal(await count(s), 2);
    });

    it(`takes no file whose id has been withdrawn (ids in ${where})`, async (t) => {
      const s = await start(t);
      assert.equal((await s.withdraw(FILE)).withdrawn, true);
      assert.equal((await upload(s, 'note', FILE, s.once)).withdrawn, true);
      assert.equal(await count(s), 0);
    });

    it(`is rolled back when its client leaves half way (ids in ${where})`, async (t) => {
      const leaving = new AbortController();
      const onQuery = ({ sql }) => void (/insert.* into \S*note/.test(sql) && leaving.abort());
      const s = await start(t, { onQuery });
      const file = manyLines('words', 2500, (n) => `note ${n}`);
      assert.equal(
        (await upload(s, 'note', file, { ...s.once, signal: leaving.signal })).error.code,
        'network',
      );
      assert.equal((await s.withdraw(file)).withdrawn, true);
      assert.deepEqual([await count(s), s.errors], [0, []]);
    });
  }
});

forAnyEngine("an import's file", (engine) => {
  const notes = (t, options = {}) => site(t, engine, ddl(engine), options);

  it('is kept whole when it is too large for memory, and its phases are reported', async (t) => {
    const s = await notes(t);
    const phases = new Set();
    const file = manyLines('words', 3000, (n) => `${n}`.padEnd(500, 'x'));
    await imported(s, 'note', file, { onProgress: ({ phase }) => phases.add(phase) });
    assert.deepEqual([await count(s), [...phases]], [3000, ['reading', 'writing']]);
    assert.equal((await s.rows('note', { place: { at: 2999 } }))[0][1], '3000'.padEnd(500, 'x'));
  });

  it('starts no transaction until all of it has come', async (t) => {
    const s = await notes(t);
    const slow = trickle(s, FILE.length);
    await slow.begun;
    await slow.send(FILE.slice(0, 10));
    assert.deepEqual(s.statements(), []);
    await slow.send(FILE.slice(10));
    await slow.writer.close();
    assert.equal((await slow.answer()).inserted, 2);
  });

  it('is refused when it is shorter or longer than was said, or breaks off', async (t) => {
    const s = await notes(t);
    for (const size of [FILE.length - 4, FILE.length + 4])
      assert.match((await upload(s, 'note', FILE, { size })).error.message, /did not arrive as it was sent/);
    const broken = trickle(s, FILE.length);
    await broken.begun;
    await broken.send('words\none\n');
    await broken.writer.abort();
    assert.equal((await broken.answer()).error.code, 'network');
    assert.equal(await count(s), 0);
  });

  it('is refused unread when it is too large, and when it has too many rows', async (t) => {
    const s = await notes(t, { limits: { importBytes: 100, importRows: 2 } });
    const large = await s.endpoint(uploadRequest('note', '', { size: 101 }));
    assert.deepEqual(
      [large.status, (await large.json()).error.message],
      [413, 'A file to import can be at most 100 bytes long.'],
    );
    assert.equal((await upload(s, 'note', lines('words', 'a', 'b', 'c'))).error.code, 'limit');
    assert.equal((await imported(s, 'note', FILE)).inserted, 2);
  });

  it('is not bound by the limits of a write', async (t) => {
    const s = await notes(t, { limits: { bodyBytes: 1000, changes: 10 } });
    assert.equal(
      (
        await imported(
          s,
          'note',
          manyLines('words', 500, (n) => `note ${n}`),
        )
      ).inserted,
      500,
    );
  });

  it('waits for no more senders than the limit, and not for ever', async (t) => {
    const s = await notes(t, { limits: { importsInFlight: 1 } });
    const slow = trickle(s, FILE.length);
    await slow.begun;
    await slow.send('w');
    assert.match((await upload(s, 'note', FILE)).error.message, /Too many imports/);
    await slow.writer.abort();
    await slow.answer();
    assert.equal((await imported(s, 'note', FILE)).inserted, 2);

    // There is no socket here, and the endpoint's timer keeps no process alive.
    const alive = setInterval(() => {}, 1000);
    t.after(() => clearInterval(alive));
    const stalled = trickle(await notes(t, { limits: { stallMilliseconds: 50 } }), FILE.length);
    assert.equal((await stalled.answer()).error.code, 'network');
  });

  it('comes only from the allowed origins, and from a user who is signed in', async (t) => {
    const s = await notes(t, {
      origins: ['https://app.example'],
      authenticate: (request) => request.headers.get('x-user') !== 'null',
    });
    const from = (origin) => {
      const request = uploadRequest('note', FILE, { dryRun: true });
      request.headers.set('origin', origin);
      return s.endpoint(request);
    };
    assert.equal((await from('https://other.example')).status, 403);
    const allowed = await from('https://app.example');
    assert.equal(allowed.headers.get('access-control-allow-origin'), 'https://app.example');
    await allowed.text();
    assert.equal((await upload(s, 'note', FILE, { user: null })).error.code, 'unauthenticated');
  });
});
