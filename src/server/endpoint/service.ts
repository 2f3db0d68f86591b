import type { AnyRequest } from '../../protocol/messages.js';
import type { Database } from '../connections/database.js';
import { rootCause, toDataError } from '../connections/errors.js';
import { Runner, type QueryEvent } from '../connections/runner.js';
import type { Limits } from '../limits.js';
import { ChangeFeed } from '../live/change-feed.js';
import type { LiveOptions } from '../live/live-options.js';
import { operationOf } from '../operations/operations.js';
import { LandmarkCache } from '../reading/paging/landmark-cache.js';
import type { Sources } from '../source-options.js';
import { Accesses } from '../sources/access.js';
import { SourceRegistry } from '../sources/source-registry.js';
import type { SharedOptions } from '../sources/source.js';
import { StoredWriteIds } from '../writing/write-ids/stored-write-ids.js';

export interface ServiceOptions<User> extends SharedOptions {
  readonly database: Database;
  readonly sources: Sources<User>;
  readonly onQuery?: ((event: QueryEvent) => void) | undefined;
  readonly writeIds?: boolean | undefined;
  readonly limits: Limits;
  /** Without these, live updates are off. */
  readonly live?: LiveOptions | undefined;
  /** Receives errors that belong to no request. */
  readonly report?: (error: unknown) => void;
  /** Lets a test choose the landmarks' spacing, and wait for their scans. */
  readonly landmarks?: LandmarkCache;
}

interface RequestContext {
  readonly user: unknown;
  readonly signal: AbortSignal;
}

/** The database half of an endpoint. It runs each request's operation against the sources. */
export interface Service {
  /** Rejects for a mistake in the configuration, or with an `unavailable` error, after which each request retries. */
  readonly ready: Promise<void>;
  /** Like `ready`, but retries if the last attempt found the database unavailable. */
  start(): Promise<void>;
  readonly feed: ChangeFeed;
  /** Rejects only with a `DataError`. */
  answer(request: AnyRequest, context: RequestContext): Promise<object>;
}

/** One step of a landmark scan takes milliseconds on an index. The limit is short because `close()` waits for it. */
const SCAN_STEP_MILLISECONDS = 5000;

export function createService<User>(options: ServiceOptions<User>): Service {
  const { database, onQuery, limits } = options;
  const { dialect } = database;
  const { statementMilliseconds } = limits;
  const writeIds = options.writeIds ? new StoredWriteIds() : undefined;
  // The limit is meant for users' statements, and a tight one must not stop the catalogue from being read.
  const internalRunner = new Runner(database, {
    statementMilliseconds: Math.max(statementMilliseconds, 60_000),
  });
  const registry = new SourceRegistry(internalRunner, options.sources as Sources, options);
  const landmarks =
    options.landmarks ??
    new LandmarkCache(
      new Runner(database, {
        statementMilliseconds: Math.min(statementMilliseconds, SCAN_STEP_MILLISECONDS),
        onQuery,
        replicas: 'per-statement',
      }),
    );
  const feed = new ChangeFeed(internalRunner, registry, options.live, options.report ?? console.error);

  let started: Promise<void> | undefined;
  const start = (): Promise<void> =>
    (started ??= (async () => {
      try {
        await registry.open();
        await writeIds?.prepare(internalRunner);
      } catch (error) {
        const plain = toDataError(dialect, error);
        if (plain.code !== 'unavailable') throw error;
        started = undefined;
        throw plain;
      }
    })());

  const reload = (): Promise<void> =>
    registry.reload().finally(() => {
      landmarks.invalidate();
      feed.reloaded();
    });

  const answer = async (request: AnyRequest, { user, signal }: RequestContext): Promise<object> => {
    const { prepare, rights, handle } = operationOf(request);
    const shared = { user, limits, registry, landmarks, feed, writeIds, reload };
    const attempt = async (): Promise<object> => {
      const context = { ...shared, accesses: new Accesses(user) };
      const runner = new Runner(database, {
        statementMilliseconds,
        onQuery,
        ...(rights.kind === 'read' ? { signal, replicas: 'per-request' } : { writeSignal: signal }),
      });
      return handle(runner, await rights.authorize(runner, request, context), request, context);
    };
    await start();
    await prepare?.(request, shared);
    try {
      return await attempt();
    } catch (error) {
      const cause = rootCause(error);
      if (dialect.classifyError(cause)?.kind !== 'schema' && !registry.isSourceError(cause)) throw error;
      await reload();
      return attempt();
    }
  };

  const ready = start();
  // Every request reports the same failure, so nobody has to await this.
  ready.catch(() => undefined);
  return {
    ready,
    start,
    feed,
    answer: (request, context) =>
      answer(request, context).catch((error: unknown) => Promise.reject(toDataError(dialect, error))),
  };
}
