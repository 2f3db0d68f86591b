import { asText } from '../../platform/bytes.js';
import type { Clustering } from '../clustering.js';
import type { StatementRunner } from '../statement.js';

/** Unlike a SELECT, SHOW is answered at once by a node that is paused or not ready, and gives no error for a name that is unknown. */
async function show(
  connection: StatementRunner,
  kind: string,
  names: string[],
): Promise<Map<string, string>> {
  const sql = `show global ${kind} where variable_name in ('${names.join("', '")}')`;
  const { rows } = await connection.run({ sql, parameters: [] });
  return new Map(rows.map(([name, value]) => [asText(name).toLowerCase(), asText(value)]));
}

export const clustering: Clustering = {
  async status(connection) {
    const variables = await show(connection, 'variables', ['read_only', 'wsrep_on', 'wsrep_reject_queries']);
    const writable = variables.get('read_only') === 'OFF';
    if (variables.get('wsrep_on') !== 'ON') return { role: 'primary', writable };
    const status = await show(connection, 'status', [
      'wsrep_ready',
      'wsrep_cluster_status',
      'wsrep_cluster_state_uuid',
      'wsrep_local_state_comment',
    ]);
    if (status.get('wsrep_cluster_status') !== 'Primary')
      throw new Error('It is cut off from the majority of its Galera cluster.');
    if (status.get('wsrep_ready') !== 'ON' || variables.get('wsrep_reject_queries') !== 'NONE')
      throw new Error('It is not ready for queries.');
    return {
      role: 'peer',
      clusterId: `${status.get('wsrep_cluster_state_uuid')}/${connection.database ?? ''}`,
      writable,
      // A donor or a joiner may have stopped applying, and then each read there would wait.
      isBehind: status.get('wsrep_local_state_comment') !== 'Synced',
    };
  },
  assertSupportsReplicas({ role }) {
    if (role !== 'peer') {
      throw new Error(
        'On MySQL and MariaDB, "replicas" names the other nodes of a Galera cluster, and this server is in none. ' +
          'An asynchronous replica would give stale rows.',
      );
    }
  },
};
