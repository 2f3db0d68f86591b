import assert from 'node:assert/strict';
import type { TestContext } from 'node:test';
import { DataCursor } from '../../../src/binding/index.js';
import { connect, createEndpoint, toNodeListener, type EndpointOptions } from '../../../src/server/index.js';
import type { Engine, TestDatabase } from '../../support/engines.js';
import { serve } from '../http/test-endpoint.js';
import { startProxy } from './proxy.js';
import { watchChildProcesses } from './sqlite-processes.js';

/** Nothing but the generated key is unique, so nothing but the product stands in the way of a second row. */
export const partsSql = (engine: Engine): string => `
  create table part (id ${engine.types.key}, name varchar(40) not null, qty integer not null default 0);
  insert into part (name) values ('peg'), ('nut')`;

export const WRITE = /"op":"write"/;
/** Goes by the draft's value, since MySQL sends the text of a statement before it runs it, and only once. */
export const INSERT = /bolt/;
export const COMMIT = /(?<!auto)commit(?!ted)/;

/** Both ways of remembering writes, with the words for a test's name. */
export const WRITE_ID_MODES = [
  { writeIds: false, title: 'with ids in memory' },
  { writeIds: true, title: 'with writeIds' },
] as const;

async function linkTo(t: TestContext, engine: Engine, db: TestDatabase) {
  if (engine.name === 'sqlite') return { url: db.url, back: watchChildProcesses(t) };
  const url = new URL(db.url);
  const back = await startProxy(t, Number(url.port));
  url.port = String(back.port);
  return { url: url.href, back };
}

/** Cursors, an endpoint over HTTP and a database, with a link that can break in `front` of the endpoint and in `back`. */
export async function rig(
  t: TestContext,
  engine: Engine,
  { pool, ...options }: Partial<EndpointOptions> & { pool?: { readers: number } },
  given?: TestDatabase,
) {
  const db = given ?? (await engine.createDatabase(partsSql(engine)));
  const { url, back } = await linkTo(t, engine, db);
  const errors: unknown[] = [];

  /** Starts one more instance, with connections of its own, and gives its port. */
  async function instance(): Promise<number> {
    const database = await connect(url, { pool });
    t.after(() => database.close());
    const onError = (error: unknown) => void errors.push(error);
    const endpoint = createEndpoint({ database, sources: 'all-writable', onError, ...options });
    await endpoint.ready;
    return Number(new URL(await serve(t, toNodeListener(endpoint))).port);
  }
  const front = await startProxy(t, await instance());

  async function open(settings = {}): Promise<DataCursor> {
    const cursor = new DataCursor({ endpoint: `http://127.0.0.1:${front.port}/`, from: 'part', ...settings });
    await cursor.settled();
    assert.equal(cursor.error, null);
    return cursor;
  }

  return {
    db,
    front,
    back,
    errors,
    instance,
    open,
    /** Sends all further requests to another port. */
    switchTo(port: number): void {
      front.target = port;
      front.drop();
    },
    /** How many rows the drafts have made. */
    bolts: async () => (await db.query("select id from part where name = 'bolt'")).length,
  };
}

/** Begins a new record. */
export async function draft(cursor: DataCursor): Promise<DataCursor> {
  await cursor.insert();
  await cursor.setValue('name', 'bolt');
  await cursor.settled();
  return cursor;
}

/** Saves, and expects a failure that leaves the draft as it was. */
export async function assertKept(cursor: DataCursor, code: string, message: RegExp): Promise<void> {
  const [mode, values] = [cursor.mode, cursor.record!.toObject()];
  assert.deepEqual([await cursor.save(), cursor.error?.code], [false, code]);
  assert.match(cursor.error!.message, message);
  assert.doesNotMatch(cursor.error!.message, /ECONN|SQLITE|test_[\da-f]{12}/);
  assert.deepEqual([cursor.mode, cursor.dirty, cursor.record!.toObject()], [mode, true, values]);
}

export async function assertSaved(cursor: DataCursor): Promise<void> {
  assert.deepEqual([await cursor.save(), cursor.error, cursor.mode], [true, null, 'browse']);
  await cursor.settled();
}
