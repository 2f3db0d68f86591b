import { DataError, type ErrorCode } from '../protocol/data-error.js';
import type { AnyRequest } from '../protocol/messages.js';
import { phrase } from '../protocol/phrase.js';
import { WriteRefusal } from '../protocol/write-refusal.js';
import { Capacity, type Slot } from './http/capacity.js';
import { Downloads } from './http/downloads.js';
import type { Inbound, Reply } from './http/exchange.js';
import { admitOrigin, preflightReply } from './http/origin-policy.js';
import { readBody, requireJsonPost } from './http/read-body.js';
import { answerReply, errorReply, HttpRefusal } from './http/responses.js';
import type { Limits } from './limits.js';
import type { LiveHub } from './live/live-hub.js';
import { operationOf } from './operations/operations.js';
import { requestDecoder } from './requests/request-decoder.js';
import type { WriteLedger } from './requests/write-ledger.js';
import type { Drain } from './running/drain.js';
import type { RequestEvent } from './running/hooks.js';
import type { Service } from './service.js';
import { rootCause } from './sql/fault-error.js';

/** nginx's status for a client that left before its answer. Only logs ever see it. */
const CLIENT_GONE = 499;

/** The mistake itself may name hidden fields or quote SQL, so it stays on the server. */
const MISCONFIGURED = phrase("The endpoint has a mistake in its configuration. The server's log names it.");

/** The browser learns that the database failed, and only the log learns why. */
const OUTAGES: readonly ErrorCode[] = ['unavailable', 'outcome-unknown'];

export interface ResponderParts {
  readonly service: Service;
  readonly hub: LiveHub;
  readonly drain: Drain;
  /** Absent when the ids of writes are kept in the database. */
  readonly ledger: WriteLedger | undefined;
  readonly limits: Limits;
  readonly origins: readonly string[];
  readonly misconfigured: Promise<boolean>;
  readonly authenticate: ((request: Request) => unknown) | undefined;
  readonly report: (error: unknown) => void;
  readonly log: ((event: RequestEvent) => void) | undefined;
}

/** What has been learnt of a request so far, and of its failure. */
interface Call {
  readonly http: Inbound;
  cors: Reply['headers'];
  user?: unknown;
  request?: AnyRequest;
  error?: DataError;
  cause?: unknown;
}

/** The side of an endpoint that faces the network. It checks who asks what, and makes a reply of whatever follows. */
export class Responder {
  readonly #parts: ResponderParts;
  readonly #decode: (body: Uint8Array) => AnyRequest;
  readonly #capacity: Capacity;
  readonly #downloads: Downloads;

  constructor(parts: ResponderParts) {
    const { limits, report } = (this.#parts = parts);
    this.#decode = requestDecoder(limits);
    this.#capacity = new Capacity(limits);
    this.#downloads = new Downloads(limits, (error) => report(rootCause(error)));
  }

  /** Never rejects. */
  async reply(http: Inbound): Promise<Reply> {
    const { origins, drain, log } = this.#parts;
    const start = performance.now();
    const call: Call = { http, cors: {} };
    let slot: Slot | undefined;
    let reply: Reply;
    try {
      const cors = (call.cors = admitOrigin(http, origins));
      if (http.method === 'OPTIONS') return preflightReply(http, cors);
      requireJsonPost(http);
      drain.admit();
      slot = this.#capacity.take();
      reply = await this.#answer(call, slot);
    } catch (error) {
      reply = this.#refuse(call, error);
    } finally {
      slot?.release();
    }
    log?.({
      op: call.request?.op,
      sources: call.request ? operationOf(call.request).rights.sourcesOf(call.request) : [],
      user: call.user,
      headers: http.headers,
      status: reply.status,
      milliseconds: performance.now() - start,
      error: call.error,
      cause: call.cause,
    });
    return reply;
  }

  async #answer(call: Call, slot: Slot): Promise<Reply> {
    const { authenticate, limits, misconfigured, drain } = this.#parts;
    const user = await authenticate?.(call.http as Request);
    if (authenticate && !user) throw new DataError('You need to sign in first.', { code: 'unauthenticated' });
    // Other frameworks refuse a request by returning these, and here they would let it in.
    if (user instanceof Response || user instanceof Error)
      throw new TypeError(
        'authenticate returned a Response or an Error. To refuse a request, return null or throw.',
      );
    call.user = user;
    const request = (call.request = this.#decode(await readBody(call.http, limits.bodyBytes, slot)));
    if (await misconfigured) throw new DataError(MISCONFIGURED, { code: 'unavailable' });
    return drain.run(operationOf(request).rights.kind, () => this.#run(call, request));
  }

  async #run({ http: { signal }, user, cors }: Call, request: AnyRequest): Promise<Reply> {
    const { service, hub, ledger } = this.#parts;
    const { rights, respond } = operationOf(request);
    const run = (signal: AbortSignal): Promise<object> => service.answer(request, { user, signal });
    const json = (answer: object): Reply => answerReply(answer, { instance: ledger?.token });
    try {
      if (rights.kind === 'read') signal.throwIfAborted();
      const reply = respond
        ? await respond(run, request, { user, signal, hub, downloads: this.#downloads, ledger, json })
        : json(await run(signal));
      return { ...reply, headers: { ...reply.headers, ...cors } };
    } catch (error) {
      throw signal.aborted && rights.kind === 'read'
        ? new HttpRefusal(CLIENT_GONE, phrase('The request was abandoned.'), { code: 'network' })
        : error;
    }
  }

  #refuse(call: Call, error: unknown): Reply {
    const { report, ledger } = this.#parts;
    const expected = error instanceof DataError && error.code !== 'internal';
    const isOutage = expected && OUTAGES.includes(error.code) && error.cause !== undefined;
    if (!expected || isOutage) report((call.cause = rootCause(error)));
    const bare = (): DataError => new DataError('Something went wrong on the server.', { code: 'internal' });
    if (expected) call.error = error;
    else
      call.error =
        error instanceof WriteRefusal ? new WriteRefusal(bare(), { change: error.details.change }) : bare();
    return errorReply(call.error, { headers: call.cors, instance: ledger?.token });
  }
}
