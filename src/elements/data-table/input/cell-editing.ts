import type { DataCursor } from '../../../binding/data-cursor.js';
import { FieldEditor } from '../../editors/field-editor.js';
import type { Column } from '../view/columns.js';
import type { Grid } from '../view/grid.js';
import type { Aim } from './aim.js';

interface Session {
  readonly editor: FieldEditor;
  readonly column: Column;
  readonly cursor: DataCursor;
  readonly recordEpoch: number;
  /** False while the editor's code or its long text is on the way, and the cell is still as it was. */
  shown: boolean;
  /** Whether the record has had unsaved changes. Once they are saved or dropped, the editor's work is done. */
  edited: boolean;
}

/** The editor in the current cell. It holds no text of its own: that is in the source's edit buffer. */
export class CellEditing {
  /** Resolves when the editor that was last asked for is in its cell. */
  opening: Promise<unknown> | undefined;
  readonly #grid: Grid;
  readonly #aim: Aim;
  #session: Session | undefined;

  constructor(grid: Grid, aim: Aim) {
    this.#grid = grid;
    this.#aim = aim;
  }

  get editor(): FieldEditor | undefined {
    return this.#session?.shown ? this.#session.editor : undefined;
  }

  /** Whether the open editor is for text of several lines: by its kind, or because its text is long or has breaks. */
  get isMultiline(): boolean {
    return (
      this.editor?.element.matches(
        '[data-kind=json], :has(textarea:is(.tall, :not([aria-multiline=false])))',
      ) ?? false
    );
  }

  /** Opens the current cell's editor; with `text`, in place of the value. False when the cell cannot be edited. */
  open(text?: string): Promise<boolean> {
    return (this.opening = this.#open(text));
  }

  /** Puts the editor's text into the buffer. False when it is invalid. */
  async commit(): Promise<boolean> {
    const { editor } = this;
    if (!editor || editor.commit()) return true;
    // What was typed into a lookup means nothing until its search has answered.
    await editor.ready;
    return editor !== this.editor || editor.commit();
  }

  /** Closes the editor and keeps its text in the buffer. False when the text is invalid, and then it stays open. */
  async finish(): Promise<boolean> {
    if (this.editor && !(await this.commit())) return false;
    this.close();
    return true;
  }

  close(): void {
    const session = this.#session;
    if (!session) return;
    this.#session = this.#grid.editor = undefined;
    const hadFocus = this.#grid.focus.within;
    session.editor.dispose();
    if (hadFocus) this.#grid.focus.focus();
    this.#grid.host.requestUpdate();
  }

  /** Closes an editor whose record, column or edit has gone. */
  update(): void {
    const session = this.#session;
    if (!session) return;
    const { column, editing } = this.#grid.current;
    const { cursor } = this.#grid.source;
    const stays =
      cursor === session.cursor &&
      cursor.binding.recordEpoch === session.recordEpoch &&
      column?.id === session.column.id &&
      column.field?.name === session.column.field!.name &&
      this.#grid.canEdit(column) &&
      (editing || !session.edited);
    session.edited = editing;
    if (!stays) this.close();
  }

  /** Brings the open editor up to date. One that is taller than its row grows to the side that has room for it. */
  draw(): void {
    const { editor } = this;
    const { element, viewport } = this.#grid;
    const cell = editor?.element.parentElement;
    if (!cell) return;
    editor.update();
    const box = element.getBoundingClientRect();
    const { top, bottom } = cell.getBoundingClientRect();
    const below = box.top + element.clientHeight - top;
    const above = bottom - box.top - viewport.rowHeight;
    cell.classList.toggle('upwards', editor.element.offsetHeight > below + 1 && above > below);
  }

  async #open(text: string | undefined): Promise<boolean> {
    const { host } = this.#grid;
    const { column } = this.#grid.current;
    const { cursor } = this.#grid.source;
    if (!cursor || !column?.field || !this.#grid.canEdit(column) || this.#aim.refuses()) return false;
    const { recordEpoch } = cursor.binding;
    this.close();
    const { editors, propertyMap } = host;
    const editor = new FieldEditor({
      description: column.description!,
      editors,
      propertyMap,
      source: cursor,
      cell: true,
    });
    const session = { editor, column, cursor, recordEpoch, shown: false, edited: this.#grid.current.editing };
    this.#session = session;
    editor.update();
    await editor.ready;
    await this.#grid.focus.composed;
    if (this.#session !== session) return false;
    session.shown = true;
    this.#grid.editor = editor;
    this.#grid.current.toRecord();
    this.#grid.current.reveal();
    host.redraw();
    if (this.#grid.focus.within) editor.focus();
    if (text !== undefined) editor.replace(text);
    else {
      // A short text is selected, to be typed over. In a long one, the first key must not replace it all.
      const box = editor.element.querySelector<HTMLTextAreaElement>('textarea.tall');
      box?.setSelectionRange(box.value.length, box.value.length);
      box?.scrollTo(0, box.scrollHeight);
    }
    return true;
  }
}
