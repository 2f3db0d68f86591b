// Drivers round large integers, and give 5 for 5.0. So each value comes as text that begins with its storage class.
import { LRUCache } from 'lru-cache';
import { SqliteError } from '../../dialects/sqlite/sqlite-faults.js';
import { SQLITE_SYNTAX, toStorable } from '../../dialects/sqlite/sqlite-syntax.js';
import { asText, textToBytes } from '../../platform/bytes.js';
import { isKeywordAt, splitList, sqlTokens } from '../../sql/sql-tokens.js';
import type { Result } from '../connection.js';
import type { KyselyEngine } from './kysely-connection.js';
import { toResult, type KyselySession } from './kysely-session.js';

/** A real is the one value that every driver gives exactly. Some cut a text at a NUL. */
const encoded = (value: string, at: number): string =>
  `case typeof(${value}) when 'integer' then 'i' || ${value} when 'blob' then 'b' || hex(${value}) ` +
  `when 'text' then iif(instr(${value}, char(0)), 'n' || hex(${value}), 't' || ${value}) else ${value} end as c${at}`;

function decoded(value: unknown): unknown {
  if (typeof value !== 'string') return typeof value === 'bigint' ? Number(value) : value;
  const [kind, rest] = [value[0], value.slice(1)];
  if (kind === 't') return rest;
  if (kind === 'i') return BigInt(rest);
  return kind === 'b' ? textToBytes(rest, 'hex') : asText(textToBytes(rest, 'hex'));
}

/** The statement with each of its results encoded. The endpoint's own statements never select `*`. */
function withEncodedResults(sql: string): string {
  const tokens = sqlTokens(sql, SQLITE_SYNTAX);
  const find = (keywords: RegExp): number => tokens.findIndex((_, at) => isKeywordAt(tokens, at, keywords));
  if (sql.startsWith('select')) {
    const end = find(/^from$/i);
    const names = splitList(tokens.slice(1, end < 0 ? undefined : end)).map((_, at) => `v${at}`);
    // Without MATERIALIZED, each expression would be worked out once for each time that it is named.
    return `with rowbind_rows (${names.join()}) as materialized (${sql}\n) select ${names.map(encoded).join()} from rowbind_rows`;
  }
  const returning = find(/^returning$/i);
  if (returning < 0) return sql;
  // Each item ends in `as name`.
  const items = splitList(tokens.slice(returning + 1)).map((item) =>
    sql.slice(item[0]!.start, item.at(-3)!.end),
  );
  return `${sql.slice(0, tokens[returning]!.end)} ${items.map(encoded).join()}`;
}

function toError(error: unknown): unknown {
  const { code, message } = error as { code?: unknown; message: string };
  if (typeof code !== 'string' || !code.startsWith('SQLITE_')) return error;
  // libSQL puts the code before the message.
  return new SqliteError(message.replace(/^(SQLITE_\w+: )+/, ''), code);
}

export function sqliteEngine(): KyselyEngine {
  const rewritten = new LRUCache<string, string>({
    maxSize: 2_000_000,
    sizeCalculation: (text) => text.length,
    memoMethod: withEncodedResults,
  });
  const send = async (
    session: KyselySession,
    sql: string,
    parameters: readonly unknown[] = [],
  ): Promise<Result> => {
    const result = toResult(await session.query(rewritten.memo(sql), parameters.map(toStorable)));
    return { ...result, rows: result.rows.map((row) => row.map(decoded)) };
  };
  const written = async (session: KyselySession): Promise<number> =>
    Number((await send(session, 'select total_changes()')).rows[0]![0]);
  return {
    begin: (session) => session.begin(),
    async run(session, { sql, parameters }) {
      if (!/^(insert|update|delete)\b/.test(sql)) return send(session, sql, parameters);
      const before = await written(session);
      const result = await send(session, sql, parameters);
      return { ...result, indirectWrites: (await written(session)) - before - result.affected };
    },
    toError,
    isFatal: () => false,
  };
}
