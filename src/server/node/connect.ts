import * as v from 'valibot';
import { DataError } from '../../protocol/data-error.js';
import type { Database } from '../connections/database.js';
import { openDatabase } from '../connections/open-database.js';
import type { PoolOptions } from '../connections/server.js';
import type { Driver } from '../drivers/driver.js';
import { checkObject, isPlainObject, MAX_MILLISECONDS, wholeNumber } from '../option-checks.js';
import { BORROWERS, driversFor } from './drivers-for.js';

/** What the application lends: its Kysely instance, or its pool of `pg` or `mysql2`. It is never changed or closed. */
export type Borrowed =
  | { readonly kysely: { withoutPlugins(): unknown } }
  | { readonly pg: { readonly totalCount: number } }
  | { readonly mysql2: { getConnection(...args: never[]): unknown } };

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

function borrow(lent: unknown, replicas: readonly string[]): Promise<Driver> {
  const [[kind = '', given] = [], other] = isPlainObject(lent) ? Object.entries(lent) : [];
  if (other || !Object.hasOwn(BORROWERS, kind) || typeof given !== 'object' || given === null) {
    throw new TypeError(
      'connect() takes the path of an SQLite file, or a postgres:// or mysql:// URL, or one of { kysely }, { pg } and { mysql2 }.',
    );
  }
  if (replicas.length > 0) throw new Error(`The option replicas needs a URL in the place of { ${kind} }.`);
  return BORROWERS[kind as keyof typeof BORROWERS](given);
}

/**
 * Opens a database: the path of an SQLite file, a `postgres://` or `mysql://` URL, or the application's own
 * `{ kysely }`, `{ pg }` or `{ mysql2 }`. Rejects with the reason when the database cannot be used, and never creates one.
 */
export async function connect(location: string | Borrowed, options: ConnectOptions = {}): Promise<Database> {
  if (!isPlainObject(options))
    throw new DataError('The options of connect() must be an object, with "replicas" or "pool".');
  const { replicas = [], pool = {} } = checkObject(OPTIONS, options, []);
  const settings = checkObject(POOL, pool, ['pool']);
  const drivers =
    typeof location === 'string' && location !== ''
      ? await driversFor(location, replicas)
      : [await borrow(location, replicas)];
  return openDatabase(drivers, settings);
}
