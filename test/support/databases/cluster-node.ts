import { execFile, execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, closeSync, openSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { scratchFolder } from '../scratch-folder.js';
import { RECIPES, type ServerName } from './server-recipes.js';
import { openSession, type Rows } from './session.js';

const START_MILLISECONDS = 120_000;

type Command = readonly string[];

const given = new Set<number>();

/** A free loopback port below those that the system gives to clients, which might take it while a node is down. */
export async function steadyPort(): Promise<number> {
  for (let attempt = 0; attempt < 100; attempt++) {
    const port = randomInt(12_000, 32_000);
    if (given.has(port)) continue;
    given.add(port);
    const probe = createServer().listen(port, '127.0.0.1');
    const isFree = await once(probe, 'listening').then(
      () => true,
      () => false,
    );
    if (isFree) return once(probe.close(), 'close').then(() => port);
  }
  throw new Error('No free port was found.');
}

/** Neither server will run as root. */
function unprivilegedUser(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string): number => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

function childrenOf(parent: number): number[] {
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number))
    .flatMap(([pid, ppid]) => (ppid === parent ? [pid!] : []));
}

export interface NodePlan {
  /** Connects as an administrator. */
  readonly url: string;
  command(): Command;
  /** Gives a row once the server has taken its place in the cluster. */
  readonly readyQuery: string;
}

/** One server of a throwaway cluster. It and its files go with this process at the latest. */
export class ClusterNode {
  readonly folder: string;
  readonly #engine: ServerName;
  readonly #scratch;
  readonly #user = unprivilegedUser();
  #plan!: NodePlan;
  #running: ChildProcess | undefined;
  #frozen: number[] = [];
  #isClosed = false;

  constructor(engine: ServerName) {
    this.#engine = engine;
    this.#scratch = scratchFolder(`${engine}-node`, RECIPES[engine]!.crashSignal);
    this.folder = this.#scratch.path;
    if (this.#user) chownSync(this.folder, this.#user.uid, this.#user.gid);
  }

  get url(): string {
    return this.#plan.url;
  }

  get port(): number {
    return Number(new URL(this.url).port);
  }

  /** `undefined` while it is stopped. */
  get pid(): number | undefined {
    return this.#running?.pid;
  }

  /** Runs a program that fills the folder. */
  async prepare([program, ...args]: Command): Promise<void> {
    if (this.#isClosed) throw new Error('The cluster has been closed.');
    const done = promisify(execFile)(program!, args, { ...this.#user, cwd: this.folder });
    this.#scratch.setTenant(done.child.pid ?? 0);
    await done.finally(() => this.#scratch.setTenant(0));
  }

  /** Runs one statement on a connection of its own. */
  async query(sql: string): Promise<Rows> {
    const session = openSession(this.#engine, this.url);
    return session.query(sql).finally(() => session.close().catch(() => undefined));
  }

  /** Resolves when the server is ready. Without a plan, it starts again as before. */
  async start(plan = this.#plan): Promise<void> {
    if (this.#isClosed) throw new Error('The cluster has been closed.');
    this.#plan = plan;
    if (!this.#running) {
      const [program, ...args] = plan.command();
      const log = openSync(join(this.folder, 'log'), 'a');
      // Detached, so that a Ctrl+C reaches only this process, which then stops the nodes.
      const options = { ...this.#user, cwd: this.folder, detached: true };
      this.#running = spawn(program!, args, { ...options, stdio: ['ignore', log, log] });
      closeSync(log);
      this.#scratch.setTenant(this.#running.pid ?? 0);
      this.#running.unref();
      const ended = (): void => {
        this.#running = undefined;
        this.#scratch.setTenant(0);
      };
      this.#running.once('exit', ended).once('error', ended);
    }
    await this.until(plan.readyQuery);
  }

  /** Resolves when a query gives a row. */
  async until(sql: string): Promise<void> {
    const deadline = Date.now() + START_MILLISECONDS;
    while ((await this.query(sql).catch(() => [])).length === 0) {
      if (!this.#running || Date.now() > deadline) {
        const log = readFileSync(join(this.folder, 'log'), 'utf8').slice(-4000);
        throw new Error(
          `A ${this.#engine} node ${this.#running ? 'is not ready' : 'has stopped'}. Its log ends:\n${log}`,
        );
      }
      await setTimeout(100);
    }
  }

  /** Ends the server at once, as a power cut would. The data stays. */
  async crash(): Promise<void> {
    this.thaw();
    const running = this.#running;
    if (!running) return;
    running.ref();
    running.kill(RECIPES[this.#engine]!.crashSignal);
    await once(running, 'exit');
  }

  /** Makes the server hang: its connections stay open, and nothing answers. */
  freeze(): void {
    const pid = this.pid!;
    process.kill(pid, 'SIGSTOP');
    this.#frozen = [pid, ...childrenOf(pid)];
    this.#signal('SIGSTOP');
    process.once('exit', this.thaw);
  }

  readonly thaw = (): void => {
    this.#signal('SIGCONT');
    this.#frozen = [];
    process.off('exit', this.thaw);
  };

  async close(): Promise<void> {
    this.#isClosed = true;
    // A Galera node leaves a state transfer to other programs, in a process group of their own.
    const helpers = this.pid && this.#engine === 'mysql' ? childrenOf(this.pid) : [];
    await this.crash();
    for (const helper of helpers) signal(-helper, 'SIGKILL');
    await this.#scratch.remove();
  }

  #signal(name: NodeJS.Signals): void {
    for (const pid of this.#frozen) signal(pid, name);
  }
}

function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch {
    // It has ended by itself.
  }
}
