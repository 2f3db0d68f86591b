import type { ViewBinding } from '../../../binding/view-binding.js';
import type { Grid } from '../view/grid.js';
import type { Column } from '../view/columns.js';

/** The column that tables last made current on each source, by which their own moves are told from a hit of `find`. */
const published = new WeakMap<ViewBinding, string | undefined>();

/** Makes the source's `find` start at the current cell, and the current cell follow its hits. */
export class SearchLink {
  readonly #grid: Grid;
  #found: string | undefined;
  /** The columns that a source has been told to search. */
  #searched: { columns: readonly Column[]; nested: unknown; binding: ViewBinding } | undefined;

  constructor(grid: Grid) {
    this.#grid = grid;
    const { element, current } = grid;
    current.moved = () => this.publish();
    element.addEventListener('focusin', () => this.publish());
  }

  /** Tells the source where `find` starts, and which fields it searches. */
  publish(): void {
    const { source, current } = this.#grid;
    const { binding } = source;
    if (!binding) return;
    this.#publishFields();
    binding.currentField = current.column?.field?.name;
    published.set(binding, binding.currentField);
  }

  /** Lets the source search all fields again. */
  release(): void {
    if (this.#searched) this.#searched.binding.searchFields = undefined;
    this.#searched = undefined;
  }

  update(): void {
    const { source, columns, current, nested, isTyping } = this.#grid;
    const { binding } = source;
    if (columns.all !== this.#searched?.columns || nested !== this.#searched.nested) this.#publishFields();
    const field = binding?.currentField;
    const isHit = field !== undefined && field !== this.#found && field !== published.get(binding!);
    this.#found = field;
    if (!isHit) return;
    published.delete(binding!);
    const index = columns.indexOf(field);
    if (index < 0 || isTyping) return;
    current.toRecord();
    current.setColumn(index);
    current.reveal();
  }

  #publishFields(): void {
    this.release();
    const { binding } = this.#grid.source;
    const columns = this.#grid.columns.all;
    const { nested } = this.#grid;
    const names = new Set([
      ...columns.flatMap(({ field }) => field?.name ?? []),
      ...(nested?.headingFields ?? []),
    ]);
    if (!binding || !names.size) return;
    this.#searched = { columns, nested, binding };
    binding.searchFields = [...names];
  }
}
