// How an element test waits. Runs in the page.
import { waitUntil } from '@open-wc/testing';

/** Waits for a condition. The limit only ends a test that hangs, so it is long enough for a busy machine. */
export function until(condition: () => unknown, message = String(condition)): Promise<void> {
  return waitUntil(condition, message, { timeout: 30_000, interval: 10 });
}
