// A first visit over a slow link: from navigation to the first rows, and to the answer to the first edit.
import Database from 'better-sqlite3';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { BASELINE } from '../baseline.mjs';
import { GRIDS, isRowbind } from '../build-grids.mjs';
import { forkServer } from '../lab.mjs';
import { kilobytes, median, printTable, range, ratio, rotated } from '../report.mjs';
import { tableFile } from '../tables.mjs';

const SITE = fileURLToPath(new URL('../page/site', import.meta.url));
const TABLE = 'ten-thousand';
/** The user replaces `name`, one column to the right of the row's marker. */
const EDIT = { row: 2, offset: 120, stored: 'Name 2', typed: 'Edited' };
/** The grids that edit, and the clicks after which typing replaces a cell's value. */
const CLICKS = { rowbind: 1, baseline: 1, 'ag-grid': 1, tabulator: 2 };
/** How a Rowbind is served. The other grids have no server of their own, so they all use the proxy. */
const SERVINGS = { own: 'its own `rowbind serve`', proxy: 'the compressing proxy' };

/** Starts a build's own `rowbind serve`, as a user would. */
async function rowbindServe(dist) {
  const args = [join(dist, 'lib/cli/main.js'), 'serve', tableFile(TABLE), '--static', SITE, '--port', '0'];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), once(child, 'exit')]);
  const origin = /http:\/\/[\d.]+:\d+/.exec(line)?.[0];
  if (origin) return { origin, stop: () => child.kill() };
  child.kill();
  throw new Error(`The rowbind serve of ${dist} did not start.`);
}

/** Starts the servers and links that the grids need, and adds them to `started`. */
async function startContenders(lab, grids, started) {
  const start = async (starting) => {
    started.push(await starting);
    return started.at(-1).origin;
  };
  const link = (origin, serving) =>
    start(forkServer('link.mjs', serving === 'proxy' ? [origin, 'compress'] : [origin]));
  const contenders = [];
  let peerLink;
  for (const grid of grids) {
    if (isRowbind(grid)) {
      const origin = await start(rowbindServe(lab.builds[grid]));
      for (const serving of Object.keys(SERVINGS)) {
        contenders.push({ grid, serving, url: await link(origin, serving), runs: [] });
      }
    } else {
      peerLink ??= await link(lab.servers.rowbind.origin, 'proxy');
      contenders.push({ grid, serving: 'proxy', url: `${peerLink}/page/${TABLE}?grid=${grid}`, runs: [] });
    }
  }
  return contenders;
}

/** Runs in the page, before its scripts. `saved` is when the whole answer to the first write has arrived. */
function watchForSave() {
  const { fetch } = window;
  window.saved = new Promise((resolve, reject) => {
    window.fetch = async (url, init) => {
      const response = await fetch(url, init);
      if (String(url).startsWith('/write/') || String(init?.body).includes('"op":"write"')) {
        const body = response.clone().arrayBuffer();
        body.then(() => resolve(performance.now()), reject);
      }
      return response;
    };
    setTimeout(() => reject(new Error('No write was answered within a minute.')), 60_000);
  });
}

/** Runs in the page. What had arrived by a time, as it was sent. */
function fetchedBy(time) {
  const entries = performance.getEntries().filter(({ responseEnd }) => responseEnd <= time);
  const scripts = entries.filter(({ name }) => name.endsWith('.js'));
  const bytes = entries.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0);
  return { time, scripts: scripts.length, bytes };
}

async function visit(page, { grid, url }, database) {
  database.prepare('UPDATE item SET name = ? WHERE id = ?').run(EDIT.stored, EDIT.row);
  await page.evaluateOnNewDocument(watchForSave);
  await page.goto(url, { waitUntil: 'domcontentloaded' });
  const { shown, x, y } = await page.evaluate(
    async (row) => ({ shown: await probe.firstRows, ...probe.locate(row) }),
    EDIT.row,
  );
  if (!CLICKS[grid]) return { rows: await page.evaluate(fetchedBy, shown) };

  await page.mouse.click(x + EDIT.offset, y, { count: CLICKS[grid] });
  await page.keyboard.type(`${EDIT.typed}\n`);
  const saved = await page.evaluate(() => window.saved);
  const stored = database.prepare('SELECT name FROM item WHERE id = ?').pluck().get(EDIT.row);
  if (stored !== EDIT.typed) throw new Error(`${GRIDS[grid]} stored "${stored}" for "${EDIT.typed}".`);
  return { rows: await page.evaluate(fetchedBy, shown), edit: await page.evaluate(fetchedBy, saved) };
}

function report(contenders) {
  const all = ({ runs }, moment, name) => runs.map((run) => run[moment][name]);
  const of = (...args) => median(all(...args));
  const cells = (contender, moment) =>
    contender.runs[0][moment]
      ? [
          `${Math.round(of(contender, moment, 'time'))} (${range(all(contender, moment, 'time'))})`,
          `${of(contender, moment, 'scripts')} / ${kilobytes(of(contender, moment, 'bytes'))}`,
        ]
      : ['', ''];
  printTable(
    ['', 'Served by', 'First rows, ms', 'Scripts / kB', 'First saved edit, ms', 'Scripts / kB'],
    Object.entries(SERVINGS).flatMap(([serving, label]) =>
      contenders
        .filter((contender) => contender.serving === serving)
        .map((contender) => [
          GRIDS[contender.grid],
          label,
          ...cells(contender, 'rows'),
          ...cells(contender, 'edit'),
        ]),
    ),
  );

  const find = (grid, serving) => contenders.find((each) => each.grid === grid && each.serving === serving);
  if (!find('rowbind', 'own') || !find('baseline', 'own')) return;
  const against = (serving, moment) =>
    ratio(of(find('rowbind', serving), moment, 'time'), of(find('baseline', serving), moment, 'time'));
  console.log();
  printTable(
    [`Rowbind against ${BASELINE}, each served by`, 'First rows', 'First saved edit'],
    Object.entries(SERVINGS).map(([serving, label]) => [
      label,
      against(serving, 'rows'),
      against(serving, 'edit'),
    ]),
  );
}

export async function coldStart(lab, { grids, rounds }) {
  const database = new Database(tableFile(TABLE));
  const started = [];
  try {
    const contenders = await startContenders(lab, grids, started);
    const run = (contender) =>
      lab.withTab(contender.grid, (page) => visit(page, contender, database), { ownWindow: true });
    // Only the browser is cold: a server that has been running has read its catalogue and compressed its files.
    for (const contender of contenders) await run(contender);
    for (let round = 0; round < rounds; round++) {
      for (const contender of rotated(contenders, round)) contender.runs.push(await run(contender));
    }
    report(contenders);
  } finally {
    for (const server of started) server.stop();
    database.close();
  }
}
