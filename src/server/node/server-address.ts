import { TimeoutError } from '../connections/timeout.js';
import { ConnectionLimitError } from '../drivers/connection.js';

/** Where a database server is, without the password. */
export interface ServerAddress {
  readonly engine: string;
  readonly address: string;
  readonly user: string;
  readonly database: string;
}

const NETWORK_REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'nothing is listening there',
  ENOENT: 'nothing is listening there',
  ENOTFOUND: 'the host name is not known',
  EAI_AGAIN: 'the host name could not be looked up',
  ETIMEDOUT: 'it did not answer in time',
};

const TLS_REASONS = {
  authority: 'its certificate is not from an authority that Node trusts',
  name: 'its certificate is for another host name',
  missing: 'it does not offer TLS',
  required: 'it takes this user only over TLS',
};

type TlsProblem = keyof typeof TLS_REASONS;
export type Problem = 'credentials' | 'database' | 'limit' | TlsProblem;

/** What Node found wrong with a certificate. A driver may keep only the message. */
export function tlsProblem(error: unknown): TlsProblem | undefined {
  const { message } = error as Error;
  if (/does not match certificate/.test(message)) return 'name';
  return /self.signed certificate|unable to (verify the first|get local issuer)/.test(message)
    ? 'authority'
    : undefined;
}

/** The parser's own error would quote the URL, password and all. */
export function malformedUrl(engine: string): Error {
  return new Error(
    `The ${engine} URL is malformed. Write characters such as @, /, # and % in a password as %40, %2F, %23 and %25.`,
  );
}

/** `advice` says what to write in the URL for each problem with TLS. */
export function connectionError(
  { engine, address, user, database }: ServerAddress,
  problem: Problem | undefined,
  cause: unknown,
  advice: Readonly<Record<TlsProblem, string>>,
): Error {
  const { code = cause instanceof TimeoutError ? 'ETIMEDOUT' : '', message } = cause as NodeJS.ErrnoException;
  const reported = NETWORK_REASONS[code] ?? (message || code).replace(/\.$/, '');
  const reasonOf = (): string => {
    if (problem === undefined || problem === 'limit') return reported;
    if (problem === 'credentials') return `it refused the user "${user}". Check the name and the password`;
    if (problem === 'database') return `it has no database "${database}" that "${user}" may use`;
    return `${TLS_REASONS[problem]} (${reported}). ${advice[problem]}`;
  };
  // A pooler that is full takes the login, and then lets the first statement wait.
  const isFull = problem === 'limit' || cause instanceof TimeoutError;
  return new (isFull ? ConnectionLimitError : Error)(
    `Cannot connect to ${engine} at ${address}: ${reasonOf()}.`,
    {
      cause,
    },
  );
}
