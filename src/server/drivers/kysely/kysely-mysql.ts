// Kysely hands its statement to mysql2's query(), which also takes options in the place of the text. Those outrank the pool's.
import { checkPacketSize, isFatalError } from '../../dialects/mysql/mysql-faults.js';
import { borrowedSettings, EXACT_RESULTS, type MysqlServer } from '../../dialects/mysql/mysql-settings.js';
import { lockSettings } from '../../dialects/mysql/mysql-settings.js';
import { LOCK_MILLISECONDS } from '../../dialects/statement.js';
import { bytesToText, toUtf8 } from '../../platform/bytes.js';
import type { Result } from '../connection.js';
import type { KyselyEngine } from './kysely-connection.js';
import type { KyselySession } from './kysely-session.js';

/** Outranks the application's own `typeCast`. The driver's way to read a float's digits is not exact. */
function typeCast(field: { type: string; string(): string | null }, next: () => unknown): unknown {
  if (field.type !== 'DOUBLE' && field.type !== 'FLOAT') return next();
  const digits = field.string();
  return digits === null ? null : Number(digits);
}

/** The driver writes values into the statement. In hex they need no escapes, whatever the mode or the character set. */
function literal(value: unknown): unknown {
  const sql =
    typeof value === 'string'
      ? `_utf8mb4 x'${bytesToText(toUtf8(value), 'hex')}'`
      : value instanceof Uint8Array
        ? `_binary x'${bytesToText(value, 'hex')}'`
        : typeof value === 'number' && (Object.is(value, -0) ? '-0e0' : value.toExponential());
  return sql ? { toSqlString: () => sql } : value;
}

export async function sendToMysql(
  session: KyselySession,
  sql: string,
  parameters: readonly unknown[] = [],
): Promise<Result> {
  const options = { ...EXACT_RESULTS, sql, typeCast, toString: () => sql };
  const { rows, numAffectedRows, insertId } = await session.query(options, parameters.map(literal));
  return {
    rows: rows as unknown as unknown[][],
    names: [],
    affected: Number(numAffectedRows ?? rows.length),
    insertId,
  };
}

export function mysqlEngine(server: MysqlServer): KyselyEngine {
  const { apply, restore } = borrowedSettings(server);
  return {
    async setUp(session) {
      await sendToMysql(session, apply);
      return () => sendToMysql(session, restore);
    },
    async begin(session, { lockMilliseconds = LOCK_MILLISECONDS }) {
      await sendToMysql(session, lockSettings(lockMilliseconds));
      await session.begin('read committed');
    },
    async run(session, { sql, parameters }) {
      // Hex takes two characters for each byte.
      checkPacketSize(parameters, server.packetBytes / 2);
      return sendToMysql(session, sql, parameters);
    },
    isFatal: isFatalError,
  };
}
