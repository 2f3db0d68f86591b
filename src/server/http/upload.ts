import { DataError } from '../../protocol/data-error.js';
import { UPLOAD_TYPE } from '../../protocol/import-messages.js';
import { AbandonedError } from '../connections/errors.js';
import { withTimeout } from '../connections/timeout.js';
import { limitError } from '../limits.js';
import type { RequestLike } from './exchange.js';

const LINE_FEED = 10;
const MAX_MESSAGE_BYTES = 1024 * 1024;

export const isUpload = ({ method, headers }: RequestLike): boolean =>
  method === 'POST' && headers.get('content-type')?.split(';')[0]!.trim().toLowerCase() === UPLOAD_TYPE;

/** The body of a request that carries a file: a line with the message, and then the file. It is read only on demand. */
export class Upload {
  readonly #reader: ReturnType<NonNullable<RequestLike['body']>['getReader']> | undefined;
  readonly #stallMilliseconds: number;
  /** The start of the file, which came in one chunk with the end of the message. */
  #unread: Uint8Array | undefined;

  constructor({ body, bodyUsed }: RequestLike, stallMilliseconds: number) {
    if (bodyUsed)
      throw new Error('The body was read before the endpoint got to it. Read request.clone() instead.');
    this.#reader = body?.getReader();
    this.#stallMilliseconds = stallMilliseconds;
  }

  async message(): Promise<Uint8Array> {
    const bytes = new Uint8Array(MAX_MESSAGE_BYTES);
    for (let size = 0, chunk; (chunk = await this.next()); size += chunk.length) {
      const end = chunk.indexOf(LINE_FEED);
      const part = end < 0 ? chunk : chunk.subarray(0, end);
      if (size + part.length > bytes.length)
        throw limitError('A request can be at most {limit} bytes long.', bytes.length);
      bytes.set(part, size);
      if (end < 0) continue;
      this.#unread = chunk.subarray(end + 1);
      return bytes.subarray(0, size + end);
    }
    throw new DataError('An upload needs a line of JSON before its file.');
  }

  /** The next bytes; `undefined` at the end. A sender that has left or stalled has abandoned its request. */
  async next(): Promise<Uint8Array | undefined> {
    const unread = this.#unread;
    this.#unread = undefined;
    if (unread || !this.#reader) return unread;
    try {
      return (await withTimeout(this.#stallMilliseconds, this.#reader.read())).value;
    } catch {
      throw new AbandonedError();
    }
  }
}
