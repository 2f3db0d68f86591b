import { say } from '../../shared/say.js';
import type { InputHooks, MenuItem } from './input-hooks.js';
import type { Grid } from '../view/grid.js';
import type { Run } from './action.js';
import type { TableActions } from './table-actions.js';
import { showMenu, type MenuAnchor } from './menu-popup.js';

/** The table's menus: its context menu, and those of features. */
export class Menu {
  isOpen = false;
  readonly #grid: Grid;
  readonly #actions: TableActions;
  readonly #run: Run;
  readonly #hooks: () => readonly InputHooks[];

  constructor(grid: Grid, actions: TableActions, run: Run, hooks: () => readonly InputHooks[]) {
    this.#grid = grid;
    this.#actions = actions;
    this.#run = run;
    this.#hooks = hooks;
  }

  /** Whether there may be anything to do here. If not, the browser's own menu is the more useful. */
  get isOffered(): boolean {
    const cursor = this.#actions.writable;
    const writes = cursor && (cursor.canInsert || cursor.canUpdate || cursor.canDelete);
    return Boolean(writes) || this.#hooks().some((extension) => extension.menuItems);
  }

  isKey({ key, shiftKey }: KeyboardEvent): boolean {
    return (key === 'ContextMenu' || (key === 'F10' && shiftKey)) && this.isOffered;
  }

  /** Opens the context menu at a point, or else at the current cell. */
  open(at?: MenuAnchor): Promise<void> {
    const { host, current } = this.#grid;
    if (!at) current.reveal();
    host.redraw();
    const label = current.stickyRow ? say(host, 'Column') : say(host, 'Record');
    return this.show(() => this.#items(), { label, at });
  }

  /** Shows a menu, by default at the current cell. Resolves when it closes; the chosen action runs in its turn. */
  async show(
    items: readonly MenuItem[] | (() => readonly MenuItem[]),
    { label, at }: { label: string; at?: MenuAnchor },
  ): Promise<void> {
    const grid = this.#grid;
    const { current, body, header } = grid;
    const itemsOf = typeof items === 'function' ? items : () => items;
    if (this.isOpen || !grid.host.isConnected || !itemsOf().length) return;
    const cell = current.stickyRow ? current.stickyRow.cellAt(current.index) : body.currentElement;
    this.isOpen = true;
    await new Promise<void>((resolve) => {
      showMenu(grid, this.#run, itemsOf, label, at ?? cell ?? header.element.firstElementChild!, (item) => {
        this.isOpen = false;
        if (item) this.#run(item.action, { next: true, endsInEditor: !current.stickyRow });
        resolve();
      });
    });
  }

  /** What the user may do at the current cell: the table's own items, then a group for each feature. */
  #items(): MenuItem[] {
    const { current } = this.#grid;
    const groups = this.#hooks().map((extension) => extension.menuItems?.() ?? []);
    // An empty table has only its header to ask for a new record in.
    const own = !current.stickyRow || !this.#actions.hasRows ? this.#ownItems() : [];
    // A feature that has taken a key has also taken the place of that key's item.
    const taken = groups.flat().map(({ shortcut }) => shortcut);
    groups.unshift(own.filter(({ shortcut }) => !taken.includes(shortcut)));
    return groups.flatMap((group) => group.map((item, i) => (i ? item : { ...item, separated: true })));
  }

  #ownItems(): MenuItem[] {
    const grid = this.#grid;
    const { host } = grid;
    const actions = this.#actions;
    const cursor = actions.writable;
    const items: MenuItem[] = [];
    const offer = (when: unknown, label: string, shortcut: string, action: MenuItem['action']): void => {
      if (when) items.push({ label, shortcut, action });
    };
    const editable = grid.columns.all.some((column) => grid.canEdit(column));
    offer(cursor?.canInsert, say(host, 'Insert'), 'Insert', (commands) => actions.insert(commands));
    offer(editable, say(host, 'Update'), 'F2', (commands) => actions.beginUpdate(commands));
    offer(cursor?.canDelete && cursor.record, say(host, 'Delete'), 'Delete', (commands) =>
      actions.delete(commands),
    );
    offer(actions.canSetNull, say(host, 'Set to NULL'), 'Control+Delete', () => actions.setNull());
    if (cursor?.binding.pending)
      items.push({ label: say(host, 'Revert change'), action: (commands) => actions.revert(commands) });
    return items;
  }
}
