import type { DataError } from '../../protocol/data-error.js';
import type { Operation } from '../../protocol/messages.js';
import type { DataRecord } from '../data-record.js';

/** What has changed in a source. */
export interface SourceUpdate {
  /** Rows have been read or dropped, or their count has changed. */
  readonly rows: boolean;
  /** The current record, its edit, the fields, a message or anything else has changed. */
  readonly state: boolean;
}

/** Something that shows a source. */
export interface View {
  /** Called at once after any change, so it should only schedule work. */
  changed(update: SourceUpdate): void;
  /** Resolves when the view shows what it has been told of. */
  rendered(): Promise<unknown>;
  /** Called before an edit is finished, which waits for text that the view has yet to make into a value. */
  finishTyping?(): Promise<void> | undefined;
  /** Asked before a save. An error blocks it. */
  validate?(record: DataRecord): DataError | undefined;
}

/** Where a master's value goes in its detail: to a field, or to a parameter by name or by position from 0. */
export type LinkTarget =
  | { readonly kind: 'field'; readonly name: string }
  | { readonly kind: 'parameter'; readonly name: string | number };

export interface LinkPair {
  readonly to: LinkTarget;
  /** The master's field. */
  readonly from: string;
}

/** What a view is told of a record whose change awaits `commit()`. */
export interface PendingMark {
  readonly operation: Operation;
  /** The fields that have a pending value. */
  readonly fields: ReadonlySet<string>;
  /** The fields and parameters of a new record that get whatever its master's fields come to hold. */
  readonly links: readonly LinkPair[];
  /** Why the last commit was refused, if this record was at fault. */
  readonly problem?: DataError;
}
