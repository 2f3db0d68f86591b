/** The parts of a `Request` that an endpoint uses. */
export interface RequestLike extends Pick<Request, 'method' | 'url' | 'signal' | 'bodyUsed'> {
  readonly headers: Pick<Headers, 'get'>;
  readonly body: { getReader(): Pick<ReadableStreamDefaultReader<Uint8Array>, 'read'> } | null;
}

/** The parts of a `Response` that an endpoint sets. */
export interface Reply {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | ReadableStream<Uint8Array> | null;
}

export function toResponse({ body, ...init }: Reply): Response {
  return new Response(body, init);
}

/** A way to call an endpoint without `Request` and `Response`, whose streams cost more in Node than reading a page. */
export interface FastPath {
  /** Set when the request is passed to `authenticate`, and so must be a real `Request`. */
  readonly needsRequest: boolean;
  /** Never rejects. */
  reply(request: RequestLike): Promise<Reply>;
}

/** Keyed by endpoint. A function that wraps an endpoint has no fast path, so what it adds is never bypassed. */
export const fastPaths = new WeakMap<object, FastPath>();
