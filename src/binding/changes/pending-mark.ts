import type { DataError } from '../../protocol/data-error.js';
import type { Operation } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import type { DataRecord } from '../data-record.js';
import type { LinkPair } from '../master-link.js';
import type { Entry } from '../row-cache.js';

/** How a view marks a record whose change awaits `commit()`. */
export interface PendingMark {
  readonly operation: Operation;
  /** The fields that have a pending value. */
  readonly fields: ReadonlySet<string>;
  /** The fields and parameters of a new record that get whatever its master's fields come to hold. */
  readonly links: readonly LinkPair[];
  /** Why the last commit was refused, if this record was at fault. */
  readonly problem?: DataError;
}

/** What lies over a source's stored rows until the commit. */
export interface Overlay {
  /** The new records, which are drawn after the stored ones. */
  readonly added: readonly Entry[];
  /** The change to the record with an id. */
  of(id: string | undefined): (PendingMark & { readonly values: ReadonlyMap<string, Value> }) | undefined;
  /** The record of an entry, if it has a change. */
  record(entry: Entry): DataRecord | undefined;
  /** Throws unless the batch, if there is one, can take a change to the record with an id, or else a new record. */
  demand(id: string | undefined): void;
}
