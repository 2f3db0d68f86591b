// Builds an earlier revision of Rowbind to measure beside this one, once, in bench/data.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** What a build needs to run. Its sources go, or the linter would find them. */
const KEPT = ['dist', 'node_modules', 'package.json'];

/** By default the first release, which loaded its editing code on demand. */
export const BASELINE = process.env.BENCH_BASELINE || 'f4be67b';

function findCommit() {
  const args = ['rev-parse', '--verify', '--quiet', '--end-of-options', `${BASELINE}^{commit}`];
  const { status, stdout } = spawnSync('git', args, { cwd: ROOT, encoding: 'utf8' });
  if (status === 0) return stdout.trim();
  console.error(
    `Git cannot find the revision ${BASELINE} here. In a shallow clone, run "git fetch --unshallow". ` +
      'Otherwise name another revision in BENCH_BASELINE, or list the grids in --grids without "baseline".',
  );
  process.exit(2);
}

/** Returns the revision's `dist` folder. */
export function buildBaseline() {
  const commit = findCommit();
  const folder = join(ROOT, 'bench/data/revisions', commit);
  const finished = join(folder, 'built');
  if (existsSync(finished)) return join(folder, 'dist');

  const run = (command, args, options) => {
    // Standard output is for the tables.
    const { status } = spawnSync(command, args, { cwd: folder, stdio: ['ignore', 2, 2], ...options });
    if (status !== 0) throw new Error(`Building ${BASELINE} failed at: ${[command, ...args].join(' ')}`);
  };
  const remove = (path) => rmSync(join(folder, path), { recursive: true, force: true });
  console.error(`Building ${BASELINE} in ${folder}`);
  remove('.');
  mkdirSync(folder, { recursive: true });
  try {
    run('git', ['archive', '--output', join(folder, 'source.tar'), commit], { cwd: ROOT });
    run('tar', ['-xf', 'source.tar']);
    run('npm ci --include=dev --include=optional --ignore-scripts --no-audit', [], { shell: true });
    run(process.execPath, ['scripts/build.mjs']);
  } finally {
    for (const name of readdirSync(folder)) if (!KEPT.includes(name)) remove(name);
  }
  // The SQLite driver was not compiled, which takes minutes. Without it here, Node finds the clone's.
  remove('node_modules/better-sqlite3');
  writeFileSync(finished, '');
  return join(folder, 'dist');
}
