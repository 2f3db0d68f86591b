import { DataError } from '../../protocol/data-error.js';
import type { Session } from '../dialects/statement.js';
import { isLiteralObject } from '../option-checks.js';

/** Who has sent a request. */
export interface Caller {
  /** From `authenticate`. */
  readonly user: unknown;
  /** From `userId`. */
  readonly id?: string | undefined;
  /** From `session`. */
  readonly session?: Session | undefined;
}

export interface CallerOptions {
  readonly userId?: ((user: unknown) => unknown) | undefined;
  readonly session?: ((user: unknown) => unknown) | undefined;
}

const isScalar = (value: unknown): value is string | number | bigint | boolean =>
  /^(string|bigint|boolean)$/.test(typeof value) ? !String(value).includes('\0') : Number.isFinite(value);

function refuse(): never {
  throw new DataError('You do not have access to this database.', { code: 'forbidden' });
}

/** A role or a value that is `undefined` is most likely a member that this user lacks, so it must not mean "no limit". */
function toSession(given: unknown): Session {
  if (!isLiteralObject(given)) refuse();
  const { role, settings = {}, ...rest } = given;
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined || !isLiteralObject(settings))
    throw new TypeError(
      'The option session must give "role", an object of "settings", or both, and nothing else.',
    );
  for (const [name, value] of Object.entries(settings)) {
    if (/^(search_path|role|session_authorization)$/i.test(name))
      throw new TypeError(
        `The option session cannot have the setting ${name}. A source's table is fixed at start, and the role is "role".`,
      );
    if (typeof value === 'object' && value !== null)
      throw new TypeError(
        `The option session gave an object for ${name}. Give text, as from JSON.stringify.`,
      );
  }
  // To PostgreSQL, the role `none` is the connection's own.
  if ('role' in given && (typeof role !== 'string' || !isScalar(role) || /^(none)?$/.test(role))) refuse();
  if ('settings' in given && given.settings === undefined) refuse();
  return {
    role: role as string | undefined,
    settings: Object.entries(settings).map(([name, value]) =>
      value === null || isScalar(value) ? [name, String(value ?? '')] : refuse(),
    ),
  };
}

/** Asks the options `session` and `userId` about a user, once for each request. */
export async function identify(user: unknown, { userId, session }: CallerOptions): Promise<Caller> {
  const own = session && toSession(await session(user));
  const id = await userId?.(user);
  if (userId && (!isScalar(id) || id === '' || typeof id === 'boolean'))
    throw new TypeError('The option userId must give a text or a number for every user.');
  return { user, id: userId && String(id), session: own };
}
