import { checkExactness } from '../drivers/check-exactness.js';
import type { Driver } from '../drivers/driver.js';
import { createCluster } from '../replicas/create-cluster.js';
import { ServerAlerts } from '../replicas/server-alerts.js';
import { Database } from './database.js';
import { Runner } from './runner.js';
import { Server, type PoolOptions } from './server.js';

const CHECK_MILLISECONDS = 60_000;

/** Opens the database of a driver. Any further drivers are for its replicas. */
export async function openDatabase(drivers: readonly Driver[], pool: PoolOptions = {}): Promise<Database> {
  const [first, ...others] = drivers.map((driver) => new Server(driver, pool, drivers.length > 1));
  const alerts = new ServerAlerts();
  const database = new Database(first!.driver, await createCluster(first!, others, alerts), alerts);
  if (!database.driver.isBorrowed) return database;
  try {
    await checkExactness(new Runner(database, { statementMilliseconds: CHECK_MILLISECONDS }));
    return database;
  } catch (error) {
    await database.close();
    throw error;
  }
}
