import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { DataError } from '../protocol/data-error.js';
import type { EndpointOptions, Sources } from '../server/index.js';
import type { ServeOptions } from './command-line.js';
import { printQuery, printRequest } from './logs.js';

/** What a config module exports. `createEndpoint` validates it, so code here must pass invalid options on unchanged. */
export type Config = Omit<EndpointOptions, 'database'>;

type Hook<Event> = (event: Event) => void;

const COMMAND_LINE_ONLY = {
  database: 'the command line names it',
  replicas: 'use --replica',
  pool: 'use --readers and --writers',
};

const isObject = (input: unknown): input is object =>
  typeof input === 'object' && input !== null && !Array.isArray(input);

async function importConfig(file: string): Promise<Config> {
  if (!existsSync(file)) throw new DataError('The config file {file} does not exist.', { args: { file } });
  const module = (await import(pathToFileURL(file).href).catch((error: unknown) => {
    throw new DataError('The config file {file} cannot be loaded: {reason}', {
      args: { file, reason: String(error) },
    });
  })) as { default?: unknown };
  const config = await module.default;
  if (!isObject(config)) {
    throw new DataError('The config file {file} needs a default export that is an object of options.', {
      args: { file },
    });
  }
  for (const [option, instead] of Object.entries(COMMAND_LINE_ONLY)) {
    if (!(option in config)) continue;
    throw new DataError('The config file {file} cannot set "{option}": {instead}.', {
      args: { file, option, instead },
    });
  }
  return config as Config;
}

function withoutWrites(sources: Sources): Sources {
  if (!isObject(sources)) return sources === 'all-writable' ? 'all' : sources;
  return Object.fromEntries(
    Object.entries(sources).map(([name, source]) => [
      name,
      isObject(source) ? { ...source, write: false, actions: undefined, history: undefined } : source,
    ]),
  );
}

/** Runs a flag's logging before the config's hook. One that is no function is kept, for the endpoint to reject. */
function chainHooks<Event>(print: Hook<Event>, own: Hook<Event> = () => undefined): Hook<Event> {
  if (typeof own !== 'function') return own;
  return (event) => {
    print(event);
    return own(event);
  };
}

/** The endpoint's options, from the config file and the flags that override it. */
export async function loadConfig({
  configFile,
  readOnly,
  log,
  trace,
}: Partial<ServeOptions>): Promise<Config> {
  const config: Config = configFile ? { ...(await importConfig(configFile)) } : { sources: 'all-writable' };
  if (readOnly) {
    config.sources &&= withoutWrites(config.sources);
    // The tables of these two would themselves be changes to the database.
    config.writeIds = config.audit = false;
  }
  if (trace) config.onQuery = chainHooks(printQuery, config.onQuery);
  if (log) config.onRequest = chainHooks(printRequest, config.onRequest);
  return config;
}
