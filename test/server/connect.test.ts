import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { it } from 'node:test';
import { inspect, promisify } from 'node:util';
import { connect } from '../../src/server/index.js';
import { forEachEngine, IS_ORACLE_MYSQL } from '../support/engines.js';
import { freePort } from '../support/free-port.js';
import { bundledUrl } from '../support/programs.js';
import { scratchFolder } from '../support/scratch-folder.js';

/** Also searches the causes, which is what a log shows. */
async function refuses(location: string, expected: RegExp) {
  await assert.rejects(connect(location), (error: Error) => {
    assert.match(error.message, expected);
    assert.doesNotMatch(inspect(error), /hunter2/);
    return true;
  });
}

it('says what is wrong with a file, and never makes one', async () => {
  const { path } = scratchFolder('connect');
  await refuses(join(path, 'absent.db'), /absent\.db does not exist/);
  assert.equal(existsSync(join(path, 'absent.db')), false);
  await refuses(path, /is a folder/);
  writeFileSync(join(path, 'notes.txt'), 'Not a database, but long enough to be taken for one.'.repeat(9));
  await refuses(join(path, 'notes.txt'), /notes\.txt is not an SQLite database/);
});

it('says what is wrong with a URL, without its password', async () => {
  const port = await freePort();
  for (const scheme of ['postgres', 'postgresql', 'mysql', 'mariadb']) {
    await refuses(
      `${scheme}://me:hunter2@127.0.0.1:${port}/shop`,
      new RegExp(`127.0.0.1:${port}: nothing is listening`),
    );
    await refuses(`${scheme}://me:hunter2@127.0.0.1:port/shop`, /malformed/);
  }
  await refuses('oracle://me:hunter2@127.0.0.1/shop', /no driver for oracle/);
  await refuses('me:hunter2@127.0.0.1/shop', /begins with postgres/);
});

it("says what to write for another client's way to ask MySQL for TLS", async () => {
  const url = `mysql://me:hunter2@127.0.0.1:${await freePort()}/shop`;
  for (const option of ['ssl-mode=REQUIRED', 'sslaccept=strict', 'useSSL=true', 'tls=true', 'ssl=true'])
    await refuses(`${url}?${option}`, /To ask for TLS, end the URL in \?ssl=/);
});

forEachEngine("a framework's URL", (engine) => {
  it('opens the database that it means', async () => {
    const { url } = await engine.createDatabase();
    const [path, rest] = [relative('.', url), url.replace(/^\w+/, '')];
    const forms = {
      sqlite: [
        `file:./${path}?connection_limit=1`,
        `file://${url}`,
        `sqlite3:${path}`,
        `sqlite:///${path}`,
        `sqlite+aiosqlite:///${url}`,
        `sqlite://${url}`,
        `jdbc:sqlite:${url}`,
      ],
      postgres: [
        `postgresql${rest}?schema=public&connection_limit=5&pgbouncer=true`,
        `postgresql+psycopg${rest}`,
        `postgis${rest}?sslmode=disable`,
        `jdbc:postgresql${rest}`,
        `${url}?sslmode=prefer`,
      ],
      mysql: [
        `mysql2${rest}?pool=5`,
        `trilogy${rest}`,
        `mysql+pymysql${rest}?charset=utf8mb4`,
        `jdbc:mariadb${rest}`,
      ],
    };
    for (const form of forms[engine.name]) await (await connect(form)).close();
    if (engine.name === 'postgres')
      await refuses(`${url}?sslmode=require`, /does not offer TLS.*sslmode=disable/);
  });
});

forEachEngine(
  'connecting to a server',
  (engine) => {
    it('tells wrong credentials from an unknown database', async () => {
      const { url } = await engine.createDatabase();
      await refuses(Object.assign(new URL(url), { password: 'hunter2' }).href, /refused the user/);
      await refuses(new URL('nowhere', url).href, /no database "nowhere"/);
    });
  },
  ['postgres', 'mysql'],
);

forEachEngine(
  'a login without TLS',
  (engine) => {
    it("says how to go on when it needs MySQL's public key and may not fetch it", async () => {
      const { url } = await engine.createDatabase();
      // MySQL asks for the key whenever it has not seen the password before. MariaDB has no such login.
      await refuses(
        `${Object.assign(new URL(url), { password: 'hunter2' }).href}?allowPublicKeyRetrieval=false`,
        IS_ORACLE_MYSQL ? /public key.*\?ssl=.*\?allowPublicKeyRetrieval=true\.$/ : /refused the user/,
      );
    });
  },
  ['mysql'],
);

forEachEngine('an open database', (engine) => {
  it('keeps the process alive only while it is working', async () => {
    const { url } = await engine.createDatabase('create table t (id integer primary key)');
    const program = `
      const { connect, createEndpoint } = await import(process.argv[1]);
      await createEndpoint({ database: await connect(process.argv[2]), sources: 'all', writeIds: true }).ready;
      console.log('ready');`;
    const server = bundledUrl('src/server/index.ts');
    const args = ['--input-type=module', '--eval', program, server, url];
    assert.equal((await promisify(execFile)(process.execPath, args, { timeout: 40_000 })).stdout, 'ready\n');
  });
});
