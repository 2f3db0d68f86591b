// Imports of CSV from a page in Chromium, from the call of `import()` until the page shows the rows.
import { join } from 'node:path';
import { load } from './loaders.mjs';
import { openPage } from './page.mjs';
import { emptyTable, expectRows, writeCsv } from './table.mjs';

const ROWS = 200_000;

/** The milliseconds of one import, and the longest that the page went without drawing meanwhile. */
async function importFile({ engine, driver }, page, path, rows) {
  await emptyTable(engine, driver);
  await (await page.$('input')).uploadFile(path);
  const figures = await page.evaluate(async () => {
    const source = document.querySelector('data-source');
    await source.refresh();
    let [last, longest, isOver] = [performance.now(), 0, false];
    const frame = () => {
      longest = Math.max(longest, performance.now() - last);
      last = performance.now();
      if (!isOver) requestAnimationFrame(frame);
    };
    frame();
    const start = performance.now();
    const { problems } = await source.import(document.querySelector('input').files[0]);
    isOver = true;
    if (problems.length > 0) throw new Error(problems[0].message);
    return { milliseconds: performance.now() - start, longest };
  });
  await expectRows(driver, rows);
  return figures;
}

export async function imports(setting) {
  const { engine, url, driver, folder, handler, rounds } = setting;
  const path = join(folder, 'import.csv');
  writeCsv(path, ROWS);
  const { page, close } = await openPage(handler.port);
  const [loads, runs] = [[], []];
  try {
    for (let round = 0; round < rounds; round++) {
      await emptyTable(engine, driver);
      loads.push(await load(engine, url, path));
      runs.push(await importFile(setting, page, path, ROWS));
    }
  } finally {
    await close();
  }
  return [
    [
      'Import of 200,000 rows / the loader',
      Math.min(...runs.map((run) => run.milliseconds)),
      Math.min(...loads),
      'ms',
      { most: 15 },
    ],
    ['The longest time between two frames', Math.max(...runs.map((run) => run.longest)), undefined, 'ms'],
  ];
}

/** Each size gets a new process, since one does not give memory back. */
export async function importMemory(setting) {
  const peaks = [];
  for (const rows of [1_000_000, 100_000]) {
    const path = join(setting.folder, `import-${rows}.csv`);
    writeCsv(path, rows);
    const handler = await setting.startHandler();
    const { page, close } = await openPage(handler.port);
    try {
      await importFile(setting, page, path, rows);
      peaks.push((await handler.order('peakBytes')) / 1e6);
    } finally {
      await close();
      await handler.stop();
    }
  }
  return [['Import memory, a million / 100,000', ...peaks, 'MB', { most: 1.5 }]];
}
