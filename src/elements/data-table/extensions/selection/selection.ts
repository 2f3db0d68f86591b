import { css } from 'lit';
import { DOCKED_ROW } from '../../view/current-cell.js';
import {
  CONTROLS,
  TableExtension,
  type Action,
  type Decoration,
  type ExtensionHooks,
  type Hit,
  type TableApi,
  type TableCommand,
} from '../extension.js';
import { cornerAfter } from './corner-after.js';
import { followDrag } from './range-drag.js';
import { SelectedRange, type Corner, type Shape } from './selected-range.js';
import { SharedRange } from './shared-range.js';

const selectionStyles = css`
  [part='grid'] {
    --_selected: var(--rowbind-selection, color-mix(in srgb, var(--_accent) 22%, var(--_background)));
  }
  /* Beside a range, the tint of the current row would pass for more of it. */
  :not(.selectable) > * > [part~='row'][part~='current'][aria-selected='false'] {
    --_fill: var(--_background);
  }
  [part~='row'][part~='selected'][aria-selected] {
    --_fill: var(--_selected);
    background: var(--_fill);
  }
  /* The usual colours are too faint on this background. */
  [part~='row'][part~='selected'] {
    --_muted: color-mix(in srgb, var(--_text) 80%, var(--_background));
  }
  [part~='cell'][part~='selected'],
  [part~='row'][part~='selected'] > .row-header {
    background-color: var(--_selected);
    border-color: color-mix(in srgb, var(--_text) 10%, var(--_selected));
  }
  [part~='row'][part~='selected'] > .row-header,
  [part~='selected'][part~='null'] {
    color: color-mix(in srgb, var(--_text) 80%, var(--_background));
  }
  @media (forced-colors: active) {
    [part~='cell'][part~='selected'],
    [part~='row'][part~='selected'] > .row-header {
      forced-color-adjust: none;
      color: HighlightText;
      background: Highlight;
      outline-color: HighlightText;
      outline-offset: -4px;
    }
  }
`;

const SELECTED: Decoration = { parts: 'selected', selected: true };
const UNSELECTED: Decoration = { selected: false };

/** Selects ranges of cells and of rows, by keyboard and by mouse. Other extensions act on its `selected`. */
export class Selection extends TableExtension implements ExtensionHooks {
  static styles = [selectionStyles];
  readonly selected = new SelectedRange(this.table);
  readonly #shared = new SharedRange(this.table, this.selected);
  #endDrag: (() => void) | undefined;

  constructor(table: TableApi) {
    super(table);
    table.dom.scroller.ariaMultiSelectable = 'true';
  }

  update(): void {
    this.selected.verify();
    this.#shared.update();
  }

  rowsRenumbered(): void {
    this.selected.follow();
  }

  drawn(): void {
    this.selected.verify();
  }

  decorate(row: number, index: number): Decoration | undefined {
    const { range } = this.selected;
    const { selection } = this.table.source.binding!;
    const isChosen = index < 0 && this.#shared.hasOthers && selection.has(this.table.rows.idAt(row));
    if (isChosen) return SELECTED;
    if (!range) return index < 0 && this.#shared.hasOthers ? UNSELECTED : undefined;
    const across = index < 0 ? range.rows : index >= range.left && index < range.left + range.columns.length;
    return across && row >= range.top && row <= range.bottom ? SELECTED : UNSELECTED;
  }

  commands(): TableCommand[] {
    const { selected } = this;
    const { far, shape, range } = selected;
    const { source, current } = this.table;
    if (!far) return [];
    // During an edit, Esc is for that.
    const hasChosen = this.#shared.hasOthers && !current.editing;
    return [
      { keys: ['Control+A'], action: () => this.#selectAll() },
      { keys: ['Shift+Space'], action: () => selected.extendTo(far, shape === 'all' ? 'all' : 'rows') },
      ...(range ? [{ keys: ['Escape'], action: () => selected.clear() }] : []),
      ...(hasChosen ? [{ keys: ['Escape'], action: () => source.binding!.selection.clear() }] : []),
    ];
  }

  /** A key that moves extends the range with Shift. Without, it clears the range, and the table then moves. */
  key(event: KeyboardEvent): Action | undefined {
    const { far, range } = this.selected;
    const corner = far && !event.altKey && cornerAfter(event, far, this.table);
    if (corner && event.shiftKey) return () => this.#extend(corner, range?.rows ? 'rows' : 'cells');
    if (corner) this.selected.clear();
    return undefined;
  }

  pointer(event: MouseEvent, hit: Hit): boolean {
    const { row, index, stickyRow } = hit;
    const target = event.target as Element;
    const {
      run,
      finishTyping,
      dom: { header },
    } = this.table;
    if (event.type === 'click' && stickyRow === header && target === header.corner) {
      run(async () => (await finishTyping()) && this.#selectAll());
      return true;
    }
    if (event.type !== 'mousedown' || row === undefined || event.button === 1) return false;
    this.#endDrag?.();
    if (target.closest('.editor')) return false;
    // A menu that is opened on the selection is for all of it.
    const keeps =
      event.button === 2 && this.decorate(row, this.selected.range?.rows ? -1 : index) === SELECTED;
    const ranges = !event.button && row !== DOCKED_ROW && !target.closest(CONTROLS);
    const extending = ranges && event.shiftKey && Boolean(this.selected.far);
    if (keeps || extending) {
      event.preventDefault();
      this.table.takeFocus();
    } else run(() => this.selected.clear());
    if (ranges) this.#drag(event, { row, index }, extending);
    return keeps || extending;
  }

  #selectAll(): void {
    this.table.current.stickyRow = undefined;
    this.selected.extendTo({ row: Infinity, index: Infinity }, 'all');
  }

  #extend(corner: Corner, shape: Shape): void {
    this.selected.extendTo(corner, shape);
    const { far } = this.selected;
    if (far) this.table.reveal(far.row, shape === 'cells' ? far.index : -1);
  }

  /** Selects from the pressed cell, or with `extending` from the current one, to wherever the mouse goes. */
  #drag(press: MouseEvent, pressed: Corner, extending: boolean): void {
    const table = this.table;

    const shape = pressed.index < 0 ? 'rows' : 'cells';
    let last: Corner | undefined;
    const reach = ({ row, index }: Corner): void => {
      if (row === last?.row && index === last.index) return;
      last = { row, index };
      const place = table.columns.track(index);
      table.run(async () => {
        const corner = { row, index: place() };
        // The pressed row has not become current if the record before it could not be left.
        if (!extending && table.current.row !== pressed.row) return;
        const leaves =
          shape === 'rows' || corner.row !== table.current.row || corner.index !== table.current.index;
        if (!leaves || !table.isTyping || (await table.finishTyping())) this.selected.extendTo(corner, shape);
      });
    };
    // The table has yet to see the press, and to queue the move that has to come first.
    if (extending) reach(pressed);
    else if (shape === 'rows') queueMicrotask(() => reach(pressed));
    this.#endDrag = followDrag(table, press, shape === 'cells', reach);
  }
}
