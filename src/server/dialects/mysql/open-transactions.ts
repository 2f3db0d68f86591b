import { sql } from 'kysely';
import { sleep } from '../../platform/timers.js';
import type { Queryable } from '../statement.js';
import type { ServerSnapshot } from './update-time.js';

const STARTS = sql`select unix_timestamp(trx_started), trx_mysql_thread_id = connection_id(), unix_timestamp()
  from information_schema.innodb_trx`;

/** The server refreshes this list only when nobody has read it for a tenth of a second. */
const MIN_INTERVAL_MILLISECONDS = 150;
const OLDEST_LIST_SECONDS = 3;
/** Every time zone's offset from UTC is a multiple of this. */
const ZONE_SECONDS = 900;
const NEEDS_PRIVILEGE = 1227;

const unknown = (): undefined => undefined;

/** Counts MariaDB's open transactions by the second in which they began. That takes the PROCESS privilege. */
export class OpenTransactions {
  readonly #reader: Queryable;
  #isDenied = false;
  #readAt = -Infinity;

  constructor(reader: Queryable) {
    this.#reader = reader;
  }

  async read(): Promise<ServerSnapshot['openSince']> {
    const rows = (await this.#starts()).map((row) => row.map(Number));
    // This connection's own transaction shows how old the list is, and in which zone its times are.
    const [own, , now] = rows.find(([, isOwn]) => isOwn) ?? [];
    if (own === undefined || now === undefined) return unknown;
    const offset = Math.round((own - now) / ZONE_SECONDS) * ZONE_SECONDS;
    if (Math.abs(own - offset - now) > OLDEST_LIST_SECONDS) return unknown;
    return (second) =>
      second < own - offset ? rows.filter(([started]) => started === second + offset).length : undefined;
  }

  async #starts(): Promise<unknown[][]> {
    if (this.#isDenied) return [];
    const rest = this.#readAt + MIN_INTERVAL_MILLISECONDS - performance.now();
    if (rest > 0) await sleep(rest * (1 + Math.random()));
    await this.#reader.rows(sql`start transaction with consistent snapshot`);
    try {
      return await this.#reader.rows(STARTS);
    } catch (error) {
      this.#isDenied = (error as { errno?: number }).errno === NEEDS_PRIVILEGE;
      if (this.#isDenied) return [];
      throw error;
    } finally {
      this.#readAt = performance.now();
      await this.#reader.rows(sql`commit`);
    }
  }
}
