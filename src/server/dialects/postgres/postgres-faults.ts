import type { Fault, Violation, PlainFaultKind } from '../fault.js';

const VIOLATIONS: Readonly<Record<string, Violation['kind']>> = {
  '23502': 'not-null',
  '23503': 'foreign-key',
  '23001': 'foreign-key',
  '23505': 'unique',
};

const OTHERS: readonly (readonly [RegExp, PlainFaultKind])[] = [
  [/^(40001|40P01)/, 'deadlock'],
  [/^57014/, 'interrupted'],
  [/^53[23]00/, 'busy'],
  [/^53100/, 'full'],
  [/^25006/, 'read-only'],
  [/^42501/, 'denied'],
  [/^54/, 'too-big'],
];

/** The messages of these name tables, functions, types and settings, and quote no value. */
const NAMES_ONLY = /^(0A000|21000|27000|3F000|42704|42804|42809|42846|42883|428C9|42P17|42P21|55000)/;

/** What a view can meet in a stored value. The server's own messages would quote that. */
const VALUE_REASONS: Readonly<Record<string, string>> = {
  '22003': 'a number is out of range',
  '22012': 'division by zero',
  '22P02': 'a text cannot be converted to another type',
};

/** Mistakes in a statement, which are the endpoint's or a hook's. */
const BUGS = /^(08P01|25P02|42601|42702|42803|42P02|42P18)/;

/** The fields of the server's error, as `pg` and PGlite name them. */
type ServerError = Error &
  Partial<
    Record<'code' | 'severity' | 'schema' | 'table' | 'column' | 'constraint' | 'where' | 'routine', string>
  >;

/** The application's driver has an error class of its own. */
const isServerError = (error: unknown): error is ServerError =>
  error instanceof Error && 'severity' in error && /^[\dA-Z]{5}$/.test((error as ServerError).code ?? '');

/** Whether an error ends its connection. */
export function isFatalError(error: unknown): boolean {
  const { code = '', severity, syscall, message } = error as ServerError & { syscall?: string };
  return (
    !!syscall ||
    severity === 'FATAL' ||
    /^(57P|25P03)/.test(code) ||
    /^(Connection terminated|Client .* is not queryable)/.test(message)
  );
}

export function classifyError(error: unknown): Fault | undefined {
  if (!isServerError(error)) return undefined;
  const { code = '', column, constraint, where = '', message } = error;
  const table = error.table && `${error.schema}.${error.table}`;
  if (code.startsWith('P0') || (code.startsWith('23') && error.routine === 'exec_stmt_raise')) {
    return { kind: 'raised', message };
  }
  // The context names a parameter that could not be read as its type, whatever code that type gives for it.
  // With `log_parameter_max_length_on_error`, it lists all of them after a colon, for any error.
  const number = /^[^\n$:]*\$(\d+)(?: = |$)/m.exec(where)?.[1];
  const parameter = number === undefined ? undefined : Number(number) - 1;
  if (code === '44000') return { kind: 'check' };
  if (code.startsWith('23'))
    return { kind: VIOLATIONS[code] ?? 'check', table, column, constraint, parameter };
  if (code === '42501' && error.routine === 'ExecWithCheckOptions') return { kind: 'denied', byPolicy: true };
  // A user's session names it, and the endpoint cannot become it.
  if (
    /^(22023|42704|42501)/.test(code) &&
    /^(role .* does not exist|permission denied to set role)/.test(message)
  )
    return { kind: 'denied' };
  // Two columns' collations may disagree, and some collations have no LIKE.
  const isCollation = code === '42P22' || (code === '0A000' && /collation/.test(message));
  if (code.startsWith('22') || isCollation || parameter !== undefined)
    return { kind: 'value', parameter, reason: parameter === undefined ? VALUE_REASONS[code] : undefined };
  if (code === '55P03') return { kind: 'busy', lock: 'record' };
  const kind = OTHERS.find(([pattern]) => pattern.test(code))?.[1];
  if (kind) return { kind };
  if (/^(42P01|42703)/.test(code)) return { kind: 'schema', code, reason: message };
  // The same mistake inside a trigger or a function is the schema's.
  if ((BUGS.test(code) && !/\bfunction\b/.test(where)) || isFatalError(error)) return undefined;
  return { kind: 'unusable', code, reason: NAMES_ONLY.test(code) ? message : undefined };
}
