import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { forEachEngine } from '../../../support/engines.js';
import { site, walk, type Site } from '../../site.js';

const WOODS = ["'Ash'", 'null', "'null'", "'ash'", "'Yew'", "''", "'birch'"];
const PLANKS = Array.from(
  { length: 45 },
  (_, i) => `(${i + 1}, ${i % 4 === 0 ? 'null' : i % 3}, ${WOODS[i % 7]}, ${WOODS[(i * 3) % 7]})`,
).join(', ');

forEachEngine('paging', (engine) => {
  let planks: Site;
  const cleanups: (() => unknown)[] = [];
  after(() => Promise.all(cleanups.map((cleanup) => cleanup())));
  before(async () => {
    planks = await site(
      { after: (cleanup) => cleanups.push(cleanup) },
      engine,
      `create table plank (id integer primary key, grade integer, wood varchar(9), note ${engine.types.longText});
       insert into plank values ${PLANKS};
       create index plank_grade on plank (grade);
       create index plank_wood on plank (wood, grade);
       create table loose (grade integer, n integer);
       insert into loose select grade, id from plank;
       create view graded as select id, grade from plank where grade is not null`,
    );
  });

  for (const [sort, total] of [
    ['', 'id'],
    ['id desc', 'id desc'],
    ['grade', 'grade, id'],
    ['grade desc', 'grade desc, id desc'],
    ['wood, grade desc', 'wood, grade desc, id'],
    ['wood desc, grade, WOOD', 'wood desc, grade, id desc'],
    ['note', 'note, id'],
    ['note desc, grade', 'note desc, grade, id desc'],
  ]) {
    it(`follows the engine's own order for "${sort}", in both directions and from a jump`, async () => {
      const expected = (await planks.db.query(`select id from plank order by ${total}`)).map(({ id }) => id);
      const question = { source: 'plank', sort };
      planks.statements();
      for (const backwards of [false, true]) {
        const rows = await walk(planks, question, 4, backwards);
        assert.deepEqual(
          rows.map(([id]) => id),
          expected,
        );
      }
      assert.equal(planks.statements().filter(({ sql }) => / offset /.test(sql)).length, 0);
      const { rows, order } = await planks.ask('rows', { ...question, place: { at: 17 }, limit: 9 });
      assert.deepEqual(
        rows.map(([id]) => id),
        expected.slice(17, 26),
      );
      for (const [at, row] of rows.entries()) {
        const anchor = order.map((name) => row[['id', 'grade', 'wood', 'note'].indexOf(name)]);
        assert.equal((await planks.ask('position', { ...question, anchor })).index, 17 + at);
      }
    });
  }

  it('describes the source only to a client that does not know its shape', async () => {
    const request = { source: 'PLANK', sort: 'GRADE desc', place: { at: 0 }, limit: 1 };
    const { description, sort, order } = await planks.ask('rows', request);
    assert.deepEqual([sort, order], [[{ field: 'grade', descending: true }], ['grade', 'id']]);
    assert.equal((await planks.ask('rows', { ...request, shape: description.shape })).description, undefined);
  });

  it('says that nothing lies beyond a last page that is exactly full', async () => {
    const more = async (place) => (await planks.ask('rows', { source: 'plank', place, limit: 5 })).more;
    const places = [{ at: 40 }, { after: [40] }, { before: [6] }, { at: 99 }, { at: 39 }, { before: [7] }];
    assert.deepEqual(await Promise.all(places.map(more)), [false, false, false, false, true, true]);
  });

  it('goes on from an anchor whose row is gone', async () => {
    assert.deepEqual(await planks.ids('plank', { place: { after: [-3] }, limit: 2 }), [1, 2]);
  });

  it('pages a source without a key by row number, each row once', async () => {
    for (const question of [
      { source: 'loose', sort: 'grade desc' },
      { source: 'loose' },
      { source: 'graded' },
    ]) {
      const all = await planks.rows(question.source, question);
      assert.deepEqual(await walk(planks, question, 4), all);
      assert.deepEqual(await walk(planks, question, 4, true), all);
    }
  });

  it('refuses anchors and keys that do not suit the source', async () => {
    const excerpt = { size: 5000, preview: 'x' };
    for (const anchor of [[], [1, 2], ['one'], [true], [1.5], [excerpt]]) {
      await planks.refusal('rows', { source: 'plank', place: { after: anchor }, limit: 5 });
      await planks.refusal('position', { source: 'plank', anchor });
      await planks.refusal('locate', { source: 'plank', key: anchor });
    }
    await planks.refusal('rows', { source: 'loose', place: { after: [] }, limit: 5 });
    await planks.refusal('position', { source: 'loose', anchor: [] });
    assert.equal((await planks.ask('locate', { source: 'plank', key: ['9'.repeat(30)] })).row, null);
  });

  it('locates by key or by a match, within the filter', async () => {
    const locate = (request) => planks.ask('locate', { source: 'plank', ...request });
    assert.equal((await locate({ key: [7] })).row[0], 7);
    assert.equal((await locate({ key: [7], filter: 'id > 7' })).row, null);
    const match = { field: 'grade', op: 'eq', value: 2 };
    assert.equal((await locate({ match, sort: 'id desc' })).row[0], 42);
    const { row, index } = await locate({ source: 'loose', match, sort: 'n desc' });
    assert.deepEqual([row, index], [[2, 42], 3]);
  });

  it('names the near match of a wrong source or field', async () => {
    assert.match((await planks.refusal('count', { source: 'plnak' })).message, /"plnak".*"plank"/);
    assert.match((await planks.refusal('count', { source: 'plank', sort: 'graed' })).message, /"grade"/);
  });

  it('jumps far into a table, and sends no more rows than the limit', async (t) => {
    const values = Array.from({ length: 900 }, (_, i) => `(${i}, ${i % 7}, 'x')`).join(', ');
    const { ids, db } = await site(
      t,
      engine,
      `create table far (id integer primary key, n integer, note text); insert into far values ${values}`,
      { limits: { pageRows: 3 } },
    );
    const expected = await db.query('select id from far order by n desc, id desc limit 3 offset 800');
    assert.deepEqual(
      await ids('far', { sort: 'n desc', place: { at: 800 } }),
      expected.map(({ id }) => id),
    );
  });
});
