type Listener = (trouble: Error) => void;

/** A server that comes and goes is reported no more often than this. */
const QUIET_MILLISECONDS = 60_000;

/** Tells the operator of each trouble with a server once, however many reads it affects. */
export class Troubles {
  readonly #listeners = new Set<Listener>();
  readonly #told = new Map<object, { readonly trouble: Error; readonly at: number; isOver: boolean }>();

  /** The listener first hears of the troubles that still last. Gives the way to stop listening. */
  listen(listener: Listener): () => void {
    this.#listeners.add(listener);
    for (const { trouble, isOver } of this.#told.values()) if (!isOver) listener(trouble);
    return () => void this.#listeners.delete(listener);
  }

  /** Call it whenever the trouble shows. */
  raise(subject: object, describe: () => string): void {
    const last = this.#told.get(subject);
    if (last && (!last.isOver || performance.now() - last.at < QUIET_MILLISECONDS)) return;
    const trouble = new Error(describe());
    // It is about a server, and no place in this code would tell the operator anything.
    trouble.stack = String(trouble);
    this.#told.set(subject, { trouble, at: performance.now(), isOver: false });
    for (const listener of this.#listeners) listener(trouble);
  }

  settle(subject: object): void {
    const last = this.#told.get(subject);
    if (last) last.isOver = true;
  }
}
