// From navigation, with a cold cache, to the first painted frame that has rows.
import { isRowbind } from '../build-grids.mjs';
import { median, printByGrid, rotated } from '../report.mjs';
import { TABLES } from '../tables.mjs';

const SIZES = ['thousand', 'million', 'ten-million'];

export async function firstRows(lab, { grids, rounds }) {
  const open = (name, table) =>
    lab.withPage(name, table, (page) =>
      page.evaluate(async () => {
        const time = await probe.firstRows;
        // A count that is left running, or is cut short, would be charged to a later page.
        await grid.counted?.();
        return time;
      }),
    );
  const runs = [];
  // A server that has been running has read its catalogue and opened its connections.
  for (const name of grids.filter(isRowbind)) for (const table of SIZES) await open(name, table);
  // One load is short and noisy, so there are more of them than of other runs.
  for (let round = 0; round < rounds + 2; round++) {
    for (const table of rotated(SIZES, round)) {
      for (const grid of rotated(grids, round)) runs.push({ grid, table, time: await open(grid, table) });
    }
  }
  const times = (grid, table) =>
    runs.filter((run) => run.grid === grid && run.table === table).map((run) => run.time);
  printByGrid(
    grids,
    SIZES.map((table) => [
      `First rows of ${TABLES[table].total.toLocaleString('en')}, ms`,
      (grid) => Math.round(median(times(grid, table))),
    ]),
  );
}
