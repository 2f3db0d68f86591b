// npm test [-- [--grep TEXT] [FILE | FOLDER]...]
// Runs test/elements in a browser (ROWBIND_BROWSER: chromium or firefox) and the rest under node:test.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { parseArgs } from 'node:util';
import './install.mjs';
import '../test/support/loader/register.mjs';

const { chosenEngines, homeOf, SERVER_VARIABLES, whyMissing } =
  await import('../test/support/databases/homes.js');
const { scratchFolder } = await import('../test/support/scratch-folder.js');

// These need more than a clone has: Galera and nginx, the sample databases, or packages from the registry.
const ONLY_WHEN_NAMED = ['clusters', 'extra', 'frameworks', 'installed'];
// These run the built package. The rest run from source, and start sooner without a build.
const NEED_A_BUILD = ['demo', 'docs', 'package', 'recipes', ...ONLY_WHEN_NAMED];

const { values, positionals } = parseArgs({ options: { grep: { type: 'string' } }, allowPositionals: true });
const tallyFile = join(scratchFolder('tally').path, 'tally');
appendFileSync(tallyFile, '');

function testFiles(path) {
  if (!existsSync(path)) {
    console.error(`There is no test file or folder ${path}.`);
    process.exit(1);
  }
  if (!statSync(path).isDirectory()) return [relative('.', path)];
  const names = readdirSync(path, { recursive: true }).filter((name) => name.endsWith('.test.ts'));
  return names.sort().map((name) => relative('.', join(path, name)));
}

const isUnder = (folders) => (file) => folders.some((folder) => file.startsWith(join('test', folder) + sep));
const count = (word) =>
  readFileSync(tallyFile, 'utf8')
    .split('\n')
    .filter((line) => line === word).length;

/** `verdict` is false for a runner whose exit code says nothing, once it has reported a test. */
async function run(args, { verdict = true } = {}) {
  const [failedBefore, passedBefore] = [count('failed'), count('passed')];
  const env = { ...process.env, ROWBIND_TALLY: tallyFile, ROWBIND_GREP: values.grep };
  const [code] = await once(spawn(process.execPath, args, { stdio: 'inherit', env }), 'exit');
  // A runner that breaks down before it reports must not pass for one that found no fault.
  const broke = code !== 0 && (verdict || count('passed') === passedBefore);
  if (broke && count('failed') === failedBefore) appendFileSync(tallyFile, 'failed\n');
}

const files = positionals.length
  ? positionals.flatMap(testFiles)
  : testFiles('test').filter((file) => !isUnder(ONLY_WHEN_NAMED)(file));
const browserFiles = files.filter(isUnder(['elements']));
const nodeFiles = files.filter((file) => !browserFiles.includes(file));

if (process.env.ROWBIND_BUILT || files.some(isUnder(NEED_A_BUILD))) await import('./build.mjs');

const missing = chosenEngines().map(whyMissing).filter(Boolean);
// One file starts the servers that it needs by itself; more share a pair.
if (files.length > 1) {
  const servers = chosenEngines().filter((name) => name !== 'sqlite' && !whyMissing(name));
  await Promise.all(servers.map(async (name) => (process.env[SERVER_VARIABLES[name]] = await homeOf(name))));
}

if (nodeFiles.length) {
  await run([
    '--test',
    // Node 20 holds a whole file to this.
    '--test-timeout=1800000',
    // Each of these starts several database servers.
    ...(files.some(isUnder(['clusters'])) ? ['--test-concurrency=1'] : []),
    ...(values.grep ? [`--test-name-pattern=${values.grep.replace(/[^\w\s]/g, '\\$&')}`] : []),
    '--test-reporter=spec',
    '--test-reporter-destination=stdout',
    '--test-reporter=./test/support/tally-reporter.mjs',
    `--test-reporter-destination=${tallyFile}`,
    ...nodeFiles,
  ]);
}
if (browserFiles.length)
  await run(['node_modules/@web/test-runner/dist/bin.js', ...browserFiles], { verdict: !values.grep });

const [passed, failed, skipped] = ['passed', 'failed', 'skipped'].map(count);
for (const reason of missing) console.log(`${reason}, so its tests are skipped.`);
console.log(`${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ''}`);
process.exitCode = failed ? 1 : 0;
