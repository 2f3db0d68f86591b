import type { Displacement } from '../../../binding/live/live-views.js';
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
  /** What has changed under the user. A move of that source ends it. */
  #lost: Displacement[] = [];
  #refusal: DataError | undefined;

  constructor(grid: Grid) {
    this.#grid = grid;
    // Focus that moves within the table is not heard here, and a window that loses it names no other element.
    grid.host.addEventListener('focusout', ({ relatedTarget }) => relatedTarget && this.renew());
  }

  /** Notes that someone else has taken away what was chosen: by default a range, which leaves the record as it is. */
  lose(displacement?: Displacement): void {
    const { host, source } = this.#grid;
    const recordEpoch = source.binding?.recordEpoch;
    if (!host.shadowRoot!.activeElement) return;
    this.#lost = this.#lost.filter(({ stands }) => stands());
    this.#lost.push(displacement ?? { own: true, stands: () => source.binding?.recordEpoch === recordEpoch });
  }

  /** Notes that the user has chosen a cell or a range. */
  renew(): void {
    const { binding } = this.#grid.source;
    this.#lost = [];
    if (this.#refusal && binding?.message === this.#refusal) binding.hideMessage();
  }

  /** Whether a write must be refused, which the source then says. For an `insert` only the masters matter. */
  refuses(insert = false): boolean {
    const { binding, cursor } = this.#grid.source;
    if (!binding || cursor!.mode === 'insert') return false;
    if (!this.#lost.some(({ own, stands }) => stands() && !(insert && own)))
      return binding.input.missesAim(insert);
    if (!this.#refusal || binding.message !== this.#refusal) binding.report((this.#refusal = rowsChanged()));
    return true;
  }
}
