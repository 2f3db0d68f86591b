import type { DataCursor } from '../../binding/data-cursor.js';
import type { DataRecord } from '../../binding/data-record.js';
import { hasFocus } from '../shared/focus.js';
import { setAttribute } from '../shared/set-attribute.js';
import { ItemSource } from './item-source.js';
import { ItemView, type ItemPlan } from './item-view.js';

/** A record that is to have an item. One that is new, or was read only for printing, has no row. */
export interface Placed {
  readonly record: DataRecord;
  readonly row: number | undefined;
  readonly id: string | undefined;
  readonly isCurrent: boolean;
}

/** Puts nodes in order, and never moves the one that stays: moving an element takes its focus away. */
function arrange(parent: Element, nodes: readonly Element[], stays: number): void {
  for (let at = stays - 1; at >= 0; at--)
    if (nodes[at]!.nextElementSibling !== nodes[at + 1]) nodes[at + 1]!.before(nodes[at]!);
  for (let at = stays + 1; at < nodes.length; at++) {
    const previous = nodes[at - 1];
    if (previous ? previous.nextElementSibling !== nodes[at] : !nodes[at]!.parentNode) {
      if (previous) previous.after(nodes[at]!);
      else parent.append(nodes[at]!);
    }
  }
}

/** A list's items. Each stays with its record, wherever that moves, and never shows another. */
export class ItemSet {
  readonly element = Object.assign(document.createElement('div'), { role: 'list', part: 'items' });
  all: readonly ItemView[] = [];
  readonly #host: Element & { readonly readOnly: boolean };
  readonly #sight: IntersectionObserver;

  constructor(host: Element & { readonly readOnly: boolean }, revealed: () => void) {
    this.#host = host;
    this.#sight = new IntersectionObserver((entries) => {
      const seen = entries
        .filter(({ isIntersecting }) => isIntersecting)
        .map(({ target }) => this.itemAt(target)?.reveal());
      if (seen.includes(true)) revealed();
    });
  }

  get current(): ItemView | undefined {
    return this.all.find(({ source }) => source.isCurrent);
  }

  itemAt(node: Node): ItemView | undefined {
    return this.all.find(({ frame, content }) => frame.contains(node) || content.contains(node));
  }

  clear(): void {
    this.#sight.disconnect();
    for (const item of this.all) item.remove();
    this.all = [];
  }

  /** A list that scrolls by itself follows the current record. It never moves the page, where the user may be at work. */
  #reveal(): void {
    const host = this.#host;
    const item = this.current?.frame.getBoundingClientRect();
    if (!item || host.scrollHeight <= host.clientHeight) return;
    const top = host.getBoundingClientRect().top + host.clientTop;
    host.scrollTop += Math.min(item.top - top, Math.max(0, item.bottom - top - host.clientHeight));
  }

  draw(
    cursor: DataCursor,
    placed: readonly Placed[],
    template: (ParentNode & Node) | undefined,
    plan: ItemPlan,
  ): void {
    // The current item keeps its elements when a save gives its record a key.
    const { current } = this;
    // Without a key, only the very same object is known to be the same record.
    const spare = new Map<unknown, ItemView>(
      this.all.filter((item) => item !== current).map((item) => [item.id ?? item.source.placed, item]),
    );
    const items = placed.map(({ record, row, id, isCurrent }) => {
      let item = (isCurrent ? current : undefined) ?? spare.get(id ?? record);
      if (item !== current) spare.delete(id ?? record);
      if (!item)
        this.#sight.observe(
          (item = new ItemView(new ItemSource(cursor, () => this.#host.readOnly), template)).frame,
        );
      item.id = id;
      item.draw(plan, item.source.place(row, record, isCurrent));
      return item;
    });
    const kept = new Set(items);
    for (const item of this.all.filter((each) => !kept.has(each))) {
      this.#sight.unobserve(item.frame);
      item.remove();
    }
    this.all = items;
    const focused = items.findIndex(({ frame, content }) => hasFocus(frame) || hasFocus(content));
    arrange(
      this.element,
      items.map(({ frame }) => frame),
      focused,
    );
    arrange(
      this.#host,
      items.map(({ content }) => content),
      focused,
    );
    if (this.current !== current) this.#reveal();
    const stop = items[focused] ?? this.current ?? items[0];
    for (const item of items) setAttribute(item.frame, 'tabindex', item === stop ? 0 : -1);
  }
}
