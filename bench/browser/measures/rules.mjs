// What formats, a computed field and rules add to a scrolled frame, and how many requests related fields take.
import { printTable } from '../report.mjs';
import { compareScrolling } from './compare-scrolling.mjs';

/** The requests that it takes to show the first page and ten distant ones. The one for the count is left out. */
function requestsForRows(page) {
  return page.evaluate(async () => {
    const source = document.querySelector('data-source');
    for (let row = 0; row <= 100_000; row += 10_000) {
      await grid.show(row + 30);
      await source.settled();
      if (!document.querySelector('data-table').text(row + 31, 9))
        throw new Error(`Row ${row + 31} has no last value.`);
    }
    return (
      performance.getEntriesByType('resource').filter(({ initiatorType }) => initiatorType === 'fetch')
        .length - 1
    );
  });
}

export async function rules(lab, { rounds }) {
  await compareScrolling(lab, 'rowbind-rules', 'million', 'With formats and rules', rounds);
  console.log();
  const requests = [];
  for (const grid of ['rowbind', 'rowbind-related'])
    requests.push(await lab.withPage(grid, 'million', requestsForRows));
  printTable(['', 'Plain', 'With related fields'], [['Requests for 11 pages of rows', ...requests]]);
}
