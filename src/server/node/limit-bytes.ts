import type { Duplex } from 'node:stream';
import { ResultTooLargeError } from '../drivers/connection.js';

/** Watches a socket while a statement runs, and calls `stop` if more than `maxBytes` arrive. A driver keeps all of them. */
export function limitBytes<T>(
  socket: Duplex,
  maxBytes: number | undefined,
  work: Promise<T>,
  stop: () => void,
): Promise<T> {
  if (maxBytes === undefined) return work;
  return new Promise((resolve, reject) => {
    let left = maxBytes;
    const count = ({ length }: Uint8Array): void => {
      if ((left -= length) >= 0) return;
      socket.off('data', count);
      reject(new ResultTooLargeError());
      stop();
    };
    socket.on('data', count);
    void work.then(resolve, reject).finally(() => socket.off('data', count));
  });
}
