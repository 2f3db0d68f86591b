import { setImmediate } from 'node:timers/promises';

/** A clock that stands still until a test advances it. */
export function manualClock() {
  const timers = new Set<{ due: number; callback: () => void }>();
  let now = 0;
  return {
    after(milliseconds, callback) {
      const timer = { due: now + milliseconds, callback };
      timers.add(timer);
      return () => void timers.delete(timer);
    },
    nextTask: () => setImmediate(),
    /** Runs the timers that fall due, and then lets whatever they set off run too. */
    async advance(milliseconds) {
      now += milliseconds;
      for (const timer of [...timers].sort((a, b) => a.due - b.due)) {
        if (timer.due <= now && timers.delete(timer)) timer.callback();
      }
      await setImmediate();
    },
  };
}
