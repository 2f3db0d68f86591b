// Live updates: what idle listeners cost, how fast a notice reaches them all, and how late an outside change shows.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { startHandler } from './client.mjs';
import { openDriver } from './drivers.mjs';
import { median, quantityWrite } from './workload.mjs';

/** Each listener takes a file descriptor here and one in the endpoint's process. See `ulimit -n`. */
const CROWDS = (process.env.BENCH_LISTENERS ?? '1000,10000').split(',').map(Number);
const ARRIVING_TOGETHER = 100;
const ROUNDS = 5;
/** Longer than the longest pause between two notices of a burst, twice over. */
const QUIET_MILLISECONDS = 1000;
/** No poll tells of a save again, and the pace is lifted, so that the figure is the cost of telling. */
const UNHINDERED = { pollMilliseconds: 2 ** 31 - 1, noticesPerSecond: 1e9 };
const POLL_MILLISECONDS = 1000;

/** Resolves once the stream has begun. `changed()` then resolves at its next notice, and `onNotice` hears each. */
async function listen(port, onNotice) {
  const headers = { 'content-type': 'application/json' };
  const sent = request({ host: '127.0.0.1', port, method: 'POST', headers, agent: false });
  const [response] = await once(
    sent.end(JSON.stringify({ v: 1, op: 'listen', sources: ['item'] })),
    'response',
  );
  assert.equal(response.statusCode, 200);
  let wake;
  await new Promise((resolve) => {
    response.on('error', () => undefined);
    response.on('data', (chunk) => {
      if (chunk.includes('listening')) resolve();
      if (!chunk.includes('changed')) return;
      wake?.();
      onNotice?.();
    });
  });
  return { changed: () => new Promise((resolve) => (wake = resolve)), leave: () => sent.destroy() };
}

/** Opens so many streams, a part of them at a time. */
export async function gather(port, size, onNotice) {
  const listeners = [];
  while (listeners.length < size) {
    const length = Math.min(ARRIVING_TOGETHER, size - listeners.length);
    listeners.push(...(await Promise.all(Array.from({ length }, () => listen(port, onNotice)))));
  }
  return listeners;
}

/** Runs `work` on an endpoint process of its own, whose memory no other measure has touched. */
export async function withEndpoint({ engine, url, options }, live, work) {
  const endpoint = await startHandler('rowbind', engine, url, { authenticate: options.authenticate, live });
  return work(endpoint).finally(() => endpoint.stop());
}

/** Gives a function that adds one to a row's quantity, and takes it off again, in turns. */
async function saver(endpoint) {
  const { rows, instance } = await endpoint.ask({
    v: 1,
    op: 'rows',
    source: 'item',
    place: { at: 0 },
    limit: 1,
  });
  const [[id, , , , quantity]] = rows;
  let held = quantity;
  return () => {
    const [from, to] = [held, (held = held === quantity ? quantity + 1 : quantity)];
    return endpoint.post(quantityWrite({ question: { source: 'item' }, instance }, id, from, to));
  };
}

async function crowd(endpoint, size) {
  const save = await saver(endpoint);
  await save();
  const before = (await endpoint.order('memory')).own;
  const listeners = await gather(endpoint.port, size);
  await setTimeout(QUIET_MILLISECONDS);
  const megabytes = ((await endpoint.order('memory')).own - before) / 1e6;
  const times = [];
  // With the one above the saves are even in number, which leaves the row as it was.
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    await Promise.all([...listeners.map((each) => each.changed()), save()]);
    times.push(performance.now() - start);
    await setTimeout(QUIET_MILLISECONDS);
  }
  for (const listener of listeners) listener.leave();
  const count = size.toLocaleString('en');
  return [
    [
      `Memory for ${count} idle listeners`,
      megabytes,
      ...(size === 1000 ? [50, 'MB', { most: 1 }] : [undefined, 'MB']),
    ],
    [`A save, until ${count} are told`, median(times), undefined, 'ms'],
  ];
}

/** The time of one look, on an idle database. It is taken from the source, since the package does not export it. */
async function pollCost({ url }) {
  const { connect } = await import('../../src/server/node/connect.js');
  const { PrimaryWatchConnection } = await import('../../src/server/live/primary-watch-connection.js');
  const database = await connect(url);
  const connection = await PrimaryWatchConnection.open(database);
  const { changeDetection } = database.dialect;
  const poll = await changeDetection.watch(connection, () => undefined);
  const tables = (await changeDetection.readDefinitions(connection, [])).filter(
    ({ name }) => name === 'item',
  );
  // The doubt about the last save has to end first.
  await setTimeout(2 * POLL_MILLISECONDS);
  const times = [];
  for (let round = 0; round < 200; round++) {
    const start = performance.now();
    await poll(tables);
    times.push(performance.now() - start);
  }
  await connection.close();
  await database.close();
  return median(times);
}

/**
 * Changes a row through the plain driver, at moments that are spread over the poll's interval. With `isHasty` the
 * session has just run another statement, which on PostgreSQL makes it put off publishing its counts.
 */
async function outsideDelay(endpoint, { engine, url }, isHasty) {
  const driver = await openDriver(engine, url);
  const listener = await listen(endpoint.port);
  const times = [];
  for (let round = 0; round < (isHasty ? 2 : 6); round++) {
    // Long enough for the last change to have been told of for the last time.
    await setTimeout((3 + ((round * 0.618) % 1)) * POLL_MILLISECONDS);
    if (isHasty) await driver.query('select quantity from item where id = 2');
    await driver.query(`update item set quantity = quantity ${round % 2 ? '-' : '+'} 1 where id = 2`);
    const start = performance.now();
    await listener.changed();
    times.push((performance.now() - start) / 1000);
  }
  listener.leave();
  await driver.close();
  return times;
}

export async function listening(setting) {
  const lines = [];
  for (const size of CROWDS)
    lines.push(...(await withEndpoint(setting, UNHINDERED, (endpoint) => crowd(endpoint, size))));
  lines.push(['One poll', await pollCost(setting), undefined, 'ms']);
  await withEndpoint(setting, { pollMilliseconds: POLL_MILLISECONDS }, async (endpoint) => {
    const [calm, hasty] = [
      await outsideDelay(endpoint, setting, false),
      await outsideDelay(endpoint, setting, true),
    ];
    lines.push(['Outside change, median delay', median(calm), undefined, 's']);
    lines.push(['Outside change, longest delay', Math.max(...calm, ...hasty), undefined, 's']);
  });
  return lines;
}
