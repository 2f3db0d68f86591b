// Runs the recipes of docs/existing-app.md, taken from the page itself.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { DataCursor } from '../../src/binding/index.js';
import { readPage } from '../docs/manual.js';
import { forEachEngine } from '../support/engines.js';
import { project } from './project.js';

const { examples } = readPage('docs/existing-app.md');
const folder = project(examples);
const load = (file) => import(pathToFileURL(join(folder, file)).href);

const ORDERS = `create table orders (id bigint primary key, owner_id integer, total decimal(20, 2));
  insert into orders values (9007199254740993, 1, 1), (2, 2, 2), (3, 3, 3)`;

const RECIPES = {
  postgres: ['with-kysely.js', 'with-pg.js', 'with-policies.js', 'with-rights.js'],
  mysql: ['with-mysql2.js'],
};

forEachEngine(
  'the recipes for an existing app',
  (engine) => {
    for (const file of RECIPES[engine.name]) {
      it(`${file} shows a user's rows, and saves exactly`, async (t) => {
        const db = await engine.createDatabase(ORDERS);
        if (file === 'with-policies.js')
          await db.exec(examples.find(({ language }) => language === 'sql').code);
        const token = randomBytes(8).toString('hex');
        (await load('users.js')).sessions.set(token, { id: 1, team: [2] });
        process.env.DATABASE_URL = db.url;
        const { endpoint, pool } = await load(file);
        t.after(() => endpoint.close().then(() => pool?.end()));

        const cursor = new DataCursor({
          ...{
            endpoint: 'http://127.0.0.1/api',
            from: 'orders',
            sort: 'owner_id',
            headers: { authorization: token },
          },
          fetch: (url, init) => endpoint(new Request(url, init)),
        });
        await cursor.setValue('total', '123456789012345678.90');
        assert.ok(await cursor.save(), cursor.error?.message);
        await cursor.settled();
        assert.equal(cursor.rowCount, { 'with-policies.js': 1, 'with-rights.js': 2 }[file] ?? 3);
        assert.deepEqual(await db.query('select total from orders where id = 9007199254740993'), [
          { total: '123456789012345678.90' },
        ]);
        await cursor.close();
      });
    }
  },
  ['postgres', 'mysql'],
);
