// Runs the server and the nginx configuration of docs/deployment.md, taken from the page itself.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { DataCursor } from '../../src/binding/index.js';
import { readPage } from '../docs/manual.js';
import { project } from '../recipes/project.js';
import { post } from '../server/http/test-endpoint.js';
import { eventually } from '../support/browser/user.js';
import { createDatabase } from '../support/databases/database.js';
import { homeOf } from '../support/databases/homes.js';
import { findProgram } from '../support/find-program.js';
import { freePort } from '../support/free-port.js';

const NGINX = findProgram(['nginx'], ['/usr/sbin']);
const { examples } = readPage('docs/deployment.md');

const healthAt = (port) =>
  fetch(`http://127.0.0.1:${port}/api/health`).then(
    ({ status }) => status,
    () => 0,
  );

describe('two instances behind nginx', { skip: !NGINX && 'nginx is not installed' }, () => {
  const folder = project(examples);
  const instances = [];
  let database, nginx, endpoint;

  async function startInstance(port = undefined) {
    port ??= await freePort();
    const env = { ...process.env, NODE_OPTIONS: '', DATABASE_URL: database.url, PORT: String(port) };
    const child = spawn(process.execPath, ['server.js'], {
      cwd: folder,
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const ended = once(child, 'close');
    const instance = { port, log: '', stop: () => (child.kill('SIGTERM'), ended) };
    child.stdout.on('data', (chunk) => (instance.log += chunk));
    await eventually(() => healthAt(port), 200);
    return instance;
  }

  before(async () => {
    const ddl = 'create table "Customer" (id serial primary key, name varchar(40))';
    database = await createDatabase('postgres', await homeOf('postgres'), ddl);
    instances.push(await startInstance());
    instances.push(await startInstance());
    const port = await freePort();
    const site = examples
      .find(({ language }) => language === 'nginx')!
      .code.replace(/:300(\d)/g, (_, number) => `:${instances[number - 1].port}`)
      .replace('listen 8080', `listen 127.0.0.1:${port}`);
    const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
      (kind) => `${kind}_temp_path ${kind};`,
    );
    writeFileSync(
      join(folder, 'nginx.conf'),
      `daemon off; master_process off; pid nginx.pid; error_log nginx.log; events {}
      http { access_log off; gzip on; gzip_types text/event-stream; ${temporary.join(' ')} ${site} }`,
    );
    nginx = spawn(NGINX, ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], { stdio: 'inherit' });
    await eventually(() => healthAt(port), 200);
    endpoint = `http://127.0.0.1:${port}/api`;
  });

  after(async () => {
    if (nginx?.kill()) await once(nginx, 'exit');
    await Promise.all(instances.map((instance) => instance.stop()));
    await database?.drop();
  });

  async function add(cursor, name) {
    await cursor.insert();
    await cursor.setValue('name', name);
    for (let tries = 0; !(await cursor.save()); tries++) assert.ok(tries < 5, cursor.error?.message);
  }

  it("passes a write from the proxy's own origin, and logs it under the proxy's id", async () => {
    const changes = [{ source: 'Customer', operation: 'insert', values: [['name', 'Alder']] }];
    const headers = { origin: new URL(endpoint).origin };
    assert.equal(
      (await fetch(post({ v: 1, op: 'write', id: 'a', changes }, { headers }, endpoint))).status,
      200,
    );
    await eventually(
      () => instances.map(({ log }) => log).join(''),
      /"id":"[\da-f]{32}","op":"write","sources":\["Customer"\],"status":200/,
    );
  });

  it('stores each save once and keeps a page live while both are restarted in turn', async (t) => {
    const watcher = new DataCursor({ endpoint, from: 'Customer', live: true });
    const writer = new DataCursor({ endpoint, from: 'Customer' });
    t.after(() => Promise.all([watcher.close(), writer.close()]));
    await watcher.settled();
    const names = [];
    const save = async () => {
      names.push(`saved ${names.length}`);
      await add(writer, names.at(-1));
    };
    const stored = async () =>
      (await database.query(`select name from "Customer" order by id`)).map(({ name }) => name);

    for (const [at, instance] of instances.entries()) {
      await save();
      await eventually(() => watcher.rowCount, (await stored()).length);
      const stopped = instance.stop();
      for (let count = 0; count < 20; count++) await save();
      assert.deepEqual(await stopped, [0, null]);
      instances[at] = await startInstance(instance.port);
    }
    await save();
    assert.deepEqual(
      (await stored()).filter((name) => name.startsWith('saved')),
      names,
    );
    await eventually(() => watcher.rowCount, (await stored()).length);
  });
});
