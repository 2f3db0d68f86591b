type Listener = (alert: Error) => void;

/** A flapping server is reported at most once in this time. */
const QUIET_MILLISECONDS = 60_000;

/** Reports each problem with a server to the operator once, however many reads it affects. */
export class ServerAlerts {
  readonly #listeners = new Set<Listener>();
  readonly #raised = new Map<object, { readonly alert: Error; readonly at: number; isResolved: boolean }>();

  /** Adds a listener, and calls it at once for each unresolved alert. Returns a function that removes it. */
  listen(listener: Listener): () => void {
    this.#listeners.add(listener);
    for (const { alert, isResolved } of this.#raised.values()) if (!isResolved) listener(alert);
    return () => void this.#listeners.delete(listener);
  }

  /** Call this every time that the problem occurs. Repeats are dropped. */
  raise(subject: object, describe: () => string): void {
    const last = this.#raised.get(subject);
    if (last && (!last.isResolved || performance.now() - last.at < QUIET_MILLISECONDS)) return;
    const alert = new Error(describe());
    // The alert is about a server, so a stack trace of this code would tell the operator nothing.
    alert.stack = String(alert);
    this.#raised.set(subject, { alert, at: performance.now(), isResolved: false });
    for (const listener of this.#listeners) listener(alert);
  }

  resolveAlert(subject: object): void {
    const last = this.#raised.get(subject);
    if (last) last.isResolved = true;
  }
}
