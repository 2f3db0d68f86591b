// Every setting is local to one transaction, since a pooler may give the next one to another client.
import { sql } from 'kysely';
import type { Sql } from '../../sql/fragments.js';
import { IDLE_SESSION_SECONDS, LOCK_MILLISECONDS, type Session, type Statement } from '../statement.js';

const set = (name: string, value: string): string => `set_config('${name}', ${value}, true)`;

/**
 * The time zone is left alone, since defaults such as `now()` in a zone-less column depend on it. A scan that joined
 * another in mid-table would shuffle the pages of a table without a key.
 */
export const OUTPUT_SETTINGS = [
  set('datestyle', `'iso'`),
  set('extra_float_digits', `'3'`),
  set('bytea_output', `'hex'`),
  set('synchronize_seqscans', `'off'`),
].join(', ');

/** Holds the role that a transaction began with, while it has a user's. */
const OWN_ROLE = 'rowbind.own_role';

/** A limit in milliseconds. A shorter one of the server's own holds. */
const atMost = (name: string, milliseconds: number): string =>
  set(
    name,
    `least(nullif(extract(epoch from current_setting('${name}')::interval) * 1000, 0), ${milliseconds})::int::text`,
  );

/** What is known of a server. */
export interface PostgresServer {
  /** `server_version_num` */
  readonly version: number;
  /** Whether instances that connect this way hear each other's notifications. */
  readonly listens: boolean;
}

/** The SELECT that sets up a statement's transaction. A `stream` lasts for as long as its reader takes. */
export function localSettings(
  { kind, session, lockMilliseconds = LOCK_MILLISECONDS }: Statement,
  { version, listens }: PostgresServer,
  isStream = false,
): Statement {
  const parameters: string[] = [];
  const bind = (value: string): string => `$${parameters.push(value)}`;
  const calls = [
    ...(session?.settings ?? []).map(([name, value]) => `set_config(${bind(name)}, ${bind(value)}, true)`),
    OUTPUT_SETTINGS,
    set('standard_conforming_strings', `'on'`),
  ];
  if (kind === 'begin') {
    calls.push(
      atMost('lock_timeout', lockMilliseconds),
      set(
        'idle_in_transaction_session_timeout',
        `coalesce(nullif(current_setting('idle_in_transaction_session_timeout'), '0'), '${IDLE_SESSION_SECONDS}s')`,
      ),
    );
    // Other instances poll the statistics, which would be up to ten seconds late.
    if (!listens && version >= 150_000) calls.push('pg_stat_force_next_flush()');
  }
  if (isStream) calls.push(set('statement_timeout', `'0'`));
  if (isStream && version >= 170_000) calls.push(set('transaction_timeout', `'0'`));
  if (session && kind === 'begin') calls.push(set(OWN_ROLE, `current_setting('role')`));
  if (session?.role !== undefined) calls.push(set('role', bind(session.role)));
  return { sql: `select ${calls.join(', ')}`, parameters };
}

/** Changes the role for the rest of a transaction. Without one, it goes back to that of the connection. */
export const switchRole = (role: string | undefined): Sql =>
  sql`select set_config('role', ${role ?? sql`current_setting(${sql.lit(OWN_ROLE)})`}, true)`;

/** The first call is not local: it takes back a SET ROLE or a RESET ROLE, which would outlast the transaction. */
export function resumeSession({ role, settings }: Session): Sql {
  const calls = [
    sql`set_config('role', current_setting(${sql.lit(OWN_ROLE)}), false)`,
    ...settings.map(([name, value]) => sql`set_config(${name}, ${value}, true)`),
    ...(role === undefined ? [] : [sql`set_config('role', ${role}, true)`]),
  ];
  return sql`select ${sql.join(calls)}`;
}
