import { parseArgs } from 'node:util';
import { DataError } from '../protocol/data-error.js';
import { nearMatch } from '../protocol/unknown-name.js';
import type { PoolOptions } from '../server/index.js';
import type { ImportRequest } from '../protocol/import-messages.js';
import { isTimeZone } from '../protocol/time-zone.js';
import { zoneName } from '../protocol/zone-name.js';

export interface ServeOptions {
  readonly location: string;
  readonly replicas: readonly string[];
  readonly pool: PoolOptions;
  readonly port: number;
  readonly host: string;
  readonly staticFolder: string | undefined;
  readonly configFile: string | undefined;
  readonly readOnly: boolean;
  readonly log: boolean;
  readonly trace: boolean;
  readonly allowedHosts: readonly string[];
  readonly allowAnonymous: boolean;
}

export interface ImportCommand {
  readonly location: string;
  readonly source: string;
  readonly file: string;
  readonly configFile: string | undefined;
  /** What the config's `authenticate` would give. */
  readonly user: unknown;
  readonly trace: boolean;
  readonly settings: Omit<ImportRequest, 'size'> & { readonly timeZone: string };
}

export type Command =
  | { readonly name: 'help' }
  | { readonly name: 'version' }
  | { readonly name: 'serve'; readonly options: ServeOptions }
  | { readonly name: 'import'; readonly options: ImportCommand };

const SERVE_FLAGS = {
  port: { type: 'string' },
  host: { type: 'string' },
  static: { type: 'string' },
  'read-only': { type: 'boolean' },
  replica: { type: 'string', multiple: true },
  readers: { type: 'string' },
  writers: { type: 'string' },
  log: { type: 'boolean' },
  'allow-host': { type: 'string', multiple: true },
  'allow-anonymous': { type: 'boolean' },
} as const;

const IMPORT_FLAGS = {
  match: { type: 'string', multiple: true },
  'dry-run': { type: 'boolean' },
  'skip-invalid': { type: 'boolean' },
  column: { type: 'string', multiple: true },
  sheet: { type: 'string' },
  locale: { type: 'string' },
  'date-order': { type: 'string' },
  'first-year': { type: 'string' },
  decimal: { type: 'string' },
  encoding: { type: 'string' },
  lookups: { type: 'string' },
  'time-zone': { type: 'string' },
  user: { type: 'string' },
} as const;

const FLAGS = {
  ...SERVE_FLAGS,
  ...IMPORT_FLAGS,
  config: { type: 'string' },
  trace: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** Catches the mistakes that strict parsing would, but reports each in one line and suggests a near match. */
function checkFlags(args: string[]): void {
  for (const token of parseArgs({ args, options: FLAGS, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName: flag, value, inlineValue } = token;
    if (!Object.hasOwn(FLAGS, name)) {
      const near = nearMatch(name, Object.keys(FLAGS));
      throw near === undefined
        ? new DataError('There is no option {flag}. See rowbind --help.', { args: { flag } })
        : new DataError('There is no option {flag}. Did you mean --{near}?', { args: { flag, near } });
    }
    if (FLAGS[name as keyof typeof FLAGS].type === 'boolean') {
      if (value !== undefined) throw new DataError('The option {flag} takes no value.', { args: { flag } });
    } else if (!value || (!inlineValue && value.startsWith('-'))) {
      throw new DataError('The option {flag} needs a value.', { args: { flag } });
    }
  }
}

function toPort(port: string): number {
  if (/^\d+$/.test(port) && Number(port) <= 65535) return Number(port);
  throw new DataError('The option --port needs a number from 0 to 65535, not "{port}".', { args: { port } });
}

function toCount(flag: string, count: string | undefined): number | undefined {
  if (count === undefined) return undefined;
  if (/^[1-9]\d{0,5}$/.test(count)) return Number(count);
  throw new DataError('The option {flag} needs a whole number, 1 or more, not "{count}".', {
    args: { flag, count },
  });
}

function toHostName(name: string): string {
  if (/^[\w.-]+$/.test(name)) return name.toLowerCase();
  throw new DataError('The option --allow-host needs a name with no scheme or port, not "{name}".', {
    args: { name },
  });
}

function oneOf<const T extends string>(
  flag: string,
  given: string | undefined,
  choices: readonly T[],
): T | undefined {
  if (given === undefined || choices.includes(given as T)) return given as T | undefined;
  throw new DataError('The option {flag} needs "{choices}", not "{given}".', {
    args: { flag, choices: choices.join('" or "'), given },
  });
}

/** A header may have an equals sign of its own, which a field's name seldom has. */
function toColumn(pair: string): [header: string, field: string | null] {
  const at = pair.lastIndexOf('=');
  if (at > 0) return [pair.slice(0, at), pair.slice(at + 1) || null];
  throw new DataError('The option --column needs a header and a field, as in "E-Mail=email", not "{pair}".', {
    args: { pair },
  });
}

function toTimeZone(zone: string | undefined): string {
  const name = zoneName(zone ?? Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC');
  if (isTimeZone(name)) return name;
  throw new DataError('The option --time-zone needs a zone such as Europe/Oslo, not "{name}".', {
    args: { name },
  });
}

function toUser(json: string | undefined): unknown {
  try {
    return json === undefined ? json : JSON.parse(json);
  } catch {
    throw new DataError('The option --user needs JSON, such as {"id": 7}.');
  }
}

type Values = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values'];

function serveOptions(values: Values, location: string, [extra]: readonly string[]): ServeOptions {
  // The extra argument is not shown: it may be the second half of a password with a space in it.
  if (extra !== undefined) throw new DataError('Name only one database. A path with spaces needs quotes.');
  return {
    location,
    replicas: values.replica ?? [],
    pool: { readers: toCount('--readers', values.readers), writers: toCount('--writers', values.writers) },
    port: toPort(values.port ?? '3000'),
    host: values.host?.replace(/^\[(.+)\]$/, '$1') ?? '127.0.0.1',
    staticFolder: values.static,
    configFile: values.config,
    readOnly: values['read-only'] ?? false,
    log: values.log ?? false,
    trace: values.trace ?? false,
    allowedHosts: values['allow-host']?.map(toHostName) ?? [],
    allowAnonymous: values['allow-anonymous'] ?? false,
  };
}

function importOptions(
  values: Values,
  location: string,
  [source, file, extra]: readonly string[],
): ImportCommand {
  if (!source || !file)
    throw new DataError('Name the table and the file, as in: rowbind import shop.db products products.csv');
  if (extra !== undefined)
    throw new DataError('Name one database, one table and one file. A path with spaces needs quotes.');
  return {
    ...{
      location,
      source,
      file,
      configFile: values.config,
      user: toUser(values.user),
      trace: values.trace ?? false,
    },
    settings: {
      match: values.match?.flatMap((names) => names.split(',').map((name) => name.trim())),
      dryRun: values['dry-run'],
      skipInvalid: values['skip-invalid'],
      columns: values.column?.map(toColumn),
      sheet: values.sheet,
      locale: values.locale,
      dateOrder: oneOf('--date-order', values['date-order'], ['day-first', 'month-first']),
      firstYear: toCount('--first-year', values['first-year']),
      decimal: oneOf('--decimal', values.decimal, ['.', ',']),
      encoding: values.encoding,
      lookups: oneOf('--lookups', values.lookups, ['keys', 'labels']),
      timeZone: toTimeZone(values['time-zone']),
    },
  };
}

export function parseCommandLine(args: string[]): Command {
  checkFlags(args);
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  if (values.version) return { name: 'version' };
  const [name = 'help', location, ...rest] = positionals;
  if (values.help || name === 'help') return { name: 'help' };
  if (name !== 'serve' && name !== 'import')
    throw new DataError(
      'There is no command "{name}". Use: rowbind serve <file or URL>, or rowbind import.',
      { args: { name } },
    );
  const foreign = Object.keys(name === 'serve' ? IMPORT_FLAGS : SERVE_FLAGS).find((flag) => flag in values);
  if (foreign) throw new DataError('rowbind {name} has no option --{foreign}.', { args: { name, foreign } });
  if (!location) throw new DataError('Name the database: an SQLite file, or a postgres:// or mysql:// URL.');
  return name === 'serve'
    ? { name, options: serveOptions(values, location, rest) }
    : { name, options: importOptions(values, location, rest) };
}
