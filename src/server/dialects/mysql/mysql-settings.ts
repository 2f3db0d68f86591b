import { asText } from '../../platform/bytes.js';
import { IDLE_SESSION_SECONDS } from '../statement.js';

const SLOW_READER_SECONDS = 3600;

/** Modes that alter values, change how a query's text is read, or keep a stored zero date from being found. */
const UNWANTED_MODES =
  /^(EMPTY_STRING_IS_NULL|PAD_CHAR_TO_FULL_LENGTH|NO_BACKSLASH_ESCAPES|NO_ZERO_(IN_)?DATE|TRADITIONAL)$/;

/** The options of a mysql2 statement under which it alters no value, whatever its connection's are. */
export const EXACT_RESULTS = {
  rowsAsArray: true,
  nestTables: false,
  namedPlaceholders: false,
  supportBigNumbers: true,
  bigNumberStrings: true,
  decimalNumbers: false,
  dateStrings: true,
  jsonStrings: true,
};

/** What is known of a server, and of how its sessions begin. */
export interface MysqlServer {
  readonly modes: string;
  /** Its host and port, as it names them. */
  readonly identity: string;
  readonly packetBytes: number;
  readonly isMariadb: boolean;
  readonly isGalera: boolean;
  readonly database: string | undefined;
}

export async function readServer(
  send: (sql: string) => Promise<{ rows: unknown[][] }>,
): Promise<MysqlServer> {
  const { rows } = await send(
    `select @@sql_mode, concat(@@hostname, ':', @@port), @@max_allowed_packet, version(), coalesce(database(), '')`,
  );
  const [modes = '', identity = '', packetBytes, version = '', database] = rows[0]!.map(asText);
  const { rows: galera } = await send(`show variables where variable_name = 'wsrep_on'`);
  return {
    modes,
    identity,
    packetBytes: Number(packetBytes),
    isMariadb: /mariadb/i.test(version),
    isGalera: asText(galera[0]?.[1]) === 'ON',
    database: database || undefined,
  };
}

/** Values as SQL, by the name of their variable. */
type Settings = Readonly<Record<string, string>>;

/** The cast is needed because MySQL's GREATEST and LEAST give a decimal here, which no setting accepts. */
const bounded = (name: string, pick: 'greatest' | 'least', bound: number, scope = ''): Settings => ({
  [name]: `cast(${pick}(@@${scope}${name}, ${bound}) as unsigned)`,
});

const toSql = (settings: Settings): string =>
  `set ${Object.entries(settings)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ')}`;

// MySQL carries whole JSON documents and geometries through a sort, and fails on one that is larger than the buffer.
const largeSorts = bounded('sort_buffer_size', 'greatest', 2 ** 28);
export const LARGE_SORTS = toSql(largeSorts);

/** The default `evs.suspect_timeout`, for which nothing commits after a node has died. */
export const GALERA_PAUSE_MILLISECONDS = 5000;

function settingsOf({ modes, isMariadb, isGalera }: MysqlServer): Settings {
  const kept = modes.split(',').filter((mode) => /^\w+$/.test(mode) && !UNWANTED_MODES.test(mode));
  return {
    // Only in UTC does every TIMESTAMP have a distinct text.
    time_zone: `'+00:00'`,
    autocommit: '1',
    sql_auto_is_null: '0',
    sql_safe_updates: '0',
    sql_select_limit: '18446744073709551615',
    lc_messages: `'en_US'`,
    sql_mode: `'${[...kept, 'STRICT_ALL_TABLES', 'NO_AUTO_VALUE_ON_ZERO'].join(',')}'`,
    // A sort must compare as much of a text as an anchor holds.
    ...bounded('max_sort_length', 'greatest', 8192),
    ...bounded('sort_buffer_size', 'greatest', 2 ** 21),
    ...(!isMariadb && {
      // With it, MySQL reads and sorts a whole run of ties for one page.
      optimizer_switch: `'index_merge_intersection=off'`,
      // Otherwise it says for a day that a table has not changed.
      information_schema_stats_expiry: '0',
    }),
    // Each statement or transaction first waits until its node has applied all that the cluster has committed.
    ...(isGalera && { wsrep_sync_wait: '@@wsrep_sync_wait | 7', wsrep_dirty_reads: '0' }),
  };
}

/** The server sends only as fast as the user reads, and would give up on a slow one. */
const forStreams = ({ isMariadb }: MysqlServer): Settings => ({
  ...bounded('net_write_timeout', 'greatest', SLOW_READER_SECONDS),
  ...(isMariadb ? { max_statement_time: '0' } : { max_execution_time: '0', ...largeSorts }),
});

function forLocks(milliseconds: number): Settings {
  const seconds = Math.max(1, Math.floor(milliseconds / 1000));
  return {
    ...bounded('innodb_lock_wait_timeout', 'least', seconds, 'global.'),
    ...bounded('lock_wait_timeout', 'least', seconds, 'global.'),
  };
}

export const streamSettings = (server: MysqlServer): string => toSql(forStreams(server));

/** Limits the waits for row locks and for table locks, in whole seconds. A shorter limit of the server's own holds. */
export const lockSettings = (milliseconds: number): string => toSql(forLocks(milliseconds));

/** The statement that sets up a connection of our own. */
export function ownSettings(server: MysqlServer): string {
  return `${toSql({ ...settingsOf(server), ...bounded('wait_timeout', 'least', IDLE_SESSION_SECONDS) })}, names utf8mb4`;
}

/** The statements that set up a connection of the application's, and that put back all that any of these may change. */
export function borrowedSettings(server: MysqlServer): { apply: string; restore: string } {
  const settings = settingsOf(server);
  const names = [
    ...['character_set_client', 'character_set_results', 'collation_connection'],
    ...Object.keys({ ...settings, ...forStreams(server), ...forLocks(0) }),
  ];
  const each = (pair: (name: string, variable: string) => [string, string]): Settings =>
    Object.fromEntries(names.map((name) => pair(name, `@rowbind_${name}`)));
  return {
    apply: `${toSql({ ...each((name, variable) => [variable, `@@${name}`]), ...settings })}, names utf8mb4`,
    restore: toSql({
      ...each((name, variable) => [name, variable]),
      ...each((_, variable) => [variable, 'null']),
    }),
  };
}
