import { open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TempFile } from '../importing/spool.js';
import { randomId } from '../platform/digest.js';

/** Opens a file in the system's folder for temporary ones. It has no name, so not even a killed process leaves it behind. */
export async function openTempFile(): Promise<TempFile> {
  const path = join(tmpdir(), `rowbind-${randomId()}`);
  const handle = await open(path, 'wx+', 0o600);
  await unlink(path);
  return {
    async write(bytes, offset) {
      for (let done = 0; done < bytes.length;)
        done += (await handle.write(bytes, done, bytes.length - done, offset + done)).bytesWritten;
    },
    async read(offset, length) {
      const { buffer, bytesRead } = await handle.read(new Uint8Array(length), 0, length, offset);
      return buffer.subarray(0, bytesRead);
    },
    close: () => handle.close(),
  };
}
