import { execFile, execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { freePort } from '../free-port.js';
import { scratchFolder } from '../scratch-folder.js';
import { createDatabase, type TestDatabase } from './database.js';
import { RECIPES, type ServerName } from './server-recipes.js';
import { openSession } from './session.js';

const START_MILLISECONDS = 90_000;

/** A throwaway PostgreSQL, MariaDB or MySQL. It ends with this process at the latest, and does not keep it alive. */
export interface DatabaseServer {
  /** Connects as an administrator. */
  readonly url: string;
  /** Where the certificate is, which it signed itself, if it was started with `certifiedAs`. */
  readonly certificateFile: string;
  createDatabase(ddl?: string): Promise<TestDatabase>;
  /** Shuts down in good order, or with `crash` at once. The data stays. */
  stop(options?: { crash?: boolean }): Promise<void>;
  /** Starts again on the same port, and resolves when the server answers. */
  start(): Promise<void>;
  restart(options?: { crash?: boolean }): Promise<void>;
  /** Stops the server and removes its files. */
  close(): Promise<void>;
}

/** Neither server will run as root. */
export function unprivilegedUser(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string): number => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

async function answers(name: ServerName, url: string): Promise<boolean> {
  const session = openSession(name, url);
  try {
    await session.query('select 1');
    return true;
  } catch {
    return false;
  } finally {
    await session.close();
  }
}

/** Starts a server of its own from the installed programs, on a free loopback port. With a host's name, it offers TLS. */
export async function startServer(name: ServerName, { certifiedAs = '' } = {}): Promise<DatabaseServer> {
  const recipe = RECIPES[name];
  if (!recipe) throw new Error(`The ${name} server is not installed.`);
  const scratch = scratchFolder(name, recipe.crashSignal);
  const folder = scratch.path;
  const user = unprivilegedUser();
  if (user) chownSync(folder, user.uid, user.gid);
  const password = randomBytes(12).toString('hex');
  const [initializer, ...initializerArgs] = recipe.initialize({ folder, password, port: 0 });
  await promisify(execFile)(initializer, initializerArgs, { ...user, cwd: folder });

  const [certificateFile, keyFile] = [join(folder, 'certificate.pem'), join(folder, 'key.pem')];
  if (certifiedAs) {
    const request = `req -x509 -newkey rsa:2048 -nodes -subj /CN=${certifiedAs} -addext subjectAltName=DNS:${certifiedAs}`;
    const files = ['-out', certificateFile, '-keyout', keyFile];
    await promisify(execFile)('openssl', [...request.split(' '), ...files], { ...user, cwd: folder });
  }

  const site = { folder, password, port: await freePort() };
  const url = recipe.url(site);
  const logFile = join(folder, 'log');
  let running: ChildProcess | undefined;

  const start = async (): Promise<void> => {
    if (running) return;
    const [program, ...args] = recipe.run(site);
    if (certifiedAs) args.push(...recipe.tls(certificateFile, keyFile));
    const log = openSync(logFile, 'a');
    running = spawn(program, args, { ...user, cwd: folder, stdio: ['ignore', log, log] });
    closeSync(log);
    scratch.setTenant(running.pid ?? 0);
    running.unref();
    running.once('exit', () => {
      running = undefined;
      scratch.setTenant(0);
    });
    const deadline = Date.now() + START_MILLISECONDS;
    while (!(await answers(name, url))) {
      if (!running || Date.now() > deadline) {
        throw new Error(`The ${name} server did not start:\n${readFileSync(logFile, 'utf8')}`);
      }
      await setTimeout(50);
    }
  };

  const stop = async ({ crash = false } = {}): Promise<void> => {
    if (!running) return;
    running.ref();
    running.kill(crash ? recipe.crashSignal : recipe.stopSignal);
    await once(running, 'exit');
  };

  await start();
  return {
    url,
    certificateFile,
    createDatabase: (ddl) => createDatabase(name, url, ddl),
    start,
    stop,
    restart: (options) => stop(options).then(start),
    close: () => stop({ crash: true }).then(scratch.remove),
  };
}
