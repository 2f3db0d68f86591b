import { DataError, type DataErrorOptions, type ErrorCode } from '../../protocol/data-error.js';
import { PROTOCOL_VERSION, type WireError } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import { WriteRefusal } from '../../protocol/write-refusal.js';
import type { Reply } from './exchange.js';

/** An error with a more specific HTTP status than the default for its code. */
export class HttpError extends DataError {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;

  constructor(
    status: number,
    message: string,
    { headers = {}, ...options }: DataErrorOptions & { headers?: Record<string, string> } = {},
  ) {
    super(message, options);
    this.status = status;
    this.headers = headers;
  }
}

/** What both answers and errors carry. */
export interface ReplyOptions {
  readonly instance?: string;
  readonly headers?: Readonly<Record<string, string>>;
}

const STATUS: Record<ErrorCode, number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  constraint: 422,
  limit: 422,
  internal: 500,
  network: 502,
  'outcome-unknown': 502,
  unavailable: 503,
};

export const JSON_HEADERS = {
  'content-type': 'application/json; charset=utf-8',
  'cache-control': 'no-store',
  'x-content-type-options': 'nosniff',
};

export function answerReply(answer: object, { instance, headers }: ReplyOptions, status = 200): Reply {
  const body = JSON.stringify({ v: PROTOCOL_VERSION, instance, ...answer });
  return { status, headers: { ...JSON_HEADERS, ...headers }, body };
}

/** Sends the error's message and details, and never its cause or its stack. */
export function errorReply(error: DataError, options: ReplyOptions = {}): Reply {
  const { code, message, field, phrase } = error;
  const wire: WireError = {
    code,
    message,
    field,
    ...(phrase.args && phrase),
    ...(error instanceof WriteRefusal && error.details),
  };
  const { status, headers } = error instanceof HttpError ? error : { status: STATUS[code], headers: {} };
  return answerReply({ error: wire }, { ...options, headers: { ...options.headers, ...headers } }, status);
}

export function tooManyRequests(retrySeconds = 1): HttpError {
  return new HttpError(429, phrase('The server is answering too many requests. Try again in a moment.'), {
    code: 'limit',
    headers: { 'retry-after': String(retrySeconds) },
  });
}
