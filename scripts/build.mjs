// Builds dist/lib with TypeScript, then the manifest, then the bundles with rollup.
// Does nothing when dist is newer than its sources.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

// npm itself builds at the end of an install, which must not set off another.
if (process.env.npm_lifecycle_event !== 'prepare') await import('./install.mjs');

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const tree = (folder) => [
  folder,
  ...readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
];

function run(...args) {
  const { status } = spawnSync(process.execPath, args, { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const inputs = [
  ...tree('src'),
  ...tree('scripts'),
  'package.json',
  'package-lock.json',
  'rollup.config.mjs',
  'tsconfig.json',
];
// This one is written last, so a build that failed half way does not count.
const built = modified('dist/rowbind-page.js');

if (inputs.some((path) => modified(path) > built)) {
  rmSync('dist', { recursive: true, force: true });
  // These need the dependencies, which may only just have been installed.
  const { createProgram } = await import('./program.mjs');
  const { compile } = await import('./compile.mjs');
  const { writeManifest } = await import('./manifest/write-manifest.mjs');
  const program = createProgram();
  if (!compile(program)) process.exit(1);
  await writeManifest(program);
  run('node_modules/rollup/dist/bin/rollup', '--config', '--silent', '--failAfterWarnings');
  const bundle = readFileSync('dist/rowbind.js');
  const kB = ({ length }) => `${(length / 1000).toFixed(1)} kB`;
  // Not on standard output, where `npm pack` prints what other programs read.
  console.error(`Built dist/rowbind.js: ${kB(bundle)}, ${kB(gzipSync(bundle, { level: 9 }))} with gzip.`);
}
