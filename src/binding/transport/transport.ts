import { DataError, type ErrorCode } from '../../protocol/data-error.js';
import {
  PROTOCOL_VERSION,
  type AnswerOf,
  type Envelope,
  type Op,
  type RequestOf,
} from '../../protocol/messages.js';
import { WriteRefusal } from '../../protocol/write-refusal.js';
import type { Clock } from '../scheduler/clock.js';
import { type ImportProgress, UPLOAD_TYPE } from '../../protocol/import-messages.js';
import { answerAfterProgress } from '../../protocol/progress-lines.js';

type HeaderValues = Record<string, string> | Headers | undefined;

/** Headers for every request, or a function that gives them afresh for each. */
export type RequestHeaders = HeaderValues | (() => HeaderValues | Promise<HeaderValues>);

/** As much of `fetch` as a source uses. */
export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

export interface Connection {
  readonly endpoint: string;
  readonly headers?: RequestHeaders;
  readonly fetch?: Fetch;
}

/** A file to send, and who follows its way. */
export interface Upload {
  readonly file: Blob;
  readonly signal: AbortSignal | undefined;
  onProgress(progress: ImportProgress): void;
}

/** What a read rejects with once nobody wants its answer. It is never shown. */
export class Abandoned extends Error {}

/** A failure after which nobody knows whether the endpoint received the request. */
export class NoAnswer extends DataError {}

/** The wait for an answer was ended: by the deadline, or by the user. Such a request is not sent again unasked. */
export class WaitEnded extends NoAnswer {}

/** Half as long again as an endpoint gives a statement by default. It doubles each time that it is missed. */
const FIRST_DEADLINE_MILLISECONDS = 90_000;
/** What each change of a write adds to the deadline. */
const MILLISECONDS_PER_CHANGE = 15;

/** How often a read is worth sending again: once when it had no answer or met an outage, and twice for a proxy's 5xx, which is both. */
const repeatsFor = (error: DataError): number =>
  +(error instanceof NoAnswer) + +(error.code === 'unavailable');

/** Whether a request has failed for want of a server, and so may well succeed later as it is. */
export const isTransient = (error: DataError | undefined): boolean => !!error && repeatsFor(error) > 0;

const GATEWAY_CODES: Record<number, ErrorCode> = { 401: 'unauthenticated', 403: 'forbidden', 413: 'limit' };

/** The error for a response from something other than the endpoint: a proxy, a login page, a wrong URL. */
export function strangeAnswer(endpoint: string, status: number): DataError {
  const refused = status >= 400 && status < 500;
  return new (refused ? DataError : NoAnswer)(
    '{endpoint} did not answer as a Rowbind endpoint does (HTTP status {status}).',
    {
      code: GATEWAY_CODES[status] ?? (status >= 500 ? 'unavailable' : 'network'),
      args: { endpoint, status },
    },
  );
}

/** How many records a request writes. */
function sizeOf(request: RequestOf<Op>): number {
  if (!('records' in request)) return 'changes' in request ? request.changes.length : 0;
  return 'keys' in request.records ? request.records.keys.length : request.records.count;
}

const writes = (op: Op): boolean => op === 'write' || op === 'action' || op === 'import';

/** Carries one source's messages to its endpoint. Every failure is a `DataError`, or `Abandoned`. */
export class Transport {
  /** The endpoint's token from its latest answer, when it keeps write ids in memory. */
  instance: string | undefined;
  readonly #connection: () => Connection;
  readonly #clock: Clock;
  readonly #open = new Set<{ readonly op: Op; readonly end: (reason: unknown) => void }>();
  #deadline = FIRST_DEADLINE_MILLISECONDS;

  constructor(connection: () => Connection, clock: Clock) {
    this.#connection = connection;
    this.#clock = clock;
  }

  /** Whether a write is waiting for its answer. */
  get writing(): boolean {
    return [...this.#open].some(({ op }) => writes(op));
  }

  /** Sends a request, and gives its answer. It ends early when `signal` aborts, at the deadline, and by `giveUp`. */
  send<O extends Op>(op: O, request: RequestOf<O>, signal?: AbortSignal): Promise<AnswerOf<O>> {
    if (signal?.aborted) return Promise.reject(new Abandoned());
    const control = new AbortController();
    // A replacement `fetch` may ignore the signal, so the promise is settled here, and a late answer cannot land.
    return new Promise<AnswerOf<O>>((resolve, reject) => {
      const end = (reason: unknown): void => {
        close();
        reject(reason);
        control.abort();
      };
      const abandon = (): void => end(new Abandoned());
      const open = { op, end };
      const changes = sizeOf(request);
      const deadline = this.#deadline;
      const stopTimer = this.#clock.after(deadline + changes * MILLISECONDS_PER_CHANGE, () => {
        this.#deadline = 2 * deadline;
        const args = { endpoint: this.#connection().endpoint, seconds: deadline / 1000 };
        end(new WaitEnded('{endpoint} did not answer within {seconds} seconds.', { code: 'network', args }));
      });
      const close = (): void => {
        stopTimer();
        this.#open.delete(open);
        signal?.removeEventListener('abort', abandon);
      };
      this.#open.add(open);
      signal?.addEventListener('abort', abandon);
      this.#exchange(op, request, control.signal).finally(close).then(resolve, reject);
    });
  }

  /** Stops waiting for the writes, or for the reads. Each fails with `reason`. */
  giveUp(what: 'writes' | 'reads', reason: WaitEnded): void {
    for (const { op, end } of this.#open) if (writes(op) === (what === 'writes')) end(reason);
  }

  async #exchange<O extends Op>(op: O, request: RequestOf<O>, signal: AbortSignal): Promise<AnswerOf<O>> {
    for (let repeats = 0; ; repeats++) {
      try {
        return await this.#answerOf<O>(await this.post(op, request, signal));
      } catch (error) {
        // Behind a balancer, the instance that was asked may just have gone. A write has its own rules for going again.
        if (writes(op) || signal.aborted || repeats >= repeatsFor(error as DataError)) throw error;
      }
    }
  }

  /** Sends a file. It may take any time, so only `signal` ends the wait, and then as if the connection were lost. */
  async upload(
    request: RequestOf<'import'>,
    { file, signal, onProgress }: Upload,
  ): Promise<AnswerOf<'import'>> {
    onProgress({ phase: 'sending' });
    const response = await this.post('import', request, signal, file);
    return this.#answerOf<'import'>(response, () => answerAfterProgress(response, onProgress));
  }

  /** Gives the response unread, unless it is a refusal. */
  async post<O extends Op>(
    op: O,
    request: RequestOf<O>,
    signal?: AbortSignal,
    file?: Blob,
  ): Promise<Response> {
    const message = JSON.stringify({ v: PROTOCOL_VERSION, op, ...request });
    const body = file ? new Blob([message, '\n', file]) : message;
    const { endpoint, headers: given, fetch: send = fetch } = this.#connection();
    let headers: Headers;
    try {
      headers = new Headers(typeof given === 'function' ? await given() : given);
    } catch (cause) {
      throw new DataError('The headers for the request could not be made: {reason}', {
        code: 'unauthenticated',
        args: { reason: cause instanceof Error ? cause.message : String(cause) },
        cause,
      });
    }
    headers.set('content-type', file ? UPLOAD_TYPE : 'application/json');

    const response = await this.#reach(() => send(endpoint, { method: 'POST', headers, body, signal }));
    if (!response.ok) await this.#answerOf(response);
    return response;
  }

  async #reach<T>(exchange: () => Promise<T>): Promise<T> {
    try {
      return await exchange();
    } catch (cause) {
      const { endpoint } = this.#connection();
      throw new NoAnswer('The server at {endpoint} cannot be reached.', {
        code: 'network',
        args: { endpoint },
        cause,
      });
    }
  }

  async #answerOf<O extends Op>(response: Response, read = () => response.text()): Promise<AnswerOf<O>> {
    const text = await this.#reach(read);
    let answer: (Envelope & AnswerOf<O>) | undefined;
    try {
      answer = JSON.parse(text) as typeof answer;
    } catch {
      // Reported below, with every other answer that is not ours.
    }
    if (answer?.v !== PROTOCOL_VERSION) throw strangeAnswer(this.#connection().endpoint, response.status);
    this.instance = answer.instance;
    const { error } = answer;
    if (error) throw new WriteRefusal(new DataError(error.template ?? error.message, error), error);
    return answer;
  }
}
