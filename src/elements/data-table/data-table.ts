import type { ExportOptions } from '../../binding/commands/export.js';
import type { DataCursor } from '../../binding/data-cursor.js';
import { DataRecord } from '../../binding/data-record.js';
import type { PropertyMap } from '../../binding/values/property-map.js';
import { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import type { Value } from '../../protocol/value.js';
import { toWidth } from '../data-column/column-settings.js';
import { namesInRules } from '../data-rule/rule-set.js';
import type { Editors } from '../editors/custom-control.js';
import { editorStyles } from '../editors/editor-styles.js';
import type { SourceReference } from '../shared/find-source.js';
import {
  define,
  optionalProperty,
  RowbindElement,
  switchProperty,
  textProperty,
  type NormalizedProperty,
} from '../shared/rowbind-element.js';
import { SourceController } from '../shared/source-controller.js';
import { theme } from '../shared/theme.js';
import type { DateFormat } from '../values/field-options.js';
import { Exporting } from './extensions/exporting/exporting.js';
import { ExtensionSet } from './extensions/extension-set.js';
import { Layout } from './extensions/layout/layout.js';
import type { TableLayout } from './extensions/layout/table-layout.js';
import { Arranging } from './extensions/outline/arranging.js';
import { Outline } from './extensions/outline/outline.js';
import { fitColumn } from './input/fit-column.js';
import { Input } from './input/input.js';
import { inputStyles } from './input/input-styles.js';
import { requestSort } from './input/sorting.js';
import type { TableListeners } from './table-events.js';
import type { Column } from './view/columns.js';
import { Grid } from './view/grid.js';
import { clamp } from './view/scroll-map.js';
import { tableStyles } from './view/styles.js';
import type { ViewHooks } from './view/view-hooks.js';

/** A column's place among those on show, from 0, or its field's name. */
export type ColumnAddress = number | string;

export interface ColumnOptions {
  readonly label?: string;
  /** In pixels. */
  readonly width?: number;
  /** The URL of an image to show before the label. */
  readonly icon?: string;
}

/**
 * An editable grid of a source's records, which loads and draws only those in sight.
 *
 * @tagname data-table
 * @slot - `<data-column>` elements, without which every field is shown, and `<data-rule>` elements.
 * @fires {CustomEvent<{ layout: TableLayout }>} layout-change - The columns were resized, moved, pinned, hidden or shown, or the user has grouped the records anew.
 * @csspart frame - What holds the grid and the bars around it.
 * @csspart grid - The area that scrolls.
 * @csspart header-row - The row of column headers.
 * @csspart header - A column header; also `sortable`, `ascending` or `descending`, `pinned`, and `invalid` for a wrong field.
 * @csspart header-label - A header's icon and text.
 * @csspart icon - A header's image.
 * @csspart sort-mark - A header's arrow and rank.
 * @csspart resizer - The edge by which a column is resized.
 * @csspart body - What holds the rows.
 * @csspart row - A record's row; also `current`, `editing`, `new`, `docked`, `selected` and `loading`.
 * @csspart row-header - A row's number; also `corner` in the header row.
 * @csspart cell - A cell; also `null`, `selected` and `pinned`, and in the current row `current`, `readonly`, `changed`, `invalid`, `default` and `open`.
 * @csspart current - The current row, and its current cell.
 * @csspart editing - The row of a record that is being changed.
 * @csspart new - The row of a record that is being inserted.
 * @csspart docked - The current row while it has no number, and stays at the bottom.
 * @csspart selected - A selected row or cell.
 * @csspart pinned - The header and the cells of a pinned column.
 * @csspart null - A cell that holds NULL.
 * @csspart readonly - A cell of the current row that cannot be edited.
 * @csspart changed - A cell with an unsaved change.
 * @csspart invalid - A cell, header or filter that is at fault.
 * @csspart default - A cell of a new record that is left to the database.
 * @csspart open - The cell that holds the editor.
 * @csspart editor - The open editor.
 * @csspart control - The input, text area or select inside the editor.
 * @csspart button - A button of the editor.
 * @csspart list - A lookup's list.
 * @csspart option - A choice in a lookup's list.
 * @csspart pending - A row or a cell of a batch that awaits `commit()`.
 * @csspart inserted - A pending new row.
 * @csspart updated - A row with pending changes.
 * @csspart deleted - A row whose delete is pending.
 * @csspart refused - The row for which the last commit was refused.
 * @csspart sortable - A header that sorts.
 * @csspart ascending - The header of a column that is sorted upwards.
 * @csspart descending - The header of a column that is sorted downwards.
 * @csspart corner - The row header of the header row.
 * @csspart loading - A row that is on its way, and the status while the first rows are.
 * @csspart empty - The status when there are no records.
 * @csspart failed - The status when the records could not be read.
 * @csspart closed - The status when there is no open source.
 * @csspart active - A filter that is in force.
 * @csspart stale - A summary that is out of date, or a derived cell that will be known once its record is saved.
 * @csspart danger - A row or a cell that a `<data-rule>` gives this tone. One with a `name` adds the part `rule-name`.
 * @csspart warning - The same for this tone.
 * @csspart success - The same for this tone.
 * @csspart muted - The same for this tone.
 * @csspart group - The row of a group's heading.
 * @csspart group-label - Its first cell, with the group's value and count.
 * @csspart subtotal - A cell of it with a figure; also `stale`.
 * @csspart branch - The first cell of a heading or of a tree's row, whose `::after` is the sign that opens it.
 * @csspart orphan - That cell, for a record whose parent is missing.
 * @csspart cycle - That cell, for a record that is its own ancestor.
 * @csspart on-path - A row of a tree that does not pass the filter, and shows for those under it.
 * @csspart lifted - The row of a tree that is being moved.
 * @csspart drop-target - The row that it would go under.
 * @csspart move-bar - The bar that shows while a row is picked up.
 * @csspart group-bar - The bar of a table that is `groupable`.
 * @csspart group-chip - One level of the grouping in it.
 * @csspart link - A link in a cell.
 * @csspart image - A picture in a cell.
 * @csspart checkbox - The box in a cell with the format `checkbox`.
 * @csspart check - A row's checkbox in a table that is `selectable`, and the one for all rows.
 * @csspart selection-bar - The number of checked rows.
 * @csspart printed - The table as it is on paper.
 * @csspart printed-note - The note that the paper has only some of the rows.
 * @csspart printed-header - A column's header on paper.
 * @csspart printed-row - A row on paper.
 * @csspart printed-cell - A cell on paper.
 * @csspart rendered - What holds a renderer's result.
 * @csspart status - The text in a table with no rows; also `loading`, `empty`, `failed` or `closed`.
 * @csspart message - An error.
 * @csspart note - Why the records cannot be edited.
 * @csspart progress - The bar that shows during a long copy, paste, delete or export.
 * @csspart menu - The context menu.
 * @csspart menu-item - An item of the context menu.
 * @csspart menu-button - The button of a header's menu.
 * @csspart drag-label - What follows the pointer while a column is dragged.
 * @csspart drop-mark - Where a dragged column would go.
 * @csspart filter - A header's filter; also `active` and `invalid`.
 * @csspart filter-input - A filter's text box.
 * @csspart filter-button - The button that opens a filter's panel.
 * @csspart filter-panel - A filter's choices.
 * @csspart filter-bar - The list of the filters in force.
 * @csspart filter-chip - One of the filters in force.
 * @csspart summary-row - The footer.
 * @csspart summary-cell - A cell of the footer; also `stale`.
 * @csspart summary-kind - The name of a summary.
 * @csspart summary-note - What is said about the summaries.
 * @cssproperty [--rowbind-row-height=2em] - The height of every row.
 * @cssproperty --rowbind-selection - The background of selected cells.
 */
export class DataTable extends RowbindElement {
  static override styles = [theme, tableStyles, editorStyles, inputStyles];

  static override properties: Record<string, NormalizedProperty> = {
    source: optionalProperty('source'),
    label: optionalProperty('label'),
    readOnly: switchProperty('readonly'),
    sortable: switchProperty('sortable', true),
    filterable: switchProperty('filterable'),
    groupBy: { attribute: 'group-by', noAccessor: true },
    groupable: switchProperty('groupable'),
    tree: optionalProperty('tree'),
    lookups: switchProperty('lookups'),
    selectable: switchProperty('selectable'),
    autoHeight: switchProperty('auto-height'),
    rowNumbers: switchProperty('row-numbers', true),
    nullText: textProperty('null-text', 'NULL'),
    trueText: textProperty('true-text', 'True'),
    falseText: textProperty('false-text', 'False'),
    dateFormat: optionalProperty('date-format', 'local'),
    layout: { attribute: 'layout', noAccessor: true },
    editors: optionalProperty(false),
    propertyMap: optionalProperty(false),
  };

  /** The id of a `<data-source>`, or the element; by default the enclosing one. */
  declare source: SourceReference | undefined;
  /** The grid's name for a screen reader; by default the source's label, or its `from`. */
  declare label: string | undefined;
  /** Whether this table refuses edits. Other elements on the source still take them. */
  declare readOnly: boolean;
  /** Whether the headers sort. On by default. */
  declare sortable: boolean;
  /** Whether each column has a control that filters the source. */
  declare filterable: boolean;
  /** Whether the user can group the records, from a header's menu or by dragging a header. */
  declare groupable: boolean;
  /** A foreign key to the same source, by which each record shows under its parent. */
  declare tree: string | undefined;
  /** Whether every foreign key shows the label of the row that it refers to. */
  declare lookups: boolean;
  /** Whether each row has a checkbox, which puts its record into the source's selection. */
  declare selectable: boolean;
  /** Whether the table grows with its rows, up to 1,000 of them, and so prints them all. */
  declare autoHeight: boolean;
  /** Whether the rows show their numbers. On by default. */
  declare rowNumbers: boolean;
  /** What stands for NULL. */
  declare nullText: string;
  /** What stands for true. */
  declare trueText: string;
  /** What stands for false. */
  declare falseText: string;
  /** How dates and times are written: `local`, `iso` or `text`. */
  declare dateFormat: DateFormat;
  /** Makers of editors, by field type and by field name. */
  declare editors: Editors | undefined;
  /** The property and the event that carry the value of such an editor, by its tag name. */
  declare propertyMap: PropertyMap | undefined;
  declare addEventListener: TableListeners<HTMLElement['addEventListener']>;
  declare removeEventListener: TableListeners<HTMLElement['removeEventListener']>;

  readonly #source: SourceController = new SourceController(this, {
    messagePriority: (error, used) => (error === this.#source.binding?.rows.failure ? 5 : used ? 4 : 2),
    takeFocus: () => this.#startTyping(),
    descriptions: () => this.#grid.columns.all.flatMap(({ description }) => description ?? []),
    exported: () => this.#extensions.get(Exporting).layout(),
    fieldNames: () => [
      ...this.#grid.columns.fieldNames(this.#source.cursor!),
      ...namesInRules(this, this.#source.binding),
      ...this.#extensions.get(Arranging).fieldNames,
    ],
    sortLookups: () => this.#grid.columns.sortLookups(this.#source.cursor!),
    arrangement: () => this.#extensions.get(Arranging).arrangement,
    initialValues: () => this.#extensions.all.map((each) => each.initialValues?.()).find(Boolean),
    isOffRecord: () => this.#grid.current.onHeading,
    validate: (record, changed) => this.#missingIn(record, changed),
    keyTarget: (pressedOn) => this.#input.keyTarget(pressedOn),
    // The header, its filters and the bars around the rows work without records.
    needsRecord: (element) =>
      !this.#grid.current.stickyRow && this.#grid.element.contains(element) && !element.closest('[data-own]'),
    expectText: () => this.requestUpdate(),
    finishTyping: () => this.#input.editing.editor?.finishTyping(),
  });
  readonly #grid: Grid = new Grid(this, this.#source);
  readonly #input: Input = new Input(this.#grid, () => this.#extensions.all);
  readonly #extensions: ExtensionSet = new ExtensionSet(this.#input);
  /** Calls of the column methods that wait, in order, for the source's fields. */
  #deferredCalls: (() => boolean)[] = [];
  #updating = false;
  readonly #states = this.attachInternals().states;

  /** The columns' order, widths, pinning and hiding, and the user's grouping, to keep as JSON and to assign again. */
  get layout(): TableLayout {
    this.#grid.columns.update(this.#source.cursor);
    return this.#extensions.get(Layout).value;
  }

  set layout(value: TableLayout | string | null | undefined) {
    this.#extensions.get(Layout).assign(value);

    this.requestUpdate();
  }

  /** The groups, outermost first, such as `country, year(ordered_on)`. It gives those that the user has chosen, if any. */
  get groupBy(): string | undefined {
    return this.#extensions.get(Arranging).text;
  }

  set groupBy(value: string | null | undefined) {
    this.#extensions.get(Arranging).declare(value ? String(value) : undefined);
  }

  /** The number of records; until they are counted, as many as are known to exist. */
  get numRows(): number {
    return this.#source.cursor?.rowCount ?? this.#source.binding?.rows.extent ?? 0;
  }

  /** The number of columns on show. */
  get numCols(): number {
    return this.#columns.length;
  }

  get #columns(): readonly Column[] {
    this.#grid.columns.update(this.#source.cursor);
    return this.#grid.columns.all;
  }

  /** Adds a column at the end. */
  addColumn(field: string, { label, width, icon }: ColumnOptions = {}): void {
    this.#grid.columns.list.add({ field, label, icon, width: toWidth(width) });
  }

  /** Makes a column show another field. */
  setColumn(column: ColumnAddress, field: string, { label, width, icon }: ColumnOptions = {}): void {
    const settings = { field, label, icon, width: toWidth(width) };
    this.#withColumn(column, ({ id }) => this.#grid.columns.list.replace(id, settings));
  }

  /** Takes a column away. */
  removeColumn(column: ColumnAddress): void {
    this.#withColumn(column, ({ id }) => this.#grid.columns.list.remove(id));
  }

  /** Sets a column's width in pixels. 0 leaves it to the table. */
  setColumnWidth(column: ColumnAddress, width: number): void {
    this.#withColumn(column, ({ id }) => this.#grid.columns.list.change(id, { width: toWidth(width) }));
  }

  /** Fits a column to its header and its loaded cells. */
  adjustColumn(column: ColumnAddress): void {
    this.redraw();
    this.#withColumn(column, () => fitColumn(this.#grid, this.#indexOf(column)));
  }

  /** Sorts the source by one column. */
  sortColumn(column: ColumnAddress, ascending = true): void {
    this.#withColumn(column, ({ field, settings, error }) => {
      const name = field?.name ?? settings.field;
      if (name && !error) requestSort(this.#source, [{ field: name, descending: !ascending }]);
    });
  }

  /** A cell's text, before any renderer; `undefined` when there is no such cell or its row is not loaded. */
  text(row: number, column: ColumnAddress): string | undefined {
    const record = this.#source.binding?.rows.at(row);
    return record && this.#column(column)?.text(record);
  }

  /** A cell's value; `undefined` when there is no such cell or it is not loaded. */
  value(row: number, column: ColumnAddress): Value | undefined {
    return this.#source.binding?.rows.at(row)?.value(this.#column(column)?.position ?? -1);
  }

  /** Searches the columns of the whole source, from the cell after the current one. A hit becomes current. */
  find(text: string, options?: { caseSensitive?: boolean; backwards?: boolean }): Promise<boolean> {
    return this.#input.methods.find(text, options);
  }

  /**
   * The columns on show as a file, with their labels, lookups, formats and, in XLSX, groups, for all stored rows of the filter and sort. The
   * table shows the progress until the body has been read. Rejects when the file cannot be had.
   */
  export(options?: Omit<ExportOptions, 'fields'>): Promise<Response> {
    return this.#extensions.get(Exporting).export(options);
  }

  /** Opens all groups, or all branches of a tree. False when there are neither. */
  expandAll(): Promise<boolean> {
    return this.#setAllOpen(true);
  }

  /** Closes all groups or branches, once any edit that this would hide is finished. */
  collapseAll(): Promise<boolean> {
    return this.#setAllOpen(false);
  }

  #setAllOpen(open: boolean): Promise<boolean> {
    // A grouping that was assigned a moment ago has to be ahead in the source's queue.
    this.redraw();
    return this.#input.methods.call((commands) => this.#extensions.get(Outline).setAllOpen(commands, open));
  }

  /** Begins a new record, and opens its first editor. */
  beginInsert(): Promise<boolean> {
    return this.#input.methods.beginInsert();
  }

  /** Makes a cell current, begins an update of its record and opens its editor. */
  beginUpdate(row: number, column: ColumnAddress): Promise<boolean> {
    return this.#input.methods.beginUpdate(row, column);
  }

  /** Scrolls a row to the top, or as near as it can come, and opens whatever hides it. The current record stays current. */
  async scrollToRow(row: number): Promise<void> {
    if (!this.#source.cursor) {
      // A source that was added in this task is found in a microtask.
      await undefined;
      await (this.#source.cursor as DataCursor | undefined)?.binding.ready();
    }
    const { cursor } = this.#source;
    if (!cursor || Number.isNaN(Number(row))) return;
    // The scroller cannot reach rows that are not known to exist, and it takes a screen of them to put one on top.
    const bottom = Math.ceil(row) + this.#grid.viewport.pageRows;
    if (cursor.rowCount === undefined && bottom >= this.numRows) await cursor.recordAt(bottom);
    if (this.#extensions.get(Arranging).isWanted) await cursor.binding.ready();
    this.redraw();
    const whole = clamp(Math.floor(row), 0, this.numRows - 1);
    if (this.#grid.nested) {
      await this.#grid.nested.show(whole);
      this.redraw();
    }
    this.#grid.viewport.scrollToRow(this.#grid.nested?.lineOf(whole) ?? row);
    this.redraw();
  }

  /** Unbinds the table and empties it, and undoes the column methods. Setting `source` binds it again. */
  reset(): void {
    this.source = undefined;
    this.#source.release();
    this.#deferredCalls = [];
    this.#grid.columns.list.reset();
    this.layout = null;
  }

  /** Puts focus on the current cell. */
  override focus(): void {
    this.#grid.current.reveal();
    this.redraw();
    this.#grid.takeFocus();
  }

  /** @internal */
  redraw(): void {
    this.requestUpdate();
    if (this.isConnected && !this.#updating) this.performUpdate();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (!this.#grid.frame.parentNode) this.renderRoot.append(this.#grid.frame);
    this.#grid.viewport.connect();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#grid.viewport.disconnect();
    // No event would end a composition now, and the actions behind it wait for its text.
    this.#grid.focus.endComposition();
    this.#input.search.release();
  }

  protected override performUpdate(): void {
    this.#updating = true;
    try {
      super.performUpdate();
    } finally {
      this.#updating = false;
    }
  }

  /** Out of the document the table has no source, but keeps all that it shows for its return. */
  protected override shouldUpdate(): boolean {
    return this.isConnected;
  }

  protected override willUpdate(): void {
    while (this.#deferredCalls[0]?.()) this.#deferredCalls.shift();
    this.#states[this.autoHeight ? 'add' : 'delete']('auto-height');
    this.#grid.updateColumns();
    this.#extensions.update();
    this.#grid.update();
  }

  protected override updated(): void {
    this.#grid.draw();
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    const grid = this.#grid;
    let hooks: readonly ViewHooks[];
    let complete;
    do {
      hooks = grid.hooks;
      await Promise.all(hooks.map((each) => each.settled?.()));
      complete = await super.getUpdateComplete();
      // An extension that this update has brought may have work under way.
    } while (grid.hooks.some((each) => !hooks.includes(each)));
    grid.body.sort();
    return complete;
  }

  #indexOf(column: ColumnAddress): number {
    return this.#columns.length ? this.#grid.columns.indexOf(column) : -1;
  }

  #column(column: ColumnAddress): Column | undefined {
    return this.#columns[this.#indexOf(column)];
  }

  /** Acts on a column. If it is missing because the source has yet to open, the call waits for the fields. */
  #withColumn(address: ColumnAddress, act: (column: Column) => void): void {
    this.#inTurn(() => {
      const column = this.#column(address);
      if (column) act(column);
      return Boolean(column ?? this.#source.cursor?.fields.length);
    });
  }

  /** Makes a call after those that wait, and again on each update for as long as it gives false. */
  #inTurn(call: () => boolean): void {
    if (this.#deferredCalls.length || !call()) this.#deferredCalls.push(call);
  }

  /** The error for a `required` column that a record leaves empty, unless the user could not fill it in or the database will. */
  #missingIn(record: DataRecord, changed: readonly string[]): DataError | undefined {
    const required = this.readOnly
      ? []
      : this.#grid.columns.all.filter(
          ({ field, settings }) => field?.writable && settings.required && !settings.readOnly,
        );
    const isLeftToDefault = ({ name, default: preset, autoIncrement }: Field): boolean =>
      !changed.includes(name) && (preset !== undefined || !!autoIncrement);
    return required
      .filter(({ field, description }) => !isLeftToDefault(field!) && !description!.isLockedIn(record))
      .map(({ description }) => description!.rules.missingIn(record))
      .find(Boolean);
  }

  /** Opens an editor after an Insert or an Edit that began elsewhere. False when no cell can be edited. */
  #startTyping(): boolean {
    const grid = this.#grid;
    this.redraw();
    if (!this.#columns.some((column) => grid.canEdit(column))) return false;
    grid.takeFocus();
    this.#input.run((commands) => this.#input.actions.beginUpdate(commands));
    return true;
  }
}

// Drawing can find that another update is due, which lit's development build would warn of.
DataTable.disableWarning?.('change-in-update');

define('data-table', DataTable);

declare global {
  interface HTMLElementTagNameMap {
    'data-table': DataTable;
  }
}
