/**
 * The points in which rows contradict their nodes. Nearly always someone has written between the two readings. A point
 * that is still there after both were read anew is a fact, such as a spelling that only the database finds equal.
 */
export class Doubts {
  readonly #facts = new Set<string>();
  #raised:
    { readonly points: ReadonlySet<string>; readonly version: string; readonly id: string } | undefined;

  isFact(point: string): boolean {
    return this.#facts.has(point);
  }

  /** Takes the points of the reading with an `id`, whose nodes have a `version`. True if that calls for another reading. */
  weigh(points: readonly string[], version: string, id: string): boolean {
    const before = this.#raised;
    if (before?.version === version && before.id !== id)
      for (const point of points) if (before.points.has(point)) this.#facts.add(point);
    const open = points.filter((point) => !this.#facts.has(point));
    this.#raised = open.length ? { points: new Set(open), version, id } : undefined;
    return open.length > 0;
  }
}
