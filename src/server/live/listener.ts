import type { Notice } from '../../protocol/messages.js';

/** The sources that one client listens to: each name as the client spelt it, with the source's declared name. */
export type Subscriptions = ReadonlyMap<string, string>;

const encoder = new TextEncoder();
const encode = (notice: Notice): Uint8Array => encoder.encode(`data: ${JSON.stringify(notice)}\n\n`);

/**
 * One client's stream. Nothing is queued for it: an event is made only when the client is waiting for one, and until
 * then all that is kept is which of its sources have changed.
 */
export class Listener implements UnderlyingDefaultSource<Uint8Array> {
  readonly subscriptions: Subscriptions;
  readonly #heartbeat: number;
  readonly #onEnd: (listener: Listener) => void;
  readonly #disconnected: AbortSignal;
  readonly #changed = new Set<string>();
  #body!: ReadableStreamDefaultController<Uint8Array>;
  #state: 'new' | 'admitted' | 'listening' | 'ended' = 'new';
  #maySend = false;
  /** When the client was last sent something. `undefined` while it waits for more. */
  #busySince: number | undefined = performance.now();

  constructor(
    subscriptions: Subscriptions,
    heartbeat: number,
    disconnected: AbortSignal,
    onEnd: (listener: Listener) => void,
  ) {
    this.subscriptions = subscriptions;
    this.#heartbeat = heartbeat;
    this.#disconnected = disconnected;
    this.#onEnd = onEnd;
  }

  /** Whether the first event is still to come. */
  get isOpening(): boolean {
    return this.#state === 'new';
  }

  /** Makes the body, once. */
  open(): ReadableStream<Uint8Array> {
    this.#disconnected.addEventListener('abort', this);
    return new ReadableStream<Uint8Array>(this, { highWaterMark: 0 });
  }

  start(body: ReadableStreamDefaultController<Uint8Array>): void {
    this.#body = body;
  }

  pull(): void {
    this.#busySince = undefined;
    this.#send();
  }

  cancel(): void {
    this.#finish();
  }

  /** Called when the request's signal aborts: the client has disconnected. */
  handleEvent(): void {
    this.end();
  }

  /** Lets the first event go out, which promises the client that no later change will be missed. */
  admit(): void {
    if (this.#state !== 'new') return;
    this.#state = 'admitted';
    this.#send();
  }

  /** Records changed sources. Returns whether the listener now has to be queued for `flushChanges`. */
  markChanged(sources: ReadonlySet<string>): boolean {
    // A client reads everything anew after the first event.
    if (this.#state !== 'listening') return false;
    for (const [name, source] of this.subscriptions) if (sources.has(source)) this.#changed.add(name);
    return this.#changed.size > 0 && !this.#maySend;
  }

  /** Sends the recorded changes, as soon as the client is ready to read. */
  flushChanges(): void {
    this.#maySend = true;
    this.#send();
  }

  sendHeartbeat(): void {
    if (this.#busySince === undefined) this.#put(encoder.encode(':\n\n'));
  }

  /** For how many milliseconds the client has not asked for more. */
  stalledFor(now: number): number {
    return now - (this.#busySince ?? now);
  }

  /** Ends the stream. A normal close would never reach a client that is not reading, so a stalled stream is aborted. */
  end(isStalled = false): void {
    if (this.#state === 'ended') return;
    if (isStalled) this.#body.error(new Error('The client has stopped reading its live updates.'));
    else this.#body.close();
    this.#finish();
  }

  #finish(): void {
    this.#state = 'ended';
    this.#disconnected.removeEventListener('abort', this);
    this.#onEnd(this);
  }

  #send(): void {
    if (this.#busySince !== undefined) return;
    if (this.#state === 'admitted') {
      this.#state = 'listening';
      this.#put(encode({ listening: [...this.subscriptions.keys()], heartbeat: this.#heartbeat }));
    } else if (this.#state === 'listening' && this.#maySend) {
      this.#maySend = false;
      const changed = [...this.#changed];
      this.#changed.clear();
      this.#put(encode({ changed }));
    }
  }

  #put(bytes: Uint8Array): void {
    this.#busySince = performance.now();
    this.#body.enqueue(bytes);
  }
}
