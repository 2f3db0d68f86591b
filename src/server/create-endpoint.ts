import { DataError, type ErrorCode } from '../protocol/data-error.js';
import type { AnswerOf } from '../protocol/messages.js';
import { phrase } from '../protocol/phrase.js';
import { WriteRefusal } from '../protocol/write-refusal.js';
import { checkOptions, type EndpointOptions } from './endpoint-options.js';
import { Capacity, type Slot } from './http/capacity.js';
import { Downloads } from './http/downloads.js';
import { shortcuts, toResponse, type Inbound, type Reply } from './http/exchange.js';
import { HttpRefusal } from './http/http-refusal.js';
import { admitOrigin, preflightReply } from './http/origin-policy.js';
import { readBody, requireJsonPost } from './http/read-body.js';
import { answerReply, errorReply } from './http/responses.js';
import type { Audience } from './live/audience.js';
import { LiveHub } from './live/live-hub.js';
import { liveSettings } from './live/live-options.js';
import type { Export } from './reading/export-rows.js';
import { requestDecoder } from './requests/request-decoder.js';
import { WriteLedger } from './requests/write-ledger.js';
import { createService } from './service.js';
import type { Sources } from './source-options.js';
import { rootCause } from './sql/fault-error.js';

/** Answers the requests of `<data-source>`, at any one URL. It never rejects. */
export interface Endpoint {
  (request: Request): Promise<Response>;
  /** Resolves once the sources have been checked against the database, and rejects with the first mistake. */
  readonly ready: Promise<void>;
}

/** nginx's status for a client that left before its answer. Only logs ever see it. */
const CLIENT_GONE = 499;

/** The mistake itself may name hidden fields or quote SQL, so it stays on the server. */
const MISCONFIGURED = phrase("The endpoint has a mistake in its configuration. The server's log names it.");

/** The browser learns that the database failed, and only the log learns why. */
const OUTAGES: readonly ErrorCode[] = ['unavailable', 'outcome-unknown'];

function bareInternal(error: unknown): DataError {
  const bare = new DataError('Something went wrong on the server.', { code: 'internal' });
  return error instanceof WriteRefusal ? new WriteRefusal(bare, { change: error.details.change }) : bare;
}

/**
 * Makes the endpoint for a database. Throws for a mistake in the options.
 *
 * ```ts
 * const endpoint = createEndpoint({
 *   database: await connect('shop.db'),
 *   sources: { Product: { table: 'Product', write: true } },
 * });
 * ```
 */
export function createEndpoint<User = unknown>(options: EndpointOptions<User>): Endpoint {
  const limits = checkOptions(options);
  const { database, authenticate, origins = [], writeIds = false, onQuery, onError } = options;
  // From here on a user is opaque: it only travels from `authenticate` to the sources' own callbacks.
  const sources = options.sources as Sources;
  const decode = requestDecoder(limits);
  const capacity = new Capacity(limits);
  const downloads = new Downloads(limits, (error) => report(rootCause(error)));
  const ledger = writeIds ? undefined : new WriteLedger();
  const live = liveSettings(options.live);
  const service = createService({ database, sources, onQuery, writeIds, limits, live, report });
  const hub = new LiveHub(service.feed, limits, live);
  // Catching also keeps a rejection that nobody awaits from ending the process.
  const misconfigured = service.ready.then(
    () => false,
    (error: unknown) => {
      report(error);
      // A database that was down may be back for the next request.
      return !(error instanceof DataError && error.code === 'unavailable');
    },
  );

  function report(error: unknown): void {
    // A hook that throws or rejects must neither change the answer nor end the process.
    new Promise((resolve) => resolve((onError ?? console.error)(error))).catch((failure: unknown) =>
      console.error(error, failure),
    );
  }

  async function answer(http: Inbound, slot: Slot, headers: Reply['headers']): Promise<Reply> {
    const toReply = (content: object): Reply => answerReply(content, { headers, instance: ledger?.token });
    const user = await authenticate?.(http as Request);
    if (authenticate && !user) throw new DataError('You need to sign in first.', { code: 'unauthenticated' });
    // Other frameworks refuse a request by returning these, and here they would let it in.
    if (user instanceof Response || user instanceof Error)
      throw new TypeError(
        'authenticate returned a Response or an Error. To refuse a request, return null or throw.',
      );
    const request = decode(await readBody(http, limits.bodyBytes, slot));
    if (await misconfigured) throw new DataError(MISCONFIGURED, { code: 'unavailable' });
    if (request.op === 'write') {
      // A write runs to its end whoever is listening, so that a retry finds its outcome.
      const write = (): Promise<AnswerOf<'write'>> =>
        service.answer(request, { user, signal: new AbortController().signal }) as Promise<AnswerOf<'write'>>;
      return toReply(await (ledger ? ledger.run(request, user, write) : write()));
    }
    try {
      http.signal.throwIfAborted();
      if (request.op === 'listen') {
        const audience = (await service.answer(request, { user, signal: http.signal })) as Audience;
        const stream = hub.reply(audience, http.signal);
        return { ...stream, headers: { ...stream.headers, ...headers } };
      }
      if (request.op !== 'export')
        return toReply(await service.answer(request, { user, signal: http.signal }));
      const file = await downloads.reply(
        http.signal,
        (signal) => service.answer(request, { user, signal }) as Promise<Export>,
      );
      return { ...file, headers: { ...file.headers, ...headers } };
    } catch (error) {
      throw http.signal.aborted
        ? new HttpRefusal(CLIENT_GONE, phrase('The request was abandoned.'), { code: 'network' })
        : error;
    }
  }

  async function reply(request: Inbound): Promise<Reply> {
    let headers: Record<string, string> = {};
    let slot: Slot | undefined;
    try {
      headers = admitOrigin(request, origins);
      if (request.method === 'OPTIONS') return preflightReply(request, headers);
      requireJsonPost(request);
      slot = capacity.take();
      return await answer(request, slot, headers);
    } catch (error) {
      const expected = error instanceof DataError && error.code !== 'internal';
      const isOutage = expected && OUTAGES.includes(error.code) && error.cause !== undefined;
      if (!expected || isOutage) report(rootCause(error));
      return errorReply(expected ? error : bareInternal(error), { headers, instance: ledger?.token });
    } finally {
      slot?.release();
    }
  }

  const endpoint = (request: Request): Promise<Response> => reply(request).then(toResponse);
  shortcuts.set(endpoint, { reply, needsRequest: authenticate !== undefined });
  return Object.assign(endpoint, { ready: service.ready });
}
