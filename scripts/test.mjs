// npm test [-- [--grep TEXT] [--slowest COUNT] [FILE | FOLDER]...]
// Runs test/elements in a browser (ROWBIND_BROWSER: chromium or firefox) and the rest under node:test, side by side.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, relative, sep } from 'node:path';
import { parseArgs } from 'node:util';
import './install.mjs';
import '../test/support/loader/register.mjs';

const { chosenEngines, HOME_VARIABLES, homeOf, whyMissing } =
  await import('../test/support/databases/homes.js');
const { startPooler } = await import('../test/support/databases/pooler.js');
const { bundleNodeTests } = await import('../test/support/runner/bundle-node-tests.js');
const { runElementTests } = await import('../test/support/runner/run-element-tests.js');
const { runNodeTest } = await import('../test/support/runner/run-node-test.js');
const { scratchFolder } = await import('../test/support/scratch-folder.js');

// These need more than a clone has: Galera and nginx, LibreOffice, the sample databases, or packages from the registry.
const NEED_MORE = ['clusters', 'extra', 'frameworks', 'installed', 'office'];
// These take long: they start a server or several tabs for each page, or kill servers and wait for locks.
const ONLY_WHEN_NAMED = [...NEED_MORE, 'pages', 'server/faults'];
// These run the built package. The rest run from source, and start sooner without a build.
const NEED_A_BUILD = ['demo', 'docs', 'package', 'recipes', 'pages', 'released/built', ...NEED_MORE];
// These have the longest files. They start first, so that the run does not end with one of them alone.
const SLOW = ['server/faults', 'server/properties', 'server/live', 'binding/live', 'demo'];

const { values, positionals } = parseArgs({
  options: { grep: { type: 'string' }, slowest: { type: 'string', default: '0' } },
  allowPositionals: true,
});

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

const files = positionals.length
  ? [...new Set(positionals.flatMap(testFiles))]
  : testFiles('test').filter((file) => !isUnder(ONLY_WHEN_NAMED)(file));
const elementFiles = files.filter(isUnder(['elements']));
const nodeFiles = files
  .filter((file) => !elementFiles.includes(file))
  .sort((a, b) => isUnder(SLOW)(b) - isUnder(SLOW)(a));

if (files.some(isUnder(NEED_A_BUILD))) await import('./build.mjs');

// One file starts the servers that it needs by itself; more share a pair.
const shared = files.length > 1 ? chosenEngines().filter((name) => !whyMissing(name)) : [];
await Promise.all(shared.map(async (name) => (process.env[HOME_VARIABLES[name]] = await homeOf(name))));

// With ROWBIND_POOLER, the endpoint reaches the shared PostgreSQL through PgBouncer. The tests' own queries do not.
if (process.env.ROWBIND_POOLER) {
  const server = (process.env[HOME_VARIABLES.postgres] = await homeOf('postgres'));
  process.env.ROWBIND_TEST_POOLER = `${server} ${(await startPooler(server)).urlFor(server)}`;
}

const results = [];
/** Printed last, where a reader looks first. */
const failureReports = [];

function report(fileResults, output) {
  results.push(...fileResults);
  if (fileResults.some(({ outcomes }) => outcomes.includes('failed'))) failureReports.push(output);
  else process.stdout.write(output);
}

async function runElements() {
  if (!elementFiles.length) return;
  const { results, output } = await runElementTests(elementFiles, values.grep);
  report(results, output);
}

async function runNodeFiles(elementsDone) {
  if (!nodeFiles.length) return;
  process.env.ROWBIND_BUNDLES = scratchFolder('bundles').path;
  try {
    await bundleNodeTests(nodeFiles, process.env.ROWBIND_BUNDLES);
  } catch (error) {
    return report([{ file: 'test', seconds: 0, outcomes: ['failed'] }], `✖ ${error.message}\n`);
  }
  async function work() {
    for (let file; (file = nodeFiles.shift());) {
      const result = await runNodeTest(file, values.grep);
      report([result], `${file}:\n${result.output}\n`);
    }
  }
  // Each of these starts several database servers.
  if (files.some(isUnder(['clusters']))) return work();
  // Tests spend much of their time waiting, so each core takes two: a browser and a file, and later two files.
  const cores = Array.from({ length: availableParallelism() });
  await Promise.all(cores.flatMap(() => [work(), elementsDone.then(work)]));
}

const elementsDone = runElements();
await Promise.all([elementsDone, runNodeFiles(elementsDone)]);

for (const output of failureReports) process.stdout.write(output);
for (const { file, seconds } of results.sort((a, b) => b.seconds - a.seconds).slice(0, values.slowest))
  console.log(`${seconds.toFixed(1).padStart(6)} s  ${file}`);
for (const reason of chosenEngines().map(whyMissing).filter(Boolean))
  console.log(`${reason}, so its tests are skipped.`);

const outcomes = results.flatMap((result) => result.outcomes);
const [passed, failed, skipped] = ['passed', 'failed', 'skipped'].map(
  (word) => outcomes.filter((outcome) => outcome === word).length,
);
console.log(`${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ''}`);
process.exitCode = failed ? 1 : 0;
