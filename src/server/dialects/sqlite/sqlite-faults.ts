import type { Fault } from '../fault.js';

/** An error of SQLite, in one form for all drivers. */
export class SqliteError extends Error {
  override readonly name = 'SqliteError';
  readonly code: string | undefined;

  constructor(message: string, code: string | undefined) {
    super(message);
    this.code = code;
  }
}

/** These messages name parts of the schema, and quote no value. */
const NAMES_ONLY =
  /^(no such |unknown (function|tokenizer)|foreign key mismatch|unsafe use of|cannot modify|too many levels|wrong number of arguments|view .* is circularly|database disk image|disk I\/O)/;

/** A violation's `constraint` is the message's own text for it, under which the catalogue lists its columns. */
export function classifyError(error: unknown): Fault | undefined {
  if (!(error instanceof SqliteError)) return undefined;
  const { code = '', message } = error;
  const constraint = /constraint failed: (.*)$/s.exec(message)?.[1];
  switch (code) {
    case 'SQLITE_CONSTRAINT_NOTNULL':
      return { kind: 'not-null', constraint };
    case 'SQLITE_CONSTRAINT_UNIQUE':
    case 'SQLITE_CONSTRAINT_PRIMARYKEY':
    case 'SQLITE_CONSTRAINT_ROWID':
      return { kind: 'unique', constraint };
    case 'SQLITE_CONSTRAINT_FOREIGNKEY':
      return { kind: 'foreign-key' };
    case 'SQLITE_CONSTRAINT_TRIGGER':
      // ON DELETE RESTRICT is a trigger inside.
      return message === 'FOREIGN KEY constraint failed'
        ? { kind: 'foreign-key' }
        : { kind: 'raised', message };
    case 'SQLITE_CONSTRAINT_DATATYPE':
      return { kind: 'value', constraint: / column (.*)$/s.exec(message)?.[1] };
    case 'SQLITE_MISMATCH':
      return { kind: 'value' };
    case 'SQLITE_TOOBIG':
      return { kind: 'too-big' };
    // Someone else has committed since the transaction first read.
    case 'SQLITE_BUSY_SNAPSHOT':
      return { kind: 'deadlock' };
    case 'SQLITE_FULL':
      return { kind: 'full' };
  }
  if (code.startsWith('SQLITE_CONSTRAINT')) return { kind: 'check', constraint };
  if (/^SQLITE_(BUSY|LOCKED|PROTOCOL)/.test(code)) return { kind: 'busy', lock: 'database' };
  if (code.startsWith('SQLITE_READONLY')) return { kind: 'read-only' };
  if (/^no such (table|column)|has no column named/.test(message))
    return { kind: 'schema', code, reason: message };
  if (/too complex|too many (SQL variables|columns)|tree is too large|parser stack overflow/.test(message))
    return { kind: 'too-big' };
  const [reason] = /malformed JSON|integer overflow/.exec(message) ?? [];
  if (reason) return { kind: 'value', reason };
  if (!code.startsWith('SQLITE_') || /syntax error|incomplete input/.test(message)) return undefined;
  return { kind: 'unusable', code, reason: NAMES_ONLY.test(message) ? message : undefined };
}
