import { statSync } from 'node:fs';
import { hostname } from 'node:os';
import { resolve } from 'node:path';
import { connect, DataError, toNodeListener } from '../server/index.js';
import type { ServeOptions } from './command-line.js';
import { loadConfig } from './config.js';
import { databaseFiles, databaseTitle } from './database-location.js';
import { isLoopback } from './host-policy.js';
import { listen, resolveHost } from './listen.js';
import { bundleFolder } from './package-info.js';
import { siteHandler } from './site.js';
import { StaticFolder } from './static-folder.js';
import { startEndpoint } from './start-endpoint.js';

export interface RunningServer {
  readonly title: string;
  readonly url: string;
  /** Takes no more requests, answers those under way, and closes the database. */
  stop(): Promise<void>;
}

/** Runs `rowbind serve`. It listens only after the options, the database and the sources have been checked. */
export async function serve(options: ServeOptions): Promise<RunningServer> {
  const { location, replicas, pool, host, allowedHosts, staticFolder, configFile } = options;
  if (staticFolder && !statSync(staticFolder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new DataError('There is no folder {staticFolder} for --static.', { args: { staticFolder } });
  }
  const config = await loadConfig(options);
  const address = await resolveHost(host);
  const loopback = isLoopback(address);
  if (!loopback && !config.authenticate && !options.allowAnonymous) {
    throw new DataError(
      'On {host}, anyone who can reach this machine could use the database. Give --config a module with "authenticate", or pass --allow-anonymous.',
      { args: { host } },
    );
  }

  const database = await connect(location, { replicas, pool });
  try {
    const title = databaseTitle(location, database.driver.file);
    const secrets = [...databaseFiles(database.driver.file), ...(configFile ? [resolve(configFile)] : [])];
    const endpoint = await startEndpoint(database, config, [location, ...replicas]);
    const names = [host, ...allowedHosts, ...(loopback ? [] : [hostname()])].map((name) =>
      name.toLowerCase(),
    );
    const handler = siteHandler({
      title,
      endpoint,
      policy: { loopback, names, proxyNames: allowedHosts, origins: config.origins ?? [] },
      bundle: new StaticFolder(bundleFolder()),
      files: staticFolder ? new StaticFolder(resolve(staticFolder), secrets) : undefined,
    });
    const { url, close } = await listen(toNodeListener(handler), address, options.port);
    return { title, url, stop: () => close(endpoint.close()).then(() => database.close()) };
  } catch (error) {
    await database.close();
    throw error;
  }
}
