// A process that serves either Rowbind or the bare handler, and takes its orders from the parent.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { lend, openDriver } from './drivers.mjs';

const QUIET_MILLISECONDS = 500;

async function rowbind(engine, url) {
  const { connect, createEndpoint, toNodeListener } = await import('../../dist/lib/server/index.js');
  const { borrow, role, tables } = JSON.parse(process.env.BENCH_SETUP);
  let trace;
  let statements = 0;
  const endpoint = createEndpoint({
    database: await connect(borrow ? await lend(engine, url, borrow) : url),
    sources: tables
      ? Object.fromEntries(
          tables.map((table) => [table, { table, write: true, actions: { look: { run() {} } } }]),
        )
      : { item: { table: 'item', write: true } },
    ...(role && { session: () => ({ role, settings: { 'app.user_id': 7 } }) }),
    ...(process.env.BENCH_AUTHENTICATE && { authenticate: (request) => request.headers.get('host') }),
    live: JSON.parse(process.env.BENCH_LIVE),
    onQuery: (statement) => void (statements++, trace?.push(statement)),
  });
  await endpoint.ready;
  return {
    listener: toNodeListener(endpoint),
    startTrace: () => void (trace = []),
    endTrace: () => [trace, (trace = undefined)][0],
    /** The resident bytes of this process, and of each SQLite process that it has, by process id. */
    memory() {
      const list = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss=,comm='], { encoding: 'utf8' });
      const children = list
        .split('\n')
        .map((line) => line.trim().split(/\s+/))
        .filter(([, parent, , name]) => Number(parent) === process.pid && name !== 'ps');
      return { own: process.memoryUsage.rss(), children: children.map(([pid, , kB]) => [pid, 1024 * kB]) };
    },
    /** The most resident bytes since the last call. Only Linux tells that. */
    peakBytes() {
      const [, kB] = /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'));
      writeFileSync('/proc/self/clear_refs', '5');
      return 1024 * kB;
    },
    cpuMilliseconds() {
      const { user, system } = process.cpuUsage();
      return (user + system) / 1000;
    },
    /** Waits for the background work to end, and says how long that took. */
    async quiet() {
      const start = performance.now();
      let [seen, busyAt] = [statements, start];
      while (performance.now() - busyAt < QUIET_MILLISECONDS) {
        await setTimeout(20);
        if (seen !== statements) [seen, busyAt] = [statements, performance.now()];
      }
      return busyAt - start;
    },
  };
}

/** Runs a list of statements that it was given beforehand, and checks nothing. */
async function bare(engine, url) {
  const driver = await openDriver(engine, url);
  let plans = [];
  const run = ({ plan }) =>
    driver.session(async (query) => {
      let rows = [];
      for (const { sql, parameters } of plans[plan]) {
        const found = await query(sql, parameters);
        if (found.length > 0) rows = rows.length > 0 ? rows.concat(found) : found;
      }
      return rows;
    });
  return {
    listener(request, response) {
      let body = '';
      request.on('data', (chunk) => (body += chunk));
      request.on('end', async () => {
        const rows = await run(JSON.parse(body));
        response.setHeader('content-type', 'application/json');
        response.end(JSON.stringify({ rows }));
      });
    },
    setPlans: (given) => void (plans = given),
  };
}

const { listener, ...orders } = await { rowbind, bare }[process.argv[2]](
  process.argv[3],
  process.env.BENCH_URL,
);
const server = createServer({ keepAliveTimeout: 600_000 }, listener);
server.listen(0, '127.0.0.1', () => process.send({ port: server.address().port }));
process.on('message', async ({ order, argument }) => process.send({ value: await orders[order](argument) }));
process.on('disconnect', () => process.exit());
