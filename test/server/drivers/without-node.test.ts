import assert from 'node:assert/strict';
import { it } from 'node:test';
import { runInNewContext } from 'node:vm';
import Database from 'better-sqlite3';
import { build } from 'esbuild';
import { insert } from '../site.js';

/** What a browser's worker has too. */
const WEB_GLOBALS =
  `AbortController AbortSignal Headers MessageChannel ReadableStream Request Response TextDecoder TextEncoder Uint8Array URL
  atob btoa clearInterval clearTimeout console crypto performance queueMicrotask setInterval setTimeout structuredClone`.split(
    /\s+/,
  );

const PROGRAM = `
  import { Kysely, SqliteDialect } from 'kysely';
  import { openDatabase } from './connections/open-database.js';
  import { assembleEndpoint as createEndpoint } from './assemble-endpoint.js';
  import { kyselyDriver } from './drivers/kysely/kysely-driver.js';

  globalThis.opened = kyselyDriver(new Kysely({ dialect: new SqliteDialect({ database: sqlite }) }))
    .then((driver) => openDatabase([driver]))
    .then((database) => createEndpoint({ database, sources: 'all-writable', audit: true }));`;

it("the server's shared code bundles for a browser, and works with none of Node's modules and globals", async () => {
  const { outputFiles, metafile, warnings } = await build({
    stdin: { contents: PROGRAM, resolveDir: 'src/server' },
    ...{ bundle: true, platform: 'browser', write: false, metafile: true },
  });
  assert.deepEqual(
    [warnings, Object.keys(metafile.inputs).filter((path) => /server\/node\/|\/(pg|mysql2)\//.test(path))],
    [[], []],
  );

  const sqlite = new Database(':memory:').exec('create table item (id integer primary key, data blob)');
  const context = { sqlite, ...Object.fromEntries(WEB_GLOBALS.map((name) => [name, globalThis[name]])) };
  runInNewContext(outputFiles[0].text, context);
  const endpoint = await context.opened;
  const ask = async (request) => {
    const init = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ v: 1, ...request }),
    };
    return (await endpoint(new Request('http://worker.test/', init))).text();
  };
  const written = await ask({
    op: 'write',
    id: crypto.randomUUID(),
    changes: [insert('item', { id: '9007199254740993', data: 'AP8=' })],
  });
  assert.deepEqual(JSON.parse(written).results[0].row, ['9007199254740993', 'AP8=']);
  assert.equal(
    await ask({ op: 'export', source: 'item', format: 'csv' }),
    'id,data\r\n9007199254740993,0x00ff\r\n',
  );
  await endpoint.close();
});
