import type { DataError } from '../../protocol/data-error.js';
import type { Filter } from '../../protocol/filter.js';
import type { LookupSpec, Operation, Pairs } from '../../protocol/messages.js';
import type { DataRecord } from '../data-record.js';
import type { ShownAs } from '../../protocol/import-messages.js';
import type { GroupLevel } from '../../protocol/grouping.js';
import type { Summary } from '../../protocol/summary.js';
import type { Value } from '../../protocol/value.js';

/** What has changed in a source. */
export interface SourceUpdate {
  /** Rows have been read or dropped, or their count has changed. */
  readonly rows: boolean;
  /** The current record, its edit, the fields, a message or anything else has changed. */
  readonly state: boolean;
}

/** A field as a view shows it. */
export interface ShownField {
  readonly label: string;
  /** A bound, such as `min`, in the field's format. */
  boundText(bound: string): string;
  /** The condition for the values that show a text, if the database's own text would not find them. */
  matching(text: string): Filter | undefined;
  /** How its values are written, less the label. */
  spelling(): ShownAs;
}

/** How a view wants its source's records arranged: in groups with figures, or as a tree by a field. */
export type Arrangement =
  | { readonly groupBy: readonly GroupLevel[]; readonly summaries: readonly Summary[] }
  | { readonly tree: string };

/** Something that shows a source. */
export interface View {
  /** Called at once after any change, so it should only schedule work. */
  changed(update: SourceUpdate): void;
  /** Resolves when the view shows what it has been told of. */
  rendered(): Promise<unknown>;
  /** Called before an edit is finished, which waits for text that the view has yet to make into a value. */
  finishTyping?(): Promise<void> | undefined;
  /** Asked before a save. An error blocks it. */
  validate?(record: DataRecord, changed: readonly string[]): DataError | undefined;
  /** The other sources that its own requests read, as a pivot's labels do. */
  reads?(): readonly string[];
  /** The names of the fields that it uses. The source reads those among them that are related fields or lists of links. */
  fieldNames?(): readonly string[];
  /** How it shows a field, if it does, for messages and searches to speak the same way. */
  shown?(field: string): ShownField | undefined;
  /** The lookups that a sort by a field's label needs to know of. It may be asked before the source has fields. */
  sortLookups?(): Pairs<LookupSpec>;
  /** The first view that has one decides the order. With `awaits-fields`, the source fetches those before any rows. */
  arrangement?(): Arrangement | 'awaits-fields' | undefined;
  /** The values that put a new record where the user is: in their group, or under their parent. */
  initialValues?(): ReadonlyMap<string, Value | Date> | undefined;
  /** Whether the user is on something else than the current record, such as a group's heading. */
  isOffRecord?(): boolean;
  /** How many restored tests, from the first on, make a filter that it could have set. It then becomes their owner. */
  recognize?(tests: readonly Filter[]): number;
  /** Called when a field of the draft has got another value. A promise holds up the end of the edit. */
  valueChanged?(field: string): Promise<unknown> | undefined;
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
