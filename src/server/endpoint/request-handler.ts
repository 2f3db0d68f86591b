import { DataError, type ErrorCode } from '../../protocol/data-error.js';
import type { AnyRequest } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import { WriteRefusal } from '../../protocol/write-refusal.js';
import { AbandonedError, rootCause, needsOperator } from '../connections/errors.js';
import { Downloads } from '../http/downloads.js';
import type { Reply, RequestLike } from '../http/exchange.js';
import { checkOrigin, preflightReply } from '../http/origin-policy.js';
import { ProgressReply } from '../http/progress-reply.js';
import { readBody, requireJsonPost } from '../http/read-body.js';
import { RequestLimiter, type RequestSlot } from '../http/request-limiter.js';
import { answerReply, errorReply, HttpError } from '../http/responses.js';
import { isUpload, Upload } from '../http/upload.js';
import type { Spool } from '../importing/spool.js';
import type { Limits } from '../limits.js';
import type { LiveHub } from '../live/live-hub.js';
import { WorkingMemory } from '../memory/working-memory.js';
import type { HttpContext, Run } from '../operations/operation.js';
import { operationOf } from '../operations/operations.js';
import { requestDecoder, type MeasuredBody } from '../requests/request-decoder.js';
import type { MemoryWriteIds } from '../writing/write-ids/memory-write-ids.js';
import { type CallerOptions, identify, type Caller } from './caller.js';
import type { GracefulShutdown } from './graceful-shutdown.js';
import type { RequestEvent } from './hooks.js';
import type { Service } from './service.js';

/** nginx's status for a client that disconnected before the answer. It shows only in logs. */
const CLIENT_GONE = 499;

/** The mistake itself may name hidden fields or quote SQL, so it stays on the server. */
const MISCONFIGURED = phrase("The endpoint has a mistake in its configuration. The server's log names it.");

/** For these codes the browser gets a general message, and the cause goes to `onError`. */
const OUTAGES: readonly ErrorCode[] = ['unavailable', 'outcome-unknown'];

export interface RequestHandlerParts extends CallerOptions {
  readonly service: Service;
  readonly hub: LiveHub;
  readonly shutdown: GracefulShutdown;
  readonly spool: Spool;
  /** Absent when the ids of writes are kept in the database. */
  readonly memoryWriteIds: MemoryWriteIds | undefined;
  readonly limits: Limits;
  readonly origins: readonly string[];
  readonly misconfigured: Promise<boolean>;
  readonly authenticate: ((request: Request) => unknown) | undefined;
  readonly report: (error: unknown) => void;
  readonly log: ((event: RequestEvent) => void) | undefined;
}

/** What is known of a request so far, for its reply and its log entry. */
interface RequestState {
  readonly http: RequestLike;
  /** Set for a request that carries a file. */
  readonly progress?: ProgressReply;
  upload?: Upload;
  cors: Reply['headers'];
  user?: unknown;
  request?: AnyRequest;
  error?: DataError;
  cause?: unknown;
}

/** The HTTP half of an endpoint. It checks the origin, the user and the message, and turns the result into a reply. */
export class RequestHandler {
  readonly #parts: RequestHandlerParts;
  readonly #measure: (body: Uint8Array) => MeasuredBody;
  readonly #limiter: RequestLimiter;
  readonly #downloads: Downloads;

  constructor(parts: RequestHandlerParts) {
    const { limits, report } = (this.#parts = parts);
    this.#measure = requestDecoder(limits);
    this.#limiter = new RequestLimiter(limits);
    this.#downloads = new Downloads(limits, (error) => report(rootCause(error)));
  }

  /** Never rejects. */
  reply(http: RequestLike): Promise<Reply> {
    if (!isUpload(http)) return this.#finalReply({ http, cors: {} });
    const progress = new ProgressReply(http.signal);
    const state: RequestState = { http, progress, cors: {} };
    return progress.reply(this.#finalReply(state), () => state.cors);
  }

  async #finalReply(state: RequestState): Promise<Reply> {
    const { origins, shutdown, log } = this.#parts;
    const { http } = state;
    const start = performance.now();
    let slot: RequestSlot | undefined;
    let reply: Reply;
    try {
      const cors = (state.cors = checkOrigin(http, origins));
      if (http.method === 'OPTIONS') return preflightReply(http, cors);
      if (!state.progress) requireJsonPost(http);
      shutdown.admit();
      slot = this.#limiter.acquire(http.signal);
      reply = await this.#answer(state, slot);
    } catch (error) {
      reply = this.#refuse(state, error);
      // A conflict holds rows.
      reply = slot?.send(reply, true) ?? reply;
    } finally {
      slot?.release();
    }
    log?.({
      op: state.request?.op,
      sources: state.request ? operationOf(state.request).rights.sourcesOf(state.request) : [],
      user: state.user,
      headers: http.headers,
      status: reply.status,
      milliseconds: performance.now() - start,
      error: state.error,
      cause: state.cause,
    });
    return reply;
  }

  async #answer(state: RequestState, slot: RequestSlot): Promise<Reply> {
    const { authenticate, misconfigured, shutdown } = this.#parts;
    const user = await authenticate?.(state.http as Request);
    if (authenticate && !user) throw new DataError('You need to sign in first.', { code: 'unauthenticated' });
    // Other frameworks refuse a request by returning these, and here they would let it in.
    if (user instanceof Response || user instanceof Error)
      throw new TypeError(
        'authenticate returned a Response or an Error. To refuse a request, return null or throw.',
      );
    state.user = user;
    const caller = await identify(user, this.#parts);
    const request = (state.request = await this.#read(state, slot));
    if (await misconfigured) throw new DataError(MISCONFIGURED, { code: 'unavailable' });
    const { kind } = operationOf(request).rights;
    return slot.send(
      await shutdown.run(kind, () => this.#run(state, request, caller, slot.memory)),
      kind === 'write',
    );
  }

  async #read(state: RequestState, slot: RequestSlot): Promise<AnyRequest> {
    const { limits } = this.#parts;
    state.upload = state.progress && new Upload(state.http, limits.stallMilliseconds);
    const body = this.#measure(
      await (state.upload?.message() ?? readBody(state.http, limits.bodyBytes, slot.body)),
    );
    await slot.memory.reserve(body.memoryBytes);
    slot.body.release();
    return body.decode();
  }

  async #run(
    { http, cors, progress, upload }: RequestState,
    request: AnyRequest,
    caller: Caller,
    memory: WorkingMemory,
  ): Promise<Reply> {
    const { service, hub, spool, memoryWriteIds } = this.#parts;
    const { signal } = progress ?? http;
    const { rights, respond } = operationOf(request);
    const run: Run<object> = (signal, transfer) =>
      service.answer(request, { ...caller, signal, memory, transfer });
    const withFile: HttpContext['withFile'] =
      upload &&
      ((size, work) => spool.hold(upload, size, (file) => work({ file, report: progress!.report })));
    const json = (answer: object): Reply => answerReply(answer, { instance: memoryWriteIds?.token });
    try {
      if (rights.kind === 'read') signal.throwIfAborted();
      const reply = respond
        ? await respond(run, request, {
            caller,
            signal,
            memory,
            hub,
            downloads: this.#downloads,
            withFile,
            memoryWriteIds,
            json,
          })
        : json(await run(signal));
      return { ...reply, headers: { ...reply.headers, ...cors } };
    } catch (error) {
      throw signal.aborted && (rights.kind === 'read' || rootCause(error) instanceof AbandonedError)
        ? new HttpError(CLIENT_GONE, phrase('The request was abandoned.'), { code: 'network' })
        : error;
    }
  }

  #refuse(state: RequestState, error: unknown): Reply {
    const { report, memoryWriteIds } = this.#parts;
    const expected = error instanceof DataError && error.code !== 'internal';
    const isOutage = expected && OUTAGES.includes(error.code) && error.cause !== undefined;
    if (!expected || isOutage || needsOperator(error)) report((state.cause = rootCause(error)));
    state.error = expected
      ? error
      : new DataError('Something went wrong on the server.', { code: 'internal' });
    if (!expected && error instanceof WriteRefusal)
      state.error = new WriteRefusal(state.error, { change: error.details.change });
    return errorReply(state.error, { headers: state.cors, instance: memoryWriteIds?.token });
  }
}
