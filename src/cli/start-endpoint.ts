import { inspect } from 'node:util';
import { createEndpoint, type Database, type Endpoint } from '../server/index.js';
import type { Config } from './config.js';
import { maskPasswords } from './mask-passwords.js';

/** Makes a command's endpoint, and waits until its sources have been checked. What it prints has no password of `urls`. */
export async function startEndpoint(
  database: Database,
  config: Config,
  urls: readonly string[],
): Promise<Endpoint> {
  const print = (error: unknown): void => console.error('%s', maskPasswords(inspect(error), urls));
  const { onError = print } = config;
  // A failure to start is printed once by `main`, so errors are held back until the endpoint is ready.
  let early: unknown[] | undefined = [];
  const endpoint = createEndpoint({
    ...config,
    database,
    onError: typeof onError === 'function' ? (error) => early?.push(error) ?? onError(error) : onError,
  });
  await endpoint.ready;
  const startupErrors = early;
  early = undefined;
  // These did not prevent the start: a replica that is down, for example.
  await Promise.allSettled(startupErrors.map(async (error) => onError(error)));
  return endpoint;
}
