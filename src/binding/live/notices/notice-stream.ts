import { DataError } from '../../../protocol/data-error.js';
import { NoAnswer, strangeAnswer, type Connection } from '../../transport/transport.js';
import { backgroundRequest, backOff } from '../background-request.js';
import { jittered, pause } from '../pause.js';
import { readNotices } from './read-notices.js';

/** How long the first event may take. */
const OPENING_MILLISECONDS = 30_000;
/** A stream is lost after two missed heartbeats and this long. */
const SILENCE_SLACK = 1000;
/** A stream that ends sooner counts as a failure, so that an endpoint which keeps dropping them is not hammered. */
const SOUND_MILLISECONDS = 5000;
/** An instance that closes ends all of its streams at once, and they should not all come back at once. */
const SPREAD = 1000;
/** A user may sign in again, and an endpoint be upgraded. */
const AFTER_REFUSAL = 120_000;
/** After so many attempts in vain, others may as well try. */
const GIVES_WAY_AFTER = 3;
const BETWEEN_RETRIES = 2000;
/** The longest time between two polls. */
const POLL_MILLISECONDS = 3000;
/** How long a stream that polls may keep a connection to learn whether the endpoint refuses it. */
const ASKING_MILLISECONDS = 2000;
/** If the endpoint has not said so by then, it is asked again after so many polls. */
const POLLS_BETWEEN_ASKING = 5;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Whose credentials a stream is opened with. */
export interface Caller {
  readonly connection: Connection;
  refused(error: DataError): void;
}

export interface StreamOwner {
  /** `told`, `denied` or `opening` has changed. */
  restate(): void;
  changed(names: readonly string[]): void;
}

interface StreamOptions {
  /** What was denied to the stream that this one replaces. */
  readonly denied: readonly string[] | undefined;
  readonly polls: boolean;
}

function isRefusal(error: unknown): error is DataError {
  if (!(error instanceof DataError) || error instanceof NoAnswer) return false;
  return !['unavailable', 'internal', 'limit'].includes(error.code) && error.phrase.args?.status !== 429;
}

/** One `listen` request for some names, which is made again whenever it ends. */
export class NoticeStream {
  readonly names: readonly string[];
  /** Whether it keeps no connection, and instead tells of all its names every few seconds. */
  readonly polls: boolean;
  /** The names whose every change is being told now. */
  told: readonly string[] = [];
  /** The names that this caller could not get. */
  denied: readonly string[] = [];
  /** Another text with each `listening`, before which changes may have been missed. */
  opening = '';
  readonly #caller: Caller;
  readonly #owner: StreamOwner;
  #closed = false;
  /** Ends the attempt or the wait that is under way. */
  #step = new AbortController();
  #hurried = false;
  #retrying: ReturnType<typeof setTimeout> | undefined;
  #retriedAt = -Infinity;

  constructor(
    caller: Caller,
    names: readonly string[],
    owner: StreamOwner,
    { denied = [], polls }: StreamOptions,
  ) {
    this.#caller = caller;
    this.names = names;
    this.polls = polls;
    this.#owner = owner;
    this.denied = names.filter((name) => denied.includes(name));
    void this.#keepOpen();
  }

  /** Starts again at once, or very soon if it has just done so: a framework may give new `headers` on each render. */
  retry(): void {
    const wait = this.#retriedAt + BETWEEN_RETRIES - performance.now();
    this.#retrying ??= setTimeout(
      () => {
        this.#retrying = undefined;
        this.#retriedAt = performance.now();
        this.#hurried = true;
        this.#step.abort();
      },
      Math.max(0, wait),
    );
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#retrying);
    this.#step.abort();
  }

  async #keepOpen(): Promise<void> {
    for (let failures = 0, inVain = 0; !this.#closed;) {
      const start = performance.now();
      this.#hurried = false;
      const error = await (this.polls ? this.#poll() : this.#listen()).catch((cause: unknown) => cause);
      if (this.#closed) return;
      const opened = this.told.length > 0;
      const refusal = !this.#hurried && isRefusal(error) ? error : undefined;
      const barred = refusal ?? error === 'nothing to hear';
      failures = opened && performance.now() - start > SOUND_MILLISECONDS ? 0 : failures + 1;
      inVain = opened ? 0 : inVain + 1;
      this.told = [];
      if (barred || inVain >= GIVES_WAY_AFTER) this.denied = this.names;
      const { signal } = (this.#step = new AbortController());
      this.#owner.restate();
      if (refusal) this.#caller.refused(refusal);
      const wait = barred
        ? jittered(AFTER_REFUSAL)
        : failures
          ? backOff(failures, error)
          : Math.random() * SPREAD;
      if (!this.#hurried) await pause(wait, signal);
    }
  }

  async #listen(): Promise<'nothing to hear' | undefined> {
    const attempt = (this.#step = new AbortController());
    const { signal } = attempt;
    const aborted = new Promise<undefined>((resolve) =>
      signal.addEventListener('abort', () => resolve(undefined)),
    );
    let patience = OPENING_MILLISECONDS;
    let watchdog = setTimeout(() => attempt.abort(), patience);
    let outcome: 'nothing to hear' | undefined;

    const read = async (): Promise<void> => {
      await readNotices(await this.#request(signal), signal, (notices) => {
        for (const notice of notices) {
          if ('changed' in notice) this.#owner.changed(notice.changed);
          if (!('listening' in notice)) continue;
          patience = Math.min(2 * notice.heartbeat + SILENCE_SLACK, LONGEST_TIMER);
          this.#opened(notice.listening);
          if (this.told.length) continue;
          outcome = 'nothing to hear';
          attempt.abort();
        }
        clearTimeout(watchdog);
        if (!signal.aborted) watchdog = setTimeout(() => attempt.abort(), patience);
      });
    };
    try {
      await Promise.race([read(), aborted]);
      return outcome;
    } finally {
      clearTimeout(watchdog);
      attempt.abort();
    }
  }

  /** No name is denied here, since each tab reads with its own credentials. */
  async #poll(): Promise<undefined> {
    const { signal } = (this.#step = new AbortController());
    for (let polls = 0, agreed = false; ; polls++) {
      if (polls % POLLS_BETWEEN_ASKING === 0) agreed ||= await this.#ask(signal);
      if (signal.aborted) return;
      if (polls) this.#owner.changed(this.names);
      else this.#opened(this.names);
      await pause(jittered(POLL_MILLISECONDS), signal);
      if (signal.aborted) return;
    }
  }

  /** Opens a stream only to hang up. Throws the endpoint's refusal, and gives false if it is slow to answer. */
  async #ask(signal: AbortSignal): Promise<boolean> {
    const asking = new AbortController();
    const agreed = this.#request(asking.signal).then((body) => {
      void body.cancel().catch(() => undefined);
      return true;
    });
    try {
      return await Promise.race([agreed, pause(ASKING_MILLISECONDS, signal).then(() => false)]);
    } finally {
      asking.abort();
    }
  }

  async #request(signal: AbortSignal): Promise<ReadableStream<Uint8Array>> {
    const { connection } = this.#caller;
    const { body, headers, status } = await backgroundRequest(connection, (transport) =>
      transport.post('listen', { sources: this.names }, signal),
    );
    if (body && headers.get('content-type')?.startsWith('text/event-stream')) return body;
    void body?.cancel().catch(() => undefined);
    const { phrase } = strangeAnswer(connection.endpoint, status);
    throw new DataError(phrase.template, { code: 'network', args: phrase.args });
  }

  #opened(listening: readonly string[]): void {
    this.told = this.names.filter((name) => listening.includes(name));
    this.denied = this.names.filter((name) => !listening.includes(name));
    this.opening = Math.random().toString(36).slice(2);
    this.#owner.restate();
  }
}
