import { DataError, type ErrorCode } from '../../protocol/data-error.js';
import { phrase } from '../../protocol/phrase.js';
import type { Dialect } from '../dialects/dialect.js';
import type { Fault } from '../dialects/fault.js';
import { ResultTooLargeError } from '../drivers/connection.js';
import { answerTooLarge } from '../limits.js';

export const BUSY_MESSAGE = phrase('The database is busy with other work. Try again in a moment.');
const BUSY = ['unavailable', BUSY_MESSAGE] as const;

const MESSAGES: Partial<Record<Fault['kind'], readonly [ErrorCode, string]>> = {
  busy: BUSY,
  deadlock: BUSY,
  interrupted: BUSY,
  full: ['unavailable', phrase('The database has run out of space.')],
  'read-only': ['forbidden', phrase('The database is read-only.')],
  denied: ['forbidden', phrase('The database does not permit this.')],
  'too-big': ['limit', phrase('The request is too large for the database.')],
  value: ['invalid', phrase('The database cannot use one of the values in the request.')],
};

/** The original error at the end of a chain of `DataError` causes. */
export function rootCause(error: unknown): unknown {
  return error instanceof DataError && error.cause !== undefined ? rootCause(error.cause) : error;
}

/** A part of the schema, or a stored value, keeps the database from answering. The operator is told too. */
class SchemaError extends DataError {
  constructor(fault: Fault, cause: unknown) {
    const { code = 'RAISE', reason } = 'code' in fault ? fault : {};
    super(
      reason === undefined
        ? phrase("The database refused the request with its error {code}. The server's log has the details.")
        : phrase('The database cannot do this: {reason}'),
      { code: 'constraint', args: reason === undefined ? { code } : { reason }, cause },
    );
  }
}

/** The database lacks a role or a grant for what the endpoint's options allow. */
class MissingRightError extends DataError {}

/** Whether a refusal has a cause that only the operator can remove. */
export const needsOperator = (error: unknown): boolean =>
  error instanceof SchemaError ||
  error instanceof MissingRightError ||
  (error instanceof DataError && needsOperator(error.cause));

/** Turns any error into one for users. The engine's own message may quote SQL or values, so it stays in the cause. */
export function toDataError(dialect: Dialect, cause: unknown): DataError {
  if (cause instanceof DataError) return cause;
  if (cause instanceof ResultTooLargeError) return answerTooLarge();
  if (lockOf(dialect, cause) === 'database')
    return new DataError('The database is locked by someone else. Try again in a moment.', {
      code: 'unavailable',
      cause,
    });
  const fault = dialect.classifyError(cause);
  if (fault && /schema|unusable|raised/.test(fault.kind)) return new SchemaError(fault, cause);
  if (fault?.kind === 'value' && fault.reason !== undefined)
    return new DataError('The database cannot do this: {reason}', { args: { reason: fault.reason }, cause });
  const kind = fault?.kind;
  const [code, message] = (kind && MESSAGES[kind]) ?? [
    'internal',
    phrase('The server could not answer the request.'),
  ];
  const isMissingRight = fault?.kind === 'denied' && !fault.byPolicy;
  return new (isMissingRight ? MissingRightError : DataError)(message, { code, cause });
}

const REFUSALS: readonly ErrorCode[] = [
  'invalid',
  'constraint',
  'conflict',
  'forbidden',
  'not-found',
  'unauthenticated',
];

/** Whether an error says no to one change, where another change might succeed. An outage or a changed schema stops all. */
export function isRefusal(dialect: Dialect, error: unknown): boolean {
  const kind = dialect.classifyError(rootCause(error))?.kind;
  if (kind === 'schema' || kind === 'read-only' || kind === 'deadlock') return false;
  return kind === 'too-big' || REFUSALS.includes(toDataError(dialect, error).code);
}

/** What was locked, if the error is that a statement gave up waiting for another session's lock. */
export function lockOf(dialect: Dialect, error: unknown): 'record' | 'database' | undefined {
  const fault = dialect.classifyError(rootCause(error));
  return fault?.kind === 'busy' ? fault.lock : undefined;
}

/** The work for a request was stopped because its client disconnected. A write has been rolled back. */
export class AbandonedError extends DataError {
  constructor() {
    super('The request was abandoned.', { code: 'network' });
  }
}
