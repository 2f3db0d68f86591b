import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { brotliDecompressSync, createBrotliDecompress, createGunzip, gunzipSync } from 'node:zlib';
import { chooseEncoding, withCompression } from '../../src/cli/compression.js';
import { siteHandler } from '../../src/cli/site.js';
import { StaticFolder } from '../../src/cli/static-folder.js';
import { toNodeListener } from '../../src/server/index.js';
import { COUNT, gate, itemEndpoint, JSON_TYPE, serve } from '../server/http/test-endpoint.js';
import { forEachEngine } from '../support/engines.js';
import { folderWith } from './run-cli.js';

const TEXT = 'export const peg = 1;\n'.repeat(500);
const DECODE = { br: brotliDecompressSync, gzip: gunzipSync };
const DECODER = { br: createBrotliDecompress, gzip: createGunzip };
const DOWNLOAD = { 'content-type': 'text/csv', 'content-disposition': 'attachment' };

/** Sends a request, and gives the response with its body unread and still encoded. */
async function open(url, encoding, { body = undefined as object, headers = {}, method = 'GET' } = {}) {
  const all = { ...JSON_TYPE, ...(encoding && { 'accept-encoding': encoding }), ...headers };
  const sent = request(url, { agent: false, method: body ? 'POST' : method, headers: all });
  return (await once(sent.end(body && JSON.stringify(body)), 'response'))[0];
}

async function get(...args: Parameters<typeof open>) {
  const response = await open(...args);
  const { statusCode: status, headers } = response;
  const bytes = Buffer.concat(await response.toArray());
  const encoding = headers['content-encoding'];
  const text = String(encoding && bytes.length > 0 ? DECODE[encoding](bytes) : bytes);
  return { status, headers, encoding, size: bytes.length, text };
}

async function site(t, files, endpoint = async (_: Request) => new Response()) {
  const root = folderWith(t, files);
  const policy = { loopback: true, names: [], proxyNames: [], origins: [] };
  const folder = new StaticFolder(root);
  const handler = siteHandler({ title: 'shop', endpoint, policy, bundle: folder, files: folder });
  return { root, url: await serve(t, toNodeListener(handler)) };
}

describe('chooseEncoding', () => {
  it('follows the q-values, and prefers brotli among equals', () => {
    for (const [header, expected] of [
      [null, undefined],
      ['', undefined],
      ['deflate, zstd', undefined],
      ['gzip, deflate, br, zstd', 'br'],
      ['GZIP', 'gzip'],
      ['br;q=0.5, gzip ; Q=0.8', 'gzip'],
      ['br;q=0, gzip;q=0', undefined],
      ['*', 'br'],
      ['*;q=0.1, br;q=0', 'gzip'],
      ['gzip, *;q=0', 'gzip'],
      ['gzip;q=0.5, identity', undefined],
      ['br;q=many, gzip', 'gzip'],
    ]) {
      assert.equal(chooseEncoding(header), expected, String(header));
    }
  });
});

describe('the files of rowbind serve', () => {
  it('are compressed as the client accepts, with the same headers for HEAD, and one ETag', async (t) => {
    const { url } = await site(t, { 'rowbind.js': TEXT });
    const { etag } = (await get(`${url}/rowbind.js`, undefined)).headers;
    for (const encoding of ['br', 'gzip', undefined]) {
      const full = await get(`${url}/rowbind.js`, encoding);
      assert.deepEqual([full.text, full.size < TEXT.length / 10], [TEXT, !!encoding]);
      assert.equal(Number(full.headers['content-length']), full.size);
      const head = await get(`${url}/rowbind.js`, encoding, { method: 'HEAD' });
      assert.deepEqual(
        [head.size, head.headers['content-length']],
        [0, encoding ? undefined : `${TEXT.length}`],
      );
      const cached = await get(`${url}/rowbind.js`, encoding, {
        headers: { 'if-none-match': `"a", ${etag}` },
      });
      assert.deepEqual([full.encoding, head.encoding, cached.status], [encoding, encoding, 304]);
      for (const { headers } of [full, head, cached])
        assert.deepEqual([headers.vary, headers.etag], ['origin, accept-encoding', etag]);
    }
  });

  it('are left alone when small or compressed already', async (t) => {
    const files = { 'small.js': 'peg', 'empty.js': '', 'photo.png': TEXT, 'rows.csv.gz': TEXT };
    const { url } = await site(t, files);
    for (const [name, content] of Object.entries(files)) {
      const { encoding, text } = await get(`${url}/${name}`, 'br, gzip');
      assert.deepEqual([encoding, text], [undefined, content], name);
    }
  });

  it('are compressed anew when they change, and as a stream when large', async (t) => {
    const { url, root } = await site(t, { 'a.txt': TEXT });
    for (const content of [TEXT, `${TEXT}more`, TEXT.repeat(400)]) {
      writeFileSync(join(root, 'a.txt'), content);
      for (const accepted of ['br', 'gzip']) {
        const { encoding, text } = await get(`${url}/a.txt`, accepted);
        assert.ok(encoding === accepted && text === content);
      }
    }
  });

  it('are read and compressed once, also for requests that come together', async () => {
    let reads = 0;
    const pull = (controller) => (reads++, controller.enqueue(Buffer.from(TEXT)), controller.close());
    const headers = { 'content-type': 'text/css', etag: 'W/"1"', 'content-length': `${TEXT.length}` };
    const handler = withCompression(
      () => new Response(new ReadableStream({ pull }, { highWaterMark: 0 }), { headers }),
    );
    const ask = async () => {
      const response = await handler(
        new Request('http://shop.test/', { headers: { 'accept-encoding': 'br' } }),
      );
      return String(DECODE.br(await response.arrayBuffer()));
    };
    assert.deepEqual([...(await Promise.all([ask(), ask()])), await ask(), reads], [TEXT, TEXT, TEXT, 1]);
  });
});

for (const encoding of ['br', 'gzip']) {
  describe(`a download with ${encoding}`, () => {
    const download = (t, source) =>
      serve(
        t,
        toNodeListener(
          withCompression(
            () => new Response(new ReadableStream(source, { highWaterMark: 0 }), { headers: DOWNLOAD }),
          ),
        ),
      );

    it('sends each chunk at once, and breaks off when its source fails', async (t) => {
      let body;
      const start = (controller) => (body = controller).enqueue(Buffer.from('peg'));
      const response = await open(await download(t, { start }), encoding);
      assert.equal(String((await once(response.pipe(DECODER[encoding]()), 'data'))[0]), 'peg');
      body.error(new Error('The export has failed.'));
      await once(response, 'error');
      assert.equal(response.complete, false);
    });

    it('reads no further than its client, and is cancelled when that leaves', async (t) => {
      const [cancelled, limit] = [gate(), 1000];
      let chunks = 0;
      const pull = (body) => (++chunks < limit ? body.enqueue(randomBytes(65_536)) : body.close());
      const response = await open(await download(t, { pull, cancel: () => void cancelled.pass() }), encoding);
      for (let before = -1; before !== chunks; await setTimeout(200)) before = chunks;
      assert.ok(chunks < limit / 2, `${chunks} chunks were read`);
      response.destroy();
      await cancelled.reached;
    });
  });
}

forEachEngine(
  'the endpoint of rowbind serve',
  (engine) => {
    const EXPORT = { ...COUNT, op: 'export', format: 'csv' };

    async function shop(t) {
      const { db, endpoint } = await itemEndpoint(t, engine);
      await db.exec(`insert into item (name) values ${Array(500).fill("('peg')")}`);
      return `${(await site(t, {}, endpoint)).url}/api`;
    }

    it('compresses pages and exports, and leaves short answers alone', async (t) => {
      const url = await shop(t);
      for (const body of [{ ...COUNT, op: 'rows', place: { at: 0 }, limit: 500 }, EXPORT, COUNT]) {
        const plain = await get(url, undefined, { body });
        for (const accepted of ['br', 'gzip']) {
          const { status, encoding, text, headers } = await get(url, accepted, { body });
          assert.deepEqual(
            [status, encoding, text, headers.vary],
            [200, body === COUNT ? undefined : accepted, plain.text, 'accept-encoding'],
          );
        }
      }
    });

    it('never holds back the stream of live updates', async (t) => {
      const body = { v: 1, op: 'listen', sources: ['item'] };
      const response = await open(await shop(t), 'br, gzip', { body });
      assert.equal(response.headers['content-encoding'], undefined);
      assert.match(String((await once(response, 'data'))[0]), /"listening":\["item"\]/);
      response.destroy();
    });

    it('stops the query of an export whose client has left', async (t) => {
      const stopped = gate();
      const query = 'select a.id from item a, item b, item c, item d';
      const { db, endpoint } = await itemEndpoint(t, engine, {
        sources: { item: { query } },
        onQuery: ({ sql }) => void (sql.includes(query) && stopped.pass()),
      });
      // In WAL mode rows are streamed from the query itself, which here would take hours.
      await db.exec(
        `pragma journal_mode = wal; insert into item (name) values ${Array(500).fill("('peg')")}`,
      );
      const response = await open(`${(await site(t, {}, endpoint)).url}/api`, 'gzip', { body: EXPORT });
      await once(response, 'data');
      response.destroy();
      await stopped.reached;
    });
  },
  ['sqlite'],
);
