import { DataError } from '../protocol/data-error.js';
import { checkOptions, type EndpointOptions } from './endpoint-options.js';
import { GracefulShutdown } from './endpoint/graceful-shutdown.js';
import { asksForHealth, HealthCheck, type Health } from './endpoint/health.js';
import { safeHook, type RequestEvent } from './endpoint/hooks.js';
import { RequestHandler } from './endpoint/request-handler.js';
import { createService } from './endpoint/service.js';
import { fastPaths, toResponse, type Reply, type RequestLike } from './http/exchange.js';
import { Spool, type TempFile } from './importing/spool.js';
import { LiveHub } from './live/live-hub.js';
import { liveSettings } from './live/live-options.js';
import type { Sources } from './source-options.js';
import { MemoryWriteIds } from './writing/write-ids/memory-write-ids.js';

function warn(message: string): void {
  const { process } = globalThis as { process?: { emitWarning?(message: string): void } };
  if (process?.emitWarning) process.emitWarning(message);
  else console.warn(message);
}

/** Answers the requests of `<data-source>`, at any one URL. It never rejects. */
export interface Endpoint {
  (request: Request): Promise<Response>;
  /** Resolves once the sources have been checked against the database, and rejects with the first mistake. */
  readonly ready: Promise<void>;
  /** Says whether this instance should be sent requests, and how busy it is. It asks the database, and never rejects. */
  health(): Promise<Health>;
  /**
   * Refuses new requests and ends the streams of live updates. Resolves when the writes under way have ended, and the
   * reads too, or have had three seconds. The database stays open.
   */
  close(): Promise<void>;
}

/** Makes an endpoint in any runtime. One that has no files keeps uploads in memory. */
export function assembleEndpoint<User>(
  options: EndpointOptions<User>,
  openTempFile?: () => Promise<TempFile>,
): Endpoint {
  const limits = checkOptions(options);
  const { database, authenticate, origins = [], writeIds = false, onError } = options;
  // From here on a user is opaque: it is only passed from `authenticate` to the sources' callbacks and the log.
  const sources = options.sources as Sources;
  const onRequest = options.onRequest as ((event: RequestEvent) => void) | undefined;
  const report = safeHook<unknown>(
    (error) => (onError ?? console.error)(error),
    (failure, error) => console.error(error, failure),
  );
  const onQuery =
    options.onQuery && safeHook(options.onQuery, (failure) => warn(`onQuery threw: ${String(failure)}`));
  const live = liveSettings(options.live);
  const { fieldLabels, comments, timeZone, audit, checkReferences } = options;
  const { session, userId, afterWrite } = options as EndpointOptions;
  const service = createService({
    database,
    sources,
    fieldLabels,
    comments,
    timeZone,
    onQuery,
    writeIds,
    audit,
    checkReferences,
    afterWrite,
    hasSessions: session !== undefined,
    limits,
    live,
    report,
  });
  // Catching also prevents an unhandled rejection from ending the process.
  const misconfigured = service.ready.then(
    () => false,
    (error: unknown) => {
      report(error);
      // A database that was down may be back for the next request.
      return !(error instanceof DataError && error.code === 'unavailable');
    },
  );
  const stopListening = database.alerts.listen(report);
  const hub = new LiveHub(service.feed, limits, live);
  const shutdown = new GracefulShutdown();
  const health = new HealthCheck({ database, service, hub, shutdown });
  const handler = new RequestHandler({
    ...{ service, hub, shutdown, limits, origins, misconfigured, authenticate, report, session, userId },
    spool: new Spool(limits.importsInFlight, openTempFile),
    memoryWriteIds: writeIds ? undefined : new MemoryWriteIds(),
    log: onRequest && safeHook(onRequest, (failure) => report(failure)),
  });

  const reply = (request: RequestLike): Promise<Reply> =>
    asksForHealth(request) ? health.reply(request) : handler.reply(request);
  const endpoint = (request: Request): Promise<Response> => reply(request).then(toResponse);
  fastPaths.set(endpoint, { reply, needsRequest: authenticate !== undefined });
  return Object.assign(endpoint, {
    ready: service.ready,
    health: () => health.check(),
    async close(): Promise<void> {
      hub.close();
      await shutdown.close();
      // After the drain, so that other instances are notified of the writes that finished during it.
      await service.feed.close();
      stopListening();
    },
  });
}
