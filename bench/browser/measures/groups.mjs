// What groups add to a scrolled frame, and whether the page's memory grows with their number and that of the rows.
import { retained } from '../lab.mjs';
import { printTable } from '../report.mjs';
import { TABLES } from '../tables.mjs';
import { compareScrolling } from './compare-scrolling.mjs';

const SIZES = ['grouped-hundred-thousand', 'grouped-million', 'grouped-ten-million'];
const STOPS = 200;

/** Drags the thumb to the end, and then to places all over. */
async function tour(page, devtools) {
  const requests = await page.evaluate(async (stops) => {
    const scroller = grid.scroller();
    const sent = () =>
      performance.getEntriesByType('resource').filter(({ initiatorType }) => initiatorType === 'fetch')
        .length;
    const dragTo = async (share) => {
      scroller.scrollTop = share * scroller.scrollHeight;
      await probe.settle();
      await grid.counted();
    };
    await dragTo(0);
    const before = sent();
    await dragTo(1);
    const toEnd = sent() - before;
    for (let stop = 1; stop <= stops; stop++) await dragTo((stop * 0.618034) % 1);
    return toEnd;
  }, STOPS);
  return [requests, (await retained(devtools)).megabytes.toFixed(2)];
}

export async function groups(lab, { rounds }) {
  await compareScrolling(lab, 'rowbind-grouped', 'grouped-ten-million', 'In 100,000 open groups', rounds);
  console.log();
  const rows = [];
  for (const table of SIZES)
    rows.push([
      TABLES[table].total.toLocaleString('en'),
      ...(await lab.withPage('rowbind-grouped', table, tour)),
    ]);
  printTable(['Rows, in groups of 100', 'Requests to reach the end', `Heap after ${STOPS} jumps, MB`], rows);
}
