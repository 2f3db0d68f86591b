import type { DataError } from '../../protocol/data-error.js';
import type { Operation } from '../../protocol/messages.js';

/** How a view marks a record whose change awaits `commit()`. */
export interface PendingMark {
  readonly operation: Operation;
  /** The fields that have a pending value. */
  readonly fields: ReadonlySet<string>;
  /** Why the last commit was refused, if this record was at fault. */
  readonly problem?: DataError;
}
