// Main-thread CPU a frame while scrolling, and the rows that are blank meanwhile.
import { BASELINE } from '../baseline.mjs';
import { isRowbind } from '../build-grids.mjs';
import { metrics } from '../lab.mjs';
import { median, printByGrid, printTable, range, ratio, rotated } from '../report.mjs';

const FRAMES = 120;
const SAMPLED_FRAMES = 24;
export const SPEEDS = { '3 rows': 3, 'a screen': 27 };
const WIDTHS = { million: '10 columns', wide: '200 columns' };

/** Scroll pixels for each row, which some grids scale. Finding it also warms the grid's code. */
function pixelsPerRow(page) {
  return page.evaluate(async () => {
    await grid.counted?.();
    await probe.settle();
    await probe.scroll(140, 20);
    const [top] = await probe.settle();
    return Math.min(28, grid.scroller().scrollTop / top);
  });
}

export async function scrollRun(page, devtools) {
  const scale = await pixelsPerRow(page);
  const scroll = (rows, frames, sample) =>
    page.evaluate((...args) => probe.scroll(...args), rows * scale, frames, sample);
  const settle = () => page.evaluate(() => probe.settle());
  const run = {};
  for (const [speed, rows] of Object.entries(SPEEDS)) {
    const atRest = await settle();
    const before = await metrics(devtools);
    await scroll(rows, FRAMES);
    const after = await metrics(devtools);
    const each = (name) => (after[name] - before[name]) / FRAMES;
    run[speed] = {
      cpu: each('TaskDuration') * 1000,
      script: each('ScriptDuration') * 1000,
      style: each('RecalcStyleDuration') * 1000,
      layout: each('LayoutDuration') * 1000,
      layouts: each('LayoutCount'),
      moved: ((await settle())[0] - atRest[0]) / FRAMES,
      // A grid that shows blanks looks cheap. Counting them takes time, so it has a pass of its own.
      blank: Math.max(0, atRest.length - (await scroll(rows, SAMPLED_FRAMES, true))),
    };
  }
  return run;
}

export async function scrolling(lab, { grids, rounds, wide }) {
  const runs = [];
  for (let round = 0; round < rounds; round++) {
    for (const grid of rotated(grids, round)) {
      // The others take minutes over 200 columns, so they do it once, and only when asked.
      for (const table of isRowbind(grid) || (wide && round === 0) ? Object.keys(WIDTHS) : ['million']) {
        runs.push({ grid, table, ...(await lab.withPage(grid, table, scrollRun)) });
      }
    }
  }

  const cases = Object.entries(WIDTHS).flatMap(([table, width]) =>
    Object.keys(SPEEDS).map((speed) => {
      const all = (grid, name) =>
        runs.filter((run) => run.grid === grid && run.table === table).map((run) => run[speed][name]);
      return {
        label: `${width}, ${speed} a frame`,
        all,
        of: (grid, name) => median(all(grid, name)),
        ifMeasured: (cell) => (grid) => (all(grid, 'cpu').length ? cell(grid) : ''),
      };
    }),
  );
  printCosts(grids, cases);
  console.log('\nDetails, by which to judge the run:\n');
  printDetails(grids, cases);
}

function printCosts(grids, cases) {
  printByGrid(
    grids,
    cases.map(({ label, of, ifMeasured }) => [
      label,
      ifMeasured((grid) => {
        const [cpu, blank] = ['cpu', 'blank'].map((name) => of(grid, name).toFixed(1));
        return Number(blank) ? `${cpu} (${blank})` : cpu;
      }),
    ]),
  );
  if (!grids.includes('rowbind') || !grids.includes('baseline')) return;
  console.log();
  printTable(
    ['', `Rowbind against ${BASELINE}`],
    cases.map(({ label, of }) => [label, ratio(of('rowbind', 'cpu'), of('baseline', 'cpu'))]),
  );
}

function printDetails(grids, cases) {
  const rows = cases.flatMap(({ label, all, of, ifMeasured }) => {
    const medians = (grid, ...names) => names.map((name) => of(grid, name).toFixed(1)).join(', ');
    return [
      [`${label}: least and most`, (grid) => range(all(grid, 'cpu'), 1)],
      ['  script, style, layout', (grid) => medians(grid, 'script', 'style', 'layout')],
      ['  layouts a frame', (grid) => medians(grid, 'layouts')],
      ['  rows moved a frame', (grid) => medians(grid, 'moved')],
    ].map(([name, cell]) => [name, ifMeasured(cell)]);
  });
  printByGrid(grids, rows);
}
