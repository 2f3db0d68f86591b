import { unref, afterInput } from '../platform/timers.js';

/** The default error of `withTimeout`. */
export class TimeoutError extends Error {}

/** Rejects if the work has not settled in time. It does not stop the work. */
export function withTimeout<T>(
  milliseconds: number,
  work: Promise<T>,
  reason = (): Error => new TimeoutError(`It did not answer within ${milliseconds} ms.`),
): Promise<T> {
  return new Promise((resolve, reject) => {
    const late = (): void => reject(reason());
    // If this process was the one that stalled, the answer is already in the socket. It is read first.
    const timer = unref(setTimeout(() => afterInput(late), milliseconds));
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
