import { DataError } from '../../protocol/data-error.js';
import type { Reply } from '../http/exchange.js';
import { tooManyRequests } from '../http/responses.js';
import type { Limits } from '../limits.js';
import { type Timer, unref } from '../platform/timers.js';
import type { ChangeFeed } from './change-feed.js';
import { Coalescer } from './coalescer.js';
import { Listener, type Subscriptions } from './listener.js';
import { DEFAULT_LIVE, type LiveOptions } from './live-options.js';
import { RateLimitedQueue } from './rate-limited-queue.js';

const HEADERS = {
  'content-type': 'text/event-stream; charset=utf-8',
  // A proxy that buffers, or a middleware that compresses, would hold each event back until many have come.
  'cache-control': 'no-store, no-transform',
  'x-accel-buffering': 'no',
  'x-content-type-options': 'nosniff',
};

/** Streams are long-lived, so a refused client should not retry soon. */
const RETRY_SECONDS = 10;
/** Lifetimes differ by up to this share, so that clients who came together do not return together. */
const JITTER = 0.25;
/** Timers can fire late, so heartbeats are sent at this fraction of the promised interval. */
const BEAT_SHARE = 0.9;
/** Until the first event gives it the heartbeat interval, a client times out after 30 seconds. */
const OPENING_BEAT_MILLISECONDS = 18_000;
/** How many times per lifetime the streams are checked for expiry. */
const SWEEPS = 600;

/** The open streams of an endpoint. It sends each the changes to its sources, and ends those that expire or stall. */
export class LiveHub {
  readonly #feed: ChangeFeed;
  readonly #limits: Limits;
  readonly #options: LiveOptions | undefined;
  /** Each with the time at which it ends. */
  readonly #listeners = new Map<Listener, number>();
  readonly #coalescer = new Coalescer((sources) =>
    this.#notices.add([...this.#listeners.keys()].filter((listener) => listener.markChanged(sources))),
  );
  /** Rate-limited, since each notice makes a client read again, and many at once would crowd out saves. */
  readonly #notices: RateLimitedQueue<Listener>;
  /** Rate-limited too: the first event also causes reads, and after a restart every client connects at once. */
  readonly #admissions: RateLimitedQueue<Listener>;
  /** Set while anybody listens. */
  #running: { readonly timers: Timer[]; readonly watching: Promise<void> } | undefined;
  #isClosed = false;

  constructor(feed: ChangeFeed, limits: Limits, options: LiveOptions | undefined) {
    this.#feed = feed;
    this.#limits = limits;
    this.#options = options;
    const { noticesPerSecond } = options ?? DEFAULT_LIVE;
    this.#notices = new RateLimitedQueue(noticesPerSecond, (listener) => listener.flushChanges());
    this.#admissions = new RateLimitedQueue(noticesPerSecond, (listener) => listener.admit());
  }

  /** How many streams are open. */
  get listeners(): number {
    return this.#listeners.size;
  }

  /** Opens a stream. `disconnected` is the request's signal. */
  reply(subscriptions: Subscriptions, disconnected: AbortSignal): Reply {
    disconnected.throwIfAborted();
    if (!this.#options)
      throw new DataError('The option "live" of the endpoint is false.', { code: 'forbidden' });
    if (this.#isClosed)
      throw new DataError('The database is not available. Try again in a moment.', { code: 'unavailable' });
    if (this.#listeners.size >= this.#limits.listeners) throw tooManyRequests(RETRY_SECONDS);
    const { heartbeatMilliseconds } = this.#options;
    const listener = new Listener(subscriptions, heartbeatMilliseconds, disconnected, this.#remove);
    const body = listener.open();
    const lifetime = this.#limits.listenMilliseconds * (1 - JITTER * Math.random() - 1 / SWEEPS);
    this.#listeners.set(listener, performance.now() + lifetime);
    this.#running ??= {
      timers: this.#startTimers(heartbeatMilliseconds),
      watching: this.#feed.startWatching((sources) => this.#coalescer.add(sources)),
    };
    void this.#running.watching.then(() => this.#listeners.has(listener) && this.#admissions.add([listener]));
    return { status: 200, headers: HEADERS, body };
  }

  /** Ends every stream, and refuses new ones. */
  close(): void {
    this.#isClosed = true;
    this.#coalescer.flush();
    const now = performance.now();
    for (const listener of this.#listeners.keys()) this.#end(listener, now);
  }

  readonly #remove = (listener: Listener): void => {
    this.#listeners.delete(listener);
    this.#notices.delete(listener);
    this.#admissions.delete(listener);
    if (this.#listeners.size > 0 || !this.#running) return;
    this.#running.timers.forEach(clearInterval);
    this.#running = undefined;
    this.#feed.stopWatching();
  };

  #startTimers(heartbeat: number): Timer[] {
    const { listenMilliseconds, stallMilliseconds } = this.#limits;
    const sendHeartbeat = (): void => {
      for (const listener of this.#listeners.keys()) listener.sendHeartbeat();
    };
    const heartbeatOpening = (): void => {
      for (const listener of this.#listeners.keys()) if (listener.isOpening) listener.sendHeartbeat();
    };
    const sweep = (): void => {
      const now = performance.now();
      for (const [listener, endsAt] of this.#listeners) {
        if (now >= endsAt || listener.stalledFor(now) >= stallMilliseconds) this.#end(listener, now);
      }
    };
    return [
      setInterval(sendHeartbeat, heartbeat * BEAT_SHARE),
      setInterval(heartbeatOpening, OPENING_BEAT_MILLISECONDS),
      setInterval(sweep, Math.min(listenMilliseconds / SWEEPS, stallMilliseconds / 4)),
    ].map(unref);
  }

  /** A client that was sent something in the last second has had no time to read it, so it is not stalled. */
  #end(listener: Listener, now: number): void {
    listener.end(listener.stalledFor(now) >= Math.min(this.#limits.stallMilliseconds, 1000));
  }
}
