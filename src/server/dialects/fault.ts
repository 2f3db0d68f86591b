/** A write that the schema refused. Each engine fills in what its error tells. */
export interface Violation {
  readonly kind: 'not-null' | 'unique' | 'foreign-key' | 'check' | 'value';
  /** The table that holds the constraint. */
  readonly table?: string;
  readonly constraint?: string;
  readonly column?: string;
  /** The position of the bound value at fault. */
  readonly parameter?: number;
  /** For a `value`: what is wrong with it, in words that quote none of it. */
  readonly reason?: string | undefined;
}

/**
 * What an engine's error means. `schema` is a table or column that has changed since the catalogue was read.
 * `unusable` is whatever else a schema or a stored value can cause. An `interrupted` commit may have taken effect.
 */
export type Fault =
  | Violation
  | { readonly kind: 'raised'; readonly message: string }
  /** `lock` is set when the statement gave up waiting for another session's lock, and says on what. */
  | { readonly kind: 'busy'; readonly lock?: 'record' | 'database' }
  /** `byPolicy` is set when row-level security has denied a row, which is no mistake of the operator's. */
  | { readonly kind: Exclude<PlainFaultKind, 'busy'>; readonly byPolicy?: true }
  /** `reason` is the engine's message, where that names only parts of the schema, and no value. */
  | { readonly kind: 'schema' | 'unusable'; readonly code: string; readonly reason?: string | undefined };

export type PlainFaultKind =
  'busy' | 'deadlock' | 'interrupted' | 'full' | 'read-only' | 'denied' | 'too-big';

export const isViolation = (fault: Fault | undefined): fault is Violation =>
  /^(not-null|unique|foreign-key|check|value)$/.test(fault?.kind ?? '');
