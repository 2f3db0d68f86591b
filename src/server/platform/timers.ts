export type Timer = ReturnType<typeof setTimeout>;

/** Keeps a timer from holding a Node process open. Elsewhere no timer does. */
export function unref(timer: Timer): Timer {
  (timer as { unref?(): void }).unref?.();
  return timer;
}

export const sleep = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Calls a function once the input that has already arrived has been handled. */
export function afterInput(callback: () => void): void {
  const { setImmediate = setTimeout } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  setImmediate(callback);
}
