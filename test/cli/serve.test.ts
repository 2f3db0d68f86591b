import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, linkSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { it } from 'node:test';
import { COUNT, insert, post, serve } from '../server/http/test-endpoint.js';
import { forEachEngine } from '../support/engines.js';
import { freePort } from '../support/free-port.js';
import { folderWith, runCli, serveCli } from './run-cli.js';

const itemDatabase = (engine) =>
  engine.createDatabase(`create table item (id ${engine.types.key}, name varchar(20))`);
const configFile = (t, text) => join(folderWith(t, { 'config.mjs': text }), 'config.mjs');

async function failure(t, args) {
  const { code, stdout, stderr } = await runCli(t, args).ended;
  assert.deepEqual([code, stdout], [1, '']);
  assert.match(stderr, /^rowbind: .+\n$/);
  return stderr;
}

it('prints its help and its version', async (t) => {
  const help = await runCli(t, ['--help']).ended;
  assert.equal(help.code, 0);
  assert.match(help.stdout, /^Usage: rowbind serve/);
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  assert.equal((await runCli(t, ['--version']).ended).stdout, `${version}\n`);
});

forEachEngine('rowbind serve', (engine) => {
  it('serves every table as writable on loopback, and stops cleanly', async (t) => {
    const db = await itemDatabase(engine);
    const { url, ask, stop } = await serveCli(t, [db.url]);
    assert.match(url, /^http:\/\/127\.0\.0\.1:\d+$/);
    await ask(insert('a'));
    assert.deepEqual(await db.query('select name from item'), [{ name: 'peg' }]);
    const { code, stderr } = await stop('SIGINT');
    assert.deepEqual([code, stderr], [0, '']);
  });
});

forEachEngine(
  'rowbind serve, with a server that is down,',
  (engine) => {
    it('says so without the password', async (t) => {
      const port = await freePort();
      const message = await failure(t, ['serve', `${engine.name}://me:s3cret@127.0.0.1:${port}/shop`]);
      assert.match(message, new RegExp(String(port)));
      assert.doesNotMatch(message, /s3cret/);
    });
  },
  ['postgres', 'mysql'],
);

forEachEngine(
  'the options of rowbind serve',
  (engine) => {
    it('take a config, trace SQL, and keep the database and the config out of the static files', async (t) => {
      const db = await itemDatabase(engine);
      const folder = folderWith(t, {
        'index.html': 'mine',
        'config.mjs': `setInterval(() => {}, 1000);
        export default {
          authenticate: (request) => request.headers.get('x-user'),
          sources: { item: { table: 'item' } },
          onQuery: () => console.log('heard'),
        }`,
      });
      linkSync(db.url, join(folder, 'data.bin'));
      const { url, ask, stop } = await serveCli(t, [
        db.url,
        '--static',
        folder,
        '--config',
        join(folder, 'config.mjs'),
        '--trace',
      ]);
      assert.equal((await ask(COUNT)).error.code, 'unauthenticated');
      assert.equal((await ask(COUNT, { headers: { 'x-user': 'ines' } })).count, 0);
      assert.equal(await (await fetch(url)).text(), 'mine');
      for (const name of ['config.mjs', 'data.bin'])
        assert.equal((await fetch(`${url}/${name}`)).status, 404);
      const { code, stdout, stderr } = await stop();
      assert.equal(code, 0);
      assert.match(stdout, /heard/);
      assert.match(stderr, /^\[[\d.]+ ms\] select count/im);
    });

    it('refuse every change with --read-only, whatever the config says', async (t) => {
      const db = await itemDatabase(engine);
      const config = configFile(
        t,
        `export default { writeIds: true, sources: { item: { table: 'item', write: () => true } } }`,
      );
      for (const args of [[], ['--config', config]]) {
        const { ask } = await serveCli(t, [db.url, '--read-only', ...args]);
        assert.equal((await ask(insert('a'))).error.code, 'forbidden');
        assert.equal((await ask(COUNT)).count, 0);
      }
      assert.deepEqual(await db.query(`select name from sqlite_master where name not like 'sqlite%'`), [
        { name: 'item' },
      ]);
    });

    it('let a write finish after SIGTERM, and do not wait for an idle connection', async (t) => {
      const db = await itemDatabase(engine);
      const config = configFile(
        t,
        `import { once } from 'node:events';
      const beforeWrite = async () => {
        const stopping = once(process, 'SIGTERM');
        console.log('writing');
        await stopping;
      };
      export default { sources: { item: { table: 'item', write: true, beforeWrite } } }`,
      );
      const { url, ask, stop, child } = await serveCli(t, [db.url, '--config', config]);
      const idle = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {});
      t.after(() => idle.destroy());
      const answer = ask(insert('a'));
      await once(child.stdout, 'data');
      assert.equal((await stop()).code, 0);
      assert.deepEqual((await answer).results[0].row, [1, 'peg']);
    });

    it('tell of their health, log requests as JSON, and end a stream of live updates on SIGTERM', async (t) => {
      const db = await itemDatabase(engine);
      const { url, ask, stop } = await serveCli(t, [db.url, '--log', '--readers', '1']);
      assert.deepEqual(await (await fetch(`${url}/api/health`)).json(), { status: 'ok' });
      await ask({ ...COUNT, source: `two\nlines${'!'.repeat(500)}` });
      const stream = await fetch(post({ v: 1, op: 'listen', sources: ['item'] }, {}, `${url}/api`));
      const reader = stream.body.getReader();
      await reader.read();
      const stopped = stop();
      while (!(await reader.read()).done);
      const { code, stdout, stderr } = await stopped;
      const lines = stdout
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => JSON.parse(line));
      assert.deepEqual(
        lines.map(({ op, sources, status, error }) => [op, sources, status, error]),
        [
          ['count', [`two\nlines${'!'.repeat(119)}`], 404, 'not-found'],
          ['listen', ['item'], 200, undefined],
        ],
      );
      assert.deepEqual([code, stderr], [0, '']);
    });

    it('refuse a host beyond loopback without authenticate', async (t) => {
      // The file is missing too, so nothing would be bound even if this guard failed.
      const missing = join(folderWith(t, {}), 'missing.db');
      const config = configFile(t, `export default { sources: 'all' }`);
      assert.match(
        await failure(t, ['serve', missing, '--host', '0.0.0.0']),
        /"authenticate", or pass --allow-anonymous/,
      );
      assert.match(
        await failure(t, ['serve', missing, '--host', '::', '--config', config]),
        /--allow-anonymous/,
      );
    });

    it('end with one line for a bad flag, file, folder or port', async (t) => {
      const db = await itemDatabase(engine);
      const folder = folderWith(t, { 'notes.txt': 'These are not the bytes of a database. '.repeat(9) });
      const { port } = new URL(await serve(t, () => {}));
      assert.match(await failure(t, ['serve', db.url, '--prot', '1']), /Did you mean --port/);
      assert.match(
        await failure(t, ['postgres://me:s3cret@127.0.0.1/shop']),
        /no command "postgres:\/\/me:\*\*\*@/,
      );
      assert.match(await failure(t, ['serve', join(folder, 'missing.db')]), /missing\.db/);
      assert.equal(existsSync(join(folder, 'missing.db')), false);
      assert.match(await failure(t, ['serve', join(folder, 'notes.txt')]), /notes\.txt.* not an? .*database/);
      assert.match(await failure(t, ['serve', db.url, '--static', join(folder, 'www')]), /no folder .*www/);
      assert.match(
        await failure(t, ['serve', db.url, '--port', port]),
        new RegExp(`Port ${port} is already in use`),
      );
    });

    it('end with one line for a bad config', async (t) => {
      const db = await itemDatabase(engine);
      const withConfig = (file) => failure(t, ['serve', db.url, '--port', '0', '--config', file]);
      assert.match(await withConfig('missing.mjs'), /missing\.mjs does not exist/);
      for (const [text, message] of [
        ['export default {', /cannot be loaded: SyntaxError/],
        ['export const sources = {}', /needs a default export/],
        [`export default { database: 'a.db' }`, /cannot set "database"/],
        [`export default { sources: 'all', replicas: [] }`, /cannot set "replicas": use --replica/],
        [`export default { sources: 'all', live: 'yes' }`, /live must be true, false or an object/],
        [`export default { source: 'all' }`, /Did you mean "sources"/],
        [`export default { sources: { item: { table: 'itme' } } }`, /itme/],
      ] as const) {
        assert.match(await withConfig(configFile(t, text)), message);
      }
    });
  },
  ['sqlite'],
);
