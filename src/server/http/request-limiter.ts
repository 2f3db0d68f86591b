import type { Limits } from '../limits.js';
import { MemoryBudget, type Share } from '../memory/memory-budget.js';
import { SMALL_BYTES, WorkingMemory, type WorkingBudgets } from '../memory/working-memory.js';
import { toUtf8 } from '../platform/bytes.js';
import type { Reply } from './exchange.js';
import { largeBody } from './large-body.js';
import { tooManyRequests } from './responses.js';

/** One request's share of the endpoint's capacity. */
export interface RequestSlot {
  /** For the bytes of its body, until that has been parsed. */
  readonly body: Share;
  readonly memory: WorkingMemory;
  /** Counts a large answer until its client has read it. Throws if there is no room, unless it `mustBeSent`. */
  send(reply: Reply, mustBeSent: boolean): Reply;
  release(): void;
}

const MIB = 1024 * 1024;

/** Limits the requests in flight, and the memory that the large ones take: as they arrive, are worked on, and leave. */
export class RequestLimiter {
  readonly #arriving: MemoryBudget;
  readonly #working: WorkingBudgets;
  readonly #leaving: MemoryBudget;
  readonly #stallMilliseconds: number;
  #freeSlots: number;

  constructor({ requestsInFlight, bodyBytes, blobBytes, statementMilliseconds, stallMilliseconds }: Limits) {
    const largest = Math.max(bodyBytes, 2 * blobBytes, 32 * MIB);
    this.#freeSlots = requestsInFlight;
    this.#stallMilliseconds = stallMilliseconds;
    this.#arriving = new MemoryBudget(2 * largest, statementMilliseconds);
    this.#working = {
      middling: new MemoryBudget(1.5 * largest, statementMilliseconds),
      large: new MemoryBudget(4 * largest, statementMilliseconds),
    };
    this.#leaving = new MemoryBudget(2 * largest, statementMilliseconds);
  }

  /** Refuses at once if too many requests are in flight. */
  acquire(signal: AbortSignal): RequestSlot {
    if (this.#freeSlots === 0) throw tooManyRequests();
    this.#freeSlots--;
    const body = this.#arriving.share();
    const memory = new WorkingMemory(this.#working, signal);
    return {
      body,
      memory,
      send: (reply, mustBeSent) => this.#send(reply, memory, mustBeSent),
      release: () => {
        this.#freeSlots++;
        body.release();
        memory.handOver().release();
      },
    };
  }

  #send(reply: Reply, memory: WorkingMemory, mustBeSent: boolean): Reply {
    if (typeof reply.body !== 'string' || reply.body.length < SMALL_BYTES) return reply;
    const bytes = toUtf8(reply.body);
    let share = this.#leaving.share();
    // An answer that has had working memory can wait in that.
    if (!share.tryHold(bytes.length)) {
      share = memory.handOver();
      if (share.bytes > 0 || mustBeSent) share.tryHold(bytes.length);
      else throw tooManyRequests();
    }
    return {
      ...reply,
      headers: { ...reply.headers, 'content-length': String(bytes.length) },
      body: largeBody(bytes, this.#stallMilliseconds, () => share.release()),
    };
  }
}
