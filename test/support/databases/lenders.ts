// The things that an application can lend to `connect`. Each is set up to alter every value that it gets hold of.
import {
  CamelCasePlugin,
  Kysely,
  MysqlDialect,
  PostgresDialect,
  SqliteDialect,
  sql,
  type Dialect,
} from 'kysely';
import type { Borrowed } from '../../../src/server/index.js';
import type { EngineName } from './column-types.js';

export interface Loan {
  readonly lent: Borrowed;
  /** Runs a statement as the application would. */
  query(text: string): Promise<Record<string, unknown>[]>;
  close(): Promise<void>;
}

/** Opens a pool of `size` connections to a URL or a file. */
export type Lender = (url: string, size?: number) => Promise<Loan>;

export function lendKysely(dialect: Dialect): Loan {
  const kysely = new Kysely({ dialect, plugins: [new CamelCasePlugin()] });
  return {
    lent: { kysely },
    query: async (text) =>
      (await sql.raw<Record<string, unknown>>(text).execute(kysely.withoutPlugins())).rows,
    close: () => kysely.destroy(),
  };
}

async function pgPool(connectionString: string, max = 4) {
  const { default: pg } = await import('pg');
  const { INT8, NUMERIC, BOOL, FLOAT8, BYTEA } = pg.types.builtins;
  const parsers = {
    [INT8]: Number,
    [NUMERIC]: parseFloat,
    [BOOL]: (text) => +(text === 't'),
    [FLOAT8]: Math.round,
    [BYTEA]: String,
  };
  const pool = new pg.Pool({
    connectionString,
    max,
    options: '-c extra_float_digits=-3 -c datestyle=German -c bytea_output=escape -c TimeZone=Asia/Tokyo',
    types: { getTypeParser: (oid) => parsers[oid] ?? pg.types.getTypeParser(oid) },
  });
  return pool.on('error', () => 'A test has ended an idle connection.');
}

async function mysqlPool(uri: string, connectionLimit = 4) {
  const { default: mysql } = await import('mysql2');
  const pool = mysql.createPool({
    ...{ uri, connectionLimit, charset: 'latin1', decimalNumbers: true, timezone: '+09:00' },
    ...{ namedPlaceholders: true, allowPublicKeyRetrieval: true },
    typeCast: (field, next) => (field.type === 'TINY' ? field.string() === '1' : next()),
  });
  const settings = `set time_zone = '+09:00', sql_mode = 'NO_BACKSLASH_ESCAPES,PAD_CHAR_TO_FULL_LENGTH', sql_select_limit = 5000`;
  return pool.on('connection', (connection) => void connection.query(settings));
}

export const LENDERS: Record<EngineName, Record<string, Lender>> = {
  sqlite: {
    async kysely(file) {
      const { default: Database } = await import('better-sqlite3');
      return lendKysely(new SqliteDialect({ database: new Database(file) }));
    },
    async libsql(file) {
      const { LibsqlDialect } = await import('@libsql/kysely-libsql');
      return lendKysely(new LibsqlDialect({ url: `file:${file}` }));
    },
  },
  postgres: {
    kysely: async (url, size) => lendKysely(new PostgresDialect({ pool: await pgPool(url, size) })),
    async pool(url, size) {
      const pg = await pgPool(url, size);
      return { lent: { pg }, query: async (text) => (await pg.query(text)).rows, close: () => pg.end() };
    },
  },
  mysql: {
    kysely: async (url, size) => lendKysely(new MysqlDialect({ pool: await mysqlPool(url, size) })),
    async pool(url, size) {
      const mysql2 = (await mysqlPool(url, size)).promise();
      return {
        lent: { mysql2 },
        query: async (text) => (await mysql2.query(text))[0],
        close: () => mysql2.end(),
      };
    },
  },
};

/** With `ROWBIND_LENDER`, the server's tests borrow their connections, on each engine that has a lender of that name. */
export async function chosenLoan(url: string): Promise<Loan | undefined> {
  const engine = (/^(postgres|mysql):/.exec(url)?.[1] ?? 'sqlite') as EngineName;
  return LENDERS[engine][process.env.ROWBIND_LENDER ?? '']?.(url);
}
