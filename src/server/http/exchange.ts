/** As much of a `Request` as an endpoint looks at. */
export interface RequestLike extends Pick<Request, 'method' | 'url' | 'signal' | 'bodyUsed'> {
  readonly headers: Pick<Headers, 'get'>;
  readonly body: { getReader(): Pick<ReadableStreamDefaultReader<Uint8Array>, 'read'> } | null;
}

/** All that an endpoint puts into a `Response`. */
export interface Reply {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | ReadableStream<Uint8Array> | null;
}

export function toResponse({ body, ...init }: Reply): Response {
  return new Response(body, init);
}

/** An endpoint without `Request` and `Response`, whose streams cost more in Node than reading a page does. */
export interface FastPath {
  /** Set when the request goes to other people's code, and so has to be a real one. */
  readonly needsRequest: boolean;
  /** Never rejects. */
  reply(request: RequestLike): Promise<Reply>;
}

/** By endpoint. A function that wraps one has no shortcut, so nothing that it adds is bypassed. */
export const fastPaths = new WeakMap<object, FastPath>();
