import { promisify } from 'node:util';
import { brotliCompress, constants, createBrotliCompress, createGzip, gzip } from 'node:zlib';
import { LRUCache } from 'lru-cache';

type Handler = (request: Request) => Response | Promise<Response>;
type Encoding = 'br' | 'gzip';

/** A smaller body fits into one packet anyway. */
const MIN_BYTES = 1024;
/** A larger file is compressed as it is sent, and is not cached. */
const MAX_FILE_BYTES = 4 * 1024 * 1024;
const CACHE_BYTES = 32 * 1024 * 1024;

/** Images, fonts, media and archives are compressed already. */
const COMPRESSIBLE = /^(text\/|application\/(json|javascript|xml|wasm)\b|[^;]*\+(json|xml)\b)/;

/**
 * Brotli's quality for a body that is compressed on every request, and for a file that is compressed once. The
 * highest, 11, would keep a script's first visitor waiting for a second.
 */
const QUALITY = { answer: 4, file: 9 };

const brotliParams = (quality: number): Record<number, number> => ({
  [constants.BROTLI_PARAM_QUALITY]: quality,
});

/** The encoding that an Accept-Encoding header prefers, with brotli winning a tie; `undefined` for none. */
export function chooseEncoding(header: string | null): Encoding | undefined {
  const weights = new Map<string, number>();
  for (const item of header?.toLowerCase().split(',') ?? []) {
    const [name = '', parameter = 'q=1'] = item.replace(/\s/g, '').split(';');
    weights.set(name, Number(/^q=(.+)/.exec(parameter)?.[1]) || 0);
  }
  const weightOf = (name: string): number => weights.get(name) ?? weights.get('*') ?? 0;
  const best = weightOf('br') >= weightOf('gzip') ? 'br' : 'gzip';
  return weightOf(best) > 0 && weightOf(best) >= weightOf('identity') ? best : undefined;
}

/** Runs on zlib's threads, so a large body does not block the event loop. */
function compressBytes(
  bytes: ArrayBuffer,
  encoding: Encoding,
  quality: number,
): Promise<Buffer<ArrayBuffer>> {
  return encoding === 'br'
    ? promisify(brotliCompress)(bytes, { params: brotliParams(quality) })
    : promisify(gzip)(bytes);
}

/**
 * Reads one chunk of the body for each that the client takes, and flushes it at once. A pipeline would read ahead,
 * and would notice a failed body only when the client next reads.
 */
function compressStream(body: ReadableStream<Uint8Array>, encoding: Encoding): ReadableStream<Uint8Array> {
  const reader = body.getReader();
  const zlib =
    encoding === 'br'
      ? createBrotliCompress({
          flush: constants.BROTLI_OPERATION_FLUSH,
          params: brotliParams(QUALITY.answer),
        })
      : createGzip({ flush: constants.Z_SYNC_FLUSH });
  return new ReadableStream<Uint8Array>(
    {
      start(controller): void {
        const fail = (error: unknown): void => {
          zlib.destroy();
          controller.error(error);
          reader.cancel(error).catch(() => undefined);
        };
        // zlib can still emit what it was working on when it was destroyed.
        zlib.on('data', (chunk: Buffer) => zlib.destroyed || controller.enqueue(chunk));
        zlib.on('end', () => zlib.destroyed || controller.close());
        zlib.on('error', fail);
        reader.closed.catch(fail);
      },
      async pull(): Promise<void> {
        let next = await reader.read();
        // An empty chunk gives no output, and without output `pull` is not called again.
        while (next.value?.length === 0) next = await reader.read();
        if (zlib.destroyed) return;
        if (next.done) zlib.end();
        else await new Promise((resolve) => zlib.write(next.value, resolve));
      },
      cancel(reason): Promise<void> {
        zlib.destroy();
        return reader.cancel(reason);
      },
    },
    { highWaterMark: 0 },
  );
}

/**
 * Wraps a handler so that its responses are compressed as the client accepts. A response with an ETag is compressed
 * once for each encoding. The ETag must be weak, since all encodings share it. A download is streamed, and a response
 * with `no-transform`, such as the stream of live updates, is left alone.
 */
export function withCompression(handler: Handler): (request: Request) => Promise<Response> {
  const files = new LRUCache<string, Buffer<ArrayBuffer>, () => Promise<Buffer<ArrayBuffer>>>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (bytes, key) => bytes.length + key.length,
    // Concurrent requests for one file share a call, which must go on if its entry is evicted meanwhile.
    fetchMethod: (_key, _stale, { context: compress }) => compress(),
    ignoreFetchAbort: true,
  });

  return async (request) => {
    const response = await handler(request);
    const { status, headers, body } = response;
    const isCompressible =
      COMPRESSIBLE.test(headers.get('content-type') ?? '') &&
      !headers.has('content-encoding') &&
      !headers.get('cache-control')?.includes('no-transform');
    if (!isCompressible) return response;
    headers.append('vary', 'accept-encoding');

    const encoding = chooseEncoding(request.headers.get('accept-encoding'));
    const length = Number(headers.get('content-length') ?? NaN);
    if (!encoding || status === 304 || length < MIN_BYTES) return response;
    const encoded = (content: BodyInit | null): Response => {
      headers.set('content-encoding', encoding);
      headers.delete('content-length');
      if (content instanceof Uint8Array) headers.set('content-length', String(content.length));
      return new Response(content, { status, headers });
    };

    // The answer to a HEAD.
    if (!body) return length >= MIN_BYTES ? encoded(null) : response;
    if (headers.has('content-disposition') || length > MAX_FILE_BYTES)
      return encoded(compressStream(body, encoding));
    if (headers.has('etag') && length >= MIN_BYTES) {
      const key = `${encoding} ${headers.get('etag')} ${new URL(request.url).pathname}`;
      const context = async (): Promise<Buffer<ArrayBuffer>> =>
        compressBytes(await response.arrayBuffer(), encoding, QUALITY.file);
      return encoded(await files.forceFetch(key, { context }));
    }
    const bytes = await response.arrayBuffer();
    return bytes.byteLength < MIN_BYTES
      ? new Response(bytes, { status, headers })
      : encoded(await compressBytes(bytes, encoding, QUALITY.answer));
  };
}
