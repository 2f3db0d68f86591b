import type { CSSResult } from 'lit';
import type { SortTerm } from '../../../protocol/filter.js';
import type { Value } from '../../../protocol/value.js';
import type { SourceController } from '../../shared/source-controller.js';
import type { Run } from '../input/action.js';
import type { Aim } from '../input/aim.js';
import type { InputHooks } from '../input/input-hooks.js';
import type { Menu } from '../input/menu.js';
import type { TableActions } from '../input/table-actions.js';
import type { ColumnLayout } from '../view/column-layout.js';
import type { ColumnSettings } from '../view/column-list.js';
import type { Columns, Column } from '../view/columns.js';
import type { CurrentCell } from '../view/current-cell.js';
import type { LineModel, NestedLines } from '../view/line-model.js';
import type { RecordRows } from '../view/record-rows.js';
import type { StickyRow } from '../view/sticky-row.js';
import type { TableHost } from '../view/table-host.js';
import type { ViewHooks } from '../view/view-hooks.js';
import type { Viewport } from '../view/viewport.js';

export type { Action, Run } from '../input/action.js';
export { CONTROLS } from '../input/controls.js';
export type { TableCommand } from '../input/input-hooks.js';
export type { ColumnSettings } from '../view/column-list.js';
export type { Column } from '../view/columns.js';
export type { CellContent, Decoration, Hit } from '../view/view-hooks.js';

/** What an extension can take part in. It implements only the hooks that it needs. */
export interface ExtensionHooks extends ViewHooks, InputHooks {
  /** The values for a new record that is begun where the user is. */
  initialValues?(): ReadonlyMap<string, Value | Date> | undefined;
  /** Called when the table no longer has use for it. */
  dispose?(): void;
}

/** A feature of the table. Each table makes its own instance, whose fields are the feature's state there. */
export abstract class TableExtension {
  protected readonly table: TableApi;

  constructor(table: TableApi) {
    this.table = table;
  }
}

/** When a table has an extension. Both are checked on every update. With neither, it always does. */
export interface ExtensionCondition {
  /** The `<data-column>` properties that it implements. The table has it while a column on show sets one. */
  readonly columnOptions?: readonly (keyof ColumnSettings)[];
  enabled?(table: TableApi): unknown;
}

/** An extension's class, as it is registered. One that only backs a method of the table has no hook. */
export interface ExtensionClass<Extension = ExtensionHooks & object> extends ExtensionCondition {
  /** Added to the shadow root of a table that has the extension. */
  readonly styles?: readonly CSSResult[];
  new (table: TableApi): Extension;
}

/** An extension whose code is fetched when a table first needs it. No key may depend on it. */
export interface LazyExtension extends ExtensionCondition {
  load(): Promise<{ default: ExtensionClass }>;
}

/** All that an extension sees of its table. */
export interface TableApi {
  readonly host: TableHost;
  readonly source: SourceController;
  /** The records by their rows, and all that is drawn by its lines: see `view/line-model.ts`. */
  readonly rows: Pick<RecordRows, 'identity' | 'count' | 'extent' | 'currentRow' | 'at' | 'idAt'>;
  readonly lines: Omit<LineModel, 'watch'>;
  readonly nested: Pick<NestedLines, 'at' | 'hides' | 'readAll' | 'decorate'> | undefined;
  readonly columns: Readonly<Pick<Columns, 'all' | 'list' | 'resolve' | 'track'>>;
  readonly layout: Pick<ColumnLayout, 'edges' | 'widthAt' | 'minWidths' | 'pinnedWidth'>;
  readonly current: Readonly<
    Pick<CurrentCell, 'row' | 'line' | 'index' | 'column' | 'inHeader' | 'onHeading' | 'onRecord' | 'editing'>
  > &
    Pick<CurrentCell, 'stickyRow' | 'heading' | 'moveTo' | 'reveal'>;
  readonly actions: Pick<TableActions, 'moveTo' | 'moveToLine' | 'moveToHeading' | 'caughtUp' | 'insert'>;
  /** Its rows are lines. */
  readonly viewport: Readonly<
    Omit<Viewport, 'connect' | 'disconnect' | 'measure' | 'revealRow' | 'revealAcross'>
  >;
  /** For measuring and listening. Rows and cells are changed only through hooks. */
  readonly dom: {
    readonly frame: HTMLElement;
    readonly scroller: HTMLElement;
    readonly body: HTMLElement;
    readonly header: StickyRow;
    readonly stickyRows: readonly StickyRow[];
  };
  readonly menu: Readonly<Pick<Menu, 'isOpen' | 'open' | 'show'>>;
  readonly aim: Pick<Aim, 'refuses' | 'renew' | 'lose'>;
  /** Starts an action. All that the user asks for goes through this, so that it happens in order. */
  readonly run: Run;
  /** All of the table's extensions, this one included. */
  readonly hooks: readonly ExtensionHooks[];
  /** Whether a column of the current record can be edited now. */
  canEdit(column: Column): boolean;
  /** Whether an action is under way, so that a new one would have to wait. */
  readonly busy: boolean;
  /** Whether an editor is open in the current cell, or an input method is composing there. */
  readonly isTyping: boolean;
  /** Closes the open editor, if any, and keeps its text. False when the text is invalid, and then it stays open. */
  finishTyping(): Promise<boolean>;
  takeFocus(): void;
  /** Scrolls to show a record, the column at `index`, or both. */
  reveal(row: number | undefined, index?: number): void;
  /** Says that the rows have new numbers though the user has gone nowhere. */
  renumber(sameRecord: boolean): void;
  /** Brings `columns` up to date with the source's fields, ahead of the next update. */
  updateColumns(): void;
  sort(terms: readonly SortTerm[]): void;
  /** Makes a column as wide as its header and its loaded cells need. */
  fitColumn(index: number): void;
  /** Another extension of this table. It must be one that is always on, and for use in a constructor be registered earlier. */
  get<Extension extends ExtensionHooks & object>(extension: ExtensionClass<Extension>): Extension;
}
