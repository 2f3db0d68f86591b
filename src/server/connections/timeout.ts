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
    // If this process was the one that stalled, the answer is already in the socket. `setImmediate` lets it be read
    // first.
    const timer = setTimeout(() => setImmediate(late), milliseconds).unref();
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
