import { DataError } from '../../protocol/data-error.js';
import type { Row } from '../../protocol/wire.js';

/** One of many changes. `row` is the record's as it was read, and `values` holds anything that `toValue` takes. */
export type RecordChange =
  | { readonly operation: 'insert'; readonly values: ReadonlyMap<string, unknown> }
  | { readonly operation: 'update'; readonly row: Row; readonly values: ReadonlyMap<string, unknown> }
  | { readonly operation: 'delete'; readonly row: Row };

/** Why many changes were refused, and for which of them. */
export class ChangeRefusal extends DataError {
  /** The position of the change at fault. */
  readonly index: number;
  readonly reason: DataError;

  constructor(index: number, reason: DataError) {
    const { phrase, code, field } = reason;
    super(phrase.template, { args: phrase.args, code, field, cause: reason });
    this.index = index;
    this.reason = reason;
  }
}

export interface ApplyOptions {
  /** Asks for a confirmation whatever the source's settings say. */
  readonly ask?: boolean;
  /** Makes the first of the records current afterwards. */
  readonly showsFirst?: boolean;
  /** Heeded until the write is sent. */
  readonly signal?: AbortSignal;
  onProgress?(progress: { phase: 'checking' | 'writing'; done: number; total: number }): void;
  /** Words a refusal, which then becomes the source's `error`. */
  explain?(refusal: ChangeRefusal): DataError;
}
