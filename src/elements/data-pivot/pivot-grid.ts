// The cross table on screen: which rows are drawn, and the current cell.
import type { ReactiveElement } from '@lit/reactive-element';
import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import { styleMap } from 'lit/directives/style-map.js';
import { cellId, drawHead, drawRow, drawWidths, headerRowCount, type Band } from './draw-table.js';
import type { CellAddress, PivotModel } from './pivot-model.js';

/** A table with no more cells than this is drawn whole, so that the browser's own search finds them all. */
const WHOLE_CELLS = 2000;
/** Rows are drawn in blocks of this many, with one more block on either side of those in sight. */
const BLOCK = 10;

const clamp = (value: number, length: number): number => Math.max(0, Math.min(value, length - 1));

export class PivotGrid {
  /** Goes up whenever the same figures have to be drawn anew. */
  version = 0;
  readonly #host: ReactiveElement;
  readonly #open: (cell: CellAddress) => void;
  readonly #resizes = new ResizeObserver(() => this.#follow());
  #model: PivotModel | undefined;
  #observed: Element | null = null;
  #current: CellAddress = { row: 0, column: 0 };
  /** The first row to draw, and how many. */
  #window = { start: 0, size: 4 * BLOCK };
  #mustReveal = false;

  constructor(host: ReactiveElement, open: (cell: CellAddress) => void) {
    this.#host = host;
    this.#open = open;
    host.addController({ hostUpdated: () => this.#drawn() });
  }

  get #scroller(): HTMLElement | null {
    return this.#host.renderRoot.querySelector("[part~='grid']");
  }

  focus(options?: FocusOptions): void {
    this.#scroller?.querySelector('table')!.focus(options);
  }

  /** Goes back to the first cell, for a table of other records. */
  reset(): void {
    this.#current = { row: 0, column: 0 };
    this.#window = { ...this.#window, start: 0 };
    this.#scroller?.scrollTo(0, 0);
  }

  draw(model: PivotModel, isStale: boolean): TemplateResult {
    this.#model = model;
    const [height, width] = [model.rows.lines.length, model.columns.lines.length];
    const current = { row: clamp(this.#current.row, height), column: clamp(this.#current.column, width) };
    this.#current = current;
    const band: Band = { host: this.#host, model, columns: [...model.columns.lines.keys()], current };
    // The total is the last row, and stands apart.
    const total = height - 1;
    const { start: asked, size } = height * width > WHOLE_CELLS ? this.#window : { start: 0, size: total };
    const start = Math.max(0, Math.min(asked, total - size));
    const end = Math.min(start + size, total);
    const rows = Array.from({ length: end - start }, (_, at) => start + at);
    const isDrawn = current.row === total || rows.includes(current.row);
    const line = (row: number): unknown =>
      guard([model, row === current.row && current.column], () => drawRow(band, row));
    const gap = (count: number): unknown =>
      count > 0
        ? html`<tr class="gap" aria-hidden="true" style=${styleMap({ '--_rows': count })}></tr>`
        : nothing;
    return html`<div
      part="grid ${isStale ? 'stale' : ''}"
      tabindex="-1"
      @scroll=${this.#follow}
      @focus=${() => this.focus({ preventScroll: true })}
    >
      <table
        role="grid"
        tabindex="0"
        aria-labelledby="title"
        aria-describedby="notes"
        aria-readonly="true"
        aria-busy=${isStale}
        aria-rowcount=${headerRowCount(model) + height}
        aria-colcount=${width + 1}
        aria-activedescendant=${isDrawn ? cellId(current) : nothing}
        @keydown=${this.#onKey}
        @click=${this.#onClick}
      >
        ${guard([model], () => drawHead(band))}
        <tbody>
          ${guard([model], () => drawWidths(band))}${gap(start)}${repeat(rows, Number, line)}${gap(total - end)}
        </tbody>
        <tfoot>
          ${line(total)}
        </tfoot>
      </table>
    </div>`;
  }

  get #rowHeight(): number {
    return this.#scroller?.querySelector('tfoot')!.getBoundingClientRect().height ?? 0;
  }

  #redraw(): void {
    this.version++;
    this.#host.requestUpdate();
  }

  #drawn(): void {
    const scroller = this.#scroller;
    if (scroller !== this.#observed) {
      this.#resizes.disconnect();
      if ((this.#observed = scroller)) this.#resizes.observe(scroller);
    }
    if (!scroller || !this.#mustReveal) return;
    this.#mustReveal = false;
    this.#measure(scroller);
    const cell = scroller.querySelector("[part~='current']")!;
    if (cell.closest('tfoot')) scroller.scrollTop = scroller.scrollHeight;
    cell.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  /** Tells the styles how far the headers reach over the cells. */
  #measure(scroller: HTMLElement): void {
    const { offsetWidth, offsetHeight } = scroller.querySelector<HTMLElement>("[part='corner']")!;
    scroller.style.setProperty('--_corner-width', `${offsetWidth}px`);
    scroller.style.setProperty('--_corner-height', `${offsetHeight}px`);
  }

  /** Draws the rows that have come into sight. */
  readonly #follow = (): void => {
    const [scroller, rowHeight] = [this.#scroller, this.#rowHeight];
    if (!scroller || !rowHeight) return;
    this.#measure(scroller);
    const start = Math.max(0, Math.floor(scroller.scrollTop / rowHeight / BLOCK) - 1) * BLOCK;
    const size = (Math.ceil(scroller.clientHeight / rowHeight / BLOCK) + 3) * BLOCK;
    if (start === this.#window.start && size === this.#window.size) return;
    this.#window = { start, size };
    this.#redraw();
  };

  #moveTo({ row, column }: CellAddress): void {
    const { rows, columns } = this.#model!;
    this.#current = { row: clamp(row, rows.lines.length), column: clamp(column, columns.lines.length) };
    const { start, size } = this.#window;
    const to = this.#current.row;
    if (to < start || to >= start + size) this.#window = { start: Math.max(0, to - size / 2), size };
    this.#mustReveal = true;
    this.#redraw();
  }

  #targetOf({ key, ctrlKey, metaKey }: KeyboardEvent): Partial<CellAddress> | undefined {
    const { row, column } = this.#current;
    const isFar = ctrlKey || metaKey;
    const step = isFar ? Infinity : 1;
    const right = this.#host.matches(':dir(rtl)') ? -step : step;
    const inSight = Math.floor(Math.min(this.#scroller!.clientHeight, innerHeight) / this.#rowHeight);
    const page = Math.max(1, inSight - headerRowCount(this.#model!) - 1);
    return {
      ArrowUp: { row: row - step },
      ArrowDown: { row: row + step },
      ArrowLeft: { column: column - right },
      ArrowRight: { column: column + right },
      PageUp: { row: row - page },
      PageDown: { row: row + page },
      Home: { column: 0, row: isFar ? 0 : row },
      End: { column: Infinity, row: isFar ? Infinity : row },
    }[key];
  }

  readonly #onKey = (event: KeyboardEvent): void => {
    const target = this.#targetOf(event);
    const opens = event.key === 'Enter' || event.key === ' ';
    if (event.altKey || !(target || opens)) return;
    event.preventDefault();
    this.#moveTo({ ...this.#current, ...target });
    if (opens && !event.repeat) this.#open(this.#current);
  };

  readonly #onClick = ({ target }: MouseEvent): void => {
    const cell = (target as Element).closest("[part~='cell']");
    if (!cell) return;
    const row = Number(cell.parentElement!.ariaRowIndex) - headerRowCount(this.#model!) - 1;
    this.#moveTo({ row, column: Number(cell.ariaColIndex) - 2 });
    this.#open(this.#current);
  };
}
