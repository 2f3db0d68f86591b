import { parseArgs } from 'node:util';
import { DataError } from '../protocol/data-error.js';
import { nearMatch } from '../protocol/unknown-name.js';
import type { PoolOptions } from '../server/index.js';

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

export type Command =
  | { readonly name: 'help' }
  | { readonly name: 'version' }
  | { readonly name: 'serve'; readonly options: ServeOptions };

export const HELP = `Usage: rowbind serve <file | postgres://... | mysql://...> [options]

Serves a database: the endpoint at /api, the elements at /rowbind.js, and at / a page
for browsing and editing every table.

Options:
  --port N           The port to listen on (3000); 0 picks a free one
  --host HOST        The address to listen on (127.0.0.1)
  --static DIR       Serve this folder's files; its index.html replaces the page at /
  --config FILE      A module whose default export holds the options of createEndpoint
  --read-only        Refuse every change, whatever the config says
  --replica URL      Read from this standby or Galera node too; may be repeated
  --readers N        The most connections for reads, to each server
  --writers N        The most connections for writes; SQLite always has one
  --log              Print each request to standard output, as a line of JSON
  --trace            Print each SQL statement to standard error
  --allow-host NAME  Also answer to this host name, as behind a proxy; may be repeated
  --allow-anonymous  Listen beyond loopback although the config has no "authenticate"
  -h, --help         Print this text
  -v, --version      Print the version`;

const FLAGS = {
  port: { type: 'string' },
  host: { type: 'string' },
  static: { type: 'string' },
  config: { type: 'string' },
  'read-only': { type: 'boolean' },
  replica: { type: 'string', multiple: true },
  readers: { type: 'string' },
  writers: { type: 'string' },
  log: { type: 'boolean' },
  trace: { type: 'boolean' },
  'allow-host': { type: 'string', multiple: true },
  'allow-anonymous': { type: 'boolean' },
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

export function parseCommandLine(args: string[]): Command {
  checkFlags(args);
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  if (values.version) return { name: 'version' };
  const [name = 'help', location, extra] = positionals;
  if (values.help || name === 'help') return { name: 'help' };
  if (name !== 'serve') {
    throw new DataError('There is no command "{name}". Use: rowbind serve <file or URL>', { args: { name } });
  }
  if (!location) throw new DataError('Name the database: an SQLite file, or a postgres:// or mysql:// URL.');
  // The extra argument is not shown: it may be the second half of a password with a space in it.
  if (extra !== undefined) throw new DataError('Name only one database. A path with spaces needs quotes.');
  return {
    name,
    options: {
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
    },
  };
}
