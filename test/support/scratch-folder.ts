import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface ScratchFolder {
  readonly path: string;
  /** Names the process that works in the folder, which is ended before the removal; 0 for none. */
  setTenant(pid: number): void;
  remove(): Promise<void>;
}

/** A temporary folder that goes when this process does, even if that is killed. */
export function scratchFolder(name: string, tenantSignal: NodeJS.Signals = 'SIGKILL'): ScratchFolder {
  const path = mkdtempSync(join(tmpdir(), `rowbind-${name}-`));
  const script = fileURLToPath(new URL('janitor.mjs', import.meta.url));
  // Detached, so that a Ctrl+C for the tests does not end the janitor before it has cleaned up.
  const janitor = spawn(process.execPath, [script, path, tenantSignal], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    env: { ...process.env, NODE_OPTIONS: '', NODE_EXTRA_CA_CERTS: undefined },
  });
  const exited = once(janitor, 'exit');
  janitor.unref();
  (janitor.stdin as Socket).unref();
  return {
    path,
    setTenant(pid) {
      if (janitor.stdin.writable) janitor.stdin.write(`${pid}\n`);
    },
    async remove() {
      janitor.ref();
      janitor.stdin.end();
      await exited;
    },
  };
}
