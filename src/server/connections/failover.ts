import { DataError } from '../../protocol/data-error.js';
import { phrase } from '../../protocol/phrase.js';
import type { Dialect } from '../dialects/dialect.js';
import { ResultTooLargeError } from '../drivers/connection.js';
import type { Route } from '../replicas/cluster.js';

const unavailable = phrase('The database is not available. Try again in a moment.');

/** A connection broke during a statement, so a retry on a new one may succeed. */
export class ConnectionLostError extends DataError {
  constructor(cause: unknown) {
    super(unavailable, { code: 'unavailable', cause });
  }
}

/** No connection could be opened. The cause names the host or the file, so it is not sent to the browser. */
export class UnreachableError extends DataError {
  constructor(cause: unknown) {
    super(unavailable, { code: 'unavailable', cause });
  }
}

/** A replica has not yet replayed a commit that the read must see. */
export class StaleReplicaError extends Error {}

/** Whether the error means that the server is unreachable. A failure to connect is also reported to the route. */
export function isOutage(route: Route, error: unknown): boolean {
  if (error instanceof UnreachableError) route.onConnectFailure?.(error.cause);
  return error instanceof UnreachableError || error instanceof ConnectionLostError;
}

/**
 * Runs a read on the first server that can answer it. A standby may fail where its primary would not, for example at
 * a conflict with recovery or an unlogged table, so only a limit or a bad value is taken as final there.
 */
export async function failOver<T>(
  dialect: Dialect,
  routes: readonly Route[],
  read: (route: Route) => Promise<T>,
): Promise<T> {
  // The last server gets a second try.
  for (let attempt = 0; ; attempt++) {
    const route = routes[Math.min(attempt, routes.length - 1)]!;
    try {
      return await read(route);
    } catch (error) {
      const isOut = isOutage(route, error);
      const kind = dialect.classifyError(error)?.kind;
      const isFinal =
        error instanceof DataError
          ? error.code !== 'unavailable'
          : kind === 'value' || error instanceof ResultTooLargeError;
      const goesOn =
        attempt < routes.length - 1
          ? isOut || !isFinal
          : attempt < routes.length && (error instanceof ConnectionLostError || kind === 'deadlock');
      if (!goesOn) throw error;
    }
  }
}
