import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forAnyEngine, forEachEngine } from '../../support/engines.js';
import { imported, lines, manyLines } from '../importing/upload.js';
import { insert, serve, site, update } from '../site.js';

const CYCLE = 'boss cannot be the record itself, or one below it.';
const tree = { field: 'boss' };
const FOREIGN_KEY = ', foreign key (boss) references staff (id)';
const staff = (rows: string, constraint = FOREIGN_KEY) =>
  `create table staff (id integer primary key, boss integer, team integer default 1 ${constraint});
   insert into staff (id, boss) values ${rows};`;
const CHAIN = '(1, null), (2, 1), (3, 2), (4, 3)';
const declared = (more = {}) => ({
  sources: {
    staff: { table: 'staff', write: true, tree: 'boss', fields: { boss: { references: 'staff' } }, ...more },
  },
});
const move = (id, from, to) => update('staff', [id], { boss: to }, { boss: from });
const bosses = async (s) => (await s.db.query('select boss from staff order by id')).map(({ boss }) => boss);

forEachEngine('a write to a tree', (engine) => {
  it('is refused a cycle if its query has a tree, and otherwise not', async (t) => {
    const s = await site(t, engine, staff(CHAIN));
    for (const change of [move(1, null, 4), move(3, 2, 3), insert('staff', { id: 5, boss: 5 })]) {
      const { message, field, code } = await s.refuse({ ...change, tree });
      assert.deepEqual([message, field, code], [CYCLE, 'boss', 'constraint']);
    }
    await s.save({ ...move(4, 3, 1), tree });
    await s.save(move(1, null, 3));
    assert.deepEqual(await bosses(s), [3, 1, 2, 1]);
  });

  it('judges a batch by its final state, and names the change that closes the cycle', async (t) => {
    const s = await site(t, engine, staff(CHAIN), declared());
    await s.ask('write', { changes: [move(1, null, 2), move(2, 1, null)] });
    const { error } = await s.send('write', { changes: [move(3, 2, 1), move(2, null, 4), move(4, 3, 3)] });
    assert.deepEqual([error.message, error.change], [CYCLE, 1]);
    assert.deepEqual(await bosses(s), [2, null, 2, 3]);
  });

  it('checks changes that are written as a set, with a few statements', async (t) => {
    const ids = Array.from({ length: 60 }, (_, at) => at + 1);
    const s = await site(t, engine, staff(ids.map((id) => `(${id}, null)`).join()), declared());
    const ring = ids.map((id) => move(id, null, (id % 60) + 1));
    assert.equal((await s.refusal('write', { changes: ring })).message, CYCLE);
    s.statements();
    await s.ask('write', { changes: ring.slice(1) });
    assert.ok(s.statements().length < 30);
  });

  it('may leave a stored cycle alone, hang a record under it, and break it', async (t) => {
    const s = await site(
      t,
      engine,
      `${staff(`${CHAIN}, (5, null)`)} update staff set boss = 3 where id = 1`,
      declared(),
    );
    await s.save(update('staff', [2], { team: 2, boss: 1 }, { team: 1, boss: 1 }));
    await s.save(move(5, null, 4));
    await s.ask('write', { changes: [move(2, 1, null), move(2, null, 1)] });
    assert.equal((await s.refuse(move(2, 1, 5))).message, CYCLE);
    await s.save(move(2, 1, null));
    assert.deepEqual(await bosses(s), [3, null, 2, 3, 4]);
  });

  it('is refused a key or a record that an orphan above it refers to', async (t) => {
    const s = await site(t, engine, staff('(1, 9), (2, 1)', ''), declared());
    assert.equal((await s.refuse(update('staff', [2], { id: 9 }, { id: 2 }))).message, CYCLE);
    assert.equal((await s.refuse(insert('staff', { id: 9, boss: 2 }))).message, CYCLE);
    await s.save(update('staff', [2], { id: 8 }, { id: 2 }));
  });

  it('finds a cycle that leads through another scope', async (t) => {
    const ddl = `${staff(CHAIN)} update staff set team = 2 where id in (2, 3)`;
    const s = await site(t, engine, ddl, declared({ scope: () => ({ team: 1 }) }));
    assert.equal((await s.refuse(move(1, null, 4))).message, CYCLE);
  });

  it('keeps to the scope where a key is unique only within it', async (t) => {
    const ddl = `create table staff (team integer, id integer, boss integer, primary key (team, id));
      insert into staff values (1, 1, null), (1, 2, null), (2, 1, null), (2, 2, 1)`;
    const s = await site(t, engine, ddl, declared({ key: ['id'], scope: (user) => user }));
    await s.save(move(1, null, 2), { team: 1 });
    assert.equal((await s.refuse(move(1, null, 2), { team: 2 })).message, CYCLE);
  });

  it('follows a key of two fields, in any spelling that the engine takes for it', async (t) => {
    const [setUp, text] = {
      sqlite: ['', 'text collate nocase'],
      mysql: ['', 'varchar(9)'],
      postgres: [
        "create collation blind (provider = icu, locale = 'und-u-ks-level1', deterministic = false);",
        'text collate blind',
      ],
    }[engine.name];
    const ddl = `${setUp} create table staff (team integer, id ${text}, boss ${text}, primary key (team, id),
        foreign key (team, boss) references staff (team, id));
      insert into staff values (1, 'a', null), (1, 'b', 'A'), (2, 'a', null), (2, 'b', null)`;
    const s = await site(t, engine, ddl);
    const change = (team) => ({ ...update('staff', [team, 'a'], { boss: 'B' }, { boss: null }), tree });
    assert.equal((await s.refuse(change(1))).message, CYCLE);
    await s.save(change(2));
  });

  it('climbs the table of a query, past the rows that the query leaves out', async (t) => {
    const query = {
      query: 'select id, boss from staff where id <> 2',
      tables: [{ table: 'staff', key: ['id'], columns: ['boss'] }],
      table: undefined,
    };
    const s = await site(t, engine, staff(CHAIN), declared(query));
    assert.equal((await s.refuse(move(1, null, 4))).message, CYCLE);
  });

  it('lets only one of two opposite moves through', async (t) => {
    const db = await engine.createDatabase(staff('(1, null), (2, 1), (3, null), (4, 3)'));
    let [arrived, release] = [0, () => {}];
    const both = new Promise<void>((resolve) => (release = resolve));
    // SQLite has one writer at a time. Elsewhere, each write waits here until both have moved their records.
    const afterWrite = () => (++arrived === 2 || engine.name === 'sqlite' ? release() : both);
    const s = await serve(t, db, declared({ afterWrite }));
    const answers = await Promise.all(
      [move(1, null, 4), move(3, null, 2)].map((change) => s.send('write', { changes: [change] })),
    );
    assert.deepEqual(answers.map(({ error }) => error?.message).sort(), [CYCLE, undefined]);
    assert.equal((await bosses(s)).filter((boss) => boss === null).length, 1);
  });
});

forEachEngine(
  'a new key in a stored cycle',
  (engine) => {
    it('is allowed, unless the same write has made the cycle', async (t) => {
      const s = await site(t, engine, staff(CHAIN, `${FOREIGN_KEY} on update cascade`), declared());
      const rename = update('staff', [1], { id: 7 }, { id: 1 });
      assert.equal((await s.refusal('write', { changes: [move(1, null, 3), rename] })).message, CYCLE);
      await s.db.exec('update staff set boss = 3 where id = 1');
      await s.save(rename);
      assert.deepEqual(await bosses(s), [7, 2, 3, 3]);
    });
  },
  ['sqlite', 'postgres'],
);

forAnyEngine('the option tree', (engine) => {
  it('must name a foreign key to the same source', async (t) => {
    const db = await engine.createDatabase(staff(CHAIN));
    await assert.rejects(
      serve(t, db, declared({ tree: 'team' })),
      /tree.*team is no foreign key to the same source/,
    );
    await assert.rejects(serve(t, db, declared({ tree: 'bos' })), /tree.*"bos"/);
  });

  it('holds for an action and for a hook, which may set a hidden field', async (t) => {
    const run = ({ records, update }) => update(records[0], { boss: 4 }).then(() => undefined);
    const s = await site(t, engine, staff(CHAIN), declared({ actions: { demote: { run } } }));
    const request = { source: 'staff', name: 'demote', records: { keys: [[2]] } };
    assert.equal((await s.refusal('action', request)).message, CYCLE);
    const beforeWrite = ({ values }) => void (values.boss = 4);
    const hidden = await serve(t, s.db, declared({ hidden: ['boss'], beforeWrite }));
    const { message, field } = await hidden.refuse(update('staff', [2], { team: 2 }, { team: 1 }));
    assert.deepEqual([message, field], ['The change would break a link between records.', undefined]);
  });

  it('has an import judged by its final state, or with skipInvalid row by row', async (t) => {
    const s = await site(t, engine, staff(CHAIN), declared());
    const options = { match: ['id'], lookups: 'keys' };
    const file = lines('id,boss', '4,1', '2,3');
    const refused = await imported(s, 'staff', file, options);
    assert.deepEqual([refused.written, refused.listed], [false, [`3 boss: ${CYCLE}`]]);
    const skipped = await imported(s, 'staff', file, { ...options, skipInvalid: true });
    assert.deepEqual([skipped.listed, await bosses(s)], [refused.listed, [null, 1, 2, 1]]);
    const long = manyLines('id,boss', 3000, (at) => (at === 1 ? '1,2' : at === 3000 ? '2,' : `${at + 10},3`));
    assert.ok((await imported(s, 'staff', long, options)).written);
  });
});

forAnyEngine('an action on all rows of a filtered tree', (engine) => {
  it('runs on the ancestors of the hits too', async (t) => {
    const run = ({ records }) => ({ message: records.map(({ id }) => id).join() });
    const s = await site(t, engine, staff(`${CHAIN}, (5, 1)`), declared({ actions: { list: { run } } }));
    const request = { source: 'staff', tree, filter: 'id = 3', name: 'list' };
    assert.equal(
      (await s.ask('action', { ...request, records: { except: [[2]], count: 2 } })).message,
      '1,3',
    );
    const { error } = await s.send('action', { ...request, records: { except: [], count: 1 } });
    assert.equal(error.code, 'conflict');
  });
});
