import { IDLE_SESSION_SECONDS } from '../server-address.js';

const SLOW_READER_SECONDS = 3600;

/** Modes that alter values, change how a query's text is read, or keep a stored zero date from being found. */
const UNWANTED_MODES =
  /^(EMPTY_STRING_IS_NULL|PAD_CHAR_TO_FULL_LENGTH|NO_BACKSLASH_ESCAPES|NO_ZERO_(IN_)?DATE|TRADITIONAL)$/;

/** The cast is needed because MySQL's GREATEST and LEAST give a decimal here, which no setting accepts. */
const bounded = (setting: string, pick: 'greatest' | 'least', bound: number): string =>
  `${setting} = cast(${pick}(@@${setting}, ${bound}) as unsigned)`;

// time_zone: only in UTC does every TIMESTAMP have a distinct text. max_sort_length: a sort must compare as much of a
// text as an anchor holds. index_merge_intersection: with it, MySQL reads and sorts a whole run of ties for one page.
const SETTINGS = `set names utf8mb4, time_zone = '+00:00', autocommit = 1, sql_auto_is_null = 0, lc_messages = 'en_US',
  ${bounded('max_sort_length', 'greatest', 8192)}, ${bounded('sort_buffer_size', 'greatest', 2 ** 21)},
  ${bounded('wait_timeout', 'least', IDLE_SESSION_SECONDS)} /*!80000 , optimizer_switch = 'index_merge_intersection=off' */`;

// MySQL carries whole JSON documents and geometries through a sort, and fails on one that is larger than the buffer.
export const LARGE_SORTS = bounded('sort_buffer_size', 'greatest', 2 ** 28);

// Each statement or transaction first waits until its node has applied all that the cluster has committed.
export const GALERA_SETTINGS = 'set wsrep_sync_wait = @@wsrep_sync_wait | 7, wsrep_dirty_reads = 0';

/** The default `evs.suspect_timeout`, for which nothing commits after a node has died. */
export const GALERA_PAUSE_MILLISECONDS = 5000;

// The server sends only as fast as the user reads, and would give up on a slow one after a minute.
export const STREAM_SETTINGS = `set ${bounded('net_write_timeout', 'greatest', SLOW_READER_SECONDS)} /*!80012 , ${LARGE_SORTS} */`;

/** The statement that sets up a session, given the `sql_mode` that it began with. */
export function sessionSettings(modes: string): string {
  const kept = modes.split(',').filter((mode) => /^\w+$/.test(mode) && !UNWANTED_MODES.test(mode));
  return `${SETTINGS}, sql_mode = '${[...kept, 'STRICT_ALL_TABLES', 'NO_AUTO_VALUE_ON_ZERO'].join(',')}'`;
}

/** Limits the waits for row locks and for table locks, in whole seconds. A shorter limit of the server's own holds. */
export function lockSettings(milliseconds: number): string {
  const seconds = Math.max(1, Math.floor(milliseconds / 1000));
  const limited = (setting: string): string =>
    `${setting} = cast(least(@@global.${setting}, ${seconds}) as unsigned)`;
  return `set ${limited('innodb_lock_wait_timeout')}, ${limited('lock_wait_timeout')}`;
}
