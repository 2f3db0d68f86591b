import type { DataRecord } from '../../../../binding/data-record.js';
import type { ViewBinding } from '../../../../binding/view-binding.js';
import type { Value } from '../../../../protocol/value.js';
import type { Column } from '../extension.js';
import type { Cells } from './tab-text.js';

/** Where a paste goes. */
export interface PasteTarget {
  readonly host: Element;
  readonly binding: ViewBinding;
  readonly columns: readonly Column[];
  /** What the columns hold now. Pasted rows past these are new records. */
  readonly values: Cells<Value | undefined>;
  /** The records of those rows, if a column's `readonly-when` or `lookup-link` needs them. */
  readonly records: readonly DataRecord[];
}
