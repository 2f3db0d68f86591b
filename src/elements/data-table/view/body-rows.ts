import type { DataRecord } from '../../../binding/data-record.js';
import type { CellView } from './cell-view.js';
import type { ColumnSlot } from './column-layout.js';
import { DOCKED_ROW, type CurrentCell } from './current-cell.js';
import { partElement, partNames } from './parts.js';
import { Recycler } from './recycler.js';
import { RowView, type LinePlace, type RowPlan } from './row-view.js';
import type { ViewContext } from './view-context.js';
import type { Decoration, ViewHooks } from './view-hooks.js';
import type { Viewport } from './viewport.js';

/** A scroll has ended when the position has not changed for this long. */
const SCROLL_END_MS = 120;

const combined = (a: Decoration | undefined, b: Decoration | undefined): Decoration | undefined =>
  a && b ? { ...a, ...b, parts: partNames(a.parts, b.parts) } : (a ?? b);

/** The rows in the document: those in sight, and the current one wherever it is, so that it keeps focus and editor. */
export class BodyRows {
  readonly element = partElement('body');
  readonly #rows = new Recycler(this.element, () => new RowView());
  readonly #context: ViewContext;
  readonly #current: CurrentCell;
  #plan: RowPlan | undefined;
  #scrollEnd: ReturnType<typeof setTimeout> | undefined;
  /** The current cell as it was last drawn. */
  #drawnAt: { line: number; index: number } | undefined;

  constructor(context: ViewContext, current: CurrentCell) {
    this.#context = context;
    this.#current = current;
  }

  get currentElement(): HTMLElement | undefined {
    const { line, index } = this.#current;
    return this.#rows.views.get(line!)?.cells.views.get(index)?.element;
  }

  /** The line that a node is in. */
  lineOf(node: Node | null): number | undefined {
    return [...this.#rows.views].find(([, view]) => view.element.contains(node))?.[0];
  }

  /** Moving a row's element costs as much as giving it new texts, so elements are put in order when the scroll ends. */
  scrolling(): void {
    this.#rows.defersOrder = true;
    clearTimeout(this.#scrollEnd);
    this.#scrollEnd = setTimeout(() => this.sort(), SCROLL_END_MS);
  }

  /** Puts the rows' elements in order. */
  sort(): void {
    this.#rows.sort(this.#drawnAt?.line);
  }

  /**
   * `changed` is false when the table has only scrolled. With `keepsCurrent`, the current cell keeps its element, and
   * so its focus, even if it has another row number or column index now.
   */
  draw(viewport: Viewport, slots: readonly ColumnSlot[], changed: boolean, keepsCurrent: boolean): void {
    const { source, rows, lines } = this.#context;
    const { cursor } = source;
    if (!cursor || !slots.length) return this.#rows.arrange([]);
    const { line: current, index } = this.#current;
    const [start, end] = viewport.drawnRange(lines.extent);
    const keys: number[] = [];
    if (current! < start) keys.push(current!);
    for (let line = start; line < end; line++) keys.push(line);
    if (current! >= Math.max(start, end)) keys.push(current!);

    const from = keepsCurrent && current !== undefined ? this.#drawnAt : undefined;
    this.#drawnAt = current === undefined ? undefined : { line: current, index };
    this.#rows.arrange(keys, from && { from: from.line, to: current! });
    if (changed || slots !== this.#plan?.slots) this.#plan = this.#planFor(slots);

    const cells: CellView[] = [];
    for (const [line, view] of this.#rows.views) {
      const docked = line === DOCKED_ROW;
      const place = { line, row: docked ? line : lines.rowAt(line) };
      const shown = !docked
        ? place
        : cursor.mode === 'insert'
          ? { line: lines.extent, row: rows.extent }
          : undefined;
      const isCurrent = place.row !== undefined && place.row === this.#current.row;
      const content = isCurrent ? (cursor.record ?? undefined) : lines.at(line);
      const moved =
        line === current && from && from.index !== index ? { from: from.index, to: index } : undefined;
      view.setTop(docked ? undefined : viewport.yOf(line));
      if (view.draw(place, shown, this.#plan!, content, moved)) cells.push(...view.cells.views.values());
    }
    // All are measured before any is changed, which takes the one layout that the frame needs anyway.
    for (const cell of cells.filter(({ overflows }) => overflows)) cell.clip();
  }

  #planFor(slots: readonly ColumnSlot[]): RowPlan {
    const { hooks } = this.#context;
    const decorators = hooks.filter((each) => each.decorate);
    const headers = hooks.filter((each) => each.drawRowHeader);
    return {
      slots,
      drawHeader: (header, row) => headers.forEach((each) => each.drawRowHeader!(header, row)),
      contents: slots.map(({ column }) => hooks.map((each) => each.cellContent?.(column)).find(Boolean)),
      decorate: (place, index, record) => this.#decorate(decorators, place, index, record),
    };
  }

  #decorate(
    decorators: readonly ViewHooks[],
    { line, row = -1 }: LinePlace,
    index: number,
    record: DataRecord | undefined,
  ): Decoration | undefined {
    let decoration = this.#context.nested?.decorate(line, index);
    if (line === this.#current.line) decoration = combined(decoration, this.#currentDecoration(index));
    for (const decorator of decorators)
      decoration = combined(decoration, decorator.decorate!(row, index, record));
    return decoration;
  }

  #currentDecoration(index: number): Decoration {
    const context = this.#context;
    const current = this.#current;
    if (index < 0)
      return { parts: partNames('current', current.line === DOCKED_ROW && 'docked'), selected: true };
    const isCurrent = index === current.index;
    return {
      parts: partNames(
        isCurrent && 'current',
        (current.onHeading || !context.canEdit(context.columns.all[index])) && 'readonly',
      ),
      frozen: isCurrent && Boolean(context.focus.composed),
    };
  }
}
