import assert from 'node:assert/strict';
import { it } from 'node:test';
import { DataError } from '../../../src/server/index.js';
import { forEachEngine } from '../../support/engines.js';
import { site } from '../site.js';
import { imported, lines, previewed, upload } from './upload.js';

forEachEngine("an import under a source's options", (engine) => {
  const DDL = `create table task (id ${engine.types.key}, team integer, name varchar(20), low integer, high integer, done integer, secret varchar(20));
    insert into task (team, name, low, high, done) values (1, 'Sweep', 1, 5, 0), (2, 'Mop', 1, 5, 0), (1, 'Dust', 1, 5, 1)`;
  const tasks = (t, own, options = {}) =>
    site(t, engine, DDL, { ...options, sources: { task: { table: 'task', write: true, ...own } } });
  const stored = async (s, names) =>
    (await s.db.query(`select ${names} from task order by id`)).map((row) => Object.values(row).join());

  it('needs the right to add, and to change', async (t) => {
    const file = lines('name,low', 'Sweep,2', 'Wax,2');
    const none = await tasks(t, { write: false });
    assert.equal((await upload(none, 'task', file, { dryRun: true })).error.code, 'forbidden');
    for (const [write, problem] of [
      [['insert'], '2 null: You may not change the records of "task".'],
      [['update'], '3 null: You may not add records to "task".'],
    ])
      assert.deepEqual(
        (await previewed(await tasks(t, { write }), 'task', file, { match: ['name'] })).listed,
        [problem],
      );
  });

  it("fills in the scope, and neither finds nor writes another scope's records", async (t) => {
    const s = await tasks(t, { scope: ({ team }) => ({ team }) });
    const file = lines('name,team,low', 'Mop,,3', 'Sweep,1,3', 'Wax,2,3');
    const { listed } = await previewed(s, 'task', file, {
      match: ['name'],
      skipInvalid: true,
      user: { team: 1 },
    });
    assert.deepEqual(listed, [
      '4 team: This row belongs elsewhere: its team is not that of the records shown here.',
    ]);
    assert.deepEqual(await stored(s, 'team, name, low'), ['1,Sweep,3', '2,Mop,1', '1,Dust,1', '1,Mop,3']);
  });

  it('keeps each record within `where`', async (t) => {
    const s = await tasks(t, { where: () => ({ field: 'low', op: 'lt', value: 3 }) });
    const { listed } = await imported(s, 'task', lines('name,low', 'Wax,2', 'Oil,3'));
    assert.deepEqual(listed, ['3 null: You would have no access to the record after this change.']);
    assert.equal((await stored(s, 'id')).length, 3);
  });

  it('writes no hidden or read-only field, and treats a hidden one as unknown', async (t) => {
    const s = await tasks(t, { hidden: ['secret'], readonly: ['done', 'id'] });
    const { outline } = await previewed(s, 'task', lines('name,secret,done', 'Wax,x,1'));
    assert.deepEqual(
      outline.columns.map(({ readOnly }) => readOnly),
      [undefined, undefined, true],
    );
    assert.equal(outline.columns[1].field, undefined);
    assert.equal((await stored(s, 'name, secret, done')).at(-1), 'Wax,,');
    assert.match(
      (await upload(s, 'task', lines('secret', 'x'), { match: ['secret'] })).error.message,
      /no field "secret"/,
    );
    const { listed, counts } = await previewed(s, 'task', lines('id,name', '1,Brush', '77,Oil'), {
      match: ['id'],
    });
    assert.deepEqual(
      [listed, counts],
      [['3 id: No record has this id, and a new one cannot be given it.'], [0, 1, 0]],
    );
  });

  it('holds rows to the rules, checks and locks, and gives them the defaults', async (t) => {
    const s = await tasks(t, {
      readonlyWhen: 'done = 1',
      fields: { low: { min: 1 }, team: { default: 9 } },
      checks: [{ valid: 'low <= high', field: 'high', message: 'Too low.' }],
    });
    const file = lines('name,low,high', 'Dust,2,5', 'Sweep,0,5', 'Mop,6,5', 'Wax,2,1', 'Oil,1,2');
    assert.deepEqual((await previewed(s, 'task', file, { match: ['name'], skipInvalid: true })).listed, [
      '2 null: This record is locked, and cannot be changed.',
      '3 low: low must be at least 1.',
      '4 high: Too low.',
      '5 high: Too low.',
    ]);
    assert.equal((await stored(s, 'team, name')).at(-1), '9,Oil');
  });

  it('runs the hooks for each row, but not in a dry run', async (t) => {
    const seen = [];
    const s = await tasks(t, {
      beforeWrite({ values }) {
        if (values.name === 'Oil') throw new DataError('No oil.', { field: 'name' });
        values.secret = 'hooked';
      },
      afterWrite: ({ after }) => void seen.push(after.name),
    });
    const file = lines('name', 'Wax', 'Oil', 'Dry');
    const dry = await imported(s, 'task', file, { dryRun: true });
    assert.deepEqual([dry.counts, dry.undoable, seen], [[3, 0, 0], 'maybe', []]);
    assert.deepEqual((await imported(s, 'task', file, { skipInvalid: true })).listed, ['3 name: No oil.']);
    assert.deepEqual(
      [seen, (await stored(s, 'name, secret')).slice(3)],
      [
        ['Wax', 'Dry'],
        ['Wax,hooked', 'Dry,hooked'],
      ],
    );
  });

  it('is ended whole by a hook that fails', async (t) => {
    const s = await tasks(t, {
      beforeWrite: ({ values }) => void (values.name === 'Oil' && assert.fail('Broken')),
    });
    assert.equal(
      (await upload(s, 'task', lines('name', 'Wax', 'Oil'), { skipInvalid: true })).error.code,
      'internal',
    );
    assert.deepEqual([(await stored(s, 'id')).length, s.errors.length], [3, 1]);
  });

  it('audits the rows that it writes, and no others', async (t) => {
    const s = await tasks(
      t,
      { history: true, checks: [{ valid: 'low < 9', message: 'No.' }] },
      { audit: true, userId: () => 'ada' },
    );
    const file = lines('name,low', 'Sweep,2', 'Mop,9', 'Dust,1', 'Wax,1');
    await previewed(s, 'task', file, { match: ['name'] });
    await previewed(s, 'task', file, { match: ['name'], skipInvalid: true });
    const logged = [];
    for (const id of await s.ids('task'))
      logged.push(
        (await s.ask('history', { source: 'task', key: [id] })).entries.map(
          ({ user, operation }) => `${user} ${operation}`,
        ),
      );
    assert.deepEqual(logged, [['ada update'], [], [], ['ada insert']]);
  });

  it("keeps a detail's rows under their master", async (t) => {
    const s = await tasks(t, {});
    const options = { match: ['name'], fixed: [['team', 2]], initial: [['low', 4]], skipInvalid: true };
    const { counts, problems } = await previewed(
      s,
      'task',
      lines('name,team,low', 'Sweep,,', 'Mop,2,1', 'Dust,1,1'),
      options,
    );
    assert.deepEqual([counts, problems.map(({ row }) => row)], [[1, 0, 1], [4]]);
    assert.equal((await stored(s, 'team, name, low')).at(-1), '2,Sweep,4');
    const { listed } = await previewed(s, 'task', lines('id,name', '1,Oil'), {
      ...options,
      match: ['id'],
      skipInvalid: false,
    });
    assert.deepEqual(listed, ['2 id: Another record has this id.']);
  });
});
