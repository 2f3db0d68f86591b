import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { TestContext } from 'node:test';
import { post } from '../server/http/test-endpoint.js';
import { bundled } from '../support/programs.js';

const MAIN = bundled('src/cli/main.ts');

/** Starts the command. `ended` gives its exit code and all that it printed. */
export function runCli(t: TestContext, args: string[]) {
  const child = spawn(process.execPath, [MAIN, ...args], { stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  t.after(() => (child.kill('SIGKILL'), ended));
  return { child, output, ended };
}

/** Starts `rowbind serve` on a free port, and waits until it has printed its URL. */
export async function serveCli(t: TestContext, args: string[]) {
  const { child, output, ended } = runCli(t, ['serve', ...args, '--port', '0']);
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', () => {
      const found = /http:\/\/\S+(?=\/\n)/.exec(output.stdout);
      if (found) resolve(found[0]);
    });
    ended.then(({ stderr }) => reject(new Error(stderr)));
  });
  const ask = async (body: object, init?: RequestInit) =>
    (await fetch(post(body, init, `${url}/api`))).json();
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => (child.kill(signal), ended);
  return { url, ask, stop, child };
}

/** A temporary folder with these files. */
export function folderWith(t: TestContext, files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), 'rowbind-cli-'));
  t.after(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}
