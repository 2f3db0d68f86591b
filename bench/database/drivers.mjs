// Each engine through its plain driver: `query(sql, parameters)` gives rows as arrays.

async function sqlite(path) {
  const { default: Database } = await import('better-sqlite3');
  const database = new Database(path);
  database.function('rowbind_digest', { deterministic: true }, (value) => value.length);
  const prepared = new Map();
  const query = async (sql, parameters = []) => {
    if (!prepared.has(sql)) prepared.set(sql, database.prepare(sql));
    const statement = prepared.get(sql);
    return statement.reader ? statement.raw().all(parameters) : (statement.run(parameters), []);
  };
  // Statements are synchronous, so no other request's can come between those of a transaction.
  return { query, session: (work) => work(query), close: async () => void database.close() };
}

async function postgres(connectionString) {
  const { default: pg } = await import('pg');
  // Dates stay text, as on the wire. Parsing them would only slow the baseline down.
  pg.types.setTypeParser(pg.types.builtins.DATE, (text) => text);
  const pool = new pg.Pool({ connectionString, max: 10, idleTimeoutMillis: 0 });
  // `end` resolves before the sockets have closed, so a server that stops next may still end them.
  pool.on('error', () => {});
  const on = (client) => async (text, values) =>
    (await client.query({ text, values, rowMode: 'array' })).rows;
  return {
    query: on(pool),
    async session(work) {
      const client = await pool.connect();
      return work(on(client)).finally(() => client.release());
    },
    close: () => pool.end(),
  };
}

async function mysql(uri) {
  const { default: driver } = await import('mysql2/promise');
  const pool = driver.createPool({
    uri,
    connectionLimit: 10,
    rowsAsArray: true,
    dateStrings: true,
    trace: false,
  });
  const on = (client) => async (sql, values) =>
    (await (values && /^(select|update)/.test(sql) ? client.execute(sql, values) : client.query(sql)))[0];
  return {
    query: on(pool),
    async session(work) {
      const client = await pool.getConnection();
      return work(on(client)).finally(() => client.release());
    },
    close: () => pool.end(),
  };
}

export const openDriver = (engine, url) => ({ sqlite, postgres, mysql })[engine](url);

/** What an application would lend to `connect`: its `kysely` instance or its `pool`. */
export async function lend(engine, url, kind) {
  const { Kysely, MysqlDialect, PostgresDialect, SqliteDialect } = await import('kysely');
  const kysely = (dialect) => ({ kysely: new Kysely({ dialect }) });
  if (engine === 'sqlite') {
    const { default: Database } = await import('better-sqlite3');
    return kysely(new SqliteDialect({ database: new Database(url) }));
  }
  if (engine === 'postgres') {
    const pool = new (await import('pg')).default.Pool({ connectionString: url, idleTimeoutMillis: 0 });
    return kind === 'pool' ? { pg: pool } : kysely(new PostgresDialect({ pool }));
  }
  const pool = (await import('mysql2')).default.createPool(url);
  return kind === 'pool' ? { mysql2: pool } : kysely(new MysqlDialect({ pool }));
}
