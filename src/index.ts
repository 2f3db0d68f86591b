import type { SourceEventMap } from './binding/index.js';

export { html } from 'lit';
export { DataBrowser } from './elements/data-browser/data-browser.js';
export { DataChart } from './elements/data-chart/data-chart.js';
export { DataColumn, type CellRenderer } from './elements/data-column/data-column.js';
export { DataField } from './elements/data-field/data-field.js';
export type { TableLayout, TableLayoutColumn } from './elements/data-table/extensions/layout/table-layout.js';
export type { TableEventMap } from './elements/data-table/table-events.js';
export type { ExportOptions } from './binding/commands/export.js';
export { DataList } from './elements/data-list/data-list.js';
export type { ItemRenderer } from './elements/data-list/item-view.js';
export { DataPivot } from './elements/data-pivot/data-pivot.js';
export type { PivotEventMap } from './elements/data-pivot/pivot-events.js';
export { DataRule } from './elements/data-rule/data-rule.js';
export { DataSummary } from './elements/data-summary/data-summary.js';
export { DataNavigator } from './elements/data-navigator/data-navigator.js';
export { DataSource } from './elements/data-source/data-source.js';
export { DataTable, type ColumnOptions } from './elements/data-table/data-table.js';
export type { EditorFactory, Editors } from './elements/editors/custom-control.js';
export { addTranslation, type Translation } from './elements/shared/say.js';
export { DataForm } from './binding/data-form.js';
export { DataRecord } from './binding/data-record.js';
export { DataError } from './protocol/data-error.js';
export type {
  Boundary,
  ConfirmEditEvent,
  DataConflictEvent,
  ErrorCode,
  Field,
  FieldType,
  Filter,
  Mode,
  PropertyMap,
  RecordEvent,
  SourceEventMap,
  Value,
} from './binding/index.js';

declare global {
  // It bubbles, so any element, the document and the window can hear it.
  interface GlobalEventHandlersEventMap {
    'data-error': SourceEventMap['data-error'];
  }
}
