import type { FieldType } from './field.js';
import type { Wire } from './wire.js';

/** `sum` and `avg` suit numbers; `min` and `max` all but `json`, `binary` and `other`; `count` counts what is not NULL. */
export type SummaryKind = 'sum' | 'avg' | 'min' | 'max' | 'count';

export const SUMMARY_KINDS: readonly SummaryKind[] = ['sum', 'avg', 'min', 'max', 'count'];

/** One aggregate to work out. */
export interface Summary {
  readonly field: string;
  readonly kind: SummaryKind;
}

/** The result of one aggregate. It is NULL when there are no values to aggregate, except that a count is then 0. */
export interface Figure {
  /** The type for decoding `value`: the field's, but `integer` for a count and `decimal` for an average of integers. */
  readonly type: FieldType;
  /** Exact, except that an average of integers or decimals is rounded to two more places than its field declares. */
  readonly value: Wire;
}
