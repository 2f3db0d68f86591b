import { render } from 'lit';
import { say } from '../../shared/say.js';
import { setAttribute } from '../../shared/set-attribute.js';
import type { SourceController } from '../../shared/source-controller.js';
import { BodyRows } from './body-rows.js';
import { CellFocus } from './cell-focus.js';
import { ColumnLayout } from './column-layout.js';
import { Columns, type Column } from './columns.js';
import { CurrentCell, DOCKED_ROW } from './current-cell.js';
import { HeaderCell } from './header-cell.js';
import type { LineModel, NestedLines } from './line-model.js';
import { notices } from './notices.js';
import { partElement } from './parts.js';
import { RecordRows } from './record-rows.js';
import { StickyRow } from './sticky-row.js';
import type { TableHost } from './table-host.js';
import type { ViewContext } from './view-context.js';
import type { Hit, ViewHooks } from './view-hooks.js';
import { Viewport } from './viewport.js';

/** A table's view. It holds the parts that draw and calls them in order. Input and extensions reach it as `hooks`. */
export class Grid implements ViewContext {
  /** The scroller. */
  readonly element = partElement('grid', 'grid');
  /** A flex column of the scroller and the notices under it. */
  readonly frame = partElement('frame');
  readonly host: TableHost;
  readonly source: SourceController;
  readonly columns: Columns;
  readonly layout: ColumnLayout;
  readonly focus = new CellFocus(this.element);
  readonly current = new CurrentCell(this);
  readonly header = new StickyRow({
    edge: 'head',
    part: 'header-row',
    sign: '#',
    label: () => say(this.host, 'Row'),
    createCell: () => new HeaderCell(this),
  });
  readonly body = new BodyRows(this, this.current);
  readonly viewport: Viewport;
  hooks: readonly ViewHooks[] = [];
  readonly rows: RecordRows;
  nested: NestedLines | undefined;
  /** The header, and then the extensions' footers. */
  stickyRows: readonly StickyRow[] = [];
  /** The editor that is open in the current cell. */
  editor: { readonly element: HTMLElement; focus(): void } | undefined;
  /** Set from `renumber` until the next drawing. */
  #renumbered: { readonly sameRecord: boolean } | undefined;
  /** The room for row numbers only grows, or the columns would shift with every sort and filter. */
  #digits = 3;

  constructor(host: TableHost, source: SourceController) {
    const { element, header, body } = this;
    this.host = host;
    this.source = source;
    this.rows = new RecordRows(source);
    this.columns = new Columns(host);
    this.layout = new ColumnLayout(element, this.columns);
    header.element.ariaRowIndex = '1';
    element.append(header.element, body.element);
    this.frame.append(element);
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
      if (this.focus.isMoving) return;
      const onCell = target === body.currentElement;
      if (target === element || (onCell && this.editor)) this.takeFocus();
      else if (onCell && relatedTarget) {
        // Focus has come in by Tab. The browser scrolls to the row's element, which out of sight is not at its true place.
        this.current.reveal();
        host.redraw();
      }
    });
  }

  get lines(): LineModel {
    return this.nested ?? this.rows;
  }

  get isTyping(): boolean {
    return Boolean(this.editor ?? this.focus.composed);
  }

  /** The element of the current cell, which may be a header or a footer. */
  get currentElement(): HTMLElement | undefined {
    const { stickyRow, index } = this.current;
    return stickyRow ? stickyRow.cellAt(index) : this.body.currentElement;
  }

  canEdit(column: Column | undefined): boolean {
    if (!column?.field || column.settings.readOnly || this.host.readOnly) return false;
    const { binding } = this.source;
    return !!binding?.edit.canWrite(column.field.name) && !column.description!.isLockedIn(binding.record);
  }

  hitTest(target: Element | null): Hit {
    const line = this.body.lineOf(target);
    const row = line === undefined || line === DOCKED_ROW ? line : this.lines.rowAt(line);
    // The row header is column 1.
    const index = Number(target?.closest('[aria-colindex]')?.ariaColIndex ?? 1) - 2;
    return {
      line,
      row,
      rowId: row === undefined ? undefined : this.rows.idAt(row),
      index,
      column: this.columns.all[index],
      stickyRow: this.stickyRows.find(({ element }) => element.contains(target)),
    };
  }

  /** Puts focus on the open editor, or else on the current cell. */
  takeFocus(): void {
    const { editor } = this;
    if (!editor) this.focus.focus();
    else if (!editor.element.contains(this.focus.active)) editor.focus();
  }

  /** Scrolls no further than it takes to show a line, a column, or both. The rows are drawn by the scroll event. */
  reveal(line: number | undefined, index = -1): void {
    const { edges, pinnedWidth } = this.layout;
    if (line !== undefined && line !== DOCKED_ROW) this.viewport.revealRow(line);
    if (this.columns.all[index] && edges[index]! >= pinnedWidth) {
      this.viewport.revealAcross(edges[index]! - pinnedWidth, edges[index + 1]!);
    }
  }

  /** The same for a record, which is opened to if it is hidden. */
  revealRecord(row: number | undefined, index = -1): void {
    const { nested, host, source } = this;
    const line = row === undefined ? row : this.lines.lineOf(row);
    this.reveal(line, index);
    if (!nested || row === undefined || line !== undefined) return;
    void source.binding!.attempt(async () => {
      await nested.show(row);
      host.redraw();
      this.reveal(this.lines.lineOf(row));
      return true;
    });
  }

  /**
   * Says that the rows have new numbers though the user has gone nowhere, so the next drawing does not scroll to the
   * current one. `sameRecord` is false when another record has become current, which then needs its own element.
   */
  renumber(sameRecord: boolean): void {
    this.#renumbered = { sameRecord };
    for (const each of this.hooks) each.rowsRenumbered?.();
  }

  /** The first step of an update: settles which columns there are. `hooks` may change after it. */
  updateColumns(): void {
    const { cursor } = this.source;
    this.columns.update(cursor);
    for (const each of this.hooks) each.arrangeColumns?.();
    this.columns.update(cursor);
  }

  /** The second step: brings all state in line with the source, without touching the DOM. */
  update(): void {
    this.nested = this.hooks.map((each) => each.nested).find(Boolean);
    this.current.update();
    if (this.#renumbered) this.current.takeScrollRequest();
    for (const each of this.hooks) each.update?.();
    // Closing an editor can take the current record out of the docked row.
    this.current.update();
  }

  /** The last step. It alone measures the scroller; a scroll draws without measuring. */
  draw(): void {
    const { element, host, columns, hooks, rows, lines, viewport, layout, current, header, body } = this;
    const { cursor } = this.source;
    render(notices(this), this.frame);

    const footers = hooks.flatMap((each) => each.stickyRow ?? []);
    const stickyRows = [header, ...footers];
    for (const old of this.stickyRows) if (!stickyRows.includes(old)) old.element.remove();
    for (const footer of footers) if (!footer.element.parentNode) element.append(footer.element);
    if (!stickyRows.includes(current.stickyRow!)) current.stickyRow = undefined;
    this.stickyRows = stickyRows;
    const { extent, count } = lines;
    setAttribute(element, 'role', this.nested ? 'treegrid' : 'grid');
    this.#digits = Math.max(this.#digits, String(rows.extent).length);
    element.style.setProperty('--_digits', String(this.#digits));
    element.classList.toggle('unnumbered', !host.rowNumbers);
    // With `:has()` in place of these two, any change of a row's parts would restyle the whole table.
    element.classList.toggle('footed', footers.length > 0);
    element.classList.toggle('vacant', !!this.frame.querySelector(':scope > [part~=status]'));
    viewport.measure(extent + Number(current.row === DOCKED_ROW), stickyRows, host.autoHeight);

    const scroll = current.takeScrollRequest();
    if (scroll.top) viewport.scrollToRow(0);
    layout.update(rows, lines.rowAt(viewport.drawnRange(extent)[0]) ?? 0, viewport.width);
    for (const part of [body, ...stickyRows])
      part.element.style.width = `calc(var(--_lead) + ${layout.total}px)`;
    for (const each of hooks) each.laidOut?.();
    element.classList.toggle('wide', layout.total > viewport.width);
    this.reveal(scroll.row ? current.line : undefined, scroll.column ? current.index : -1);

    const rowCount =
      count === undefined ? undefined : count + stickyRows.length + Number(cursor?.mode === 'insert');
    const readOnly = (host.readOnly || !cursor?.canUpdate) && !current.editing;
    setAttribute(
      element,
      'aria-label',
      host.label ?? host.ariaLabel ?? cursor?.binding.label ?? cursor?.from ?? say(host, 'Records'),
    );
    setAttribute(element, 'aria-rowcount', rowCount ?? -1);
    setAttribute(element, 'aria-colcount', columns.all.length + 1);
    setAttribute(element, 'aria-readonly', readOnly && 'true');
    footers.forEach((footer, i) =>
      setAttribute(footer.element, 'aria-rowindex', rowCount && rowCount - footers.length + i + 1),
    );
    this.#drawRows(true);
    // Such a table has nothing to scroll, so the page has to.
    if (host.autoHeight && scroll.row && this.focus.within)
      this.currentElement?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  #drawRows(changed: boolean): void {
    const { lines, viewport, current, focus } = this;
    const [start, end] = viewport.drawnRange(lines.extent);
    lines.watch(...viewport.loadedRange(lines.extent));

    // Asked before drawing, which may remove the element that has focus.
    const hadFocus = focus.within;
    // A heading's label runs on from the first column.
    const slots = this.layout.slots(
      viewport.left,
      viewport.width,
      this.nested ? [0, current.index] : [current.index],
    );
    for (const stickyRow of this.stickyRows) stickyRow.draw(slots, changed);
    this.body.draw(viewport, slots, changed, this.isTyping || Boolean(this.#renumbered?.sameRecord));
    this.#renumbered = undefined;
    const cell = this.currentElement;
    // Keys that are waiting may lead from a read-only cell to one that takes the text.
    const takesText =
      cell &&
      !current.stickyRow &&
      ((current.onRecord && this.canEdit(current.column)) || this.source.binding?.input.waiting);
    focus.setTarget(cell, this.editor ? 'around-editor' : takesText ? 'editable' : 'plain', hadFocus);

    const { status, failure } = this.source.binding?.rows ?? {};
    let busy = status === 'loading';
    for (let line = start; line < end && !busy; line++) busy = !lines.at(line);
    setAttribute(this.element, 'aria-busy', busy && !failure && 'true');
    for (const each of this.hooks) each.drawn?.(changed);
  }
}
