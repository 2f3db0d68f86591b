/**
 * Lets concurrent callers share one call of a function. Callers that arrive during a call share the next one, since the
 * running call may have started before a change that they need to see.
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
