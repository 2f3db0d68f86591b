import { TimeoutError } from '../connections/timeout.js';

/** Where a database server is, without the password. */
export interface ServerAddress {
  readonly engine: string;
  readonly address: string;
  readonly user: string;
  readonly database: string;
}

/** The limit for an idle session. Without one, a server keeps a vanished client's locks for hours. */
export const IDLE_SESSION_SECONDS = 300;

const NETWORK_REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'nothing is listening there',
  ENOENT: 'nothing is listening there',
  ENOTFOUND: 'the host name is not known',
  EAI_AGAIN: 'the host name could not be looked up',
  ETIMEDOUT: 'it did not answer in time',
};

/** The parser's own error would quote the URL, password and all. */
export function malformedUrl(engine: string): Error {
  return new Error(
    `The ${engine} URL is malformed. Write characters such as @, /, # and % in a password as %40, %2F, %23 and %25.`,
  );
}

export function connectionError(
  { engine, address, user, database }: ServerAddress,
  problem: 'credentials' | 'database' | undefined,
  cause: unknown,
): Error {
  const { code = cause instanceof TimeoutError ? 'ETIMEDOUT' : '', message } = cause as NodeJS.ErrnoException;
  const reason =
    problem === 'credentials'
      ? `it refused the user "${user}". Check the name and the password`
      : problem === 'database'
        ? `it has no database "${database}" that "${user}" may use`
        : (NETWORK_REASONS[code] ?? (message || code).replace(/\.$/, ''));
  return new Error(`Cannot connect to ${engine} at ${address}: ${reason}.`, { cause });
}
