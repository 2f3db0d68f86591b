/** Work took longer than `within` allowed. */
export class Silence extends Error {}

/** Gives up on work after a time, without stopping it. */
export function within<T>(
  milliseconds: number,
  work: Promise<T>,
  reason = (): Error => new Silence(`It did not answer within ${milliseconds} ms.`),
): Promise<T> {
  return new Promise((resolve, reject) => {
    const late = (): void => reject(reason());
    // If this process was the one that stalled, the answer is waiting in its socket and is read first.
    const timer = setTimeout(() => setImmediate(late), milliseconds).unref();
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
