import type { ViewBinding } from '../../../binding/view-binding.js';
import type { Grid } from '../view/grid.js';

/** The column that tables last made current on each source, which tells their moves from a hit of `find`. */
const told = new WeakMap<ViewBinding, string | undefined>();

/** Makes the source's `find` start at the current cell, and the current cell follow its hits. */
export class SearchLink {
  readonly #grid: Grid;
  #found: string | undefined;

  constructor(grid: Grid) {
    this.#grid = grid;
    const { element, current } = grid;
    current.moved = () => this.tell();
    element.addEventListener('focusin', () => this.tell());
  }

  /** Tells the source where `find` starts, and which fields it searches. */
  tell(): void {
    const { source, current } = this.#grid;
    const { binding } = source;
    if (!binding) return;
    current.offerFields();
    binding.currentField = current.column?.field?.name;
    told.set(binding, binding.currentField);
  }

  update(): void {
    const { source, columns, current, isTyping } = this.#grid;
    const { binding } = source;
    const field = binding?.currentField;
    const isHit = field !== undefined && field !== this.#found && field !== told.get(binding!);
    this.#found = field;
    if (!isHit) return;
    told.delete(binding!);
    const index = columns.indexOf(field);
    if (index < 0 || isTyping) return;
    current.stickyRow = undefined;
    current.place(index);
    current.reveal();
  }
}
