import assert from 'node:assert/strict';
import { it } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { forAnyEngine } from '../../support/engines.js';
import { add, change, done, drawn, salesOn } from './sales.js';

/** Sales and lines as one list of `{ name, sale, value, gone }`, in the order of their keys. */
class Model {
  now;
  stored;
  undos = [];
  redos = [];

  constructor(records, batch) {
    this.now = this.stored = records;
    this.batch = batch;
  }

  sign(record) {
    const stored = this.stored.find(({ name }) => name === record.name);
    return !stored ? '+' : record.gone ? '-' : stored.value === record.value ? '' : '~';
  }

  get pendingCount() {
    return this.now.filter((record) => this.sign(record)).length;
  }

  step(records) {
    const saved = !this.batch;
    const after = saved ? records.filter(({ gone }) => !gone) : records;
    this.undos.push({ saved, before: this.now, after });
    this.redos = [];
    this.now = after;
    if (saved) this.stored = after;
  }

  end(commit) {
    if (!this.pendingCount) return;
    const before = this.stored;
    this.now = this.stored = commit ? this.now.filter(({ gone }) => !gone) : before;
    this.undos = this.undos.filter(({ saved }) => saved);
    this.redos = [];
    if (commit) this.undos.push({ saved: true, before, after: this.now });
  }

  travel(back) {
    const step = (back ? this.undos : this.redos).pop();
    if (!step) return false;
    (back ? this.redos : this.undos).push(step);
    this.now = back ? step.before : step.after;
    if (step.saved) this.stored = this.now;
    return true;
  }
}

const on = fc.constantFrom('sales', 'lines', 'lines');
const action = fc.oneof(
  { weight: 5, arbitrary: fc.record({ on, do: fc.constantFrom('set', 'add', 'delete'), n: fc.nat(2) }) },
  {
    weight: 3,
    arbitrary: fc.record({ on, do: fc.constantFrom('seek', 'seek', 'refresh', 'sort'), n: fc.nat(4) }),
  },
  {
    weight: 3,
    arbitrary: fc.record({ on, do: fc.constantFrom('undo', 'undo', 'redo', 'commit', 'rollback') }),
  },
);

const scenario = fc.record({
  batch: fc.constantFrom(true, true, false),
  actions: fc.array(action, { minLength: 1, maxLength: 30, size: 'max' }),
  ending: fc.constantFrom('commit', 'rollback', 'undo'),
});

const FIELDS = { sales: ['label', 'state'], lines: ['item', 'remark'] };

async function storedIn(db) {
  const rows = await db.query(`
    select 0 as kind, id, label as name, null as sale, state as value from sale where client_id = -2 union all
    select 1, line.id, item, label, remark from line join sale on sale.id = sale_id where client_id = -2
    order by 1, 2`);
  return rows.map(({ name, sale, value }) => ({ name, sale, value }));
}

async function act({ on, do: what, n }, cursors, model, fresh) {
  const cursor = cursors[on];
  const [nameField, valueField] = FIELDS[on];
  const find = (name) => model.now.find((record) => record.name === name);
  const current = find(cursor.record?.value(nameField));
  const sale = on === 'lines' ? find(cursors.sales.record?.value('label')) : { name: null };
  const replaced = (parts) =>
    model.now.map((record) => (record === current ? { ...record, ...parts } : record));
  const value = `v${n}`;

  if (what === 'set' && current && !current.gone && current.value !== value) {
    await change(cursor, { [valueField]: value });
    model.step(replaced({ value }));
  } else if (what === 'add' && sale && !sale.gone) {
    await add(cursor, { [nameField]: fresh, [valueField]: value });
    model.step([...model.now, { name: fresh, sale: sale.name, value }]);
  } else if (what === 'delete' && current && !current.gone) {
    const details = model.now.filter((record) => record.sale === current.name);
    if (details.some((line) => !line.gone && model.sign(line) !== '+')) return;
    await done(cursor, 'delete');
    const dropped = [current, ...details]
      .filter((record) => model.sign(record) === '+')
      .map(({ name }) => name);
    model.step(replaced({ gone: true }).filter(({ name }) => !dropped.includes(name)));
  } else if (what === 'seek') await cursor.seek(n);
  else if (what === 'refresh') await done(cursor, 'refresh');
  else if (what === 'sort') cursor.sort = n % 2 ? 'id DESC' : undefined;
  else if (what === 'undo' || what === 'redo')
    assert.equal(await cursor[what](), model.travel(what === 'undo'));
  else if (what === 'commit' || what === 'rollback') {
    await done(cursor, what);
    model.end(what === 'commit');
  }
}

async function compare(cursors, model) {
  await cursors.lines.settled();
  for (const [on, [nameField, valueField]] of Object.entries(FIELDS)) {
    const cursor = cursors[on];
    const sale = on === 'lines' ? cursors.sales.record?.value('label') : null;
    const records = model.now.filter((record) => record.sale === sale);
    const stored = records.filter((record) => model.sign(record) !== '+');
    const rows = [
      ...(cursor.sort ? stored.toReversed() : stored),
      ...records.filter((it) => !stored.includes(it)),
    ];
    assert.deepEqual(
      await drawn(cursor, nameField),
      rows.map((it) => model.sign(it) + it.name),
    );
    const values = (await drawn(cursor, valueField)).filter((text) => !text.startsWith('-'));
    assert.deepEqual(
      values,
      rows.filter(({ gone }) => !gone).map((it) => model.sign(it) + it.value),
    );
    assert.equal(cursor.record?.value(nameField), rows[cursor.index]?.name);
    assert.deepEqual(
      [cursor.error, cursor.rowCount, !!cursor.record, cursor.pendingCount, cursor.canUndo, cursor.canRedo],
      [
        null,
        rows.length,
        rows.length > 0,
        model.pendingCount,
        model.undos.length > 0,
        model.redos.length > 0,
      ],
    );
  }
}

forAnyEngine('batches and undo against a model', (engine) => {
  const open = salesOn(engine);

  it(
    'shows and stores what the model does, whatever is done in whatever order',
    { timeout: 300_000 },
    async () => {
      const property = fc.asyncProperty(scenario, async ({ batch, actions, ending }) => {
        const { db, sales, lines, dump } = await open({ batch });
        const cursors = { sales, lines };
        const start = await dump();
        const model = new Model(await storedIn(db), batch);
        const endings = Array(ending === 'undo' ? actions.length : 1).fill({ on: 'sales', do: ending });
        for (const [position, each] of [...actions, ...endings].entries()) {
          const { stored } = model;
          await act(each, cursors, model, `new ${position}`);
          await compare(cursors, model);
          if (isDeepStrictEqual(stored, model.stored) && position < actions.length) continue;
          assert.deepEqual(
            await storedIn(db),
            model.stored.toSorted((a, b) => !!a.sale - !!b.sale),
          );
        }
        if (ending === 'undo') assert.deepEqual(await dump(), start);
      });
      await fc.assert(property, { seed: 7, numRuns: engine.name === 'sqlite' ? 40 : 10 });
    },
  );
});
