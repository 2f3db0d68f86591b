import type { Clustering, WalPosition } from '../clustering.js';
import { type StatementRunner, queryRow } from '../statement.js';

const CLUSTER = `(select system_identifier from pg_control_system()) || '/' || current_database()`;
const STATUS = `select pg_is_in_recovery(), current_setting('transaction_read_only') = 'off'`;

// Uses the WAL insert position, since with `synchronous_commit = off` a commit is visible before it is flushed.
const PRIMARY_POSITION = `select ${CLUSTER}, ('x' || left(pg_walfile_name(pg_current_wal_insert_lsn()), 8))::bit(32)::int,
  pg_current_wal_insert_lsn() - '0/0', txid_snapshot_xmax(txid_current_snapshot()),
  current_setting('wal_block_size')`;

// The receiver shows its timeline only to `pg_read_all_stats`. The control file learns of it at the next restartpoint.
const REPLAY_POSITION = `select ${CLUSTER}, greatest((select received_tli from pg_stat_wal_receiver),
    (select timeline_id from pg_control_checkpoint()), (select min_recovery_end_timeline from pg_control_recovery())),
  pg_last_wal_replay_lsn() - '0/0', txid_snapshot_xmin(txid_current_snapshot()) where pg_is_in_recovery()`;

/** The longest header of a WAL page. Even after the shortest header, no record fits within this many bytes. */
const HEADER_BYTES = 40n;

function toPosition([clusterId, timeline, offset, xidHorizon]: unknown[]): WalPosition {
  return {
    timeline: `${String(clusterId)}/${String(timeline)}`,
    offset: BigInt(String(offset)),
    xidHorizon: BigInt(String(xidHorizon)),
  };
}

async function primaryPosition(connection: StatementRunner): Promise<WalPosition> {
  const row = await queryRow(connection, PRIMARY_POSITION);
  const { offset, ...rest } = toPosition(row);
  // After a record that fills its page, the primary names the end of the next header, and a standby the page's end.
  const inPage = offset % BigInt(String(row[4]));
  return { ...rest, offset: inPage <= HEADER_BYTES ? offset - inPage : offset };
}

async function replayPosition(connection: StatementRunner): Promise<WalPosition> {
  const row = (await queryRow(connection, REPLAY_POSITION)) as unknown[] | undefined;
  if (!row) throw new Error('It is not a standby.');
  return toPosition(row);
}

export const clustering: Clustering = {
  async status(connection, withClusterId) {
    const [isStandby, writable, clusterId] = await queryRow(
      connection,
      withClusterId ? `${STATUS}, ${CLUSTER}` : STATUS,
    );
    return {
      role: isStandby === 't' ? 'standby' : 'primary',
      clusterId: clusterId as string | undefined,
      writable: writable === 't',
    };
  },
  assertSupportsReplicas({ role }) {
    if (role === 'standby')
      throw new Error(
        'With "replicas", the first argument of connect() must name the primary, not a standby.',
      );
  },
  replay: { primaryPosition, replayPosition },
};
