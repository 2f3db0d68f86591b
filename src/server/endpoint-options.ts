import * as v from 'valibot';
import { DataError } from '../protocol/data-error.js';
import { FORMATS } from '../protocol/field.js';
import type { Operation } from '../protocol/messages.js';
import { isTimeZone } from '../protocol/time-zone.js';
import { Database } from './connections/database.js';
import type { QueryEvent } from './connections/runner.js';
import { EVERY_OPERATION } from './dialects/catalogue.js';
import type { RequestEvent } from './endpoint/hooks.js';
import { DEFAULT_LIMITS, type Limits } from './limits.js';
import { DEFAULT_LIVE, type LiveOptions } from './live/live-options.js';
import { checkObject, isPlainObject, MAX_MILLISECONDS, wholeNumber } from './option-checks.js';
import { isObject } from './requests/json-schemas.js';
import type { Sources, AfterWriteContext } from './source-options.js';

type Falsy = false | 0 | '' | null | undefined;

/** What `session` gives. */
export interface SessionOptions {
  /** A role of which the database's user is a member. */
  readonly role?: string;
  /** Values for `current_setting()`, by names such as `app.user_id`. */
  readonly settings?: Readonly<Record<string, string | number | bigint | boolean | null>>;
}

/** What `createEndpoint` takes. `User` is whatever `authenticate` gives. */
export interface EndpointOptions<User = unknown> {
  /** From `connect`. */
  database: Database;
  /** What is exposed. Nothing else is. */
  sources: Sources<NoInfer<User>>;
  /** With `words`, `required_on` is labelled "Required on". By default a field's label is its name. */
  fieldLabels?: 'names' | 'words';
  /** Whether a column's comment is its field's `help`. */
  comments?: boolean;
  /** The IANA zone of `today()` in the sources' expressions; UTC by default. */
  timeZone?: string;
  /** Says who sent a request, before its body is read. Anything falsy refuses the request. */
  authenticate?: (request: Request) => User | Falsy | Promise<User | Falsy>;
  /** Names a user for the audit. It should stay the same for as long as the user exists. */
  userId?: (user: NoInfer<User>) => string | number | bigint | Promise<string | number | bigint>;
  /** For PostgreSQL's row-level security: what every statement of a user's request runs under. Anything falsy refuses the user. */
  session?: (user: NoInfer<User>) => SessionOptions | Falsy | Promise<SessionOptions | Falsy>;
  /** Lets a foreign key be set only to a record that the user can read. */
  checkReferences?: boolean;
  /** Runs after each change of any source, in its transaction, and after the source's own `afterWrite`. */
  afterWrite?: (context: AfterWriteContext<NoInfer<User>>) => unknown;
  /** Logs who changed what, in the table `rowbind_audit`. */
  audit?: boolean;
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
const flag = v.boolean('The option {path} must be true or false.');
const namesByUser = rule(
  (input) => isNames(input) || typeof input === 'function',
  'The option {path} must be a list of names, or a function that gives one.',
);
const flagByUser = rule(
  (input) => /^(boolean|function)$/.test(typeof input),
  'The option {path} must be true, false or a function.',
);
const anyList = v.array(v.unknown(), 'The option {path} must be a list.');
const byName = rule(isPlainObject, 'The option {path} must be an object.');
const oneOfWords = (...words: string[]): v.GenericSchema =>
  v.pipe(text, v.values(words, 'The option {path} must be one of: {requirement}.'));
const scalar = rule(
  (input) => /^(string|number|bigint|boolean)$/.test(typeof input),
  'The option {path} must be text or a number.',
);
const storage = rule(
  (input) =>
    Array.isArray(input)
      ? input.length === 2 &&
        input[0] !== input[1] &&
        input.every((each) => /^(string|number)$/.test(typeof each))
      : typeof input === 'string' && /^(epoch-seconds|epoch-milliseconds|julian|iso-text)$/.test(input),
  'The option {path} must be "epoch-seconds", "epoch-milliseconds", "julian", "iso-text", or the pair of values for true and false.',
);
const fieldType = oneOfWords(
  ...[
    'integer',
    'decimal',
    'float',
    'text',
    'boolean',
    'date',
    'time',
    'datetime',
    'instant',
    'json',
    'binary',
  ],
);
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
  fieldLabels: v.optional(oneOfWords('names', 'words')),
  comments: v.optional(flag),
  timeZone: v.optional(rule(isTimeZone, 'The option {path} must be an IANA time zone, such as Europe/Oslo.')),
  authenticate: v.optional(callback),
  userId: v.optional(callback),
  session: v.optional(callback),
  checkReferences: v.optional(flag),
  afterWrite: v.optional(callback),
  audit: v.optional(flag),
  origins: v.optional(v.array(origin, 'The option {path} must be a list.')),
  limits: v.optional(v.unknown()),
  live: v.optional(
    rule(
      (input) => typeof input === 'boolean' || isPlainObject(input),
      'The option {path} must be true, false or an object.',
    ),
  ),
  writeIds: v.optional(flag),
  onQuery: v.optional(callback),
  onRequest: v.optional(callback),
  onError: v.optional(callback),
};
const LIMITS = wholeNumbers(DEFAULT_LIMITS);
const LIVE = wholeNumbers(DEFAULT_LIVE);
const SOURCE = {
  table: v.optional(text),
  query: v.optional(text),
  tables: v.optional(anyList),
  key: v.optional(names),
  sort: v.optional(text),
  write: v.optional(write),
  hidden: v.optional(namesByUser),
  readonly: v.optional(namesByUser),
  scope: v.optional(callback),
  where: v.optional(callback),
  beforeWrite: v.optional(callback),
  afterWrite: v.optional(callback),
  history: v.optional(flagByUser),
  label: v.optional(text),
  recordLabel: v.optional(text),
  fields: v.optional(byName),
  computed: v.optional(byName),
  checks: v.optional(anyList),
  readonlyWhen: v.optional(text),
  tree: v.optional(text),
  actions: v.optional(byName),
};
const VALUE = {
  label: v.optional(text),
  help: v.optional(text),
  placeholder: v.optional(text),
  format: v.optional(oneOfWords(...FORMATS)),
  currency: v.optional(text),
  decimals: v.optional(scalar),
  required: v.optional(flag),
  min: v.optional(scalar),
  max: v.optional(scalar),
  pattern: v.optional(text),
  emptyAsNull: v.optional(flag),
  default: v.optional(scalar),
  references: v.optional(text),
  type: v.optional(fieldType),
};
const FIELD = {
  ...VALUE,
  storage: v.optional(storage),
  readonlyWhen: v.optional(text),
  lookup: v.optional(byName),
};
const LOOKUP = { filter: v.optional(text), link: v.optional(text), fill: v.optional(text) };
const INPUT = { ...VALUE, choices: v.optional(names) };
const OWN_SQL = { sql: text, type: fieldType };
const CHECK = { valid: text, field: v.optional(text), message: text };
const ACTION = {
  label: v.optional(text),
  confirm: v.optional(text),
  when: v.optional(text),
  allow: v.optional(callback),
  input: v.optional(byName),
  run: callback,
};
const TABLE = { table: text, key: columnMap, columns: columnMap };

function checkSource(name: string, input: unknown, audit = false): void {
  const path = ['sources', name];
  const { table, query, tables, fields, computed, checks, actions, history } = checkObject(
    SOURCE,
    input,
    path,
  );
  if (history && !audit)
    throw new DataError(`The source "${name}" has "history", which needs the endpoint's "audit: true".`);
  if (history && query !== undefined && !tables?.length)
    throw new DataError(`The source "${name}" has "history", for which its query needs "tables".`);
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
  tables?.forEach((options, at) => checkObject(TABLE, options, [...path, 'tables', at]));
  checks?.forEach((options, at) => checkObject(CHECK, options, [...path, 'checks', at]));
  for (const [field, options] of Object.entries(fields ?? {})) {
    const { lookup } = checkObject(FIELD, options, [...path, 'fields', field]);
    if (lookup) checkObject(LOOKUP, lookup, [...path, 'fields', field, 'lookup']);
  }
  for (const [field, options] of Object.entries(computed ?? {}))
    if (typeof options !== 'string') checkObject(OWN_SQL, options, [...path, 'computed', field]);
  for (const [action, options] of Object.entries(actions ?? {})) {
    const at = [...path, 'actions', action];
    for (const [field, each] of Object.entries(checkObject(ACTION, options, at).input ?? {}))
      checkObject(INPUT, each, [...at, 'input', field]);
  }
}

/** Validates what it can without the database, naming the option at fault. Returns the limits in force. */
export function checkOptions(options: unknown): Limits {
  if (!isPlainObject(options))
    throw new DataError('createEndpoint() takes an object with "database" and "sources".');
  const checked = checkObject(ENDPOINT, options, []);
  const { database, sources, limits = {}, live = true, audit } = checked;
  if (checked.session && !database.dialect.switchRole)
    throw new DataError(
      `The option session is for PostgreSQL's row-level security. Here, use a source's "scope" or "where".`,
    );
  if (audit && checked.authenticate && !checked.userId)
    throw new DataError('The option audit needs "userId", to name the users of "authenticate".');
  if (typeof live !== 'boolean') checkObject(LIVE, live, ['live']);
  // Not a valibot record, which would skip a source called `constructor`.
  if (isObject(sources))
    for (const [name, source] of Object.entries(sources)) checkSource(name, source, audit);
  const chosen = Object.entries(checkObject(LIMITS, limits, ['limits'])).filter(
    ([, limit]) => limit !== undefined,
  );
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(chosen) };
}
