import type { DataCursor } from '../../../binding/data-cursor.js';
import type { SourceCommands } from '../../../binding/view-binding.js';
import type { DataError } from '../../../protocol/data-error.js';
import { phrase } from '../../../protocol/phrase.js';
import type { Column } from '../view/columns.js';
import { DOCKED_ROW } from '../view/current-cell.js';
import type { Grid } from '../view/grid.js';
import type { Heading } from '../view/line-model.js';
import { clamp } from '../view/scroll-map.js';
import type { StickyRow } from '../view/sticky-row.js';
import type { Aim } from './aim.js';
import type { CellEditing } from './cell-editing.js';
import { cycleSort, requestSort } from './sorting.js';

/** How far from where it was clicked a record is looked for. */
const MOST_SHIFT = 100;

/**
 * What a user can do in a table, by key, mouse, menu or method. Each resolves false when it was refused, and
 * not when there was merely nothing to do, since a refusal drops the keys that were typed behind it.
 */
export class TableActions {
  readonly #grid: Grid;
  readonly #editing: CellEditing;
  readonly #aim: Aim;
  #seen: { error?: DataError | null; inserting?: boolean } = {};

  constructor(grid: Grid, editing: CellEditing, aim: Aim) {
    this.#grid = grid;
    this.#editing = editing;
    this.#aim = aim;
  }

  /** The source, if the user may change it from here. */
  get writable(): DataCursor | undefined {
    return this.#grid.host.readOnly ? undefined : this.#grid.source.cursor;
  }

  get hasRows(): boolean {
    return Boolean(this.#grid.rows.extent);
  }

  get canSetNull(): boolean {
    const { column } = this.#grid.current;
    return this.#grid.canEdit(column) && column!.field!.nullable;
  }

  /** Moves the current cell when an insert has begun or a save has failed, whichever element asked for that. */
  update(): void {
    const { source, current, columns } = this.#grid;
    const error = source.cursor?.error;
    const inserting = source.cursor?.mode === 'insert';
    const seen = this.#seen;
    this.#seen = { error, inserting };
    if (inserting && !seen.inserting) this.#startOfRecord();
    if (!error || error === seen.error || !current.editing) return;
    current.reveal();
    // Only a cell that the user can change is worth going to, which a field of the master's link is not.
    const isAtFault = (column: Column | undefined): boolean =>
      this.#grid.canEdit(column) &&
      column!.field!.name === error.field &&
      source.binding!.edit.linked(error.field) === undefined;
    const fault = columns.all.findIndex(isAtFault);
    if (fault < 0 || isAtFault(current.column)) return;
    const wasOpen = this.#editing.editor;
    current.moveTo(fault);
    if (wasOpen) void this.#editing.open();
  }

  /** Moves down or up by a number of lines. */
  async moveBy(commands: SourceCommands, step: number): Promise<boolean> {
    const { source, current, viewport, lines, nested } = this.#grid;
    const { cursor } = source;
    if (!cursor) return false;
    this.#aim.renew();
    const { line } = current;
    if (cursor.mode === 'insert') {
      // The new record's row lies over the last line in sight, or after the last of all.
      return (
        step > 0 ||
        !lines.extent ||
        this.moveToLine(commands, clamp(viewport.bottomRow + step, 0, lines.extent - 1))
      );
    }
    if (nested && !cursor.record && line === undefined) return !lines.extent || this.moveToLine(commands, 0);
    const target =
      line === undefined || line === DOCKED_ROW ? DOCKED_ROW : clamp(line + step, 0, lines.extent - 1);
    if (nested?.isUnsure(target)) return (await this.caughtUp()) && this.moveBy(commands, step);
    if (target === DOCKED_ROW) return !cursor.record || commands.moveBy(step);
    if (target !== line) return this.moveToLine(commands, target);
    current.reveal();
    // Until the rows are counted, only the source can tell whether there are more.
    if (step > 0 && lines.count === undefined) return (await commands.moveBy(1)) || !cursor.error;
    return true;
  }

  /** Goes to the record or the heading on a line. */
  async moveToLine(commands: SourceCommands, line: number): Promise<boolean> {
    const { source, current, nested } = this.#grid;
    if (!nested) return commands.select(line);
    const isKnown = (): boolean => nested.rowAt(line) !== undefined || !!nested.at(line);
    if (!isKnown() && !(await source.binding!.attempt(() => nested.need(line).then(isKnown)))) return false;
    const row = nested.rowAt(line);
    if (row === undefined) return this.moveToHeading(commands, (nested.at(line) as Heading).id);
    const isThere = row === current.row;
    if (!isThere && !(await commands.select(row))) return false;
    current.toRecord();
    if (isThere) current.reveal();
    return true;
  }

  /** The current record stays the source's, but its edit ends as if another had become current. */
  async moveToHeading(
    commands: SourceCommands,
    id: string,
    index = this.#grid.current.index,
  ): Promise<boolean> {
    const { source, current, host } = this.#grid;
    const line = this.#grid.nested?.findHeading(id, 0)?.line ?? 0;
    await this.#editing.commit();
    if (source.binding!.editing && !(await commands.leave())) return false;
    this.#editing.close();
    // A save may have asked for its record to be shown, which must not undo this move.
    host.redraw();
    current.toHeading(id, line);
    this.moveToColumn(index);
    return true;
  }

  async moveToEnd(commands: SourceCommands, end: 'first' | 'last'): Promise<boolean> {
    const { source, current, nested } = this.#grid;
    const { cursor } = source;
    if (!cursor) return false;
    this.#aim.renew();
    current.stickyRow = undefined;
    const line = nested?.extent ? (end === 'first' ? 0 : nested.extent - 1) : undefined;
    if (line !== undefined && nested!.isUnsure(line))
      return (await this.caughtUp()) && this.moveToEnd(commands, end);
    const moved =
      line !== undefined
        ? await this.moveToLine(commands, line)
        : (await commands[end]()) || !(cursor.error || current.editing);
    if (moved) current.reveal();
    return moved;
  }

  /** Waits until the lines are those after the last write. */
  async caughtUp(): Promise<boolean> {
    const { source, nested, host } = this.#grid;
    const hasCome = await source.binding!.attempt(() => nested?.caughtUp() ?? Promise.resolve(true));
    host.redraw();
    return hasCome;
  }

  moveToColumn(index: number): void {
    this.#aim.renew();
    this.#grid.current.moveTo(index);
    this.#grid.current.reveal();
  }

  /** Moves into the header or a footer, or with `undefined` back among the records. */
  moveToStickyRow(stickyRow: StickyRow | undefined, index = this.#grid.current.index): void {
    if (stickyRow) this.#editing.close();
    this.#grid.current.stickyRow = stickyRow;
    this.moveToColumn(index);
    this.#grid.host.requestUpdate();
  }

  /** Makes a cell current. `rowId` is the row's id when it was clicked: a save since then may have shifted it by one. */
  async moveTo(commands: SourceCommands, row: number, index: number, rowId?: string): Promise<boolean> {
    const { current, source } = this.#grid;
    const target = rowId === undefined || row === DOCKED_ROW ? row : this.#rowWithId(rowId, row);
    if (target === undefined) {
      source.binding?.note({ template: phrase('The record that you clicked is no longer here.') });
      return false;
    }
    if (target === current.row) source.binding?.input.aimAtCurrent();
    if (target !== current.row && target !== DOCKED_ROW) {
      await this.#editing.commit();
      if (!(await commands.select(target))) return false;
    } else if (index !== current.index && !(await this.#editing.finish())) return false;
    current.toRecord();
    this.moveToColumn(index);
    return true;
  }

  /** Where a record is now that was at a row. Saves and deletes may have shifted it since. */
  #rowWithId(id: string, row: number): number | undefined {
    const { rows, current } = this.#grid;
    const near = Array.from({ length: 2 * MOST_SHIFT + 1 }, (_, i) => row + (i % 2 ? -(i + 1) / 2 : i / 2));
    return [...near, current.row].find((at) => at !== undefined && at >= 0 && rows.idAt(at) === id);
  }

  /** Opens the editor of the next or the previous writable cell. Past the end of the row, saves. */
  async editBeside(commands: SourceCommands, step: 1 | -1): Promise<boolean> {
    const { columns, current } = this.#grid;
    let index = current.index + step;
    while (columns.all[index] && !this.#grid.canEdit(columns.all[index])) index += step;
    if (!columns.all[index]) return this.save(commands);
    current.reveal();
    if (!(await this.#editing.finish())) return true;
    current.moveTo(index);
    return this.#editing.open();
  }

  async save(commands: SourceCommands): Promise<boolean> {
    const { current } = this.#grid;
    await this.#editing.commit();
    if (!current.editing) this.#editing.close();
    else if (!(await commands.save())) return !current.editing;
    return true;
  }

  async cancel(commands: SourceCommands): Promise<boolean> {
    const { current } = this.#grid;
    if (!current.editing) this.#editing.close();
    else if (!(await commands.cancel())) return false;
    return true;
  }

  async insert(commands: SourceCommands): Promise<boolean> {
    const { host } = this.#grid;
    if (!this.writable?.canInsert || this.#aim.refuses(true) || !(await commands.insert())) return false;
    // An insert that follows another never shows a change of mode.
    this.#startOfRecord();
    host.redraw();
    await this.#editing.open();
    return true;
  }

  /** Begins an update of the current record, in the current cell if that can be edited. */
  async beginUpdate(commands: SourceCommands): Promise<boolean> {
    const { current, columns } = this.#grid;
    const index = this.#grid.canEdit(current.column)
      ? current.index
      : columns.all.findIndex((c) => this.#grid.canEdit(c));
    if (index < 0 || this.#aim.refuses()) return false;
    if (!(current.editing || (await commands.edit()))) return false;
    current.moveTo(index);
    return this.#editing.open();
  }

  async delete(commands: SourceCommands): Promise<boolean> {
    const cursor = this.writable;
    if (!cursor?.canDelete && cursor?.mode !== 'insert') return true;
    return !this.#aim.refuses() && commands.delete({ ask: true });
  }

  /** Takes back the current record's pending change. */
  async revert(commands: SourceCommands): Promise<boolean> {
    return !this.#aim.refuses() && commands.revert();
  }

  setNull(): void {
    const { source, current } = this.#grid;
    if (this.canSetNull && !this.#aim.refuses())
      source.binding!.edit.enter(current.column!.field!.name, null);
    current.reveal();
  }

  /** Takes a column's sort one step on. With `add`, the other columns of the sort stay. */
  sortBy(index: number, add: boolean): void {
    const { source, columns } = this.#grid;
    const column = columns.all[index];
    if (column?.sortable) requestSort(source, cycleSort(source, column, add));
  }

  #startOfRecord(): void {
    const { columns, current } = this.#grid;
    const writable = columns.all.filter((column) => this.#grid.canEdit(column));
    const { record, binding } = this.#grid.source.cursor ?? {};
    // The first key must not overwrite a master's link, or a reference that the record has been given.
    const isGiven = ({ field, position }: Column): boolean =>
      binding?.edit.linked(field!.name) !== undefined ||
      Boolean(field!.autoIncrement || ((field!.foreignKey || field!.key) && !record?.isNull(position)));
    const first = writable.find((column) => !isGiven(column)) ?? writable[0];
    current.stickyRow = undefined;
    if (first) current.moveTo(columns.all.indexOf(first));
  }
}
