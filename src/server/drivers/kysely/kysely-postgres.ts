// The application's driver sees one column of text for each row: the row as a composite value, such as (1,"a b",).
import { isFatalError } from '../../dialects/postgres/postgres-faults.js';
import { localSettings, OUTPUT_SETTINGS } from '../../dialects/postgres/postgres-settings.js';
import type { Statement } from '../../dialects/statement.js';
import type { Result } from '../connection.js';
import type { KyselyEngine } from './kysely-connection.js';
import { toResult, type KyselySession } from './kysely-session.js';

/** The members of a composite value. One that is empty and has no quotes is NULL. */
function membersOf(text: string): (string | null)[] {
  const members: (string | null)[] = [];
  for (let at = 1; at < text.length; at++) {
    const start = at;
    if (text[at] === '"') {
      at = text.indexOf('"', at + 1);
      while (text[at + 1] === '"') at = text.indexOf('"', at + 2);
      const quoted = text.slice(start + 1, at++);
      members.push(/["\\]/.test(quoted) ? quoted.replace(/(["\\])\1/g, '$1') : quoted);
    } else {
      at = text.indexOf(',', at);
      if (at < 0) at = text.length - 1;
      members.push(at === start ? null : text.slice(start, at));
    }
  }
  return members;
}

const SELECT_ROWS = 'select rowbind_row::text as rowbind_text from';

async function send(session: KyselySession, { sql, parameters }: Statement, condition = ''): Promise<Result> {
  const asText = /^select\b/.test(sql)
    ? `${SELECT_ROWS} (${sql}\n) as rowbind_row${condition}`
    : /^insert\b.* returning /s.test(sql) && `with rowbind_row as (${sql}) ${SELECT_ROWS} rowbind_row`;
  const result = toResult(await session.query(asText || sql, parameters));
  return asText ? { ...result, rows: result.rows.map(([text]) => membersOf(text as string)) } : result;
}

/** `version` is the server's `server_version_num`. */
export function postgresEngine(version: number): KyselyEngine {
  const applySettings = (session: KyselySession, statement: Statement): Promise<unknown> => {
    const { sql, parameters } = localSettings(statement, { version, listens: false });
    return session.query(sql, parameters);
  };
  return {
    async begin(session, statement) {
      await session.begin('read committed');
      await applySettings(session, statement);
    },
    async run(session, statement) {
      if (session.inTransaction) return send(session, statement);
      // A page makes its own settings, which saves three round trips. A count would lose its parallel plan that way.
      if (!statement.session && / limit \d+( offset \d+)?$/.test(statement.sql.slice(-60)))
        return send(session, statement, ` where (select concat(${OUTPUT_SETTINGS})) is not null`);
      await session.begin();
      try {
        await applySettings(session, statement);
        const result = await send(session, statement);
        await session.end(true);
        return result;
      } finally {
        await session.end(false).catch(() => undefined);
      }
    },
    isFatal: isFatalError,
  };
}
