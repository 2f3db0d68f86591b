import type { IncomingMessage, ServerResponse } from 'node:http';
import { DataError } from '../../protocol/data-error.js';
import { fastPaths, toResponse, type RequestLike, type Reply } from '../http/exchange.js';
import { toRequestLike, toRequest } from './node-request.js';
import { errorReply } from '../http/responses.js';

type Handler = (request: Request) => Response | Promise<Response>;

/** How long the rest of a refused upload is read and discarded before its connection is dropped. */
const LINGER_MILLISECONDS = 5000;

/** Keeps each `Request` alive. A handler may keep only its signal, which stops firing once it is collected. */
const requests = new WeakMap<ServerResponse, RequestLike>();

function drained(outgoing: ServerResponse): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      outgoing.off('drain', wake).off('close', wake);
      resolve();
    };
    outgoing.on('drain', wake).on('close', wake);
  });
}

/** The status has been sent, so a broken connection is the only way left to say that the body is incomplete. */
function abortResponse(outgoing: ServerResponse): void {
  try {
    // Without chunked encoding, as with HTTP/1.0 proxies, a normal close would look like a complete body.
    if (!outgoing.chunkedEncoding) outgoing.socket?.resetAndDestroy();
  } catch {
    // Only a plain TCP socket can be reset.
  }
  outgoing.destroy();
}

async function send(response: Response, outgoing: ServerResponse, disconnected: AbortSignal): Promise<void> {
  const reader = response.body?.getReader();
  const cancel = (): void => void reader?.cancel().catch(() => undefined);
  if (disconnected.aborted) return cancel();
  outgoing.once('close', cancel);
  // A body may also fail while the client is not reading, and so nothing here is reading either.
  reader?.closed.catch(() => abortResponse(outgoing));
  outgoing.statusCode = response.status;
  for (const [name, value] of response.headers) {
    outgoing.setHeader(name, name === 'set-cookie' ? response.headers.getSetCookie() : value);
  }
  while (reader) {
    const { done, value } = await reader.read();
    if (done) break;
    if (!outgoing.write(value) && !disconnected.aborted) await drained(outgoing);
  }
  outgoing.end();
}

/** A handler may return another library's `Response`, so `instanceof` cannot be used. */
const isReply = (answer: Response | Reply): answer is Reply => !('ok' in answer);

function sendReply(reply: Reply, outgoing: ServerResponse, disconnected: AbortSignal): Promise<void> | void {
  const { status, headers, body } = reply;
  if (body instanceof ReadableStream) return send(toResponse(reply), outgoing, disconnected);
  if (disconnected.aborted) return;
  outgoing.statusCode = status;
  for (const [name, value] of Object.entries(headers)) outgoing.setHeader(name, value);
  outgoing.end(body ?? '');
}

/** A client that is still sending when its connection closes sees a reset in place of the refusal. */
function discardRest(incoming: IncomingMessage): void {
  incoming.resume();
  if (incoming.complete || incoming.destroyed) return;
  const timer = setTimeout(() => incoming.complete || incoming.destroy(), LINGER_MILLISECONDS).unref();
  incoming.once('close', () => clearTimeout(timer));
}

async function respond(
  handler: Handler,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
  disconnected: AbortSignal,
): Promise<Response | Reply> {
  const fastPath = fastPaths.get(handler);
  let request: RequestLike;
  try {
    request = (fastPath?.needsRequest === false ? toRequestLike : toRequest)(incoming, disconnected);
  } catch {
    return errorReply(new DataError('The request has a malformed method, address, header or body.'));
  }
  requests.set(outgoing, request);
  try {
    return await (fastPath ? fastPath.reply(request) : handler(request as Request));
  } catch (error) {
    console.error(error);
    return errorReply(new DataError('Something went wrong on the server.', { code: 'internal' }));
  }
}

/**
 * Adapts an endpoint to `node:http`, and to Express and its like, also behind a JSON body parser.
 *
 * ```ts
 * http.createServer(toNodeListener(endpoint)).listen(3000);
 * ```
 */
export function toNodeListener(
  handler: Handler,
): (request: IncomingMessage, response: ServerResponse) => void {
  return (incoming, outgoing) => {
    const disconnected = new AbortController();
    if (outgoing.destroyed) disconnected.abort();
    outgoing.once('close', () => outgoing.writableEnded || disconnected.abort());
    respond(handler, incoming, outgoing, disconnected.signal)
      .then((answer) =>
        isReply(answer)
          ? sendReply(answer, outgoing, disconnected.signal)
          : send(answer, outgoing, disconnected.signal),
      )
      .then(() => discardRest(incoming))
      .catch(() => abortResponse(outgoing));
  };
}
