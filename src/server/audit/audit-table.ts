// The stored format of the audit, which docs/audit.md describes. Rows of every released version must stay readable.
import { sql } from 'kysely';
import type { FieldChange } from '../../protocol/messages.js';
import type { Runner } from '../connections/runner.js';
import { AUDIT_TABLE, prepareTable } from '../sources/own-tables.js';

export const AUDIT_VERSION = 1;

/** What the column `changes` holds, by the name of a table's column or an action's input. */
export type Changes = Record<string, Omit<FieldChange, 'field'>>;

/** A row of the table, less its id. */
export interface AuditRow {
  readonly version: number;
  readonly written_at: string;
  readonly write_id: string;
  readonly user_id: string | null;
  readonly source_name: string;
  readonly table_name: string;
  /** A `moved` row says that the record has left this key for another. */
  readonly operation: 'insert' | 'update' | 'delete' | 'action' | 'moved';
  readonly action_name: string | null;
  readonly is_undo: 0 | 1;
  readonly record_key: string;
  readonly key_digest: string;
  readonly former_digest: string | null;
  readonly scope_digests: string | null;
  readonly changes: string;
}

export function prepareAuditTable(runner: Runner): Promise<void> {
  const { serialKey, longText: text } = runner.dialect;
  const required = sql`${text} not null`;
  return prepareTable(runner, {
    option: 'audit',
    name: AUDIT_TABLE,
    isPrivate: true,
    columns: {
      id: serialKey,
      version: sql`integer not null`,
      written_at: sql`varchar(24) not null`,
      write_id: sql`varchar(32) not null`,
      user_id: text,
      source_name: required,
      table_name: required,
      operation: sql`varchar(6) not null`,
      action_name: text,
      is_undo: sql`integer not null`,
      record_key: required,
      key_digest: sql`varchar(64) not null`,
      former_digest: sql`varchar(64)`,
      scope_digests: text,
      changes: required,
    },
    // This is the index for a record's history, in a form that every engine takes inside CREATE TABLE.
    constraint: sql`unique (key_digest, id)`,
  });
}
