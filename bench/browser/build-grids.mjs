// Installs the peers, and bundles each grid's adapter.
//
// An adapter, grids/<name>.js, exports `mount(host, { total, columns, rowHeight, columnWidth, pageSize, endpoint,
// fetchRows, saveValue })`, which returns `{ scroller(), show?(row), counted?(), rebases? }`.
import { build } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BASELINE } from './baseline.mjs';

const BENCH = fileURLToPath(new URL('..', import.meta.url));

export const GRIDS = {
  rowbind: 'Rowbind',
  baseline: `Rowbind at ${BASELINE}`,
  floor: 'Floor',
  'ag-grid': 'AG Grid',
  vaadin: 'Vaadin',
  tabulator: 'Tabulator',
  'regular-table': 'regular-table',
};

export const isRowbind = (grid) => grid === 'rowbind' || grid === 'baseline';

function installPeers() {
  const modified = (path) => statSync(join(BENCH, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (modified('node_modules/.package-lock.json') >= modified('package-lock.json')) return;
  const options = { cwd: BENCH, shell: true, stdio: 'inherit' };
  if (spawnSync('npm ci --ignore-scripts', options).status !== 0) {
    throw new Error('The grids to compare with could not be installed.');
  }
}

/** Returns the folder of the bundles. `dist` is the build of Rowbind to measure. */
export async function buildGrids(dist) {
  installPeers();
  const outdir = join(BENCH, 'dist');
  rmSync(outdir, { recursive: true, force: true });
  const bundle = (name) =>
    build({
      entryPoints: [join(BENCH, `browser/grids/${name}.js`)],
      outdir,
      alias: { rowbind: join(dist, 'lib') },
      external: ['/rowbind/*'],
      bundle: true,
      splitting: true,
      minify: true,
      format: 'esm',
      target: 'es2022',
      legalComments: 'none',
      logLevel: 'error',
    });
  // The baseline uses Rowbind's adapter.
  const adapters = [
    ...Object.keys(GRIDS).filter((name) => name !== 'baseline'),
    'rowbind-bundled',
    'rowbind-grouped',
    'rowbind-rules',
    'rowbind-related',
  ];
  await Promise.all(adapters.map(bundle));
  return outdir;
}
