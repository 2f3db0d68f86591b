// npm run bench [-- browser | database | bulk] [that part's arguments]
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const PARTS = ['browser', 'database', 'bulk'];
const ROOT = fileURLToPath(new URL('..', import.meta.url));

function run(...args) {
  const { status } = spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' });
  if (status !== 0) process.exitCode = status ?? 1;
  return status === 0;
}

const [part, ...rest] = process.argv.slice(2);
if (part !== undefined && !PARTS.includes(part)) {
  console.error(`The benchmark has no part called "${part}". Its parts are ${PARTS.join(', ')}.`);
  process.exit(2);
}
if (run('scripts/build.mjs')) for (const name of part ? [part] : PARTS) run(`bench/${name}/run.mjs`, ...rest);
