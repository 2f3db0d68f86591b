import { randomUUID } from 'node:crypto';
import type { RequestListener } from 'node:http';
import type { TestRunnerPlugin } from '@web/test-runner';
import { createEndpoint, toNodeListener } from '../../../src/server/index.js';
import type { EngineName } from '../databases/column-types.js';
import { connectedDatabase, recycledSqlite } from '../databases/connected-database.js';
import type { TestDatabase } from '../databases/database.js';
import type { Cell } from '../databases/session.js';
import { parse, stringify } from './exact-json.js';
import { lagEndpoint } from './lag.js';

/** Besides `engine`, any option of `createEndpoint` that JSON can carry. */
export interface DatabaseOptions {
  readonly engine?: EngineName;
  readonly sources?: 'all' | 'all-writable' | Record<string, object>;
  /** What the option of this name gives for every request. */
  readonly userId?: string;
  readonly [option: string]: unknown;
}

export interface Statement {
  readonly sql: string;
  readonly parameters: readonly unknown[];
}

export type Call =
  | { action: 'create'; sql: string; options: DatabaseOptions }
  | { action: 'query'; id: string; sql: string; params?: readonly Cell[] }
  | { action: 'statements'; id: string; clear?: boolean }
  | { action: 'drop'; ids: string[] };

interface Served {
  readonly database: TestDatabase;
  readonly listener: RequestListener;
  readonly statements: Statement[];
  close(): Promise<void>;
}

/** JSON carries no functions. So a `scope` is given as its values, and an action by what it `sets` beside its input. */
function revived(sources: DatabaseOptions['sources']) {
  if (typeof sources !== 'object') return sources ?? 'all-writable';
  const mapValues = (object, change) =>
    Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));
  const action = ({ sets, message, ...rest }) => ({
    ...rest,
    async run({ records, input, update }) {
      for (const record of records) await update(record, { ...sets, ...input });
      return { message };
    },
  });
  return mapValues(sources, ({ scope, actions, ...rest }) => ({
    ...rest,
    ...(scope && { scope: () => scope }),
    ...(actions && { actions: mapValues(actions, action) }),
  }));
}

async function serve(sql: string, { engine = 'sqlite', ...options }: DatabaseOptions): Promise<Served> {
  // A query source is described by a connection that could still hold an earlier test's schema.
  const canRecycle = engine === 'sqlite' && typeof options.sources !== 'object';
  const { db, database, release } = await (canRecycle ? recycledSqlite(sql) : connectedDatabase(engine, sql));
  const statements: Statement[] = [];
  try {
    const endpoint = createEndpoint({
      ...(options as object),
      ...(options.userId && { userId: () => options.userId! }),
      sources: revived(options.sources),
      database,
      onQuery: ({ sql, parameters }) => void statements.push({ sql, parameters }),
    });
    // Or a test that never sends a request would close the database under the catalogue's first reading.
    await endpoint.ready;
    const close = (): Promise<void> => endpoint.close().then(release);
    return { database: db, listener: toNodeListener(lagEndpoint(endpoint)), statements, close };
  } catch (error) {
    await release();
    throw error;
  }
}

/** The runner's half of `database.ts`. It serves each database's endpoint at the origin of the tests. */
export function databasePlugin(): TestRunnerPlugin<string> {
  const served = new Map<string, Served>();

  async function drop(id: string): Promise<void> {
    const closing = served.get(id);
    served.delete(id);
    await closing?.close();
  }

  async function answer(call: Call): Promise<unknown> {
    switch (call.action) {
      case 'create': {
        const id = randomUUID();
        served.set(id, await serve(call.sql, call.options));
        return id;
      }
      case 'query':
        return served.get(call.id)!.database.query(call.sql, call.params);
      case 'statements': {
        const { statements } = served.get(call.id)!;
        return call.clear ? statements.splice(0) : statements;
      }
      case 'drop':
        await Promise.all(call.ids.map(drop));
        return null;
    }
  }

  return {
    name: 'database',
    serverStart({ app }) {
      app.use((context, next) => {
        const id = /^\/database\/([\w-]+)/.exec(context.path)?.[1];
        const listener = id && served.get(id)?.listener;
        if (!listener) return next();
        // Koa starts every response as a 404, which the runner would list as a missing file.
        context.status = 200;
        context.respond = false;
        return listener(context.req, context.res);
      });
    },
    serverStop: async () => void (await Promise.all([...served.keys()].map(drop))),
    executeCommand: async ({ command, payload }) =>
      command === 'database' ? stringify(await answer(parse(payload!))) : undefined,
  };
}
