import assert from 'node:assert/strict';
import { connect, createEndpoint, type Endpoint, type EndpointOptions } from '../../src/server/index.js';
import { chosenLoan } from '../support/databases/lenders.js';
import type { Engine, TestDatabase } from '../support/engines.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- Tests send and inspect raw JSON. */
type Json = any;

export interface Site {
  readonly db: TestDatabase;
  readonly endpoint: Endpoint;
  /** The statements since the last look. */
  statements(): { sql: string; parameters: readonly unknown[] }[];
  /** What the endpoint has reported as unexpected. */
  readonly errors: unknown[];
  /** The response itself, with its body unread. */
  fetch(op: string, request: Json, signal?: AbortSignal): Promise<Response>;
  /** The body of the answer, refusal or not. `user` travels in a header. */
  send(op: string, request: Json, signal?: AbortSignal): Promise<Json>;
  ask(op: string, request: Json): Promise<Json>;
  /** The error of a request that must be refused with a 4xx status. */
  refusal(op: string, request: Json): Promise<Json>;
  rows(source: string, question?: Json): Promise<Json[][]>;
  /** The first cell of each row. */
  ids(source: string, question?: Json): Promise<Json[]>;
  /** The result of one change. */
  save(change: Json, user?: Json): Promise<Json>;
  /** The error of one change. */
  refuse(change: Json, user?: Json): Promise<Json>;
}

type Options = Partial<EndpointOptions<Json>>;
interface Cleaner {
  after(work: () => unknown): void;
}

export const insert = (source: string, values: object) => ({
  operation: 'insert',
  source,
  values: Object.entries(values),
});

export const update = (source: string, key: unknown[], values: object, original: object) => ({
  operation: 'update',
  source,
  key,
  values: Object.entries(values),
  original: Object.entries(original),
});

export const remove = (source: string, key: unknown[], original: object = {}) => ({
  operation: 'delete',
  source,
  key,
  original: Object.entries(original),
});

/** An endpoint on a database that exists. By default every table is writable. */
export async function serve(t: Cleaner, db: TestDatabase, options: Options = {}): Promise<Site> {
  const loan = options.database ? undefined : await chosenLoan(db.url);
  const database = options.database ?? (await connect(loan?.lent ?? db.url));
  if (!options.database) t.after(() => database.close().then(loan?.close));
  const statements: Json[] = [];
  const errors: unknown[] = [];
  const endpoint = createEndpoint({
    database,
    sources: 'all-writable',
    authenticate: (request) => JSON.parse(request.headers.get('x-user') ?? '{}'),
    onQuery: (statement) => void statements.push(statement),
    onError: (error) => void errors.push(error),
    ...options,
  });
  await endpoint.ready;

  let instance: string | undefined;
  const fetch = (op: string, { user = {}, ...request }: Json, signal?: AbortSignal) => {
    const write = op === 'write' || op === 'action' ? { id: crypto.randomUUID(), instance } : {};
    return endpoint(
      new Request('http://localhost/api', {
        method: 'POST',
        headers: { 'content-type': 'application/json', 'x-user': JSON.stringify(user) },
        body: JSON.stringify({ v: 1, op, ...write, ...request }),
        signal,
      }),
    );
  };
  const post = async (op: string, request: Json, signal?: AbortSignal) => {
    const response = await fetch(op, request, signal);
    const body = await response.json();
    instance = body.instance;
    return { status: response.status, body };
  };
  const ask = async (op: string, request: Json) => {
    const { body } = await post(op, request);
    if (body.error) throw new Error(body.error.message, { cause: errors.at(-1) });
    return body;
  };
  const refusal = async (op: string, request: Json) => {
    const { status, body } = await post(op, request);
    assert.ok(status >= 400 && status < 500, `${status} ${JSON.stringify(body)} ${errors.at(-1) ?? ''}`);
    return body.error;
  };
  const rows = async (source: string, question = {}) =>
    (await ask('rows', { source, place: { at: 0 }, limit: 1000, ...question })).rows;
  return {
    db,
    endpoint,
    errors,
    fetch,
    statements: () => statements.splice(0),
    send: async (op, request, signal) => (await post(op, request, signal)).body,
    ask,
    refusal,
    rows,
    ids: async (source, question) => (await rows(source, question)).map(([id]: Json[]) => id),
    save: async (change, user) => (await ask('write', { changes: [change], user })).results[0],
    refuse: (change, user) => refusal('write', { changes: [change], user }),
  };
}

/** An endpoint on a new database. */
export async function site(t: Cleaner, engine: Engine, ddl: string, options?: Options): Promise<Site> {
  return serve(t, await engine.createDatabase(ddl), options);
}

/** Every row of a question, read page by page from one end as a client would. */
export async function walk(from: Site, question: Json, limit: number, backwards = false): Promise<Json[][]> {
  const { description } = await from.ask('describe', { source: question.source, user: question.user });
  const names = description.fields.map(({ name }: Json) => name);
  const rows: Json[][] = [];
  let place: Json = backwards ? { end: true } : { at: 0 };
  const total = (await from.ask('count', question)).count;
  while (rows.length <= total) {
    const page = await from.ask('rows', { ...question, place, limit });
    if (backwards) rows.unshift(...page.rows);
    else rows.push(...page.rows);
    if (!page.more) break;
    const anchor = page.order.map((name: string) => rows.at(backwards ? 0 : -1)![names.indexOf(name)]);
    const at = page.order.length > 0 ? undefined : backwards ? total - rows.length : rows.length - 1;
    place = backwards ? { before: anchor, at } : { after: anchor, at };
  }
  return rows;
}
