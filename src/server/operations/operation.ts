import type { AnswerOf, Op, RequestOf } from '../../protocol/messages.js';
import type { Runner } from '../connections/runner.js';
import type { Caller } from '../endpoint/caller.js';
import type { Downloads } from '../http/downloads.js';
import type { Reply } from '../http/exchange.js';
import type { LiveHub } from '../live/live-hub.js';
import { WorkingMemory } from '../memory/working-memory.js';
import type { Schema } from '../requests/json-schemas.js';
import type { SchemaParts } from '../requests/schema-parts.js';
import type { MemoryWriteIds } from '../writing/write-ids/memory-write-ids.js';
import type { OperationContext, Transfer } from './operation-context.js';

/** What `respond` can use to make the HTTP reply. */
export interface HttpContext {
  readonly caller: Caller;
  readonly memory: WorkingMemory;
  /** Aborts when the client disconnects. */
  readonly signal: AbortSignal;
  readonly hub: LiveHub;
  readonly downloads: Downloads;
  /** Set when the request carries a file, which `work` can then read. */
  readonly withFile: (<T>(size: number, work: (transfer: Transfer) => Promise<T>) => Promise<T>) | undefined;
  /** Set without the `writeIds` option. */
  readonly memoryWriteIds: MemoryWriteIds | undefined;
  readonly json: (answer: object) => Reply;
}

/** Runs an operation's `prepare`, `rights` and `handle`. */
export type Run<Result> = (signal: AbortSignal, transfer?: Transfer) => Promise<Result>;

/** Who may make a request. `Grant` is what the check yields, and the handler's way to the sources. */
export interface Rights<Request, Grant> {
  /** A read may go to a replica, and stops as soon as its client disconnects. A shutdown waits for every write. */
  readonly kind: 'read' | 'write';
  /** The sources that the request names, for the log. */
  sourcesOf(request: Request): readonly string[];
  /** Throws unless the user may make the request. */
  authorize(runner: Runner, request: Request, context: OperationContext): Promise<Grant>;
}

/** One operation of the protocol. The endpoint uses these members in the order in which they stand here. */
export interface ServerOperation<O extends Op, Grant = unknown, Result = object> {
  schema(parts: SchemaParts): Schema<RequestOf<O>>;
  /** Runs once, whereas `rights` and `handle` run again if the database's schema turns out to have changed. */
  prepare?(request: RequestOf<O>, context: Pick<OperationContext, 'reload'>): Promise<void> | undefined;
  readonly rights: Rights<RequestOf<O>, Grant>;
  handle(
    runner: Runner,
    grant: Grant,
    request: RequestOf<O>,
    context: OperationContext,
  ): Promise<Result> | Result;
  /** Wraps the three members above, which `run` calls. Without it, the result is sent as JSON. */
  respond?(run: Run<Result>, request: RequestOf<O>, http: HttpContext): Promise<Reply>;
}

/** An operation that answers with a stream has no JSON answer, and its handler may return any object. */
type ResultOf<O extends Op> = [AnswerOf<O>] extends [never] ? object : AnswerOf<O>;

/** Type-checks one entry of the table against the protocol, and its members against each other. */
export function operation<O extends Op, Grant, Result extends ResultOf<O>>(
  definition: ServerOperation<O, Grant, Result>,
): ServerOperation<O> {
  return definition;
}
