import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { describe, it } from 'node:test';
import { sql } from 'kysely';
import type { Runner } from '../../../src/server/connections/runner.js';
import type { Reader } from '../../../src/server/dialects/dialect.js';
import { MemoryBudget } from '../../../src/server/memory/memory-budget.js';
import { readWithRoom } from '../../../src/server/memory/read-with-room.js';
import { WorkingMemory } from '../../../src/server/memory/working-memory.js';
import { OutlineCache } from '../../../src/server/outlines/outline-cache.js';
import { forAnyEngine, forEachEngine } from '../../support/engines.js';
import { site } from '../site.js';
import { wholeOutline } from './agreement.js';

const DDL = `create table staff (id integer primary key, boss integer, team integer, pay integer, bio text, photo json,
    foreign key (boss) references staff (id));
  insert into staff (id, boss, team, pay) values (1, null, 1, 30), (2, 1, 1, 20), (3, 1, 2, 10), (4, 2, 2, 10);`;
const BY_TEAM = { source: 'staff', groupBy: [{ field: 'team' }], outline: { id: 'a' } };
const TREE = { source: 'staff', tree: { field: 'boss' }, outline: { id: 'a' } };
const counts = async (s, query) => (await wholeOutline(s, query)).nodes.map(({ count }) => count);

forAnyEngine('an outline', (engine) => {
  const staff = (t, own = {}, options = {}) =>
    site(t, engine, DDL, { sources: { staff: { table: 'staff', ...own } }, ...options });
  const refusal = async (s, request) => (await s.refusal('outline', { picks: [], ...request })).message;

  it('gives the nodes that are picked, with their ancestors', async (t) => {
    const s = await staff(t);
    const query = { ...BY_TEAM, groupBy: [{ field: 'team' }, { field: 'pay' }] };
    const keys = async (...picks) =>
      (await s.ask('outline', { ...query, picks })).nodes.map(({ key }) => key.join());
    assert.deepEqual(await keys({ key: [1, 30] }, { key: [9] }), ['1', '1,30']);
    assert.deepEqual(await keys({ record: 3 }, { record: 4 }), ['2', '2,10']);
    assert.deepEqual(await keys({ under: [], nth: 1, size: 5 }, { under: [1], nth: 2, size: 1 }), ['2']);
    assert.deepEqual(await keys({ line: 4, size: 2 }), ['1', '1,30', '2']);
  });

  it('treats a hidden field as one that does not exist, wherever it is named', async (t) => {
    const s = await staff(t, { hidden: ['pay'] });
    const pay = { kind: 'sum', field: 'pay' };
    for (const request of [
      { ...BY_TEAM, groupBy: [{ field: 'pay' }] },
      { ...BY_TEAM, groupBy: [{ field: 'boss.pay' }] },
      { ...BY_TEAM, groupBy: [{ field: 'boss', label: 'pay' }] },
      { ...BY_TEAM, groupBy: [{ field: 'pay', part: 'year' }] },
      { ...BY_TEAM, groupBy: [{ field: 'team', by: pay }] },
      { ...BY_TEAM, outline: { id: 'a', summaries: [pay] } },
      { ...TREE, tree: { field: 'pay' } },
      { ...TREE, tree: { field: 'boss', within: { field: 'pay', op: 'gt', value: 1 } } },
    ])
      assert.match(await refusal(s, request), /no field "(boss\.)?pay"/, JSON.stringify(request));
  });

  it('names the cause of a refusal', async (t) => {
    const s = await staff(t);
    await s.db.exec(`update staff set bio = '${'x'.repeat(1001)}' where id = 1`);
    for (const [request, message] of [
      [{ source: 'staff' }, /either "groupBy" or "tree"/],
      [{ ...BY_TEAM, ...TREE }, /both grouped and shown as a tree/],
      [{ ...TREE, tree: { field: 'team' } }, /^team is no foreign key to the same source/],
      [{ ...BY_TEAM, groupBy: [{ field: 'photo' }] }, /cannot be grouped by photo/],
      [{ ...BY_TEAM, groupBy: [{ field: 'bio' }] }, /grouped by bio, which has a value of over/],
      [{ ...BY_TEAM, groupBy: [{ field: 'team', part: 'year' }] }, /team/],
      [{ ...BY_TEAM, groupBy: [{ field: 'team', by: { kind: 'sum' } }] }, /"sum" needs a field/],
      [
        { ...BY_TEAM, outline: { id: 'a', summaries: [{ field: 'bio', kind: 'avg' }] } },
        /^bio holds no numbers/,
      ],
      [{ ...BY_TEAM, groupBy: [{ field: 'team', part: 'week' }] }, /groupBy\[0\]\.part/],
      [{ ...BY_TEAM, groupBy: Array(33).fill({ field: 'team' }) }, /at most 32 levels/],
      [{ ...BY_TEAM, outline: { id: '' } }, /outline\.id/],
      [{ ...BY_TEAM, picks: [{ line: -1, size: 1 }] }, /picks\[0\]\.line/],
      [{ ...BY_TEAM, picks: [{}] }, /exactly one of "key"/],
    ] as const)
      assert.match(await refusal(s, request), message);
    const { message } = await s.refusal('rows', { ...BY_TEAM, place: { each: [0] }, limit: 1 });
    assert.match(message, /^Only a tree/);
  });

  it('keeps to the limits, which for a tree count the records before the filter', async (t) => {
    const s = await staff(t, {}, { limits: { groups: 2, treeRecords: 3 } });
    assert.deepEqual(await counts(s, BY_TEAM), [2, 2]);
    assert.match(await refusal(s, { ...BY_TEAM, groupBy: [{ field: 'pay' }] }), /more than 2 groups/);
    assert.match(await refusal(s, { ...TREE, filter: 'id = 1' }), /at most 3 records/);
  });

  it('is read once for each id and scope', async (t) => {
    const s = await staff(t, { scope: (user) => user });
    for (const [query, own] of [
      [BY_TEAM, [2]],
      [TREE, [1, 1]],
    ] as const) {
      s.statements();
      await Promise.all([1, 2, 3].map(() => s.ask('count', query)));
      assert.equal(s.statements().length, 1);
      assert.deepEqual(await counts(s, { ...query, user: { team: 2 } }), own);
    }
    await s.db.exec('delete from staff where id = 4');
    assert.deepEqual(await counts(s, BY_TEAM), [2, 2]);
    assert.deepEqual(await counts(s, { ...BY_TEAM, outline: { id: 'b' } }), [2, 1]);
  });

  it('gives long values whole, and shows one of the records that have the same key', async (t) => {
    const query = 'select id, boss, bio from staff union all select id, boss, bio from staff where id = 3';
    const twice = { query, key: ['id'], fields: { boss: { references: 'twice' } } };
    const s = await site(t, engine, DDL, { sources: { twice, staff: { table: 'staff' } } });
    assert.deepEqual(await s.ids('twice', { ...TREE, source: 'twice' }), [1, 2, 4, 3]);
    const bio = 'x'.repeat(2000);
    await s.db.exec(`update staff set bio = '${bio}'`);
    for (const query of [TREE, BY_TEAM])
      assert.deepEqual(
        (await s.rows('staff', { ...query, whole: ['bio'] })).map((row) => row[4]),
        Array(4).fill(bio),
      );
  });
});

forEachEngine(
  'an outline under row-level security',
  (engine) => {
    it('is never that of another user, though the statement and the id are the same', async (t) => {
      const role = `member_${randomBytes(4).toString('hex')}`;
      const ddl = `${DDL} create role ${role}; grant all on staff to ${role}; alter table staff enable row level security;
        create policy own on staff using (team <= current_setting('app.team')::int)`;
      const s = await site(t, engine, ddl, {
        session: ({ team }) => ({ role, settings: { 'app.team': team } }),
        userId: ({ team }) => team,
      });
      const seen = (team) =>
        Promise.all([BY_TEAM, TREE].map((query) => counts(s, { ...query, user: { team } })));
      assert.deepEqual(await seen(2), [
        [2, 2],
        [4, 2, 1, 1],
      ]);
      assert.deepEqual(await seen(1), [[2], [2, 1]]);
      const change = {
        ...TREE,
        operation: 'update',
        key: [1],
        values: [['boss', 4]],
        original: [['boss', null]],
      };
      assert.match((await s.refuse(change, { team: 2 })).message, /cannot be the record itself/);
    });
  },
  ['postgres'],
);

describe('the cache of outlines', () => {
  it('lets the next request read when the first one has gone', async () => {
    const runner = { database: { compile: () => ({ sql: '', parameters: [] }) } } as unknown as Runner;
    const cache = new OutlineCache();
    let reads = 0;
    const first = cache.get(runner, sql``, 'a', () => Promise.reject(new Error('gone')));
    const others = [1, 2].map(() => cache.get(runner, sql``, 'a', async () => ({ bytes: ++reads })));
    await assert.rejects(first, /gone/);
    assert.deepEqual(await Promise.all(others), [{ bytes: 1 }, { bytes: 1 }]);
  });
});

describe('a large reading', () => {
  const MB = 2 ** 20;

  it('waits for its memory without its rows, and is refused if it can never fit', async () => {
    const budgets = { middling: new MemoryBudget(MB, 60_000), large: new MemoryBudget(30 * MB, 60_000) };
    const [first, second] = [1, 2].map(() => new WorkingMemory(budgets, new AbortController().signal));
    const given: unknown[][][] = [];
    const reader = { rows: async () => given[given.push([[1]]) - 1] } as unknown as Reader;
    await readWithRoom(reader, sql``, 20 * MB, first);
    const waiting = readWithRoom(reader, sql``, 20 * MB, second);
    await new Promise(setImmediate);
    assert.deepEqual(given, [[[1]], []]);
    first.handOver().release();
    assert.deepEqual(await waiting, [[1]]);
    await assert.rejects(readWithRoom(reader, sql``, 31 * MB, second), /too much memory/);
  });
});
