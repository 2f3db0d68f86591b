// Each measure gives lines of `[name, figure, baseline, unit, target]`, where the target bounds figure / baseline.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { startHandler } from './client.mjs';
import { exporting, exportMemory, summing } from './exports.mjs';
import { heap } from './heap.mjs';
import { listening } from './listeners.mjs';
import { users } from './users.mjs';
import { median, quantityWrite, timed } from './workload.mjs';
import { grouping } from './groups.mjs';
import { interleaved, ROUNDS, WARM_UP } from './turns.mjs';

const PAGE = 100;
const CLIENTS = 32;
const PASTED = 10_000;

/** What the measures share: the question as a client asks it, and row numbers spread evenly over the table. */
export async function prepare(rowbind, bare, total) {
  const { description, instance } = await rowbind.ask({ v: 1, op: 'describe', source: 'item' });
  const question = { source: 'item', sort: 'grade', shape: description.shape };
  const message = (op, rest) => ({ v: 1, op, ...question, ...rest });
  const page = (place) => message('rows', { place, limit: PAGE });
  const spread = (round) => Math.floor((((round + 1) * 0.6180339887) % 1) * (total - 2 * PAGE));
  const traced = async (request) => {
    await rowbind.order('startTrace');
    const answer = await rowbind.ask(request);
    return { answer, statements: await rowbind.order('endTrace') };
  };
  const dropLandmarks = () => rowbind.post({ v: 1, op: 'describe', source: 'item', reload: true });
  // These scans also bring the table and its index into memory.
  await rowbind.post(message('count', { filter: 'quantity < 0' }));
  await rowbind.post(page({ at: total - PAGE }));
  await rowbind.order('quiet');
  const rows = [];
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    rows.push((await rowbind.ask(message('rows', { place: { at: spread(round) }, limit: 1 }))).rows[0]);
  }
  const anchors = rows.map(([id, grade]) => [grade, id]);
  return {
    rowbind,
    bare,
    total,
    question,
    instance,
    message,
    page,
    spread,
    traced,
    dropLandmarks,
    rows,
    anchors,
  };
}

async function paging({ rowbind, message, page, spread, anchors, dropLandmarks }) {
  await dropLandmarks();
  await rowbind.post(page({ at: spread(0) }));
  const survey = await rowbind.order('quiet');
  assert.equal((await rowbind.ask(message('position', { anchor: anchors[7] }))).index, spread(7));
  const [first, next, previous, last, jump, position] = await interleaved([
    () => rowbind.post(page({ at: 0 })),
    (round) => rowbind.post(page({ after: anchors[round] })),
    (round) => rowbind.post(page({ before: anchors[round] })),
    () => rowbind.post(page({ end: true })),
    (round) => rowbind.post(page({ at: spread(round + 5000) })),
    (round) => rowbind.post(message('position', { anchor: anchors[round] })),
  ]);
  return [
    ['Next page anywhere / first page', next, first, 'ms', { most: 2 }],
    ['Previous page anywhere / first page', previous, first, 'ms', { most: 2 }],
    ['Last page / first page', last, first, 'ms', { most: 2 }],
    ['Jump with landmarks / first page', jump, first, 'ms', { most: 3 }],
    ["A row's number with landmarks", position, undefined, 'ms'],
    ['Finding the landmarks', survey, undefined, 'ms'],
  ];
}

/** The same pages from endpoints that borrow their connections, or run each statement under a user's session. */
async function borrowing({ engine, url, options, rowbind, page, anchors }) {
  const setups = {
    'Page through Kysely / plain': { borrow: 'kysely' },
    ...(engine !== 'sqlite' && { 'Page through a pool / plain': { borrow: 'pool' } }),
    ...(engine === 'postgres' && {
      'Page with session / plain': { role: 'pg_read_all_data' },
      'With both Kysely and session / plain': { borrow: 'kysely', role: 'pg_read_all_data' },
    }),
  };
  const lines = [];
  for (const [name, setup] of Object.entries(setups)) {
    const other = await startHandler('rowbind', engine, url, { ...options, setup });
    const next = (round) => page({ after: anchors[round % anchors.length] });
    assert.deepEqual((await other.ask(next(0))).rows, (await rowbind.ask(next(0))).rows);
    const reads = [other, rowbind].map((handler) => (round) => handler.post(next(round)));
    // The plain endpoint may have been warmed up by other measures.
    await interleaved(reads, 1000);
    lines.push([name, ...(await interleaved(reads)), 'ms', { most: 1.5 }]);
    await other.stop();
  }
  return lines;
}

/** Plain OFFSET takes many seconds, so this has three samples, whose median is the middle of the table. */
async function coldJump({ rowbind, bare, total, page, dropLandmarks }) {
  const places = [0.25, 0.5, 0.75].map((part) => Math.floor(part * total));
  const plain = (at) => [
    { sql: `select * from item order by grade, id limit ${PAGE} offset ${at}`, parameters: [] },
  ];
  await bare.order('setPlans', places.map(plain));
  const [ours, theirs] = [[], []];
  const ids = ({ rows }) => rows.map(([id]) => id);
  for (const [plan, at] of places.entries()) {
    let found, expected;
    await dropLandmarks();
    ours.push(await timed(async () => (found = await rowbind.ask(page({ at })))));
    await dropLandmarks();
    theirs.push(await timed(async () => (expected = await bare.ask({ plan }))));
    assert.deepEqual(ids(found), ids(expected));
  }
  return [['Jump without landmarks / plain OFFSET', median(ours), median(theirs), 'ms', { most: 1 }]];
}

/** Rowbind adds one to a row's quantity, and the bare handler takes it off again with the same statements. */
async function saving({ engine, rowbind, bare, question, instance, traced, rows }) {
  const save = (id, from, to) => quantityWrite({ question, instance }, id, from, to);
  const plans = [];
  for (const [id, , , , quantity] of rows) {
    await rowbind.post(save(id, quantity, quantity + 1));
    plans.push((await traced(save(id, quantity + 1, quantity))).statements);
  }
  const synchronous = (mode) => [{ sql: `pragma synchronous = ${mode}`, parameters: [] }];
  await bare.order('setPlans', [...plans, synchronous('full'), synchronous('normal')]);
  const compare = async (name, target) => {
    const [ours, theirs] = [[], []];
    for (const [plan, [id, , , , quantity]] of rows.entries()) {
      ours.push(await timed(() => rowbind.post(save(id, quantity, quantity + 1))));
      theirs.push(await timed(() => bare.post({ plan })));
    }
    return [name, median(ours.slice(WARM_UP)), median(theirs.slice(WARM_UP)), 'ms', target];
  };
  const lines = [await compare('Save / bare handler', { most: 2 })];
  if (engine !== 'sqlite') return lines;
  // Rowbind writes each commit through to the disk. In WAL mode the plain driver does so only when told.
  await bare.post({ plan: plans.length });
  lines.push(await compare('Save / bare handler that also syncs', { most: 2 }));
  await bare.post({ plan: plans.length + 1 });
  return lines;
}

/** Reads a second, over a second or over `least` reads, whichever takes longer. */
async function rate(read, least) {
  let done = 0;
  let round = 0;
  const start = performance.now();
  const client = async () => {
    for (; performance.now() - start < 1000 || done < least; done++) await read(round++);
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return (1000 * done) / (performance.now() - start);
}

async function throughput({ rowbind, bare, page, traced, anchors }) {
  const requests = anchors.map((after) => page({ after }));
  const plans = [];
  for (const request of requests) plans.push((await traced(request)).statements);
  await bare.order('setPlans', plans);
  const [ours, theirs] = [[], []];
  for (let round = 0; round < 6; round++) {
    // The first round is not counted. Each new PostgreSQL process is slow until it has touched the pages once.
    const least = round === 0 ? 6000 : 0;
    ours.push(await rate((at) => rowbind.post(requests[at % requests.length]), least));
    theirs.push(await rate((at) => bare.post({ plan: at % plans.length }), least));
  }
  return [
    ['Pages a second / bare handler', median(ours.slice(1)), median(theirs.slice(1)), '', { least: 0.6 }],
  ];
}

async function duringScan({ rowbind, message, page, anchors }) {
  const read = (round) => timed(() => rowbind.post(page({ after: anchors[round % anchors.length] })));
  const [idle, busy] = [[], []];
  for (let round = 0; round < 3; round++) {
    for (let at = 0; at < ROUNDS; at++) idle.push(await read(at));
    let scanning = true;
    const scan = rowbind
      .post(message('count', { filter: "city like '%none%'" }))
      .finally(() => (scanning = false));
    for (let at = 0; scanning; at++) busy.push(await read(at));
    await scan;
  }
  return [['Page during a full scan / idle', median(busy), median(idle), 'ms', { most: 3 }]];
}

/** The client leaves in the middle of a count, which is stopped with its connection, and then comes back. */
async function afterLeaving({ rowbind, message, page }) {
  const first = () => timed(() => rowbind.post(page({ at: 0 })));
  const [idle, after] = [[], []];
  for (let round = 0; round < 9; round++) {
    await setTimeout(300);
    idle.push(await first());
    await rowbind
      .post(message('count', { filter: "city like '%none%'" }), AbortSignal.timeout(250))
      .catch(() => {});
    after.push(await first());
  }
  return [['Page after an abandoned count / idle', median(after), median(idle), 'ms', { most: 3 }]];
}

/** As a paste does: each kind of change in one write, with its undo. The table ends as it began. */
async function pasting({ rowbind, question, instance, total }) {
  const write = async (edits, undoing) => {
    const changes = edits.map((edit) => ({ ...question, ...edit }));
    const start = performance.now();
    const { results } = await rowbind.ask({
      v: 1,
      op: 'write',
      id: randomUUID(),
      instance,
      changes,
      undoable: true,
      undoing,
    });
    return { undos: results.map(({ undo }) => undo), seconds: (performance.now() - start) / 1000 };
  };
  const ids = Array.from({ length: PASTED }, (_, at) => total + 1 + at);
  const values = (id) =>
    Object.entries({
      id,
      grade: id % 999,
      name: `Item ${id}`,
      city: 'City',
      quantity: 1,
      price: '2.50',
      day: '2031-03-01',
    });
  const inserts = await write(ids.map((id) => ({ operation: 'insert', values: values(id) })));
  const updates = await write(
    ids.map((id) => ({
      operation: 'update',
      key: [id],
      values: [['quantity', 2]],
      original: [['quantity', 1]],
    })),
  );
  await write(updates.undos, true);
  const deletes = await write(inserts.undos, true);
  return Object.entries({ inserts, updates, deletes }).map(([name, { seconds }]) => [
    `${PASTED.toLocaleString('en')} ${name} in one write`,
    seconds,
    undefined,
    's',
  ]);
}

export const MEASURES = {
  paging,
  borrow: borrowing,
  save: saving,
  throughput,
  scan: duringScan,
  leave: afterLeaving,
  offset: coldJump,
  summary: summing,
  groups: grouping,
  export: exporting,
  'export-memory': exportMemory,
  paste: pasting,
  listeners: listening,
  users,
  heap,
};
