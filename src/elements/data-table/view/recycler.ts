export interface Recyclable {
  readonly element: HTMLElement;
}

/** Says that the view at one key is to be kept for another. */
export interface KeyChange {
  readonly from: number;
  readonly to: number;
}

/**
 * Keeps one view for each of some ascending keys, as the last children of a parent. A view whose key has gone
 * is reused for a new one. The elements are kept in the order of their keys, which is the order a screen reader reads.
 */
export class Recycler<View extends Recyclable> {
  /** While set, elements stay where they are in the document, and are out of order until `sort`. */
  defersOrder = false;
  #views = new Map<number, View>();
  readonly #parent: HTMLElement;
  readonly #lead: Element | null;
  readonly #create: () => View;

  constructor(parent: HTMLElement, create: () => View) {
    this.#parent = parent;
    this.#lead = parent.lastElementChild;
    this.#create = create;
  }

  get views(): ReadonlyMap<number, View> {
    return this.#views;
  }

  /**
   * The view at `moved.from` goes to `moved.to` without leaving its place in the document, since an element that
   * is moved loses focus, caret and composition.
   */
  arrange(keys: readonly number[], moved?: KeyChange): void {
    const old = this.#views;
    let staying = new Map<number, View>();
    for (const key of keys) if (old.has(key)) staying.set(key, old.get(key)!);
    const movedView = moved && old.get(moved.from);
    if (movedView && moved.from !== moved.to) staying = new Map([[moved.to, movedView]]);
    else if (staying.size === keys.length && old.size === keys.length) return;

    const kept = new Set(staying.values());
    const spare = [...old.values()].filter((view) => !kept.has(view));
    for (const view of spare.splice(keys.length - staying.size)) view.element.remove();
    this.#views = new Map();
    let previous = this.#lead;
    for (const key of keys) {
      const view = staying.get(key) ?? spare.shift() ?? this.#create();
      const { element } = view;
      const misplaced = !this.defersOrder && !kept.has(view) && element.previousElementSibling !== previous;
      if (misplaced || !element.parentNode) {
        if (previous) previous.after(element);
        else this.#parent.prepend(element);
      }
      this.#views.set(key, view);
      previous = element;
    }
  }

  /** Ends `defersOrder`, and puts the elements in order around the one at `fixed`, which is not moved. */
  sort(fixed: number | undefined): void {
    if (!this.defersOrder) return;
    this.defersOrder = false;
    const elements = [...this.#views.values()].map((view) => view.element);
    const at = Math.max(0, [...this.#views.keys()].indexOf(fixed!));
    elements[at]?.before(...elements.slice(0, at));
    elements[at]?.after(...elements.slice(at + 1));
  }
}
