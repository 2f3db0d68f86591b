import { html, nothing, type TemplateResult } from 'lit';
import type { PropertyMap } from '../../binding/property-map.js';
import type { Value } from '../../protocol/value.js';
import { errorMessage } from '../base/error-message.js';
import type { SourceReference } from '../base/find-source.js';
import {
  define,
  optionalProperty,
  switchProperty,
  textProperty,
  type NormalizedProperty,
} from '../base/rowbind-element.js';
import { SourceController } from '../base/source-controller.js';
import { TemplateElement } from '../base/template-element.js';
import { theme } from '../base/theme.js';
import { toWidth } from '../data-column/to-width.js';
import type { Editors } from '../editors/custom-control.js';
import { editorStyles } from '../editors/editor-styles.js';
import type { DateFormat } from '../values/presentation.js';
import type { Column } from './columns.js';
import { Commands } from './commands.js';
import { Grid } from './grid.js';
import { Keyboard } from './keyboard.js';
import { MenuOpener } from './menu-opener.js';
import { Pointer } from './pointer.js';
import { requestSort } from './sorting.js';
import { readOnlyNote, statusOf } from './status.js';
import { tableStyles } from './styles.js';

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
 * @slot - `<data-column>` elements. With none, every field is shown.
 * @csspart grid - The area that scrolls.
 * @csspart header-row - The row of column headers.
 * @csspart header - A column header; also `sortable`, `ascending` or `descending`, and `invalid` for a wrong field.
 * @csspart header-label - A header's icon and text.
 * @csspart icon - A header's image.
 * @csspart sort-mark - A header's arrow and rank.
 * @csspart resizer - The edge by which a column is resized.
 * @csspart body - What holds the rows.
 * @csspart row - A record's row; also `current`, `editing`, `new`, `docked` and `loading`.
 * @csspart row-header - A row's number; also `corner` in the header row.
 * @csspart cell - A cell; also `null`, and in the current row `current`, `readonly`, `changed`, `invalid`, `default` and `open`.
 * @csspart rendered - What holds a renderer's result.
 * @csspart status - The text in a table with no rows; also `loading`, `empty`, `failed` or `closed`.
 * @csspart message - An error.
 * @csspart note - Why the records cannot be edited.
 * @csspart menu - The context menu.
 * @csspart menu-item - An item of the context menu.
 * @cssproperty [--rowbind-row-height=2em] - The height of every row.
 */
export class DataTable extends TemplateElement {
  static override styles = [theme, editorStyles, tableStyles];

  static override properties: Record<string, NormalizedProperty> = {
    source: optionalProperty('source'),
    label: optionalProperty('label'),
    readOnly: switchProperty('readonly'),
    sortable: switchProperty('sortable', true),
    lookups: switchProperty('lookups'),
    nullText: textProperty('null-text', 'NULL'),
    trueText: textProperty('true-text', 'True'),
    falseText: textProperty('false-text', 'False'),
    dateFormat: optionalProperty('date-format', 'local'),
    editors: optionalProperty(false),
    propertyMap: optionalProperty(false),
  };

  /** The id of a `<data-source>`, or the element; by default the enclosing one. */
  declare source: SourceReference | undefined;
  /** The grid's name for a screen reader; by default the source's `from`. */
  declare label: string | undefined;
  /** Whether this table refuses edits. Other elements on the source still take them. */
  declare readOnly: boolean;
  /** Whether the headers sort. On by default. */
  declare sortable: boolean;
  /** Whether every foreign key shows the label of the row that it refers to. */
  declare lookups: boolean;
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

  readonly #source: SourceController = new SourceController(this, {
    fitness: (error, used) => (error === this.#source.binding?.rows.failure ? 5 : used ? 4 : 2),
    takeFocus: () => this.#startTyping(),
    finishTyping: () => this.#grid.editing.editor?.finishTyping(),
  });
  readonly #grid: Grid = new Grid(this, this.#source);
  readonly #commands = new Commands(this.#grid);
  /** Calls of the column methods that wait for the source's fields. */
  #early: (() => void)[] = [];
  #updating = false;

  constructor() {
    super();
    const menu = new MenuOpener(this.#grid, this.#commands);
    new Keyboard(this.#grid, this.#commands, menu);
    new Pointer(this.#grid, this.#commands, menu);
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
    this.#withColumn(column, ({ id }) => this.#grid.columns.list.resize(id, toWidth(width)));
  }

  /** Fits a column to its header and its loaded cells. */
  adjustColumn(column: ColumnAddress): void {
    this.#grid.fitColumn(this.#indexOf(column));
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
  async find(text: string, options?: { caseSensitive?: boolean; backwards?: boolean }): Promise<boolean> {
    await this.#opened();
    this.redraw();
    this.#grid.current.announce();
    if (!(await this.#source.cursor?.find(text, options))) return false;
    this.#grid.current.reveal();
    this.redraw();
    return true;
  }

  /** Begins a new record, and opens its first editor. */
  beginInsert(): Promise<boolean> {
    return this.#withFocus(() => this.#commands.insert());
  }

  /** Makes a cell current, begins an update of its record and opens its editor. */
  beginUpdate(row: number, column: ColumnAddress): Promise<boolean> {
    const commands = this.#commands;
    return this.#withFocus(async () => {
      const index = this.#indexOf(column);
      const { field, settings } = this.#columns[index] ?? {};
      if (!field?.writable || settings?.readOnly || !commands.writable?.canUpdate || !(row >= 0))
        return false;
      return (await commands.moveTo(row, index)) && commands.beginUpdate();
    });
  }

  /** Scrolls a row to the top, or as near as it can come. The current record stays current. */
  async scrollToRow(row: number): Promise<void> {
    if (!this.#source.cursor) await this.#opened();
    const { cursor } = this.#source;
    if (!cursor || Number.isNaN(Number(row))) return;
    // The scroller cannot reach rows that are not known to exist, and it takes a screen of them to put one on top.
    const bottom = Math.ceil(row) + this.#grid.viewport.pageRows;
    if (cursor.rowCount === undefined && bottom >= this.numRows) await cursor.recordAt(bottom);
    this.redraw();
    this.#grid.viewport.scrollToRow(row);
    this.redraw();
  }

  /** Unbinds the table and empties it, and undoes the column methods. Setting `source` binds it again. */
  reset(): void {
    this.source = undefined;
    this.#source.release();
    this.#early = [];
    this.#grid.columns.list.reset();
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
    this.#grid.viewport.connect();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#grid.viewport.disconnect();
    this.#grid.current.withdraw();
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
    if (this.#source.cursor?.fields.length) for (const call of this.#early.splice(0)) call();
    this.#grid.update();
    this.#commands.update();
  }

  protected override render(): TemplateResult {
    const { cursor, binding, message } = this.#source;
    // A failed read has the only way to try again, so it shows here whatever has become of the source's message.
    const error = message ?? binding?.rows.failure ?? this.#grid.problem ?? this.#grid.columns.error;
    return html`<div class="frame">
      ${this.#grid.element}${statusOf(this, cursor)}${errorMessage(this, error, binding)}
      ${this.readOnly ? nothing : readOnlyNote(cursor)}
    </div>`;
  }

  protected override updated(): void {
    this.#grid.draw();
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await this.#commands.caughtUp();
    const complete = await super.getUpdateComplete();
    this.#grid.body.sort();
    return complete;
  }

  #indexOf(column: ColumnAddress): number {
    return this.#columns.length ? this.#grid.columns.indexOf(column) : -1;
  }

  #column(column: ColumnAddress): Column | undefined {
    return this.#columns[this.#indexOf(column)];
  }

  /** Acts on a column. One that is not there before the source's fields are is acted on when they come. */
  #withColumn(address: ColumnAddress, act: (column: Column) => void): void {
    const call = (): void => {
      const column = this.#column(address);
      if (column) act(column);
    };
    const known = this.#source.cursor?.fields.length || this.#column(address);
    if (known && !this.#early.length) call();
    else this.#early.push(call);
  }

  /** Waits for the rows that the source has been asked for, as its own commands do. */
  async #opened(): Promise<void> {
    // A source that was added in this task is found in a microtask.
    await undefined;
    await this.#source.cursor?.node.applied();
  }

  /** Opens an editor after an Insert or an Edit that began elsewhere. False when no cell can be edited. */
  #startTyping(): boolean {
    const { editing } = this.#grid;
    this.redraw();
    if (!this.#columns.some((column) => editing.canEdit(column))) return false;
    this.#grid.takeFocus();
    this.#commands.queue.add(() => this.#commands.beginUpdate(), true);
    return true;
  }

  /** Runs a method's work as the user's own would be, so that keys typed meanwhile wait for it. */
  async #withFocus(work: () => Promise<boolean>): Promise<boolean> {
    await this.#opened();
    this.redraw();
    const { queue } = this.#commands;
    const done = work();
    queue.add(() => done, true);
    if (await done) this.#grid.takeFocus();
    return done;
  }
}

define('data-table', DataTable);

declare global {
  interface HTMLElementTagNameMap {
    'data-table': DataTable;
  }
}
