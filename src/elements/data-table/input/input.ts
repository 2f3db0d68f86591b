import type { DataError } from '../../../protocol/data-error.js';
import { shouldAlert } from '../../announcing/should-alert.js';
import { problemOf } from '../../editors/field-link.js';
import type { Column } from '../view/columns.js';
import type { Grid } from '../view/grid.js';
import type { Decoration, ViewHooks } from '../view/view-hooks.js';
import type { Action, Run } from './action.js';
import { Aim } from './aim.js';
import { CellEditing } from './cell-editing.js';
import { cellEditDecoration, rowEditDecoration } from './edit-decorations.js';
import type { InputHooks } from './input-hooks.js';
import type { InputParts } from './input-parts.js';
import { Keyboard } from './keyboard.js';
import { Menu } from './menu.js';
import { Methods } from './methods.js';
import { Pointer } from './pointer.js';
import { SearchLink } from './search-link.js';
import { TableActions } from './table-actions.js';

/** Turns keys, clicks and method calls into actions, and shows the edit of the current record. */
export class Input implements InputParts, ViewHooks {
  readonly grid: Grid;
  readonly hooks: () => readonly InputHooks[];
  readonly aim: Aim;
  readonly editing: CellEditing;
  readonly actions: TableActions;
  readonly methods: Methods;
  readonly menu: Menu;
  readonly search: SearchLink;

  /** Puts an action into the source's queue, and draws after it, so that the next key finds the table up to date. */
  readonly run: Run = (action, { dropped, script } = {}) => {
    let started = false;
    const drawn = <T>(result: T): T => (this.grid.host.redraw(), result);
    const run: Action = (commands) => {
      started = true;
      const result = action(commands);
      return result instanceof Promise ? result.then(drawn) : drawn(result);
    };
    const done = this.grid.source.binding?.input.run(run, { script }) ?? Promise.resolve();
    done.then(() => started || dropped?.(), reportError);
  };

  constructor(grid: Grid, hooks: () => readonly InputHooks[]) {
    this.grid = grid;
    this.hooks = hooks;

    this.aim = new Aim(grid);
    this.editing = new CellEditing(grid, this.aim);
    this.actions = new TableActions(grid, this.editing, this.aim);
    this.search = new SearchLink(grid);
    this.methods = new Methods(this);
    this.menu = new Menu(grid, this.actions, this.run, hooks);
    new Keyboard(this).listen();
    new Pointer(this).listen();
  }

  get busy(): boolean {
    return !!this.grid.source.binding?.input.holdsKeys;
  }

  /** What is wrong with the current record's cells, beginning with the current one. */
  get error(): DataError | undefined {
    const { host, source, current, columns } = this.grid;
    const failure = this.editing.editor?.failure;
    if (failure || !current.editing) return failure;
    const isOpen = (column: Column): boolean => !!this.editing.editor && column === current.column;
    const problem = [current.column, ...columns.all]
      .map((column) => column?.description && problemOf(source.cursor!, column.description, isOpen(column)))
      .find(Boolean);
    return problem && shouldAlert(host, problem, source) ? problem : undefined;
  }

  update(): void {
    this.editing.update();
    this.search.update();
    this.actions.update();
  }

  drawn(changed: boolean): void {
    if (changed) this.editing.draw();
  }

  decorate(row: number, index: number): Decoration | undefined {
    const grid = this.grid;
    if (row !== grid.current.row) return undefined;
    if (index < 0) return rowEditDecoration(grid);
    return cellEditDecoration(
      grid,
      index,
      index === grid.current.index ? this.editing.editor?.element : undefined,
    );
  }

  /** See `InputView.keyTarget`. */
  keyTarget(pressedOn: HTMLElement): HTMLElement | undefined {
    const { focus } = this.grid;
    const { editor } = this.editing;
    if (pressedOn.isConnected && pressedOn.closest('[part=rendered], [data-own]')) return pressedOn;
    if (this.menu.isOpen || editor?.element.contains(focus.active))
      return (focus.active as HTMLElement) ?? undefined;
    return editor?.input ?? focus.target;
  }

  /** Resolves when the editor that is being opened is in its cell. */
  settled(): Promise<unknown> | undefined {
    return this.grid.focus.composed ? undefined : this.editing.opening;
  }
}
