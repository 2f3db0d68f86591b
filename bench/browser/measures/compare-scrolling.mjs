import { median, printTable, range, ratio, rotated } from '../report.mjs';
import { scrollRun, SPEEDS } from './scrolling.mjs';

/** Prints what a scrolled frame costs in the plain table, and in another adapter's on the same rows. */
export async function compareScrolling(lab, adapter, table, heading, rounds) {
  const compared = ['rowbind', adapter];
  const runs = [];
  for (let round = 0; round < rounds; round++)
    for (const grid of rotated(compared, round))
      runs.push({ grid, ...(await lab.withPage(grid, table, scrollRun)) });
  printTable(
    ['ms of CPU a frame', 'Plain', heading, 'Ratio'],
    Object.keys(SPEEDS).map((speed) => {
      const [plain, other] = compared.map((grid) =>
        runs.filter((run) => run.grid === grid).map((run) => run[speed].cpu),
      );
      const spread = (times) => `${median(times).toFixed(1)} (${range(times, 1)})`;
      return [`${speed} a frame`, spread(plain), spread(other), ratio(median(other), median(plain))];
    }),
  );
}
