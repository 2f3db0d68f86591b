import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export interface Serving {
  readonly url: string;
  stop(): Promise<void>;
}

/** Runs a built program, as a user would, and waits for the URL that it prints. */
async function serve(
  script: string,
  args: readonly string[],
  env: NodeJS.ProcessEnv = {},
  cwd?: string,
): Promise<Serving> {
  const path = cwd ? script : fileURLToPath(new URL(`../../${script}`, import.meta.url));
  const child = spawn(process.execPath, [path, ...args], {
    cwd,
    env: { ...process.env, NODE_OPTIONS: '', ...env },
  });
  const closed = once(child, 'close');
  const kill = (): boolean => child.kill();
  process.once('exit', kill);
  let output = '';
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        const printed = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec((output += text));
        if (printed) resolve(`${printed[0]}/`);
      });
    }
    closed.then(() => reject(new Error(output)), reject);
  });
  return {
    url,
    async stop() {
      process.off('exit', kill);
      kill();
      await closed;
    },
  };
}

/** `rowbind serve` on a free port. */
export function rowbindServe(database: string, ...args: string[]): Promise<Serving> {
  return serve('dist/lib/cli/main.js', ['serve', database, '--port', '0', ...args]);
}

/** The demo, with its database files in a folder of the test's. */
export function startDemo(folder: string, port = '0'): Promise<Serving> {
  return serve('demo/start.js', [], { DEMO_DATA: folder, PORT: port });
}

/** The framework apps, once they are built, with their database file in a folder of the test's. */
export function startFrameworks(folder: string): Promise<Serving> {
  return serve('demo/frameworks/start.js', [], { DEMO_DATA: folder, PORT: '0' });
}

/** What `npx` would run in a project, on a free port. Started directly, so that stopping it leaves nothing behind. */
export function npxServe(project: string, [program, ...args]: string[]): Promise<Serving> {
  return serve(`node_modules/.bin/${program}`, [...args, '--port', '0'], {}, project);
}
