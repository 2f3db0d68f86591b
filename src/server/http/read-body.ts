import { DataError } from '../../protocol/data-error.js';
import { phrase } from '../../protocol/phrase.js';
import type { Share } from '../memory/memory-budget.js';
import { SMALL_BYTES } from '../memory/working-memory.js';
import type { RequestLike } from './exchange.js';
import { HttpError } from './responses.js';

/** Refuses all but a POST of JSON. No form can send that type, and no script of another origin without a preflight. */
export function requireJsonPost({ method, headers }: RequestLike): void {
  if (method !== 'POST') {
    throw new HttpError(405, 'This is a Rowbind endpoint, which takes only POST requests.', {
      headers: { allow: 'OPTIONS, POST' },
    });
  }
  if (!/^application\/json\s*(;|$)/i.test(headers.get('content-type') ?? '')) {
    throw new HttpError(415, 'The request must have the content type application/json.');
  }
}

const tooLarge = (limit: number): HttpError =>
  new HttpError(413, phrase('A request can be at most {limit} bytes long.'), {
    code: 'limit',
    args: { limit },
  });

/**
 * Reads a body, and stops at the first chunk past the limit, whatever length the request declared. A large one
 * waits for its share of the memory, and its sender with it.
 */
export async function readBody(request: RequestLike, limit: number, share: Share): Promise<Uint8Array> {
  const declared = Number(request.headers.get('content-length'));
  if (declared > limit) throw tooLarge(limit);
  if (request.bodyUsed)
    throw new Error('The body was read before the endpoint got to it. Read request.clone() instead.');
  let body: Uint8Array = new Uint8Array();
  let size = 0;
  const reader = request.body?.getReader();
  while (reader) {
    const { done, value: chunk } = await reader.read().catch((cause: unknown) => {
      throw new DataError('The request ended before all of it had arrived.', { cause });
    });
    if (done) break;
    // The stream is left unread, not cancelled: some servers then drop the connection before the refusal is sent.
    if (size + chunk.length > limit) throw tooLarge(limit);
    // Chunks are copied as they come, since a list of one-byte chunks would take a hundred times their size.
    if (size + chunk.length > body.length) {
      const needed = size + chunk.length;
      const doubled = Math.min(limit, Math.max(needed, 2 * body.length));
      const capacity = needed <= declared ? declared : doubled;
      if (capacity >= SMALL_BYTES) await share.waitFor(needed <= declared ? declared : limit, request.signal);
      const grown = new Uint8Array(capacity);
      grown.set(body.subarray(0, size));
      body = grown;
    }
    body.set(chunk, size);
    size += chunk.length;
  }
  return body.subarray(0, size);
}
