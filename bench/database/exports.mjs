// The work that reads every row, against what the engine takes for the same by itself.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { startHandler, tally } from './client.mjs';
import { timed } from './workload.mjs';
import { inTurns } from './turns.mjs';

const EXPORTED = 500_000;
const MANY = 1_000_000;

/** Each engine's own program, writing a query's rows to its standard output. */
function dumpCommand(engine, url, query) {
  if (engine === 'sqlite') return ['sqlite3', ['-csv', '-readonly', url, query]];
  const { hostname, port, username, password, pathname } = new URL(url);
  const database = pathname.slice(1);
  if (engine === 'postgres') {
    const copy = `copy (${query}) to stdout with csv`;
    return [
      'psql',
      ['-X', '-h', hostname, '-p', port, '-U', username, '-c', copy, database],
      { PGPASSWORD: password },
    ];
  }
  const place = ['--no-defaults', '-h', hostname, '-P', port, '-u', username];
  return [
    'mariadb',
    [...place, '--batch', '--quick', '--skip-column-names', '-e', query, database],
    { MYSQL_PWD: password },
  ];
}

/** Counts the lines of a dump, as the client does those of an export. */
async function dump(engine, url, query) {
  const [program, args, env] = dumpCommand(engine, url, query);
  const child = spawn(program, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  await once(child, 'spawn');
  return (await tally(child.stdout)).lines;
}

const exportOf = (format, rows) => ({
  v: 1,
  op: 'export',
  source: 'item',
  format,
  sort: 'id',
  filter: `id <= ${rows}`,
});

export async function exporting({ engine, url, rowbind, total }) {
  const rows = Math.min(EXPORTED, total);
  const query = `select * from item where id <= ${rows} order by id`;
  const [csv, own] = await inTurns(
    [
      async () => assert.equal((await rowbind.download(exportOf('csv', rows))).lines, rows + 1),
      async () => assert.equal(await dump(engine, url, query), rows),
    ],
    5,
  );
  const count = rows.toLocaleString('en');
  return [
    [`CSV of ${count} rows / engine's dump`, csv, own, 'ms', { most: 4 }],
    [`XLSX of ${count} rows`, await timed(() => rowbind.download(exportOf('xlsx', rows))), undefined, 'ms'],
  ];
}

/** The most resident memory during one export of a new endpoint, together with that of the export's SQLite process. */
async function peakDuring({ engine, url, options }, request) {
  const handler = await startHandler('rowbind', engine, url, { ...options, profile: undefined });
  try {
    // A slow read makes the pool start its spare processes, which are no part of an export.
    await handler.post({ v: 1, op: 'count', source: 'item', filter: 'quantity < 0' });
    await handler.order('quiet');
    const earlier = new Set((await handler.order('memory')).children.map(([pid]) => pid));
    let [children, running] = [0, true];
    const download = handler.download(request).finally(() => (running = false));
    while (running) {
      const now = (await handler.order('memory')).children;
      children = Math.max(children, ...now.map(([pid, bytes]) => (earlier.has(pid) ? 0 : bytes)));
      await Promise.race([download, setTimeout(100)]);
    }
    await download;
    return ((await handler.order('peakBytes')) + children) / 1e6;
  } finally {
    await handler.stop();
  }
}

/** Memory is flat if ten times the rows take little more of it. */
export async function exportMemory(setting) {
  if (process.platform !== 'linux') return [];
  const many = Math.min(MANY, setting.total);
  const lines = [];
  for (const format of ['csv', 'xlsx']) {
    const peaks = [];
    for (const rows of [many, Math.floor(many / 10)])
      peaks.push(await peakDuring(setting, exportOf(format, rows)));
    lines.push([
      `Memory, ${format} of ${many.toLocaleString('en')} / a tenth`,
      ...peaks,
      'MB',
      { most: 1.5 },
    ]);
  }
  return lines;
}

export async function summing({ rowbind, bare, message }) {
  const kinds = ['sum', 'avg', 'min', 'max', 'count'];
  const request = message('summary', { summaries: kinds.map((kind) => ({ field: 'price', kind })) });
  const sql = `select ${kinds.map((kind) => `${kind}(price)`).join(', ')} from item`;
  await bare.order('setPlans', [[{ sql, parameters: [] }]]);
  let figures, rows;
  const times = await inTurns(
    [
      async () => ({ figures } = await rowbind.ask(request)),
      async () => ({ rows } = await bare.ask({ plan: 0 })),
    ],
    3,
  );
  assert.equal(figures[0].value, Number(rows[0][0]).toFixed(2));
  return [['Five summaries / plain SQL', ...times, 'ms', { most: 2 }]];
}
