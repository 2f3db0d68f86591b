import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine, type TestDatabase } from '../../../support/engines.js';
import { insert, remove, update } from '../../site.js';
import { landmarkSite } from './landmark-site.js';

const SPACING = 4;
const WORDS = [`'ash'`, `'Ash'`, 'null', `'yew'`, `''`, `'Élan'`, `'oak'`];
const ROWS = Array.from({ length: 90 }, (_, at) => at + 1).map(
  (id) => `(${id}, ${id % 7 < 2 ? 'null' : (id * id) % 11}, ${WORDS[(id * 3) % 7]}, ${id % 2}, 0)`,
);
const DDL = `create table item (id integer primary key, grade integer, word varchar(9), owner integer, stock integer);
  create index item_grade on item (grade); create index item_word on item (owner, word);
  create table log (id integer primary key);
  insert into item values ${ROWS.join(', ')};`;
const BY_GRADE = { source: 'item', sort: 'grade' };
const SCOPED = { item: { table: 'item', scope: ({ owner }) => ({ owner }) } };

const idsOf = async (db: TestDatabase, clauses = 'order by grade, id') =>
  (await db.query(`select id from item ${clauses}`)).map(({ id }) => id);

forEachEngine('landmarks', (engine) => {
  const CASES = [
    [{}, 'order by id'],
    [{ sort: 'grade' }, 'order by grade, id'],
    [{ sort: 'grade desc' }, 'order by grade desc, id desc'],
    [{ sort: 'grade desc, word' }, 'order by grade desc, word, id desc'],
    [{ sort: 'grade', filter: 'id > 20' }, 'where id > 20 order by grade, id'],
    [{ sort: 'word desc', filter: 'owner = 1' }, 'where owner = 1 order by word desc, id desc'],
  ] as const;
  for (const [asked, clauses] of CASES) {
    it(`give the engine's rows and numbers for "${clauses}"`, async (t) => {
      const db = await engine.createDatabase(DDL);
      const site = await landmarkSite(t, db, SPACING);
      const question = { source: 'item', ...asked };
      const rows = await db.query(`select * from item ${clauses}`);
      const ids = rows.map(({ id }) => id);
      const { order } = await site.ask('rows', { ...question, place: { at: 0 }, limit: 1 });
      await site.scan(question);
      for (let at = 4 * SPACING; at <= ids.length + 1; at++) {
        const { skipped, ...page } = await site.jump(question, at);
        assert.deepEqual(page, { ids: ids.slice(at, at + 5), more: at + 5 < ids.length });
        assert.ok(skipped <= SPACING + 1, `skipped ${skipped} at ${at}`);
      }
      for (const [at, row] of rows.entries()) {
        const anchor = order.map((name) => row[name]);
        const { answer, statements } = await site.traced('position', { ...question, anchor });
        assert.equal(answer.index, at);
        if (at > SPACING) assert.ok(statements.every(({ sql }) => sql.includes(' limit ')));
      }
    });
  }

  it('are kept apart for each scope', async (t) => {
    const db = await engine.createDatabase(DDL);
    const site = await landmarkSite(t, db, SPACING, SCOPED);
    for (const owner of [0, 1]) {
      const question = { source: 'item', sort: 'word', user: { owner } };
      const ids = (await idsOf(db, `where owner = ${owner} order by word, id`)).slice(30, 35);
      assert.deepEqual(await site.jump(question, 30), { ids, more: true, skipped: 30 });
      await site.landmarks.idle();
      const near = await site.jump(question, 30);
      assert.deepEqual(near.ids, ids);
      assert.ok(near.skipped < SPACING);
    }
  });

  it('are not sought for near pages, counts, or an order without an index', async (t) => {
    const site = await landmarkSite(t, await engine.createDatabase(DDL), SPACING);
    await site.jump(BY_GRADE, SPACING);
    await site.ask('count', BY_GRADE);
    await site.scan({ source: 'item', sort: 'stock' });
    assert.deepEqual(site.scanSteps, []);
  });

  it('give way to the end for the far half of a counted question', async (t) => {
    const db = await engine.createDatabase(DDL);
    const site = await landmarkSite(t, db, SPACING);
    const question = { source: 'item', sort: 'stock' };
    await site.ask('count', question);
    assert.deepEqual(await site.jump(question, 80), { ids: [81, 82, 83, 84, 85], more: true, skipped: 5 });
    assert.deepEqual(await site.jump(question, 88), { ids: [89, 90], more: false, skipped: 0 });
  });

  it('keep numbers exact after writes through the endpoint', async (t) => {
    const db = await engine.createDatabase(DDL);
    const site = await landmarkSite(t, db, SPACING);
    const question = { ...BY_GRADE, filter: 'stock = 0' };
    for (const change of [
      insert('item', { id: 100, grade: 0, stock: 0 }),
      remove('item', [100]),
      update('item', [2], { grade: 99 }, { grade: 4 }),
      update('item', [11], { stock: 1 }, { stock: 0 }),
    ]) {
      await site.scan(question);
      await site.write(change);
      const ids = await idsOf(db, 'where stock = 0 order by grade, id');
      for (const at of [50, 20, 80])
        assert.deepEqual((await site.jump(question, at)).ids, ids.slice(at, at + 5));
    }
  });

  it('outlast writes that cannot move a row', async (t) => {
    const site = await landmarkSite(t, await engine.createDatabase(DDL), SPACING);
    await site.scan(BY_GRADE);
    await site.write(update('item', [2], { stock: 5 }, { stock: 0 }));
    await site.write(insert('log', { id: 1 }));
    await site.write(remove('log', [1]));
    assert.ok((await site.jump(BY_GRADE, 50)).skipped < SPACING);
  });

  it("are dropped by what a write's trigger or cascade does", async (t) => {
    const action = 'delete from item where id = 11';
    const trigger = {
      sqlite: `begin ${action}; end`,
      mysql: action,
      postgres: 'execute function prune()',
    }[engine.name];
    const db = await engine.createDatabase(`${DDL}
      ${engine.name === 'postgres' ? `create function prune() returns trigger language plpgsql as 'begin ${action}; return null; end';` : ''}
      create trigger pruning after insert on log for each row ${trigger};
      create table shelf (id integer primary key); insert into shelf values (1), (2);
      create table box (id integer primary key, shelf integer, foreign key (shelf) references shelf (id) on delete cascade);
      insert into box select id, case when id < 4 then 1 else 2 end from item;`);
    const site = await landmarkSite(t, db, SPACING);
    await site.scan({ source: 'item' });
    await site.write(insert('log', { id: 1 }));
    assert.deepEqual((await site.jump({ source: 'item' }, 50, 1)).ids, [52]);
    await site.scan({ source: 'box' });
    await site.write(remove('shelf', [1]));
    assert.deepEqual((await site.jump({ source: 'box' }, 50, 1)).ids, [54]);
  });

  it('are dropped when an update changes a generated column that they rest on', async (t) => {
    const db = await engine.createDatabase(`${DDL}
      create table part (id integer primary key, size integer, twice integer generated always as (2 * size) stored);
      create index part_twice on part (twice); insert into part (id, size) select id, id from item;`);
    const site = await landmarkSite(t, db, SPACING);
    const question = { source: 'part', sort: 'twice' };
    await site.scan(question);
    await site.write(update('part', [1], { size: 1000 }, { size: 1 }));
    assert.deepEqual((await site.jump(question, 50, 1)).ids, [52]);
  });

  it("are dropped by a count that shows others' writes", async (t) => {
    const db = await engine.createDatabase(DDL);
    const site = await landmarkSite(t, db, SPACING);
    await site.scan({ source: 'item' });
    await db.exec('delete from item where id <= 3');
    assert.deepEqual((await site.jump({ source: 'item' }, 50, 2)).ids, [51, 52]);
    await site.ask('count', { source: 'item' });
    assert.deepEqual((await site.jump({ source: 'item' }, 50, 2)).ids, [54, 55]);
  });

  it('are renewed after a minute of use, and not believed after five', async (t) => {
    const db = await engine.createDatabase(DDL);
    const site = await landmarkSite(t, db, SPACING);
    t.mock.timers.enable({ apis: ['Date'], now: Date.now() });
    await site.scan({ source: 'item' });
    await db.exec('update item set id = 101 where id = 1');
    t.mock.timers.tick(61_000);
    await site.scan({ source: 'item' });
    assert.deepEqual(await site.jump({ source: 'item' }, 48, 1), { ids: [50], more: true, skipped: 0 });
    await db.exec('update item set id = 102 where id = 2');
    t.mock.timers.tick(301_000);
    assert.deepEqual(await site.jump({ source: 'item' }, 48, 1), { ids: [51], more: true, skipped: 48 });
  });

  it('number an anchor whose row has gone', async (t) => {
    const db = await engine.createDatabase(`${DDL} delete from item where id = 60;`);
    const site = await landmarkSite(t, db, SPACING);
    await site.scan({ source: 'item' });
    assert.equal((await site.ask('position', { source: 'item', anchor: [60] })).index, 59);
  });

  it('stop being sought when the database closes', async (t) => {
    const site = await landmarkSite(t, await engine.createDatabase(DDL), SPACING);
    await site.jump({ source: 'item' }, 50);
    await site.database.close();
    await site.landmarks.idle();
    assert.ok(site.scanSteps.length <= 1);
  });
});
