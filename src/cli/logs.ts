import { inspect } from 'node:util';
import type { QueryEvent, RequestEvent } from '../server/index.js';

/** Source names come from the client, which must not be able to flood the log with them. */
const MAX_SOURCES = 20;
const MAX_NAME_LENGTH = 128;

export function printQuery({ sql, parameters, milliseconds }: QueryEvent): void {
  const values = inspect(parameters, {
    breakLength: Infinity,
    compact: true,
    maxArrayLength: 20,
    maxStringLength: 80,
  });
  console.error(
    '%s',
    `[${milliseconds.toFixed(1)} ms] ${sql.replace(/\s*\n\s*/g, ' ')}${parameters.length ? ` -- ${values}` : ''}`,
  );
}

/** The user and the error's message are left out, since they may hold credentials or personal data. */
export function printRequest({ op, sources, status, milliseconds, error }: RequestEvent): void {
  const line = {
    time: new Date().toISOString(),
    op,
    sources: sources.slice(0, MAX_SOURCES).map((name) => name.slice(0, MAX_NAME_LENGTH)),
    status,
    milliseconds: Number(milliseconds.toFixed(1)),
    error: error?.code,
  };
  console.log('%s', JSON.stringify(line));
}
