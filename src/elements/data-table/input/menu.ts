import { say } from '../../shared/say.js';
import type { Grid } from '../view/grid.js';
import type { Run } from './action.js';
import type { InputHooks, TableCommand } from './input-hooks.js';
import { keyOf, showMenu, type MenuAnchor } from './menu-popup.js';
import type { TableActions } from './table-actions.js';

/** The table's menus: its context menu, and those of extensions. */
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

  /** Opens the context menu at a point or an element, or else at the current cell. Resolves when it closes. */
  open(at?: MenuAnchor): Promise<void> {
    const { host, current } = this.#grid;
    if (!at) current.reveal();
    host.redraw();
    return this.show(
      current.stickyRow ? say(host, 'Column') : current.onHeading ? say(host, 'Group') : say(host, 'Record'),
      () => this.#items(),
      at,
    );
  }

  /** Shows any menu, by default at the current cell. Resolves when it closes; the chosen action runs in its turn. */
  async show(label: string, items: () => readonly TableCommand[], at?: MenuAnchor): Promise<void> {
    const grid = this.#grid;
    if (this.isOpen || !grid.host.isConnected || !items().length) return;
    this.isOpen = true;
    await new Promise<void>((resolve) => {
      showMenu(grid, {
        label,
        items,
        at: at ?? grid.currentElement ?? grid.header.corner,
        run: this.#run,
        closed: (chosen) => {
          this.isOpen = false;
          if (chosen) this.#run(chosen.action);
          resolve();
        },
      });
    });
  }

  /** The table's own items, and then a group for each extension. */
  #items(): TableCommand[] {
    const groups = this.#hooks().map((each) => each.commands?.().filter(({ label }) => label) ?? []);
    // An empty table has only its header to ask for a new record in.
    const own = !this.#grid.current.stickyRow || !this.#actions.hasRows ? this.#ownItems() : [];
    // An extension's item replaces the table's own item for the same key.
    const taken = groups.flat().flatMap((item) => keyOf(item) ?? []);
    groups.unshift(own.filter((item) => item.label && !taken.includes(keyOf(item)!)));
    return groups.flatMap((group) => group.map((item, i) => (i ? item : { ...item, separated: true })));
  }

  #ownItems(): TableCommand[] {
    const grid = this.#grid;
    const { host } = grid;
    const actions = this.#actions;
    const cursor = actions.writable;
    if (!cursor) return [];
    const editable = grid.columns.all.some((column) => grid.canEdit(column));
    const deletable = cursor.canDelete && Boolean(cursor.record);
    const insert: TableCommand = {
      label: cursor.canInsert && say(host, 'Insert'),
      keyHint: 'Insert',
      action: (commands) => actions.insert(commands),
    };
    if (grid.current.onHeading) return [insert];
    return [
      insert,
      {
        label: editable && say(host, 'Update'),
        keyHint: 'F2',
        action: (commands) => actions.beginUpdate(commands),
      },
      {
        label: deletable && say(host, 'Delete'),
        keyHint: 'Delete',
        action: (commands) => actions.delete(commands),
      },
      {
        label: actions.canSetNull && say(host, 'Set to NULL'),
        keyHint: 'Control+Delete',
        action: () => actions.setNull(),
      },
      {
        label: cursor.binding.pending && say(host, 'Revert change'),
        action: (commands) => actions.revert(commands),
      },
    ];
  }
}
