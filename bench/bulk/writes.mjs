// One undoable write of many changes, as a paste or a commit sends it, from the first byte sent to the last received.
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { load, timed } from './loaders.mjs';
import { COLUMNS, emptyTable, expectRows, rowAt, TABLE, writeCsv } from './table.mjs';

const ROWS = 20_000;
const FIELDS = ['id', ...COLUMNS];

async function round({ engine, url, driver, handler }, path, shape) {
  const write = async (changes) => {
    const message = JSON.stringify({
      ...{ v: 1, op: 'write', id: randomUUID(), undoable: true },
      changes: changes.map((change) => ({ source: TABLE, shape, ...change })),
    });
    let chunks;
    const milliseconds = await timed(async () => (chunks = await handler.post(message)));
    const { results } = JSON.parse(Buffer.concat(chunks));
    if (!results.every(({ undo }) => undo)) throw new Error('A change cannot be undone.');
    return { milliseconds, rows: results.map(({ row }) => row) };
  };
  const pairs = (row, names) => names.map((name) => [name, row[FIELDS.indexOf(name)]]);

  await emptyTable(engine, driver);
  const loader = await load(engine, url, path);
  await expectRows(driver, ROWS);
  await emptyTable(engine, driver);

  const inserts = await write(
    Array.from({ length: ROWS }, (_, n) => ({
      operation: 'insert',
      values: pairs([null, ...rowAt(n)], COLUMNS),
    })),
  );
  await expectRows(driver, ROWS);
  const changed = ['customer', 'quantity', 'price'];
  const updates = await write(
    inserts.rows.map((row, n) => ({
      operation: 'update',
      key: [row[0]],
      values: pairs([null, ...rowAt(n + 1).with(1, `Buyer ${n}`)], changed),
      original: pairs(row, changed),
    })),
  );
  await expectRows(driver, ROWS, `customer like 'Buyer %'`);
  const deletes = await write(
    updates.rows.map((row) => ({ operation: 'delete', key: [row[0]], original: pairs(row, FIELDS) })),
  );
  await expectRows(driver, 0);
  return [loader, ...[inserts, updates, deletes].map(({ milliseconds }) => milliseconds)];
}

export async function writes(setting) {
  const path = join(setting.folder, 'writes.csv');
  writeCsv(path, ROWS);
  const { description } = await setting.handler.ask({ v: 1, op: 'describe', source: TABLE });
  const rounds = [];
  for (let count = 0; count < setting.rounds; count++)
    rounds.push(await round(setting, path, description.shape));
  const [loader, inserts, updates, deletes] = rounds[0].map((_, at) =>
    Math.min(...rounds.map((each) => each[at])),
  );
  return [
    ['20,000 inserts / the loader', inserts, loader, 'ms', { most: 20 }],
    ['20,000 updates / the inserts', updates, inserts, 'ms', { most: 2 }],
    ['20,000 deletes / the inserts', deletes, inserts, 'ms', { most: 2 }],
  ];
}
