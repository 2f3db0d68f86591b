import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { forEachEngine } from '../support/engines.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { ITEMS, PRINTED, SERVER_PROGRAM } from './server-program.js';
import { CHECKOUT } from './tarball.js';

const [installed, bare] = [scratchFolder('bundled').path, scratchFolder('bundled').path];
symlinkSync(join(CHECKOUT, 'node_modules'), join(installed, 'node_modules'), 'junction');

const FORMS = {
  'server.mjs': { format: 'esm' },
  'server.cjs': { format: 'cjs', minify: true },
  'named.mjs': { format: 'esm', minify: true, keepNames: true, target: 'es2020' },
};

const built = Promise.all(
  [installed, bare].flatMap((folder) =>
    Object.entries(FORMS).map(([file, options]) =>
      build({
        stdin: { contents: SERVER_PROGRAM, resolveDir: CHECKOUT },
        ...{ bundle: true, platform: 'node', outfile: join(folder, file), logLevel: 'error', ...options },
      }),
    ),
  ),
);

async function run(cwd, file, url) {
  await built;
  return (await promisify(execFile)(process.execPath, [file], { cwd, env: { DATABASE_URL: url } })).stdout;
}

forEachEngine('a server that esbuild has bundled with rowbind in it', (engine) => {
  it('works beside its packages', async () => {
    const { url } = await engine.createDatabase(ITEMS);
    for (const file of Object.keys(FORMS)) assert.equal(await run(installed, file, url), PRINTED, file);
  });

  it('works without them, or says which one to install', async () => {
    const { url } = await engine.createDatabase(ITEMS);
    const advice = {
      sqlite: /npm install better-sqlite3/,
      postgres: /install pg beside/,
      mysql: /install mysql2 beside/,
    }[engine.name];
    assert.match(await run(bare, 'server.mjs', url), advice);
    if (engine.name !== 'sqlite') assert.equal(await run(bare, 'server.cjs', url), PRINTED);
  });
});
