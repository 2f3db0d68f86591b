export { DataError, type DataErrorOptions, type ErrorCode } from '../protocol/data-error.js';
export type { Field, FieldType } from '../protocol/field.js';
export type { Filter } from '../protocol/filter.js';
export type { Value } from '../protocol/value.js';
export { DataCursor, type CursorOptions } from './data-cursor.js';
export { DataForm } from './data-form.js';
export { DataRecord } from './data-record.js';
export type {
  Boundary,
  ConfirmEditEvent,
  DataConflictEvent,
  Mode,
  RecordEvent,
  SourceEventMap,
} from './events.js';
export type { PropertyMap } from './values/property-map.js';
