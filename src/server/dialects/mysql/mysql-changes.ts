import { sql } from 'kysely';
import type { Sql } from '../../sql/fragments.js';
import { groupBy } from '../catalogue.js';
import type { ChangeDetection, Definition, Poll, WatchConnection, PollResult } from '../change-detection.js';
import { readDefinitions, textRows } from './mysql-definitions.js';
import { OpenTransactions } from './open-transactions.js';
import { UpdateTime, type ServerSnapshot } from './update-time.js';

/** These count for the whole server, and any user may read them. */
const SCHEMA_COUNTERS = [
  ...['table', 'view', 'trigger', 'function', 'procedure'].flatMap((each) => [
    `com_create_${each}`,
    `com_drop_${each}`,
  ]),
  'com_alter_table',
  'com_rename_table',
];
const COUNTERS = [
  ...SCHEMA_COUNTERS,
  'com_truncate',
  'handler_update',
  'handler_delete',
  'innodb_max_trx_id',
  'wsrep_ready',
];
const STATUS = sql`show global status where variable_name in (${sql.join(COUNTERS.map((name) => sql.lit(name)))})`;

const statistics = (schema: string, tables: readonly Definition[]): Sql =>
  sql`select table_name, engine, unix_timestamp(update_time), create_time, table_rows from information_schema.tables
    where table_schema = ${schema} and table_name in (${sql.join(tables.map(({ bareName }) => bareName))})`;

type Status = ReadonlyMap<string, string>;

interface TableState {
  /** Detects the changes that do not set the update time. */
  readonly fingerprint: string;
  readonly rows: number;
  readonly time: UpdateTime | undefined;
}

/** Finds changes by what `information_schema.tables` says of each table. */
class TablePoller {
  readonly #connection: WatchConnection;
  /** Set for MariaDB. */
  readonly #transactions: OpenTransactions | undefined;
  #status: Status | undefined;
  #states = new Map<string, TableState>();
  /** A counter rises when a statement begins, so its effect may show only at the next poll. */
  #wasCounted = { schema: false, truncate: false };

  constructor(connection: WatchConnection, isMariadb: boolean) {
    this.#connection = connection;
    this.#transactions = isMariadb ? new OpenTransactions(connection) : undefined;
  }

  async poll(tables: readonly Definition[]): Promise<PollResult> {
    const status: Status = new Map(
      (await textRows(this.#connection, STATUS)).map(([name, value]) => [name!.toLowerCase(), value!]),
    );
    const before = this.#status ?? status;
    const hasChanged = (name: string): boolean => status.get(name) !== before.get(name);
    // A node that is cut off from its cluster would go on answering that nothing changes.
    if (hasChanged('wsrep_ready')) throw new Error('The Galera node has left or joined its cluster.');
    const now = Number((await this.#connection.rows(sql`select unix_timestamp(now(3))`))[0]![0]);
    const found = await this.#statistics(tables);
    const snapshot = await this.#takeSnapshot(now, status, found);
    const counted = { schema: SCHEMA_COUNTERS.some(hasChanged), truncate: hasChanged('com_truncate') };
    const mayBeTruncated = counted.truncate || this.#wasCounted.truncate;

    const states = new Map<string, TableState>();
    const changed: string[] = [];
    for (const [name, [engine = '', updated, created, estimate]] of found) {
      const last = this.#states.get(name);
      const rows = Number(estimate ?? 0);
      // Other storage engines keep no update time, or an unreliable one.
      const isTimed = /^(InnoDB|MyISAM|)$/.test(engine);
      const fingerprint = [
        created,
        ...(isTimed ? [] : [rows, status.get('handler_update'), status.get('handler_delete')]),
      ].join();
      const second = isTimed && updated ? Number(updated) : undefined;
      const own = engine === 'InnoDB' ? snapshot : { ...snapshot, openSince: () => 0 };
      const isNewTime = second !== last?.time?.second;
      const time = isNewTime ? (second === undefined ? undefined : new UpdateTime(second, own)) : last?.time;
      states.set(name, { fingerprint, rows, time });
      if (!last) continue;
      // TRUNCATE sets no time. The number of rows is an estimate, which may have been 0 before.
      const wasTruncated = rows < last.rows || (rows === 0 && mayBeTruncated);
      if (isNewTime || time?.shouldReport(own) || fingerprint !== last.fingerprint || wasTruncated)
        changed.push(name);
    }
    const schemaChanged = counted.schema || this.#wasCounted.schema;
    [this.#status, this.#states, this.#wasCounted] = [status, states, counted];
    return { changed, schemaChanged };
  }

  /** For each table: its engine, update time, creation time and rows. Nothing, if it is gone. */
  async #statistics(tables: readonly Definition[]): Promise<Map<string, string[]>> {
    const found = new Map<string, string[]>();
    for (const [schema, own] of groupBy(tables, ({ id }) => id!)) {
      const rows = new Map(
        (await textRows(this.#connection, statistics(schema, own))).map(([bareName, ...rest]) => [
          bareName,
          rest,
        ]),
      );
      for (const { name, bareName } of own) found.set(name, rows.get(bareName) ?? []);
    }
    return found;
  }

  async #takeSnapshot(
    now: number,
    status: Status,
    found: ReadonlyMap<string, string[]>,
  ): Promise<ServerSnapshot> {
    const mayHideChanges = ([name, [, updated]]: [string, string[]]): boolean => {
      const time = this.#states.get(name)?.time;
      return !!updated && (time?.second !== Number(updated) || time.mayHideChanges);
    };
    // Listing transactions briefly takes a server-wide lock, so it is done only when an update time may hide a change.
    const openSince = [...found].some(mayHideChanges) ? await this.#transactions?.read() : undefined;
    return { now, commits: status.get('innodb_max_trx_id'), openSince: openSince ?? (() => 0) };
  }
}

async function watch(connection: WatchConnection): Promise<Poll> {
  const isMariadb = /mariadb/i.test((await textRows(connection, sql`select version()`))[0]![0]!);
  const poller = new TablePoller(connection, isMariadb);
  return (tables) => poller.poll(tables);
}

export const changeDetection: ChangeDetection = { readDefinitions, watch };
