import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from '../support/scratch-folder.js';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

let tarball: string | undefined;

/** The path of what `npm pack` makes of the built checkout. It is packed once in a process, and goes with it. */
export function packedTarball(): string {
  if (tarball) return tarball;
  const { path } = scratchFolder('tarball');
  const packed = execFileSync('npm', ['pack', '--json', '--pack-destination', path], {
    cwd: CHECKOUT,
    encoding: 'utf8',
  });
  return (tarball = join(path, JSON.parse(packed)[0].filename));
}
