import * as v from 'valibot';
import { DataError } from '../protocol/data-error.js';
import type { Operation } from '../protocol/messages.js';
import { Database } from './connections/database.js';
import type { QueryEvent } from './connections/runner.js';
import { EVERY_OPERATION } from './dialects/catalogue.js';
import type { RequestEvent } from './endpoint/hooks.js';
import { DEFAULT_LIMITS, type Limits } from './limits.js';
import { DEFAULT_LIVE, type LiveOptions } from './live/live-options.js';
import { checkObject, isPlainObject, MAX_MILLISECONDS, wholeNumber } from './option-checks.js';
import { isObject } from './requests/json-schemas.js';
import type { Sources } from './source-options.js';

type Falsy = false | 0 | '' | null | undefined;

/** What `createEndpoint` takes. `User` is whatever `authenticate` gives. */
export interface EndpointOptions<User = unknown> {
  /** From `connect`. */
  database: Database;
  /** What is exposed. Nothing else is. */
  sources: Sources<NoInfer<User>>;
  /** Says who sent a request, before its body is read. Anything falsy refuses the request. */
  authenticate?: (request: Request) => User | Falsy | Promise<User | Falsy>;
  /** The other origins whose pages may use the endpoint, cookies included, such as `'https://app.example.com'`. */
  origins?: readonly string[];
  /** Replaces any of the default limits. */
  limits?: Partial<Limits>;
  /** Tunes live updates. `false` refuses listeners, and tells other instances of no write. */
  live?: boolean | Partial<LiveOptions>;
  /** Keeps the ids of writes in a table, so that a retry may reach any instance, or a restarted one. */
  writeIds?: boolean;
  /** Called for each SQL statement. */
  onQuery?: (event: QueryEvent) => void;
  /** Called for each request, once it is answered. */
  onRequest?: (event: RequestEvent<NoInfer<User>>) => void;
  /** Called with the causes of failures, which are never sent to the browser. By default they go to `console.error`. */
  onError?: (error: unknown) => void;
}

/** A filter is read recursively, so its depth has to stay well within the stack. */
const MAX_FILTER_DEPTH = 200;

const rule = (holds: (input: unknown) => boolean, template: string): v.GenericSchema =>
  v.custom(holds, template);

const isNames = (input: unknown): boolean =>
  Array.isArray(input) && input.every((name) => typeof name === 'string');

const text = v.string('The option {path} must be text.');
const names = rule(isNames, 'The option {path} must be a list of names.');
const callback = v.function('The option {path} must be a function.');
const columnMap = rule(
  (input) => isNames(isPlainObject(input) ? Object.values(input) : input),
  'The option {path} must be a list of names, or an object that maps fields to columns.',
);
const write = rule(
  (input) =>
    Array.isArray(input)
      ? input.every((operation: Operation) => EVERY_OPERATION.includes(operation))
      : typeof input === 'boolean' || typeof input === 'function',
  'The option {path} must be true, false, a function, or a list of "insert", "update" and "delete".',
);
const origin = rule(
  (input) =>
    typeof input === 'string' &&
    /^[a-z][a-z\d+.-]*:\/\/[^/?#*@\s]+$/.test(input) &&
    URL.canParse(input) &&
    [input, 'null'].includes(new URL(input).origin),
  'The option {path} must be an exact origin, as in "https://app.example.com", with no path and no wildcard.',
);

const ceilings: Partial<Record<string, number>> = {
  filterDepth: MAX_FILTER_DEPTH,
  statementMilliseconds: MAX_MILLISECONDS,
  stallMilliseconds: MAX_MILLISECONDS,
  pollMilliseconds: MAX_MILLISECONDS,
  heartbeatMilliseconds: MAX_MILLISECONDS,
};
const wholeNumbers = (defaults: object): v.ObjectEntries =>
  Object.fromEntries(Object.keys(defaults).map((name) => [name, wholeNumber(ceilings[name])]));

const ENDPOINT = {
  database: v.instance(Database, 'The option {path} must be the result of "await connect(...)".'),
  sources: rule(
    (input) => input === 'all' || input === 'all-writable' || isPlainObject(input),
    'The option {path} must be "all", "all-writable", or an object of sources by name.',
  ),
  authenticate: v.optional(callback),
  origins: v.optional(v.array(origin, 'The option {path} must be a list.')),
  limits: v.optional(v.unknown()),
  live: v.optional(
    rule(
      (input) => typeof input === 'boolean' || isPlainObject(input),
      'The option {path} must be true, false or an object.',
    ),
  ),
  writeIds: v.optional(v.boolean('The option {path} must be true or false.')),
  onQuery: v.optional(callback),
  onRequest: v.optional(callback),
  onError: v.optional(callback),
};
const LIMITS = wholeNumbers(DEFAULT_LIMITS);
const LIVE = wholeNumbers(DEFAULT_LIVE);
const SOURCE = {
  table: v.optional(text),
  query: v.optional(text),
  tables: v.optional(v.array(v.unknown(), 'The option {path} must be a list.')),
  key: v.optional(names),
  sort: v.optional(text),
  write: v.optional(write),
  hidden: v.optional(names),
  readonly: v.optional(names),
  scope: v.optional(callback),
  beforeWrite: v.optional(callback),
};
const TABLE = { table: text, key: columnMap, columns: columnMap };

function checkSource(name: string, input: unknown): void {
  const { table, query, tables } = checkObject(SOURCE, input, ['sources', name]);
  if ((table === undefined) === (query === undefined)) {
    throw new DataError('The source "{name}" must have either "table" or "query", and not both.', {
      args: { name },
    });
  }
  if (tables && query === undefined) {
    throw new DataError('The source "{name}" has "tables", which goes only with "query".', {
      args: { name },
    });
  }
  tables?.forEach((options, at) => checkObject(TABLE, options, ['sources', name, 'tables', at]));
}

/** Validates what it can without the database, naming the option at fault. Returns the limits in force. */
export function checkOptions(options: unknown): Limits {
  if (!isPlainObject(options))
    throw new DataError('createEndpoint() takes an object with "database" and "sources".');
  const { sources, limits = {}, live = true } = checkObject(ENDPOINT, options, []);
  if (typeof live !== 'boolean') checkObject(LIVE, live, ['live']);
  // Not a valibot record, which would skip a source called `constructor`.
  if (isObject(sources)) for (const [name, source] of Object.entries(sources)) checkSource(name, source);
  const chosen = Object.entries(checkObject(LIMITS, limits, ['limits'])).filter(
    ([, limit]) => limit !== undefined,
  );
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(chosen) };
}
