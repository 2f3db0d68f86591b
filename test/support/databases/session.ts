import type { EngineName } from './column-types.js';

export type Cell = null | boolean | number | bigint | string | Uint8Array;
export type Rows = Record<string, Cell>[];

/** One connection through an engine's plain driver, with none of the product's code in between. */
export interface Session {
  /**
   * Runs one statement, with `?` for parameters and `"double quotes"` for names on every engine. Integers come
   * back as numbers (bigints when unsafe), blobs as `Uint8Array`, and dates, JSON and decimals as the engine's
   * text. SQLite's decimals are numbers, and only PostgreSQL has true booleans. Instants are in UTC.
   */
  query(sql: string, params?: readonly Cell[]): Promise<Rows>;
  /** Runs any number of statements, without parameters. */
  exec(sql: string): Promise<void>;
  close(): Promise<void>;
}

const narrow = (integer: string | bigint): Cell =>
  Number.isSafeInteger(Number(integer)) ? Number(integer) : BigInt(integer);

const plain = (cell: Cell): Cell => (Buffer.isBuffer(cell) ? new Uint8Array(cell) : cell);
const bindable = (cell: Cell): Cell => (cell instanceof Uint8Array ? Buffer.from(cell) : cell);

// Rows are read as arrays, since drivers mishandle a column called `__proto__`. For mysql2 it needs an alias.
const named = (columns: readonly { name: string }[], rows: Cell[][]): Rows =>
  rows.map((row) => Object.fromEntries(columns.map(({ name }, i) => [name, plain(row[i]!)])));

async function openSqlite(file: string): Promise<Session> {
  const { default: Database } = await import('better-sqlite3');
  const database = new Database(file).defaultSafeIntegers();
  // The driver refuses booleans, and binds every number as a float.
  const bind = (cell: Cell): Cell =>
    typeof cell === 'boolean' || Number.isSafeInteger(cell) ? BigInt(cell as number) : bindable(cell);
  return {
    async query(sql, params = []) {
      const statement = database.prepare(sql);
      if (!statement.reader) {
        statement.run(params.map(bind));
        return [];
      }
      const rows = statement.raw().all(params.map(bind)) as Cell[][];
      const narrowed = rows.map((row) => row.map((cell) => (typeof cell === 'bigint' ? narrow(cell) : cell)));
      return named(statement.columns(), narrowed);
    },
    exec: async (sql) => void database.exec(sql),
    close: async () => void database.close(),
  };
}

async function openPostgres(url: string, onLost: () => void): Promise<Session> {
  const { default: pg } = await import('pg');
  const { BOOL, BYTEA, INT2, INT4, INT8, FLOAT4, FLOAT8 } = pg.types.builtins;
  const getTypeParser = (type: number): ((text: string) => Cell) => {
    if (type === INT8) return narrow;
    return [BOOL, BYTEA, INT2, INT4, FLOAT4, FLOAT8].includes(type) ? pg.types.getTypeParser(type) : String;
  };
  const client = new pg.Client({
    connectionString: url,
    options: '-c TimeZone=UTC',
    types: { getTypeParser },
  });
  client.on('error', onLost);
  await client.connect();
  return {
    async query(sql, params = []) {
      let count = 0;
      const numbered = sql.replace(/'[^']*'|"[^"]*"|\?/g, (part) => (part === '?' ? `$${++count}` : part));
      const text = params.length ? numbered : sql;
      const result = await client.query({ text, values: params.map(bindable), rowMode: 'array' });
      return Array.isArray(result) ? [] : named(result.fields, result.rows);
    },
    exec: async (sql) => void (await client.query(sql)),
    close: () => client.end(),
  };
}

async function openMysql(uri: string, onLost: () => void): Promise<Session> {
  const { default: mysql } = await import('mysql2/promise');
  const connection = await mysql.createConnection({
    uri,
    charset: 'utf8mb4',
    supportBigNumbers: true,
    bigNumberStrings: true,
    dateStrings: true,
    jsonStrings: true,
    multipleStatements: true,
    // MySQL's first login without TLS needs the server's key.
    allowPublicKeyRetrieval: true,
    rowsAsArray: true,
  });
  connection.on('error', onLost);
  // Each server runs only its own kind of comment.
  await connection.query(
    `set sql_mode = concat(@@sql_mode, ',ANSI_QUOTES,PIPES_AS_CONCAT'), time_zone = '+00:00',
     /*M! max_recursive_iterations */ /*!80000 cte_max_recursion_depth */ = 100000000`,
  );
  return {
    async query(sql, params = []) {
      const [rows, fields] = await (params.length
        ? connection.execute(sql, params.map(bindable))
        : connection.query(sql));
      if (!fields?.[0]?.name) return [];
      const isBig = (i: number): boolean => fields[i]!.columnType === mysql.Types.LONGLONG;
      const narrowed = (rows as unknown as Cell[][]).map((row) =>
        row.map((cell, i) => (typeof cell === 'string' && isBig(i) ? narrow(cell) : cell)),
      );
      return named(fields, narrowed);
    },
    exec: async (sql) => void (await connection.query(sql)),
    close: async () => connection.destroy(),
  };
}

/** Connects on first use, and again after the server has dropped the connection. */
export function openSession(engine: EngineName, url: string): Session {
  const open = { sqlite: openSqlite, postgres: openPostgres, mysql: openMysql }[engine];
  let current: Promise<Session> | undefined;
  const session = (): Promise<Session> => {
    if (current) return current;
    const forget = (): void => {
      if (current === attempt) current = undefined;
    };
    const attempt = open(url, forget);
    attempt.catch(forget);
    return (current = attempt);
  };
  return {
    query: async (sql, params) => (await session()).query(sql, params),
    exec: async (sql) => (await session()).exec(sql),
    async close() {
      const closing = current;
      current = undefined;
      await (await closing)?.close();
    },
  };
}
