import type { AnyRequest } from '../../protocol/messages.js';
import { prepareAuditTable } from '../audit/audit-table.js';
import type { Database } from '../connections/database.js';
import { rootCause, toDataError } from '../connections/errors.js';
import { Runner, type QueryEvent } from '../connections/runner.js';
import type { Limits } from '../limits.js';
import { ChangeFeed } from '../live/change-feed.js';
import type { LiveOptions } from '../live/live-options.js';
import { WorkingMemory } from '../memory/working-memory.js';
import type { Transfer } from '../operations/operation-context.js';
import { operationOf } from '../operations/operations.js';
import { OutlineCache } from '../outlines/outline-cache.js';
import { LandmarkCache } from '../reading/paging/landmark-cache.js';
import type { Sources } from '../source-options.js';
import { Accesses } from '../sources/access.js';
import { SourceRegistry, type RegistryOptions } from '../sources/source-registry.js';
import { StoredWriteIds } from '../writing/write-ids/stored-write-ids.js';
import type { Caller } from './caller.js';

export interface ServiceOptions<User> extends RegistryOptions {
  readonly database: Database;
  readonly sources: Sources<User>;
  readonly onQuery?: ((event: QueryEvent) => void) | undefined;
  readonly writeIds?: boolean | undefined;
  readonly audit?: boolean | undefined;
  readonly checkReferences?: boolean | undefined;
  readonly limits: Limits;
  /** Without these, live updates are off. */
  readonly live?: LiveOptions | undefined;
  /** Receives errors that belong to no request. */
  readonly report?: (error: unknown) => void;
  /** Lets a test choose the landmarks' spacing, and wait for their scans. */
  readonly landmarks?: LandmarkCache;
}

interface RequestContext extends Caller {
  readonly memory?: WorkingMemory;
  readonly transfer?: Transfer | undefined;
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
  const outlines = new OutlineCache();
  const feed = new ChangeFeed(internalRunner, registry, options.live, options.report ?? console.error);

  let started: Promise<void> | undefined;
  const start = (): Promise<void> =>
    (started ??= (async () => {
      try {
        await registry.open();
        await writeIds?.prepare(internalRunner, options.hasSessions ?? false);
        if (options.audit) await prepareAuditTable(internalRunner);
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

  const answer = async (
    request: AnyRequest,
    { signal, memory, transfer, ...caller }: RequestContext,
  ): Promise<object> => {
    const { prepare, rights, handle } = operationOf(request);
    const { user, session } = caller;
    const shared = {
      ...{ caller, session, signal, transfer, memory, limits, landmarks, outlines, feed, writeIds, reload },
      audits: options.audit ?? false,
      checksReferences: options.checkReferences ?? false,
      noticeMisfit: registry.noticeMisfit,
    };
    const attempt = async (): Promise<object> => {
      const sources = await registry.forUser(user);
      const context = { ...shared, registry: sources, accesses: new Accesses(user, dialect, sources) };
      // The options' functions may use the application's pool, of which a transaction may hold the last connection.
      if (rights.kind === 'write' && database.driver.isBorrowed)
        await Promise.allSettled(sources.all().map((source) => context.accesses.to(source)));
      const runner = new Runner(database, {
        ...{ statementMilliseconds, onQuery, session, memory },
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
      if (dialect.classifyError(cause)?.kind !== 'schema' && !registry.callsForReload(cause)) throw error;
      await reload();
      // The catalogue now knows all that it can, and nothing would catch a second misfit.
      shared.noticeMisfit = () => undefined;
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
