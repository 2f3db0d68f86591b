// The size of Rowbind's files, and of the scripts and style sheets that a page really loads, each compressed by itself.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { GRIDS, isRowbind } from '../build-grids.mjs';
import { kilobytes, printTable } from '../report.mjs';

const LABELS = { ...GRIDS, 'rowbind-bundled': "Rowbind's source and table alone, by esbuild" };

const gzipped = (bytes) => gzipSync(bytes, { level: 9 }).length;
/** At the quality that `rowbind serve` uses for files. */
const brotlied = (bytes) =>
  brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } }).length;

function printFiles(dist) {
  const chunks = readdirSync(dist).filter((name) => /^rowbind-.+\.js$/.test(name));
  const rows = ['rowbind.js', ...chunks].map((name) => {
    const bytes = readFileSync(join(dist, name));
    const label = name.replace(/^(rowbind-.+)-[\w-]{6}\.js$/, '$1-*.js');
    return [`\`${label}\``, ...[bytes.length, gzipped(bytes), brotlied(bytes)].map(kilobytes)];
  });
  printTable(['File', 'Minified, kB', 'With gzip', 'With brotli'], rows);
}

async function loadedKilobytes(page) {
  const urls = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  let bytes = 0;
  for (const url of new Set(urls.filter((name) => /\.(js|css)$/.test(name)))) {
    bytes += gzipped(await (await fetch(url)).arrayBuffer());
  }
  return kilobytes(bytes);
}

export async function script(lab, { grids }) {
  const rows = [];
  for (const grid of grids.flatMap((name) => (name === 'rowbind' ? [name, 'rowbind-bundled'] : name))) {
    const sizes = await lab.withPage(grid, 'thousand', async (page) => {
      await page.evaluate(() => probe.settle());
      const showing = await loadedKilobytes(page);
      await page.mouse.click(240, 100, { count: 2 });
      if (isRowbind(grid) || grid === 'rowbind-bundled') await page.locator('>>> [part~=control]').wait();
      return [showing, await loadedKilobytes(page)];
    });
    rows.push([LABELS[grid], ...sizes]);
  }
  printFiles(lab.builds.rowbind);
  console.log();
  printTable(
    ['Loaded by a page with a table', 'To show rows, kB gzip', 'After a double click on a cell'],
    rows,
  );
}
