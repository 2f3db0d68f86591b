import * as v from 'valibot';
import { DataError } from '../protocol/data-error.js';
import { Database } from './connections/database.js';
import { Server, type PoolOptions } from './connections/server.js';
import { dialectsFor } from './dialects/dialect-for.js';
import { checkObject, isPlainObject, MAX_MILLISECONDS, wholeNumber } from './option-checks.js';
import { createCluster } from './replicas/create-cluster.js';
import { ServerAlerts } from './replicas/server-alerts.js';

/** What `connect` takes besides the location. */
export interface ConnectOptions {
  /** The URLs of PostgreSQL's standbys, or of the other nodes of a Galera cluster. They take reads, never stale ones. */
  replicas?: readonly string[];
  /** Replaces any of the default settings of the connections, which hold for each server. */
  pool?: PoolOptions;
}

const count = wholeNumber(MAX_MILLISECONDS);
const POOL = { readers: count, writers: count, idleMilliseconds: count, connectMilliseconds: count };
const OPTIONS = {
  replicas: v.optional(
    v.array(
      v.string('The option {path} must be a URL, as text.'),
      'The option {path} must be a list of URLs.',
    ),
  ),
  pool: v.optional(v.unknown()),
};

/**
 * Opens a database: the path of an SQLite file, or a `postgres://`, `postgresql://`, `mysql://` or `mariadb://`
 * URL. Rejects with the reason when the database cannot be used, and never creates one.
 */
export async function connect(location: string, options: ConnectOptions = {}): Promise<Database> {
  if (typeof location !== 'string' || location === '') {
    throw new TypeError('connect() takes the path of an SQLite file, or a postgres:// or mysql:// URL.');
  }
  if (!isPlainObject(options))
    throw new DataError('The options of connect() must be an object, with "replicas" or "pool".');
  const { replicas = [], pool = {} } = checkObject(OPTIONS, options, []);
  const settings = checkObject(POOL, pool, ['pool']);
  const dialects = await dialectsFor(location, replicas);
  const [first, ...others] = dialects.map((dialect) => new Server(dialect, settings));
  const alerts = new ServerAlerts();
  return new Database(first!.dialect, await createCluster(first!, others, alerts), alerts);
}
