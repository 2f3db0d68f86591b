import type { SourceController } from '../../shared/source-controller.js';
import type { CellFocus } from './cell-focus.js';
import type { Column, Columns } from './columns.js';
import type { LineModel, NestedLines } from './line-model.js';
import type { RecordRows } from './record-rows.js';
import type { TableHost } from './table-host.js';
import type { ViewHooks } from './view-hooks.js';

/** What the parts of a `Grid` share. */
export interface ViewContext {
  readonly host: TableHost;
  readonly source: SourceController;
  readonly columns: Columns;
  readonly rows: RecordRows;
  readonly lines: LineModel;
  /** The same as `lines`, if those are nested. */
  readonly nested: NestedLines | undefined;
  readonly focus: CellFocus;
  readonly hooks: readonly ViewHooks[];
  /** Whether an editor is open in the current cell, or an input method is composing there. */
  readonly isTyping: boolean;
  canEdit(column: Column | undefined): boolean;
}
