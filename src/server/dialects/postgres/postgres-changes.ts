import { sql } from 'kysely';
import { byteLength } from '../../platform/bytes.js';
import type { Sql } from '../../sql/fragments.js';
import type { ChangeDetection, Poll, WatchConnection } from '../change-detection.js';
import { readDefinitions } from './postgres-definitions.js';

const CHANNEL = 'rowbind';
/** The server refuses a longer payload. */
const MAX_PAYLOAD_BYTES = 7999;

const written = (oid: string): Sql =>
  sql.raw(
    `pg_stat_get_tuples_inserted(${oid}) + pg_stat_get_tuples_updated(${oid}) + pg_stat_get_tuples_deleted(${oid})`,
  );

/**
 * One row, with a change counter for the schema and one for each table. TRUNCATE and REFRESH count no rows, but create
 * a new file. A standby, or a server with `track_counts` off, has no counters. There the snapshot is used, which
 * changes after any transaction that wrote.
 */
const changeCounters = (oids: readonly string[]): Sql => sql`select
  case when pg_is_in_recovery() or not current_setting('track_counts')::boolean then txid_current_snapshot()::text end,
  (select sum(${written('o')})::text from unnest('{pg_class, pg_rewrite, pg_trigger, pg_proc, pg_inherits, pg_constraint,
    pg_policy}'::regclass[]) as o),
  (select json_object_agg(c.oid, c.relfilenode || ':' || ${written('c.oid')})::text from pg_class c where c.oid = any(string_to_array(${oids.join()}, ',')::oid[]))`;

type CountersRow = [snapshot: string | null, schema: string, tables: string | null];

async function watch(connection: WatchConnection, onMessage: (text: string) => void): Promise<Poll> {
  // A standby rejects LISTEN. Polling finds the same changes, only later.
  await connection.listen(CHANNEL, onMessage).catch(() => undefined);
  let last: { snapshot: string | null; schema: string; tables: Map<string, string | undefined> } | undefined;
  return async (tables) => {
    const [snapshot, schema, json] = (
      await connection.rows(changeCounters(tables.map(({ id }) => id!)))
    )[0] as CountersRow;
    const found = JSON.parse(json ?? '{}') as Partial<Record<string, string>>;
    const now = { snapshot, schema, tables: new Map(tables.map(({ id }) => [id!, found[id!]])) };
    const before = last ?? now;
    last = now;
    if (snapshot !== before.snapshot) return { changed: 'all', schemaChanged: true };
    const changed = tables.filter(
      ({ id }) => before.tables.has(id!) && before.tables.get(id!) !== found[id!],
    );
    return { changed: changed.map(({ name }) => name), schemaChanged: schema !== before.schema };
  };
}

export const changeDetection: ChangeDetection = {
  readDefinitions,
  watch,
  broadcast: (text) => sql`select pg_notify(${CHANNEL}, ${byteLength(text) > MAX_PAYLOAD_BYTES ? '' : text})`,
};
