// Many changes in each statement must be indistinguishable from one change after another.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { encode } from '../../../src/protocol/encode.js';
import { forEachEngine } from '../../support/engines.js';
import { IS_FULL_RUN } from '../../support/full-run.js';
import { insert, remove, serve, update } from '../site.js';
import { batchWriter, oneByOne } from '../writing/batches.js';
import { KINDS } from './column-kinds.js';
import { Fixture } from './fixture.js';
import { assertProperty } from './seeded.js';

const STORED = 30;
const ids = (count, first = 1) => Array.from({ length: count }, (_, at) => first + at);

const SELF_REFERENCE = ', foreign key (parent_id) references item (id)';
const DDL = `
  create table kind (id integer primary key, label varchar(9), rate integer, closed integer not null);
  create table item (id integer primary key, tenant integer not null default 1, code varchar(9),
    amount integer check (amount < 100), state varchar(9) not null default 'new', rate integer,
    kind_id integer, parent_id integer, unique (tenant, code),
    foreign key (kind_id) references kind (id)${SELF_REFERENCE});
  create table part (id integer primary key, item_id integer, foreign key (item_id) references item (id) on delete cascade);
  insert into kind values (1, 'a', 10, 0), (2, 'b', 20, 0), (3, 'c', 30, 1);`;

const storedItem = (id) => ({
  ...{ code: `c${id}`, amount: id, state: id === 7 ? 'done' : 'open', rate: null },
  ...{ kind_id: 1 + (id % 2), parent_id: id % 10 === 0 ? id - 1 : null },
});

const literal = (value) => (typeof value === 'string' ? `'${value}'` : String(value));
const RESET = `delete from part; update item set parent_id = null; delete from item;
  insert into item (id, tenant, code, amount, state, rate, kind_id, parent_id) values
  ${ids(STORED).map((id) => `(${[id, id === 13 ? 2 : 1, ...Object.values(storedItem(id))].map(literal)})`)};
  insert into part values (1, 4), (2, 21)`;

/** Each has the table `item` under other rules. */
const SETTINGS = {
  'a plain table': { item: {} },
  'a scope, a filter and the audit': {
    item: {
      hidden: ['tenant'],
      scope: () => ({ tenant: 1 }),
      where: () => ({ not: { field: 'state', op: 'eq', value: 'gone' } }),
    },
    query: { filter: 'amount > 10' },
    audit: true,
  },
  'defaults, lookups, checks and locks': {
    item: {
      readonlyWhen: "state = 'done'",
      checks: [{ valid: 'amount <> 66', message: 'Not that amount.' }],
      computed: { twice: 'amount * 2' },
      fields: {
        amount: { default: '5' },
        kind_id: { lookup: { filter: 'closed = 0', fill: 'rate = rate' } },
      },
    },
    query: { related: ['kind_id.label'] },
  },
  'checked references': {
    item: {},
    kind: { where: () => ({ field: 'closed', op: 'eq', value: 0 }) },
    checkReferences: true,
    // A table that refers to itself goes row by row with this option.
    ddl: DDL.replace(SELF_REFERENCE, ''),
  },
};

/** Mostly sound values. One in `odds` is taken from those that break a rule, or that depend on other changes. */
function changeLists(odds: number) {
  const mostly = (sound, ...troubles) =>
    fc.oneof({ arbitrary: sound, weight: odds }, { arbitrary: fc.oneof(...troubles), weight: 1 });
  const anyId = fc.integer({ min: 1, max: STORED + 25 });
  const values = fc.record(
    {
      code: mostly(
        fc.constant('own'),
        anyId.map((id) => `c${id}`),
        fc.constantFrom(null, 'C2', 'far too long a code'),
      ),
      amount: mostly(fc.integer({ min: 0, max: 60 }), fc.constantFrom(66, 100, null)),
      state: mostly(fc.constantFrom('open', 'held'), fc.constantFrom('done', 'gone', null)),
      kind_id: mostly(fc.constantFrom(1, 2, null), fc.constantFrom(3, 4)),
      parent_id: mostly(fc.constantFrom(null, 1), anyId),
    },
    { requiredKeys: [] },
  );
  const step = fc.record({
    values,
    isInsert: fc.boolean(),
    id: mostly(fc.constant(undefined), anyId),
    isStale: mostly(fc.constant(false), fc.constant(true)),
  });
  const order = fc.shuffledSubarray(ids(STORED), { minLength: STORED });
  const kinds = fc.constantFrom('insert', 'update', 'mixed', 'mixed', 'delete');
  return fc
    .tuple(fc.array(step, { minLength: 12, maxLength: 24, size: 'max' }), order, kinds)
    .map(([steps, stored, kind]) =>
      steps.map(({ values, isInsert, id, isStale }, at) => {
        const isNew = kind === 'insert' || (kind === 'mixed' && isInsert);
        const key = id ?? (isNew ? STORED + 1 + at : stored[at]);
        const given = { ...values, ...(values.code === 'own' && { code: `n${at}` }) };
        if (isNew) return insert('item', { id: key, ...given });
        const seen = { ...storedItem(key), ...(isStale && { amount: -1 }) };
        if (kind === 'delete') return remove('item', [key], seen);
        return update(
          'item',
          [key],
          given,
          Object.fromEntries([...Object.keys(given), 'amount'].map((name) => [name, seen[name]])),
        );
      }),
    );
}

forEachEngine('changes in sets', (engine) => {
  for (const [salt, [title, { item, kind, query, ddl = DDL, ...shared }]] of Object.entries(
    SETTINGS,
  ).entries()) {
    it(`give the answers, errors and rows of single changes, with ${title}`, async (t) => {
      const db = await engine.createDatabase(ddl);
      const sources = { item: { table: 'item', write: true, ...item }, kind: { table: 'kind', ...kind } };
      const options = { sources, userId: () => 'ann', ...shared };
      const [site, writeBatches] = [await serve(t, db, options), await batchWriter(t, db, options)];
      const { shape } = (await site.ask('describe', { source: 'item', related: query?.related })).description;
      const contents = async () => [
        await db.query('select * from item order by id'),
        await db.query('select * from part order by id'),
        shared.audit &&
          (await db.query(
            'select operation, is_undo, record_key, scope_digests, changes from rowbind_audit order by id',
          )),
      ];
      const afresh = async (work) => {
        await db.exec(RESET + (shared.audit ? '; delete from rowbind_audit' : ''));
        return { outcome: await work(), contents: await contents() };
      };
      const ofQuery = (change) => ({ ...change, ...query, source: 'item', shape });
      const writeAndUndo = (changes, arrange) => async () => {
        const { results, error } = await site.send('write', { changes: arrange(changes), undoable: true });
        const written = await contents();
        const undos = (results ?? []).flatMap(({ undo }) => (undo ? ofQuery(undo) : [])).reverse();
        const undone = await site.send('write', { changes: arrange(undos), undoable: true, undoing: true });
        return [results, error, written, undone.results, undone.error];
      };
      const saved = { alone: 0, together: 0 };

      await assertProperty(
        fc.tuple(fc.oneof(changeLists(200), changeLists(12)), fc.boolean()),
        async ([list, needsResults]) => {
          const changes = list.map(ofQuery);
          const expected = await afresh(writeAndUndo(changes, oneByOne));
          saved.alone += site.statements().length;
          assert.deepEqual(await afresh(writeAndUndo(changes, (same) => same)), expected);
          saved.together += site.statements().length;

          const inBatches = (batches) => async () => {
            const { results, refusals } = await writeBatches(batches, { needsResults });
            return [refusals, needsResults ? results : results.map(Boolean)];
          };
          assert.deepEqual(
            await afresh(inBatches([changes])),
            await afresh(inBatches(changes.map((each) => [each]))),
          );
        },
        { runs: IS_FULL_RUN ? 60 : 6, salt },
      );
      assert.deepEqual(site.errors, []);
      assert.ok(
        saved.together < saved.alone,
        `Sets took ${saved.together} statements, and single changes ${saved.alone}.`,
      );
    });
  }
});

forEachEngine('values in sets', (engine) => {
  const kinds = KINDS[engine.name];
  const tables = kinds.map(
    ({ type, unindexable }, at) =>
      `create table t${at} (n integer primary key, v ${type});` +
      (unindexable
        ? ''
        : `create table k${at} (v ${type.replace(/ null$/, '')} not null, part integer not null, n integer, primary key (v, part));`),
  );
  const fixture = new Fixture(engine, tables.join(''));

  for (const [at, { type, edges, unindexable }] of kinds.entries()) {
    const cells = ids(Math.max(6, edges.length), 0).map((n) => encode(edges[n % edges.length]!));
    /** The answers to some writes, each made from the rows of the one before, and what the table holds after each. */
    const outcomes = async (table, arrange, ...writes) => {
      await fixture.db.exec(`delete from ${table}`);
      const all: unknown[] = [];
      let rows;
      for (const changesFor of writes) {
        const { results } = await fixture.site.ask('write', {
          changes: arrange(changesFor(rows)),
          undoable: true,
        });
        rows = results.map(({ row }) => row);
        all.push(
          results.map(({ row, undo }) => [row, undo]),
          await fixture.stored(table, 'v'),
        );
      }
      return all;
    };
    const assertSame = async (table, ...writes) =>
      assert.deepEqual(
        await outcomes(table, (same) => same, ...writes),
        await outcomes(table, oneByOne, ...writes),
      );

    it(`of ${type || 'no type'} are stored, and find their rows, as they do alone`, async () => {
      fixture.site.statements();
      const [values, keys] = [`t${at}`, `k${at}`];
      await assertSame(
        values,
        () => [...cells, null].map((v, n) => insert(values, { n, v })),
        (rows) => rows.map(([n, v]) => update(values, [n], { v: cells[n + 1] ?? null }, { v })),
      );
      const failed = fixture.site.statements().filter(({ sql }) => sql.startsWith('rollback'));
      assert.deepEqual(failed, [], 'A type either goes in a list, or is known not to.');
      if (unindexable) return;
      await assertSame(
        keys,
        () => cells.map((v, n) => insert(keys, { v, part: n, n })),
        (rows) => rows.map(([v, part, n]) => update(keys, [v, part], { n: n + 100 }, { n })),
        (rows) => rows.slice(1).map(([v, part]) => remove(keys, [v, part])),
      );
    });
  }
});
