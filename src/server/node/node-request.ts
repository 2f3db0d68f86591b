import type { IncomingMessage } from 'node:http';
import type { RequestLike } from '../http/exchange.js';

/** What Express and its body parsers add to a request. */
type Incoming = IncomingMessage & { originalUrl?: string; body?: unknown; rawBody?: unknown };

const PLAIN_HOST = /^(?:[\w.-]+|\[[\da-f:.]+\])(?::\d+)?$/i;

function urlOf({ headers, socket, originalUrl, url = '/' }: Incoming): string {
  const target = originalUrl ?? url;
  const host = String(headers[':authority'] ?? headers.host ?? 'localhost');
  if (!PLAIN_HOST.test(host)) throw new TypeError('The Host header is malformed.');
  // Joined as text: resolved against a base, the path `//other.example/` would replace the host.
  return target.startsWith('/') ? `${'encrypted' in socket ? 'https' : 'http'}://${host}${target}` : target;
}

const isConsumed = (incoming: Incoming): boolean => incoming.readableDidRead || incoming.readableEnded;

/** The body again, after a middleware has consumed the stream. */
function parsedBody({ body, rawBody }: Incoming): BodyInit {
  const source = rawBody instanceof Uint8Array ? rawBody : body;
  if (source instanceof Uint8Array) return new Uint8Array(source);
  if (typeof source === 'string') return source;
  return JSON.stringify(source, (_, value: unknown) => {
    // The body parser turned an out-of-range number into Infinity, which would be written back as null.
    if (typeof value === 'number' && !Number.isFinite(value))
      throw new RangeError('A number is out of range.');
    return value;
  });
}

/** Reads only on demand, so that a request that is refused early is never held in memory. */
async function nextChunk(incoming: Incoming): Promise<ReadableStreamReadResult<Uint8Array>> {
  for (;;) {
    const chunk = incoming.read() as Buffer | null;
    if (chunk) return { done: false, value: chunk };
    if (incoming.complete) return { done: true, value: undefined };
    if (incoming.destroyed) throw new Error('The connection was closed.');
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        incoming.off('readable', wake).off('close', wake);
        resolve();
      };
      incoming.on('readable', wake).on('close', wake);
    });
  }
}

function streamedBody(incoming: Incoming): ReadableStream<Uint8Array> {
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller): Promise<void> {
        const { done, value } = await nextChunk(incoming);
        if (done) controller.close();
        else controller.enqueue(value);
      },
    },
    { highWaterMark: 0 },
  );
}

/** A standard `Request` for a request of `node:http`. Throws when it is too malformed to be one. */
export function toRequest(incoming: Incoming, signal: AbortSignal): Request {
  const { method = 'GET' } = incoming;
  const consumed = isConsumed(incoming);
  const headers: [string, string][] = [];
  for (const [name, value = []] of Object.entries(incoming.headers)) {
    const outdated = consumed && (name === 'content-length' || name === 'content-encoding');
    if (!outdated && !name.startsWith(':')) headers.push([name, [value].flat().join(', ')]);
  }
  const body =
    method === 'GET' || method === 'HEAD' ? null : consumed ? parsedBody(incoming) : streamedBody(incoming);
  const init: RequestInit & { duplex: 'half' } = { method, headers, body, signal, duplex: 'half' };
  return new Request(urlOf(incoming), init);
}

/** A much cheaper stand-in for `toRequest` on an ordinary POST, with only what an endpoint reads. */
export function toRequestLike(incoming: Incoming, signal: AbortSignal): RequestLike {
  const { method, headers } = incoming;
  const url = urlOf(incoming);
  const isOrdinary = method === 'POST' && !isConsumed(incoming) && !url.includes('@') && URL.canParse(url);
  if (!isOrdinary) return toRequest(incoming, signal);
  return {
    method,
    url,
    signal,
    bodyUsed: false,
    headers: { get: (name) => headers[name.toLowerCase()]?.toString() ?? null },
    body: { getReader: () => ({ read: () => nextChunk(incoming) }) },
  };
}
