/** Work took longer than `withTimeout` allowed. */
export class TimeoutError extends Error {}

/** Gives up on work after a time, without stopping it. */
export function withTimeout<T>(
  milliseconds: number,
  work: Promise<T>,
  reason = (): Error => new TimeoutError(`It did not answer within ${milliseconds} ms.`),
): Promise<T> {
  return new Promise((resolve, reject) => {
    const late = (): void => reject(reason());
    // If this process was the one that stalled, the answer is waiting in its socket and is read first.
    const timer = setTimeout(() => setImmediate(late), milliseconds).unref();
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
