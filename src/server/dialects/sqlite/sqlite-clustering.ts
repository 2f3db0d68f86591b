import { access, constants } from 'node:fs/promises';
import type { Clustering } from '../clustering.js';
import { rowOf } from '../connection.js';

export const clusteringOf = (path: string): Clustering => ({
  async standing(connection) {
    // Reading the file itself would wait for a writer's lock.
    await Promise.all([rowOf(connection, 'select 1'), access(path, constants.R_OK)]);
    const writable = await access(path, constants.W_OK).then(
      () => true,
      () => false,
    );
    return { role: 'primary', writable };
  },
});
