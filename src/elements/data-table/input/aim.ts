import type { CursorState } from '../../../binding/state/source.js';
import { rowsChanged } from '../../../binding/ranges/sightings.js';
import type { DataError } from '../../../protocol/data-error.js';
import type { Grid } from '../view/grid.js';

/**
 * Whether the current cell is still what the user chose. Someone else's change can put another record in its place,
 * or drop the range around it, just before a key. Every write is then refused until the user chooses again: refusing
 * only the first would let the rest of a typed word through.
 */
export class Aim {
  readonly #grid: Grid;
  /** The sources that have changed under the user, each with the visit that this began. A move of its own ends that. */
  readonly #lost = new Map<CursorState, number>();
  #refusal: DataError | undefined;

  constructor(grid: Grid) {
    this.#grid = grid;
    // Focus that moves within the table is not heard here, and a window that loses it names no other element.
    grid.host.addEventListener('focusout', ({ relatedTarget }) => relatedTarget && this.renew());
  }

  /** Notes that someone else has taken away what was chosen in a source: the table's own, or a master of it. */
  lose(state = this.#grid.source.binding?.node.state): void {
    if (state && this.#grid.host.shadowRoot!.activeElement) this.#lost.set(state, state.visit);
  }

  /** Notes that the user has chosen a cell or a range. */
  renew(): void {
    const { binding } = this.#grid.source;
    this.#lost.clear();
    if (this.#refusal && binding?.message === this.#refusal) binding.hideMessage();
  }

  /** Whether a write must be refused, which the source then says. For an `insert` only the masters matter. */
  refuses(insert = false): boolean {
    const { binding } = this.#grid.source;
    if (!binding || binding.node.state.inserting) return false;
    const matters = ([state, visit]: [CursorState, number]): boolean =>
      state.visit === visit && !(insert && state === binding.node.state);
    if (![...this.#lost].some(matters)) return false;
    if (!this.#refusal || binding.message !== this.#refusal) binding.report((this.#refusal = rowsChanged()));
    return true;
  }
}
