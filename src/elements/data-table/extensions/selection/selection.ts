import { adoptStyles } from '../../../shared/adopt-styles.js';
import { say } from '../../../shared/say.js';
import { DOCKED_ROW } from '../../view/current-cell.js';
import { CONTROLS } from '../../input/controls.js';
import type { Feature } from '../extension.js';
import type { Hit, Decoration } from '../../view/view-hooks.js';
import type { MenuItem } from '../../input/input-hooks.js';
import type { Grid } from '../../view/grid.js';
import type { Action } from '../../input/action.js';
import { Copying } from '../clipboard/copying.js';
import { Failures } from '../range-edits/failures.js';
import { lastCopy } from '../clipboard/last-copy.js';
import { RangeCommands } from '../range-edits/range-commands.js';
import { followDrag } from './range-drag.js';
import { cornerAfter, shortcutOf } from './range-keys.js';
import { SelectedRange, type Corner, type Shape } from './selected-range.js';
import { selectionStyles } from './styles.js';

const SELECTED: Decoration = { parts: 'selected', selected: true };
const UNSELECTED: Decoration = { selected: false };

/** Ranges of cells and rows, the clipboard, and the keys for undo. */
export class Selection implements Feature {
  readonly #grid: Grid;
  readonly #range: SelectedRange;
  readonly #copying: Copying;
  readonly #commands: RangeCommands;
  #endDrag: (() => void) | undefined;

  constructor(grid: Grid) {
    const failures = new Failures(grid.source);
    this.#grid = grid;
    this.#range = new SelectedRange(grid);
    this.#copying = new Copying(grid, this.#range, failures);
    this.#commands = new RangeCommands(grid, this.#range, failures);
    grid.element.ariaMultiSelectable = 'true';
    adoptStyles(grid.host, selectionStyles);
  }

  update(): void {
    this.#range.verify();
  }

  reread(): void {
    this.#copying.forget();
    this.#range.follow();
  }

  drawn(): void {
    this.#range.verify();
  }

  decorate(row: number, index: number): Decoration | undefined {
    const { area } = this.#range;
    if (!area) return undefined;
    const across = index < 0 ? area.rows : index >= area.left && index < area.left + area.columns.length;
    return across && row >= area.top && row <= area.bottom ? SELECTED : UNSELECTED;
  }

  key(event: KeyboardEvent): Action | undefined {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    const range = this.#range;
    const edits = this.#commands;
    const shortcut = shortcutOf(event);
    if (shortcut === 'z') return (commands) => (shiftKey ? edits.redo(commands) : edits.undo(commands));
    if (shortcut === 'y' && !shiftKey) return (commands) => edits.redo(commands);
    const { far, area } = range;
    if (!far || altKey) return undefined;
    if (shortcut === 'a' && !shiftKey) return () => this.#selectAll();
    if (key === ' ' && shiftKey && !shortcut)
      return () => range.extendTo(far, range.shape === 'all' ? 'all' : 'rows');
    const corner = cornerAfter(event, far, this.#grid);
    if (corner && shiftKey) return () => this.#extend(corner, area?.rows ? 'rows' : 'cells');
    if (corner) range.clear();
    if (!range.area) return undefined;
    if (key === 'Escape') return () => range.clear();
    if (key !== 'Delete' || shiftKey) return undefined;
    if (ctrlKey || metaKey) return (commands) => edits.empty(commands, true);
    return (commands) => (range.area?.rows ? edits.deleteRows(commands) : edits.empty(commands, false));
  }

  pointer(event: MouseEvent, hit: Hit): boolean {
    const { row, index, stickyRow } = hit;
    const target = event.target as Element;
    const { header, input } = this.#grid;
    if (event.type === 'click' && stickyRow === header && target === header.element.firstElementChild) {
      input.run(async () => (await input.editing.finish()) && this.#selectAll());
      return true;
    }
    if (event.type !== 'mousedown' || row === undefined || event.button === 1) return false;
    this.#endDrag?.();
    if (target.closest('.editor')) return false;
    // A menu that is opened on the selection is for all of it.
    const keeps = event.button === 2 && this.decorate(row, this.#range.area?.rows ? -1 : index) === SELECTED;
    const ranges = !event.button && row !== DOCKED_ROW && !target.closest(CONTROLS);
    const extending = ranges && event.shiftKey && Boolean(this.#range.far);
    if (keeps || extending) {
      event.preventDefault();
      this.#grid.takeFocus();
    } else input.run(() => this.#range.clear(), { endsInEditor: 'unchanged' });
    if (ranges) this.#drag(event, { row, index }, extending);
    return keeps || extending;
  }

  clipboard({ type, clipboardData }: ClipboardEvent): boolean {
    const data = clipboardData ?? undefined;
    const [text = '', html = ''] = ['text/plain', 'text/html'].map((format) => data?.getData(format));
    const { current, input } = this.#grid;
    const { queue, run, actions } = input;
    if (current.stickyRow && actions.hasRows && !queue.busy) return false;
    const copying = lastCopy.underWay;
    // A cut only copies, since emptying is a write, which would be made though no paste ever followed.
    if (type === 'paste') run((commands) => this.#commands.paste(commands, text, html, copying));
    else this.#copying.copyInTurn(data);
    return true;
  }

  menuItems(): MenuItem[] {
    const { host, current, source, input } = this.#grid;
    const { area } = this.#range;
    const edits = this.#commands;
    const items: MenuItem[] = [];
    const offer = (when: unknown, label: string, shortcut: string, action: Action): void => {
      if (when) items.push({ label, shortcut, action });
    };
    if (current.stickyRow && input.actions.hasRows) return items;
    // Without a key press, only a secure page has a clipboard.
    const { clipboard } = navigator as Partial<Navigator>;
    offer(clipboard && source.cursor?.record, say(host, 'Copy'), 'Control+C', () => this.#copying.copy());
    offer(clipboard?.read && edits.canPaste, say(host, 'Paste'), 'Control+V', (commands) =>
      edits.pasteFromMenu(commands),
    );
    if (!area) return items;
    // The range may be dropped while the menu is open.
    const onRange =
      (action: Action): Action =>
      (commands) =>
        this.#range.area ? action(commands) : !input.aim.refuses();
    if (area.rows) {
      const many = edits.may('delete') && area.bottom > area.top;
      offer(
        many,
        say(host, 'Delete the selected rows'),
        'Delete',
        onRange((commands) => edits.deleteRows(commands)),
      );
    } else
      offer(
        edits.may('update'),
        say(host, 'Empty the cells'),
        'Delete',
        onRange((commands) => edits.empty(commands, false)),
      );
    const nullable = edits.may('update') && area.columns.every(({ field }) => field?.nullable);
    offer(nullable, say(host, 'Set to NULL'), 'Control+Delete', (commands) => edits.empty(commands, true));
    return items;
  }

  #selectAll(): void {
    this.#grid.current.stickyRow = undefined;
    this.#range.extendTo({ row: Infinity, index: Infinity }, 'all');
  }

  #extend(corner: Corner, shape: Shape): void {
    const range = this.#range;
    range.extendTo(corner, shape);
    const { far } = range;
    if (far) this.#grid.reveal(far.row, shape === 'cells' ? far.index : -1);
  }

  /** Selects from the pressed cell, or with `extending` from the current one, to wherever the mouse goes. */
  #drag(press: MouseEvent, pressed: Corner, extending: boolean): void {
    const grid = this.#grid;
    const { run, editing } = grid.input;
    const shape = pressed.index < 0 ? 'rows' : 'cells';
    let last: Corner | undefined;
    const reach = ({ row, index }: Corner): void => {
      if (row === last?.row && index === last.index) return;
      last = { row, index };
      const place = grid.columns.track(index);
      run(async () => {
        const corner = { row, index: place() };
        // The pressed row has not become current if the record before it could not be left.
        if (!extending && grid.current.row !== pressed.row) return;
        const leaves =
          shape === 'rows' || corner.row !== grid.current.row || corner.index !== grid.current.index;
        if (!leaves || !editing.editor || (await editing.finish())) this.#range.extendTo(corner, shape);
      });
    };
    // The table has yet to see the press, and to queue the move that has to come first.
    if (extending) reach(pressed);
    else if (shape === 'rows') queueMicrotask(() => reach(pressed));
    this.#endDrag = followDrag(grid, press, shape === 'cells', reach);
  }
}
