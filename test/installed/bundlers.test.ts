import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { build } from 'esbuild';
import type { Browser } from 'puppeteer-core';
import { rollup } from 'rollup';
import { ITEMS, PRINTED, SERVER_PROGRAM } from '../package/server-program.js';
import { packedTarball } from '../package/tarball.js';
import { launchBrowser } from '../support/browser/page.js';
import { appearing } from '../support/browser/user.js';
import { forEachEngine } from '../support/engines.js';
import { rowbindServe } from '../support/serving.js';
import { createShop, renameTool } from './main-job.js';
import { emptyProject } from './project.js';

const pageOf = (script: string): string => `<!doctype html>
  <html lang="de">
    <meta charset="utf-8"><link rel="icon" href="data:,"><title>Werkzeug</title>
    <script type="module" src="./${script}"></script>
    <data-source from="tool"><data-navigator></data-navigator><data-table></data-table></data-source>
  </html>`;

const project = emptyProject();
const main = join(project.path, 'main.js');

/** Each builds the page into a folder with the settings that a user would start from, and names the modules it took. */
const BUNDLERS: Record<string, (folder: string) => Promise<string[]>> = {
  async esbuild(outdir) {
    const options = { bundle: true, splitting: true, minify: true, format: 'esm', metafile: true } as const;
    const { metafile, warnings } = await build({ entryPoints: [main], outdir, ...options });
    assert.deepEqual(warnings, []);
    writeFileSync(join(outdir, 'index.html'), pageOf('main.js'));
    return Object.keys(metafile.inputs);
  },
  async rollup(dir) {
    const onwarn = ({ message }: { message: string }): never => assert.fail(message);
    const bundle = await rollup({ input: main, plugins: [nodeResolve({ browser: true })], onwarn });
    await bundle.write({ dir });
    writeFileSync(join(dir, 'index.html'), pageOf('main.js'));
    return bundle.watchFiles;
  },
  async vite(folder) {
    writeFileSync(join(project.path, 'index.html'), pageOf('main.js'));
    await project.run(
      'npx',
      '--no',
      '--',
      'vite',
      'build',
      '--sourcemap',
      '--assetsDir',
      '.',
      '--outDir',
      folder,
    );
    const maps = readdirSync(folder).filter((name) => name.endsWith('.map'));
    return maps.flatMap((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')).sources);
  },
};

describe("a page that a user's bundler builds from import 'rowbind'", () => {
  let browser: Browser;
  before(async () => {
    await project.run('npm', 'install', '--ignore-scripts', packedTarball(), 'vite@7.3.8');
    writeFileSync(main, "import 'rowbind';");
    browser = await launchBrowser();
  });
  after(() => browser.close());

  for (const [name, bundle] of Object.entries(BUNDLERS)) {
    it(`has no server code, loads what it needs on demand, and stores an edit: ${name}`, async (t) => {
      const folder = join(project.path, `built-by-${name}`);
      mkdirSync(folder);
      const modules = (await bundle(folder)).map((path) => /.*node_modules\/(.+)/.exec(path)?.[1] ?? 'main');
      assert.ok(modules.length > 50);
      const allowed =
        /^(main$|@?lit\b|@floating-ui\/|tabbable\/|big\.js\/|chart\.js\/|@kurkle\/color\/|rowbind\/(dist\/lib|src)\/(index\.|elements\/|binding\/|protocol\/))/;
      assert.deepEqual(
        modules.filter((path) => !allowed.test(path)),
        [],
      );

      const db = await createShop(t);
      const server = await rowbindServe(db.url, '--static', folder);
      t.after(() => server.stop());
      const page = await renameTool(browser, server.url, db);
      await appearing(page, 'data-navigator >>> [aria-label="Speichern"]');
      const loaded = await page.evaluate(() =>
        performance.getEntriesByType('resource').map(({ name }) => name),
      );
      const wasLoaded = (chunk: string): boolean => loaded.some((url) => url.includes(`/${chunk}-`));
      assert.deepEqual(['de', 'fr', 'filters'].filter(wasLoaded), ['de']);
      assert.equal(readdirSync(folder).filter((file) => /^(fr|filters)-.*\.js$/.test(file)).length, 2);
      await page.close();
    });
  }
});

forEachEngine(
  'a server that Vite has bundled with rowbind in it',
  (engine) => {
    it('works', async () => {
      writeFileSync(join(project.path, 'server.js'), SERVER_PROGRAM);
      writeFileSync(join(project.path, 'server.config.js'), 'export default { ssr: { noExternal: true } };');
      await project.run(
        'npx',
        ...'--no -- vite build -c server.config.js --ssr server.js --outDir served'.split(' '),
      );
      const { url } = await engine.createDatabase(ITEMS);
      assert.equal(
        (await project.run('env', `DATABASE_URL=${url}`, 'node', 'served/server.js')).stdout,
        PRINTED,
      );
    });
  },
  ['postgres'],
);
