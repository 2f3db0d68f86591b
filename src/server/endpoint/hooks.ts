import type { DataError } from '../../protocol/data-error.js';

/** One request that the endpoint has answered. An export or a stream of live updates is reported when it begins. */
export interface RequestEvent<User = unknown> {
  /** The operation of the wire protocol, such as `rows` or `write`. `undefined` for a request that was not understood. */
  readonly op: string | undefined;
  /** The sources that it named, as its sender spelt them. */
  readonly sources: readonly string[];
  /** From `authenticate`. */
  readonly user: User | undefined;
  /** The request's, such as the id that a proxy gave it. */
  readonly headers: Pick<Headers, 'get'>;
  /** The HTTP status. It is 499 when the client left before its answer. */
  readonly status: number;
  readonly milliseconds: number;
  /** The refusal that the client got. */
  readonly error: DataError | undefined;
  /** The error that was passed to `onError` for this request. The client never sees it. */
  readonly cause: unknown;
}

/** Wraps an application's hook, so that a throw or a rejection neither changes an answer nor ends the process. */
export function safeHook<Event>(
  hook: (event: Event) => unknown,
  onFailure: (failure: unknown, event: Event) => void,
): (event: Event) => void {
  return (event) => {
    new Promise((resolve) => resolve(hook(event))).catch((failure: unknown) => onFailure(failure, event));
  };
}
