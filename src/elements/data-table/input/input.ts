import type { DataError } from '../../../protocol/data-error.js';
import { adoptStyles } from '../../shared/adopt-styles.js';
import { alertsFirst } from '../../editors/alerts-first.js';
import { editorStyles } from '../../editors/editor-styles.js';
import type { Happening } from './controls.js';
import type { ClipboardRequest, Feature, Hit, Decoration } from '../extensions/extension.js';
import type { Grid } from '../view/grid.js';
import { Aim } from './aim.js';
import { CellEditing } from './cell-editing.js';
import { Commands } from './table-actions.js';
import { cellEditDecoration, rowEditDecoration } from './edit-decorations.js';
import { fitColumn } from './fit-column.js';
import { InputQueue } from './input-queue.js';
import { inputStyles } from './input-styles.js';
import { Keyboard } from './keyboard.js';
import { Menu } from './menu.js';
import { Methods } from './methods.js';
import { Pointer } from './pointer.js';
import { SearchLink } from './search-link.js';

/** The side of a table that acts: commands, keys, pointer, editors and menu. */
export default class Input implements Feature {
  readonly queue: InputQueue;
  readonly aim: Aim;
  readonly editing: CellEditing;
  readonly commands: Commands;
  readonly methods: Methods;
  readonly menu: Menu;
  readonly search: SearchLink;
  readonly #grid: Grid;
  readonly #keyboard: Keyboard;
  readonly #pointer: Pointer;

  constructor(grid: Grid) {
    this.#grid = grid;
    this.queue = new InputQueue(
      () => grid.source.binding?.node.state.queue,
      () => {
        grid.host.redraw();
        return grid.focus.composed;
      },
    );
    this.aim = new Aim(grid);
    this.editing = new CellEditing(grid, this.aim);
    this.commands = new Commands(grid, this.editing, this.aim);
    this.search = new SearchLink(grid);
    this.methods = new Methods(grid, this);
    this.menu = new Menu(grid, this);
    this.#keyboard = new Keyboard(grid, this);
    this.#pointer = new Pointer(grid, this);
    adoptStyles(grid.host, editorStyles, inputStyles);
  }

  /** What is wrong with the current record's cells, beginning with the current one. */
  get error(): DataError | undefined {
    const { host, source, current, columns } = this.#grid;
    const failure = this.editing.editor?.failure;
    if (failure || !current.editing) return failure;
    const fields = [current.column, ...columns.all].map((column) => column?.field);
    const problem = fields.map((field) => field && source.binding?.edit.problem(field.name)).find(Boolean);
    return problem && alertsFirst(host, problem, source) ? problem : undefined;
  }

  /** Begins to take events as they come. */
  listen(): void {
    this.#keyboard.listen();
    this.#pointer.listen();
    this.search.listen();
  }

  /** Acts on an event that came before this code. */
  replay(happening: Happening): void {
    const { event, hit } = happening;
    // A `layout` that waited for its own code has moved the columns since.
    const index = this.trackColumn(hit.index, hit.column)();
    if (event instanceof MouseEvent) this.#pointer.handle(event, { ...hit, index });
    else this.#keyboard.replay(happening);
  }

  /** Offers a copy, a cut or a paste to the features. */
  transfer(event: ClipboardEvent, text: string, html: string): void {
    const { queue } = this;
    const type = event.type as ClipboardRequest['type'];
    const offer = (data?: DataTransfer): boolean =>
      this.#grid.features.all.some((feature) => feature.clipboard?.({ type, text, html, data }));
    if (type === 'paste' && queue.busy && queue.endsInEditor) {
      event.preventDefault();
      queue.add(() => this.#keyboard.type(text), true);
    } else if (event.eventPhase) {
      if (!this.editing.editor && offer(event.clipboardData ?? undefined)) event.preventDefault();
    } else queue.add(() => void offer());
  }

  hitTest(element: Element | null): Hit {
    return this.#grid.hitTest(element);
  }

  /** Gives a way to ask later where the column at `index` has gone: an action may wait behind a move of columns. */
  trackColumn(index: number, column = this.#grid.columns.all[index]): () => number {
    const { columns } = this.#grid;
    return () => {
      const place = columns.all.findIndex(({ id }) => id === column?.id);
      return place < 0 ? index : place;
    };
  }

  /** Makes a column as wide as its header and its loaded cells need. */
  fitColumn(index: number): void {
    fitColumn(this.#grid, index);
  }

  update(): void {
    this.editing.update();
    this.search.update();
    this.commands.update();
  }

  drawn(changed: boolean): void {
    if (changed) this.editing.draw();
  }

  decorate(row: number, index: number): Decoration | undefined {
    const grid = this.#grid;
    if (row !== grid.current.row) return undefined;
    if (index < 0) return rowEditDecoration(grid);
    return cellEditDecoration(
      grid,
      index,
      index === grid.current.index ? this.editing.editor?.element : undefined,
    );
  }

  /**
   * Resolves when the table has nothing left to do but wait for the source or the user. Between two waiting keys the
   * source is idle for a moment, and its `settled()` must not take that for the end.
   */
  async settled(): Promise<void> {
    const { source, focus } = this.#grid;
    if (!focus.composed) await this.editing.opening;
    while (this.queue.busy && !source.cursor?.busy && !focus.composed) {
      await new Promise((wake) => setTimeout(wake));
    }
  }
}
