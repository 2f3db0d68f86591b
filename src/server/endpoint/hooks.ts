import type { DataError } from '../../protocol/data-error.js';

/** One request that the endpoint has answered. Of an export or a stream of live updates, it tells of the beginning. */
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
  /** What `onError` heard of this request, which the client never learns. */
  readonly cause: unknown;
}

/** Wraps somebody's hook, which must neither change an answer nor end the process when it throws or rejects. */
export function safeHook<Event>(
  hook: (event: Event) => unknown,
  onFailure: (failure: unknown, event: Event) => void,
): (event: Event) => void {
  return (event) => {
    new Promise((resolve) => resolve(hook(event))).catch((failure: unknown) => onFailure(failure, event));
  };
}
