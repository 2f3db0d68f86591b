import { DataError } from '../../protocol/data-error.js';
import { phrase } from '../../protocol/phrase.js';
import type { SpooledFile } from '../files/spooled-file.js';
import { HttpError } from '../http/responses.js';
import type { Upload } from '../http/upload.js';

/** Room for one file, which is gone once it is closed. */
export interface TempFile {
  write(bytes: Uint8Array, offset: number): Promise<void>;
  read(offset: number, length: number): Promise<Uint8Array>;
  close(): Promise<void>;
}

/** A file of up to this size stays in memory, so that most imports need no disk. */
const MEMORY_BYTES = 1024 * 1024;

function inMemory(size: number): TempFile {
  const bytes = new Uint8Array(size);
  return {
    write: async (chunk, offset) => bytes.set(chunk, offset),
    read: async (offset, length) => bytes.slice(offset, offset + length),
    close: async () => undefined,
  };
}

async function copy(upload: Upload, file: TempFile, size: number): Promise<SpooledFile> {
  let received = 0;
  for (let chunk; (chunk = await upload.next());) {
    if ((received += chunk.length) > size) break;
    await file.write(chunk, received - chunk.length);
  }
  // A file that was cut off at the end of a line would pass for a whole one.
  if (received !== size)
    throw new DataError('The file did not arrive as it was sent, so nothing was imported.');
  return { size, read: (offset, length) => file.read(offset, length) };
}

/** Keeps uploaded files while they are imported, so that no transaction waits for a slow sender. */
export class Spool {
  readonly #openTempFile: (() => Promise<TempFile>) | undefined;
  #free: number;

  /** Without `openTempFile`, files of any size are kept in memory. */
  constructor(files: number, openTempFile?: () => Promise<TempFile>) {
    this.#free = files;
    this.#openTempFile = openTempFile;
  }

  /** Runs `work`, which may ask for the upload's file any number of times. The first time takes it in. */
  async hold<T>(
    upload: Upload,
    size: number,
    work: (file: () => Promise<SpooledFile>) => Promise<T>,
  ): Promise<T> {
    if (this.#free === 0) {
      throw new HttpError(429, phrase('Too many imports are under way. Try again in a moment.'), {
        code: 'limit',
        headers: { 'retry-after': '5' },
      });
    }
    let temp: TempFile | undefined;
    let file: Promise<SpooledFile> | undefined;
    const receive = async (): Promise<SpooledFile> => {
      temp = size > MEMORY_BYTES && this.#openTempFile ? await this.#openTempFile() : inMemory(size);
      return copy(upload, temp, size);
    };
    this.#free--;
    try {
      return await work(() => (file ??= receive()));
    } finally {
      this.#free++;
      // The import may have been committed, and must not look like one that failed.
      await temp?.close().catch(() => undefined);
    }
  }
}
