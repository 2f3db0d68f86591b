// Ten thousand users of one table on one instance, with its default settings. Each listens, reads a page every half
// minute, saves every five minutes, and reads its page again at each notice. Requests go out by the clock, whether or
// not earlier ones have been answered, so a slow answer shows in the times and does not lighten the load.
import { cpus } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { gather, withEndpoint } from './listeners.mjs';
import { quantityWrite } from './workload.mjs';

const USERS = Number(process.env.BENCH_USERS ?? 10_000);
const SECONDS_BETWEEN = { page: 30, save: 300 };
const WARM_UP_SECONDS = 10;
const SECONDS = 30;

const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];

/** The processor time, in milliseconds, of the endpoint's process, of this one, and of the whole machine. */
async function processorTimes(endpoint) {
  const own = process.cpuUsage();
  return {
    endpoint: await endpoint.order('cpuMilliseconds'),
    client: (own.user + own.system) / 1000,
    machine: cpus().reduce((sum, { times }) => sum + times.user + times.nice + times.sys + times.irq, 0),
  };
}

async function load(endpoint, { question, page, anchors, rows }) {
  const times = { page: [], save: [] };
  const underWay = new Set();
  let [turn, refused, isRunning] = [0, 0, true];
  const send = (kind, request) => {
    const start = performance.now();
    const done = request.then(
      () => times[kind].push(performance.now() - start),
      () => refused++,
    );
    underWay.add(done);
    void done.then(() => underWay.delete(done));
  };
  const read = () =>
    isRunning && send('page', endpoint.post(page({ after: anchors[turn++ % anchors.length] })));

  const change = (id, from, to) => endpoint.post(quantityWrite({ question }, id, from, to));
  /** The rows that hold one more than they did. Each is put back, so the table ends as it began. */
  const raised = new Set();
  let saves = 0;
  const save = () => {
    const row = rows[saves++ % rows.length];
    const [id, , , , quantity] = row;
    const [from, to] = raised.has(row) ? [quantity + 1, quantity] : [quantity, quantity + 1];
    send(
      'save',
      change(id, from, to).then(() => raised.delete(row) || raised.add(row)),
    );
  };

  async function run(seconds) {
    const start = performance.now();
    const sent = { page: 0, save: 0 };
    for (let elapsed = 0; elapsed < seconds; elapsed = (performance.now() - start) / 1000) {
      for (const [kind, act] of Object.entries({ page: read, save }))
        for (; sent[kind] < (elapsed * USERS) / SECONDS_BETWEEN[kind]; sent[kind]++) act();
      await setTimeout(2);
    }
  }

  const listeners = await gather(endpoint.port, USERS, read);
  await run(WARM_UP_SECONDS);
  [times.page, times.save, refused] = [[], [], 0];
  const before = await processorTimes(endpoint);
  await run(SECONDS);
  const after = await processorTimes(endpoint);
  isRunning = false;
  await Promise.all(underWay);
  const { own } = await endpoint.order('memory');
  for (const listener of listeners) listener.leave();
  for (const [id, , , , quantity] of raised) await change(id, quantity + 1, quantity);

  const used = (part) => after[part] - before[part];
  const answered = times.page.length + times.save.length;
  const rest = used('machine') - used('endpoint') - used('client');
  return [
    [`Requests a second, ${USERS.toLocaleString('en')} users`, answered / SECONDS, ''],
    ['Refused', refused, ''],
    ...Object.entries(times).flatMap(([kind, list]) => [
      [`A ${kind}, median`, percentile(list, 0.5), 'ms'],
      [`A ${kind}, 99th percentile`, percentile(list, 0.99), 'ms'],
    ]),
    ["The endpoint's CPU for a request", used('endpoint') / answered, 'ms'],
    ["The database's CPU for a request", rest / answered, 'ms'],
    ["The endpoint's memory", own / 1e6, 'MB'],
  ].map(([name, figure, unit]) => [name, figure, undefined, unit]);
}

export const users = (setting) => withEndpoint(setting, {}, (endpoint) => load(endpoint, setting));
