import { DataError, type ErrorCode } from '../../protocol/data-error.js';
import {
  PROTOCOL_VERSION,
  type AnswerOf,
  type Envelope,
  type Op,
  type RequestOf,
} from '../../protocol/messages.js';
import { WriteRefusal } from '../../protocol/write-refusal.js';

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

/** What a read rejects with once nobody wants its answer. It is never shown. */
export class Abandoned extends Error {}

/** A failure after which nobody knows whether the endpoint received the request. */
export class NoAnswer extends DataError {}

/** How often a request is worth sending again: once when it had no answer or met an outage, and twice for a proxy's 5xx, which is both. */
export const repeatsFor = (error: DataError): number =>
  +(error instanceof NoAnswer) + +(error.code === 'unavailable');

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

/** Carries one source's messages to its endpoint. Every failure is a `DataError`, or `Abandoned`. */
export class Transport {
  /** The endpoint's token from its latest answer, when it keeps write ids in memory. */
  instance: string | undefined;
  readonly #connection: () => Connection;

  constructor(connection: () => Connection) {
    this.#connection = connection;
  }

  send<O extends Op>(op: O, request: RequestOf<O>, signal?: AbortSignal): Promise<AnswerOf<O>> {
    const exchange = async (repeats = 0): Promise<AnswerOf<O>> => {
      try {
        return await this.#answerOf<O>(await this.post(op, request, signal));
      } catch (error) {
        // Behind a balancer, the instance that was asked may just have gone. A write has its own rules for going again.
        if (op === 'write' || signal?.aborted || repeats >= repeatsFor(error as DataError)) throw error;
        return exchange(repeats + 1);
      }
    };
    // A replacement `fetch` may ignore the signal, and its late answer must still not land.
    return new Promise((resolve, reject) => {
      const abandon = (): void => reject(new Abandoned());
      if (signal?.aborted) return abandon();
      signal?.addEventListener('abort', abandon);
      exchange()
        .then(resolve, reject)
        .finally(() => signal?.removeEventListener('abort', abandon));
    });
  }

  /** Gives the response unread, unless it is a refusal. */
  async post<O extends Op>(op: O, request: RequestOf<O>, signal?: AbortSignal): Promise<Response> {
    const body = JSON.stringify({ v: PROTOCOL_VERSION, op, ...request });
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
    headers.set('content-type', 'application/json');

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

  async #answerOf<O extends Op>(response: Response): Promise<AnswerOf<O>> {
    const text = await this.#reach(() => response.text());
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
