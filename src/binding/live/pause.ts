/** Resolves after a time, or as soon as the signal aborts, leaving no timer behind. */
export function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) return resolve();
    const end = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, milliseconds);
    signal.addEventListener('abort', end);
  });
}

const LONGEST_LOOK = 100;

/** Acts at a moment when a condition holds, which nothing announces. Gives nothing if the signal aborts first. */
export async function when<T>(
  condition: () => boolean,
  signal: AbortSignal,
  act: () => T | Promise<T>,
): Promise<T | undefined> {
  for (let wait = 1; !signal.aborted; wait = Math.min(2 * wait, LONGEST_LOOK)) {
    if (condition()) return act();
    await pause(wait, signal);
  }
  return undefined;
}

/** A time of half to all of `milliseconds`, so that clients which failed together do not come back together. */
export const jittered = (milliseconds: number): number => (milliseconds * (1 + Math.random())) / 2;
