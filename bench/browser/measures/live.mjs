// How soon one browser's save is in another's table, and what a burst of writes costs the one that watches.
import { setTimeout } from 'node:timers/promises';
import { median, printTable } from '../report.mjs';

const TABLES = ['thousand', 'ten-million'];
const SAVES_PER_ROUND = 40;
const BURST = 1000;
/** Longer than the rests that a burst brings on, so that each save meets quiet. */
const SPACING_MS = 300;
/** The column that is changed, by its name and by its `aria-colindex`. */
const [FIELD, COLUMN] = ['qty', 6];

/** Runs in the watching page. Both browsers are on one machine, and so on one clock. */
function watch(column) {
  const source = document.querySelector('data-source');
  const { shadowRoot } = document.querySelector('data-table');
  const text = () =>
    shadowRoot.querySelector(`[aria-rowindex="2"] > [aria-colindex="${column}"]`)?.textContent;
  const arrivals = new Map();
  const waiting = new Set();
  const reads = {};
  source.fetch = (url, init) => {
    const { op } = JSON.parse(init.body);
    reads[op] = (reads[op] ?? 0) + 1;
    return fetch(url, init);
  };
  new MutationObserver(() => {
    if (!arrivals.has(text())) arrivals.set(text(), performance.timeOrigin + performance.now());
    for (const look of waiting) look();
  }).observe(shadowRoot, { subtree: true, characterData: true, childList: true });
  window.watcher = {
    reads,
    arrival: (value) =>
      new Promise((resolve) => {
        const look = () =>
          arrivals.has(String(value)) && (waiting.delete(look), resolve(arrivals.get(String(value))));
        waiting.add(look);
        look();
      }),
  };
  source.live = true;
}

/** Runs in the writing page. Saves values in turn, and gives when the last save began and ended. */
async function save(field, first, count) {
  const source = document.querySelector('data-source');
  let start;
  for (let value = first; value < first + count; value++) {
    await source.setValue(field, value);
    start = performance.now();
    if (!(await source.save())) throw source.error;
  }
  return [start, performance.now()].map((time) => performance.timeOrigin + time);
}

async function measure(writer, watcher, saves) {
  const stored = await writer.$eval('data-source', (source, field) => source.record.value(field), FIELD);
  let value = 1000;
  const write = async (count = 1) => {
    const [start, end] = await writer.evaluate(save, FIELD, value + 1, count);
    const arrival = await watcher.evaluate((last) => window.watcher.arrival(last), (value += count));
    return { saved: end - start, shown: arrival - start };
  };
  const reads = () => watcher.evaluate(() => window.watcher.reads);
  try {
    await watcher.evaluate(watch, COLUMN);
    const times = [];
    // The first few warm up both pages.
    for (let i = -5; i < saves; i++) {
      const time = await write();
      if (i >= 0) times.push(time);
      await setTimeout(SPACING_MS);
    }
    const [before, start] = [await reads(), performance.now()];
    await write(BURST);
    const [after, seconds] = [await reads(), (performance.now() - start) / 1000];
    const [saved, shown] = ['saved', 'shown'].map((name) => median(times.map((time) => time[name])));
    const during = (op) => (after[op] ?? 0) - (before[op] ?? 0);
    return [saved, shown, shown / saved, seconds]
      .map((figure) => figure.toFixed(1))
      .concat(during('rows'), during('count'));
  } finally {
    await writer.evaluate(save, FIELD, stored, 1);
  }
}

export async function live(lab, { rounds }) {
  const saves = SAVES_PER_ROUND * rounds;
  const options = { ownWindow: true };
  const columns = [];
  for (const table of TABLES) {
    const withWriter = (writer) =>
      lab.withPage('rowbind', table, (watcher) => measure(writer, watcher, saves), options);
    columns.push(await lab.withPage('rowbind', table, withWriter, options));
  }
  const labels = [
    `A save, median of ${saves} (ms)`,
    "From its start until it is in the other browser's table (ms)",
    'Ratio',
    `A burst of ${BURST} saves (s)`,
    'Re-reads of rows during it',
    'Counts during it',
  ];
  printTable(
    ['', ...TABLES],
    labels.map((label, i) => [label, ...columns.map((column) => column[i])]),
  );
}
