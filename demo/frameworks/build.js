// Builds the apps into dist, against Rowbind as `npm pack` makes it. Arguments name some apps; by default, all.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { delimiter, dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const modified = (path) => statSync(here(path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

const BUNDLE = 'vite build --emptyOutDir --logLevel warn';
/** The commands run in the app's folder. The first checks its types, templates included. */
const APPS = {
  vue: { commands: ['vue-tsc', BUNDLE] },
  angular: { commands: ['ngc', BUNDLE] },
  svelte: { commands: ['svelte-kit sync', 'svelte-check --fail-on-warnings --output human', BUNDLE] },
  react: { commands: ['tsc', BUNDLE] },
  'react-dev': { folder: 'react', commands: [BUNDLE], env: { NODE_ENV: 'development' } },
};

function run(command, folder, env) {
  const PATH = here('node_modules/.bin') + delimiter + process.env.PATH;
  const options = { cwd: here(folder), env: { ...process.env, PATH, ...env }, shell: true, stdio: 'inherit' };
  const { status } = spawnSync(command, options);
  if (status !== 0) process.exit(status ?? 1);
}

/** Unpacked and not installed, with links to the clone's dependencies, so that SQLite is not compiled again. */
function unpackRowbind() {
  const manifest = JSON.parse(readFileSync(here('../../package.json'), 'utf8'));
  const { name, version, dependencies, optionalDependencies } = manifest;
  const folder = `node_modules/${name}`;
  rmSync(here(folder), { recursive: true, force: true });
  mkdirSync(here(folder));
  run('npm run --silent build', '../..');
  run(`npm pack --silent --pack-destination demo/frameworks/${folder}`, '../..');
  run(`tar -xzf ${name}-${version}.tgz --strip-components 1`, folder);
  for (const dependency of Object.keys({ ...dependencies, ...optionalDependencies })) {
    const link = here(`${folder}/node_modules/${dependency}`);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(here(`../../node_modules/${dependency}`), link, 'junction');
  }
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(APPS);
const unknown = names.find((name) => !Object.hasOwn(APPS, name));
if (unknown) {
  console.error(`There is no app "${unknown}". The apps are ${Object.keys(APPS).join(', ')}.`);
  process.exit(2);
}

if (modified('package-lock.json') > modified('node_modules/.package-lock.json')) {
  run('npm ci --ignore-scripts --no-audit --no-fund', '.');
}
unpackRowbind();
for (const name of names) {
  const { folder = name, commands, env } = APPS[name];
  console.log(`Building ${name}`);
  for (const command of commands) run(command, folder, env);
}
