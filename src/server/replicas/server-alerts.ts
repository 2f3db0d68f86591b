type Listener = (alert: Error) => void;

/** A server that comes and goes is reported no more often than this. */
const QUIET_MILLISECONDS = 60_000;

/** Tells the operator of each trouble with a server once, however many reads it affects. */
export class ServerAlerts {
  readonly #listeners = new Set<Listener>();
  readonly #raised = new Map<object, { readonly alert: Error; readonly at: number; isResolved: boolean }>();

  /** The listener first hears of the troubles that still last. Gives the way to stop listening. */
  listen(listener: Listener): () => void {
    this.#listeners.add(listener);
    for (const { alert, isResolved } of this.#raised.values()) if (!isResolved) listener(alert);
    return () => void this.#listeners.delete(listener);
  }

  /** Call it whenever the trouble shows. */
  raise(subject: object, describe: () => string): void {
    const last = this.#raised.get(subject);
    if (last && (!last.isResolved || performance.now() - last.at < QUIET_MILLISECONDS)) return;
    const alert = new Error(describe());
    // It is about a server, and no place in this code would tell the operator anything.
    alert.stack = String(alert);
    this.#raised.set(subject, { alert, at: performance.now(), isResolved: false });
    for (const listener of this.#listeners) listener(alert);
  }

  resolveAlert(subject: object): void {
    const last = this.#raised.get(subject);
    if (last) last.isResolved = true;
  }
}
