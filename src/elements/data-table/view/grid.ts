import { say } from '../../shared/say.js';
import { setAttribute } from '../../shared/set-attribute.js';
import type { SourceController } from '../../shared/source-controller.js';
import { BodyRows } from './body-rows.js';
import { CellFocus } from './cell-focus.js';
import { ColumnLayout } from './column-layout.js';
import { Columns, type Column } from './columns.js';
import { CurrentCell, DOCKED_ROW } from './current-cell.js';
import type { StickyRow, Hit } from './view-hooks.js';
import { Features } from '../extensions/extension-set.js';
import { partElement } from './grid-nodes.js';
import { HeaderRow } from './header-row.js';
import { Input } from '../input/input.js';
import { Notices } from './notices.js';
import type { TableHost } from './table-host.js';
import { Viewport } from './viewport.js';

/** What a table shows. It holds the parts that draw, and has them draw in the right order. */
export class Grid {
  /** The scroller. */
  readonly element = partElement('grid', 'grid');
  /** A flex column of the scroller, and what goes above and below it. */
  readonly frame = partElement('frame');
  readonly host: TableHost;
  readonly source: SourceController;
  readonly columns: Columns;
  readonly layout: ColumnLayout;
  readonly current: CurrentCell;
  readonly focus = new CellFocus(this.element);
  readonly header = new HeaderRow(this);
  readonly body = new BodyRows(this);
  readonly features = new Features(this);
  readonly input: Input;
  readonly viewport: Viewport;
  /** The header and the features' strips. */
  stickyRows: readonly StickyRow[] = [];
  /** The editor that is open in the current cell. */
  editor: { readonly element: HTMLElement; focus(): void } | undefined;
  /** What `layout` was set to, until it has been applied. */
  askedLayout: { readonly value: unknown } | undefined;
  readonly #notices: Notices;
  /** The room for row numbers only grows, or the columns would shift with every sort and filter. */
  #digits = 3;

  constructor(host: TableHost, source: SourceController) {
    const { element, header, body } = this;
    this.host = host;
    this.source = source;
    this.columns = new Columns(host);
    this.layout = new ColumnLayout(element, this.columns);
    this.current = new CurrentCell(this);
    this.input = new Input(this, () => this.features.all);
    element.append(header.element, body.element);
    this.frame.append(element);
    this.#notices = new Notices(this);
    new MutationObserver(() => host.requestUpdate()).observe(host, {
      attributeFilter: ['dir', 'aria-label'],
    });
    this.viewport = new Viewport([element, header.element, body.element], {
      scrolled: () => {
        body.scrolling();
        this.#drawRows(false);
      },
      resized: () => host.requestUpdate(),
    });
    element.addEventListener('focusin', ({ target, relatedTarget }) => {
      if (this.focus.isPlacing) return;
      const onCell = target === body.currentElement;
      if (target === element || (onCell && this.editor)) this.takeFocus();
      else if (onCell && relatedTarget) {
        // Tab has come in. The browser would scroll to where the row is parked, which is not where it belongs.
        this.current.reveal();
        host.redraw();
      }
    });
  }

  /** Whether the current cell holds something that a redrawing must not disturb. */
  get isTyping(): boolean {
    return Boolean(this.editor ?? this.focus.composed);
  }

  canEdit(column: Column | undefined): boolean {
    if (!column?.field || column.settings.readOnly || this.host.readOnly) return false;
    return this.source.binding?.edit.canWrite(column.field.name) ?? false;
  }

  hitTest(target: Element | null): Hit {
    const row = this.body.rowOf(target);
    const index = Number(target?.closest('[aria-colindex]')?.ariaColIndex ?? 1) - 2;
    return {
      row,
      record: row === undefined ? undefined : this.source.binding?.rows.at(row),
      index,
      column: this.columns.all[index],
      stickyRow: this.stickyRows.find((stickyRow) => stickyRow.element.contains(target)),
    };
  }

  /** Puts focus on the open editor, or else on the current cell. */
  takeFocus(): void {
    const editor = this.editor;
    if (!editor) this.focus.focus();
    else if (!editor.element.contains(this.focus.active)) editor.focus();
  }

  /** Scrolls no further than it takes to show a row, a column, or both. The next drawing follows. */
  reveal(row: number | undefined, index = -1): void {
    const { edges, pinnedWidth } = this.layout;
    if (row !== undefined && row !== DOCKED_ROW) this.viewport.revealRow(row);
    if (this.columns.all[index] && edges[index]! >= pinnedWidth) {
      this.viewport.revealAcross(edges[index]! - pinnedWidth, edges[index + 1]!);
    }
  }

  /** Brings the parts' state in line with the source, without touching the rows. */
  update(): void {
    const { columns, features, current } = this;
    const { cursor } = this.source;
    columns.update(cursor);
    current.update();

    features.update();
    for (const feature of features.all) feature.update?.();
    columns.update(cursor);
    current.update();
    features.update();
  }

  /** Draws after any change. This alone measures the scroller; a scroll draws without. */
  draw(): void {
    const { element, host, columns, features, viewport, layout, current } = this;
    const { cursor } = this.source;
    this.#notices.draw();

    const stickyRows = [this.header, ...features.all.flatMap((feature) => feature.stickyRow ?? [])];
    for (const stickyRow of this.stickyRows) if (!stickyRows.includes(stickyRow)) stickyRow.element.remove();
    if (!stickyRows.includes(current.stickyRow!)) current.stickyRow = undefined;
    this.stickyRows = stickyRows;
    const rows = cursor?.binding.rows;
    const extent = rows?.extent ?? 0;
    this.#digits = Math.max(this.#digits, String(extent).length);
    element.style.setProperty('--_lead', `calc(${this.#digits}ch + 1.85em)`);
    viewport.measure(extent + Number(current.row === DOCKED_ROW), stickyRows);

    const wanted = current.takeWanted();
    if (wanted.top) viewport.scrollToRow(0);
    layout.update(rows, viewport.span(extent)[0], viewport.width);
    this.header.element.style.width =
      this.body.element.style.width = `calc(var(--_lead) + ${layout.total}px)`;
    for (const feature of features.all) feature.laidOut?.();
    element.classList.toggle('wide', layout.total > viewport.width);
    this.reveal(wanted.row ? current.row : undefined, wanted.column ? current.index : -1);

    const count = cursor?.rowCount;
    const others = stickyRows.length + Number(cursor?.mode === 'insert');
    const readOnly = (host.readOnly || !cursor?.canUpdate) && !current.editing;
    setAttribute(element, 'aria-label', host.label ?? host.ariaLabel ?? cursor?.from ?? say(host, 'Records'));
    setAttribute(element, 'aria-rowcount', count === undefined ? -1 : count + others);
    setAttribute(element, 'aria-colcount', columns.all.length + 1);
    setAttribute(element, 'aria-readonly', readOnly && 'true');
    this.#drawRows(true);
  }

  #drawRows(changed: boolean): void {
    const { viewport, current, focus } = this;
    const rows = this.source.binding?.rows;
    const [start, end] = viewport.span(rows?.extent ?? 0);
    rows?.watch(this.source, ...viewport.wanted(rows.extent));

    // Asked before drawing, which may remove the element that has focus.
    const hadFocus = focus.within;
    const slots = this.layout.strip(viewport.left, viewport.width, current.index);
    for (const stickyRow of this.stickyRows) stickyRow.draw(slots, changed);
    this.body.draw(slots, changed);
    const cell = current.stickyRow ? current.stickyRow.cellAt(current.index) : this.body.currentElement;
    const takesText = cell && !current.stickyRow && this.canEdit(current.column);
    const kind = this.editor ? 'around-editor' : takesText ? 'editable' : 'plain';
    focus.place(cell, kind, hadFocus);

    let busy = rows?.status === 'loading';
    for (let row = start; row < end && !busy; row++) busy = !rows?.at(row);
    setAttribute(this.element, 'aria-busy', busy && !rows?.failure && 'true');
    for (const feature of this.features.all) feature.drawn?.(changed);
  }
}
