import pg from 'pg';
import type { Fault, Violation } from '../fault.js';

const VIOLATIONS: Readonly<Record<string, Violation['kind']>> = {
  '23502': 'not-null',
  '23503': 'foreign-key',
  '23001': 'foreign-key',
  '23505': 'unique',
};

const OTHERS: readonly (readonly [RegExp, Exclude<Fault, Violation | { kind: 'raised' }>['kind']])[] = [
  [/^(40001|40P01)/, 'deadlock'],
  [/^57014/, 'interrupted'],
  [/^53[23]00/, 'busy'],
  [/^53100/, 'full'],
  [/^25006/, 'read-only'],
  [/^42501/, 'denied'],
  [/^54/, 'too-big'],
  [/^(42P01|42703)/, 'schema'],
];

export function classifyError(error: unknown): Fault | undefined {
  if (!(error instanceof pg.DatabaseError)) return undefined;
  const { code = '', column, constraint, where = '', message } = error;
  const table = error.table && `${error.schema}.${error.table}`;
  if (code.startsWith('P0') || (code.startsWith('23') && error.routine === 'exec_stmt_raise')) {
    return { kind: 'raised', message };
  }
  // The context names a parameter that could not be read as its type, whatever code that type gives for it.
  // With `log_parameter_max_length_on_error`, it lists all of them after a colon, for any error.
  const number = /^[^\n$:]*\$(\d+)(?: = |$)/m.exec(where)?.[1];
  const parameter = number === undefined ? undefined : Number(number) - 1;
  if (code.startsWith('23'))
    return { kind: VIOLATIONS[code] ?? 'check', table, column, constraint, parameter };
  // Two columns' collations may disagree, and some collations have no LIKE.
  const isCollation = code === '42P22' || (code === '0A000' && /collation/.test(message));
  if (code.startsWith('22') || isCollation || parameter !== undefined) return { kind: 'value', parameter };
  if (code === '55P03') return { kind: 'busy', lock: 'record' };
  const kind = OTHERS.find(([pattern]) => pattern.test(code))?.[1];
  return kind && { kind };
}
