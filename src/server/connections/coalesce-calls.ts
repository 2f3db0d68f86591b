/**
 * Lets callers share the runs of a question. Those who arrive during one run share the next, since this one may have
 * begun before the change that they know of.
 */
export function coalesceCalls<T>(ask: () => Promise<T>): () => Promise<T> {
  let running: Promise<unknown> = Promise.resolve();
  let next: Promise<T> | undefined;
  return () =>
    (next ??= running.then(() => {
      next = undefined;
      const answer = ask();
      running = answer.catch(() => undefined);
      return answer;
    }));
}
