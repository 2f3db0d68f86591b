import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { after, type TestContext } from 'node:test';
import { createDatabase } from '../../support/databases/database.js';
import { homeOf } from '../../support/databases/homes.js';
import type { EngineName } from '../../support/engines.js';
import { importEntry, PACKAGE } from './recordings.js';

const { connect, createEndpoint, toNodeListener } = await importEntry('server');

async function connectNew(engine: EngineName, sql: string) {
  const db = await createDatabase(engine, await homeOf(engine), sql);
  const database = await connect(db.url);
  return { db, database, close: () => database.close().then(db.drop) };
}

let sqlite;
after(() => sqlite?.close());

/** One SQLite file serves a whole test file, since connecting starts processes. */
async function refillSqlite(sql: string) {
  sqlite ??= await connectNew('sqlite', 'pragma journal_mode = wal');
  const objects = await sqlite.db.query(
    "select type, name from sqlite_master where type in ('table', 'view') and name not like 'sqlite%'",
  );
  const drops = objects.map(({ type, name }) => `drop ${type} "${name}";`).join('');
  await sqlite.db.exec(`pragma foreign_keys = off; begin; ${drops} ${sql}; commit`);
  return { ...sqlite, close() {} };
}

/** A database made by `sql`, and an endpoint on it, for the length of a test. */
export async function openSite(t: TestContext, engine: EngineName, sql: string, options: object) {
  const { db, database, close } = await (engine === 'sqlite' ? refillSqlite(sql) : connectNew(engine, sql));
  let endpoint;
  const site = {
    db,
    handle: (request: Request): Promise<Response> => endpoint(request),
    stop: (): Promise<void> => endpoint?.close(),
    async restart(): Promise<void> {
      await site.stop();
      endpoint = createEndpoint({ database, ...options });
      await endpoint.ready;
    },
  };
  t.after(() => site.stop().then(close));
  await site.restart();
  return site;
}

export type Site = Awaited<ReturnType<typeof openSite>>;

/** Serves a page at `/`, the endpoint at `/api`, the built scripts, and the trace. */
export async function servePage(markup: string, api: Site['handle']) {
  const server = createServer(
    toNodeListener(async (request: Request) => {
      const { pathname } = new URL(request.url);
      if (pathname === '/api') return api(request);
      if (!/^\/[\w-]+\.js$/.test(pathname)) {
        return new Response(`<!doctype html><html lang="en-US">${markup}`, {
          headers: { 'content-type': 'text/html' },
        });
      }
      const file =
        pathname === '/trace.js' ? new URL('trace.js', import.meta.url) : join(PACKAGE, 'dist', pathname);
      return new Response(await readFile(file), { headers: { 'content-type': 'text/javascript' } });
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => void server.close().closeAllConnections(),
  };
}
