import * as v from 'valibot';
import { DataError } from '../protocol/data-error.js';
import { Database } from './database.js';
import { dialectsFor } from './dialects/dialect-for.js';
import { check } from './endpoint-options.js';
import { formCluster } from './replicas/form-cluster.js';
import { Notices } from './replicas/notices.js';
import { isObject } from './requests/json-schemas.js';
import { Server, type PoolOptions } from './sql/server.js';

/** What `connect` takes besides the location. */
export interface ConnectOptions {
  /** The URLs of PostgreSQL's standbys, or of the other nodes of a Galera cluster. They take reads, never stale ones. */
  replicas?: readonly string[];
  /** Replaces any of the default settings of the connections, which hold for each server. */
  pool?: PoolOptions;
}

const count = v.optional(
  v.pipe(
    v.custom<number>(
      (input) => Number.isSafeInteger(input) && Number(input) > 0,
      'The option {path} must be a whole number, 1 or more.',
    ),
    // Past this, a timer fires at once.
    v.maxValue(2 ** 31 - 1, 'The option {path} can be at most {requirement}.'),
  ),
);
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
  if (!isObject(options) || options instanceof Map || options instanceof Promise)
    throw new DataError('The options of connect() must be an object, with "replicas" or "pool".');
  const { replicas = [], pool = {} } = check(OPTIONS, options, []);
  const settings = check(POOL, pool, ['pool']);
  const dialects = await dialectsFor(location, replicas);
  const [first, ...others] = dialects.map((dialect) => new Server(dialect, settings));
  const notices = new Notices();
  return new Database(first!.dialect, await formCluster(first!, others, notices), notices);
}
