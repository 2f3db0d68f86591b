// What grouping costs, against the engine's own GROUP BY and against a plain first page.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { openDriver } from './drivers.mjs';
import { interleaved, inTurns } from './turns.mjs';

const PAGE = 100;
/** Each covers a GROUP BY, and gives each group's rows in their order. The other measures' writes must not pay for them. */
const INDEXES = { item_city: 'city, id, price', item_price: 'price, id, quantity' };

const CASES = [
  { name: 'counts', field: 'grade', summaries: [] },
  { name: 'sums', field: 'city', summaries: [{ field: 'price', kind: 'sum' }] },
  { name: 'sums', field: 'price', summaries: [{ field: 'quantity', kind: 'sum' }] },
];

async function measureCase({ rowbind, bare, page }, { name, field, summaries }) {
  const figures = summaries.map((summary) => `, ${summary.kind}(${summary.field})`).join('');
  const sql = `select ${field}, count(*)${figures} from item group by ${field} order by ${field}`;
  await bare.order('setPlans', [[{ sql, parameters: [] }]]);
  let query, outline, rows;

  /** The requests of a table, up to the moment at which it can draw. */
  async function firstGroups() {
    const { description } = await rowbind.ask({ v: 1, op: 'describe', source: 'item' });
    query = {
      v: 1,
      source: 'item',
      shape: description.shape,
      groupBy: [{ field }],
      outline: { id: randomUUID(), summaries },
    };
    [outline] = await Promise.all([
      rowbind.ask({ ...query, op: 'outline', picks: [{ under: [], nth: 0, size: 1000 }] }),
      rowbind.ask({ ...query, op: 'rows', place: { at: 0 }, limit: PAGE }),
    ]);
  }

  const first = await inTurns([firstGroups, async () => ({ rows } = await bare.ask({ plan: 0 }))], 3);
  const { nodes, children } = outline;
  assert.equal(children, rows.length);
  assert.deepEqual(
    nodes.map((node) => [node.count, ...node.figures.map(({ value }) => Number(value).toFixed(2))]),
    rows
      .slice(0, nodes.length)
      .map(([, count, ...sums]) => [Number(count), ...sums.map((sum) => Number(sum).toFixed(2))]),
  );
  const opening = await interleaved([
    (round) =>
      rowbind.post({
        ...query,
        op: 'rows',
        place: { at: nodes[(round * 7) % nodes.length].start },
        limit: PAGE,
      }),
    () => rowbind.post(page({ at: 0 })),
  ]);
  return [
    [`First of ${children.toLocaleString('en')} groups, ${name} / plain`, ...first, 'ms', { most: 1.5 }],
    ['Opening one of them / first page', ...opening, 'ms', { most: 2 }],
  ];
}

export async function grouping(setting) {
  const { engine, url, rowbind } = setting;
  const driver = await openDriver(engine, url);
  async function drop() {
    for (const name of Object.keys(INDEXES))
      await driver.query(`drop index if exists ${name}${engine === 'mysql' ? ' on item' : ''}`);
  }
  const reload = () => rowbind.post({ v: 1, op: 'describe', source: 'item', reload: true });
  const lines = [];
  try {
    await drop();
    for (const [name, columns] of Object.entries(INDEXES))
      await driver.query(`create index ${name} on item (${columns})`);
    await reload();
    for (const each of CASES) lines.push(...(await measureCase(setting, each)));
  } finally {
    await drop();
    await reload();
    await driver.close();
  }
  return lines;
}
