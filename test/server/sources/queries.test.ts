import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { insert, remove, serve, site, update, walk } from '../site.js';

forEachEngine('query sources', (engine) => {
  const MUSIC = `
    create table album (id integer primary key, title varchar(20) not null unique, artist integer);
    create table track (id ${engine.types.key}, name varchar(20), album integer, price decimal(6,2),
      foreign key (album) references album (id));
    insert into album values (1, 'Moss', 1), (2, 'Fern', 1), (3, 'Reed', 2);
    insert into track (name, album, price) values ('c', 1, 1.5), ('a', 1, 2), ('b', 2, 3), ('d', 3, 4), ('e', null, 5)`;
  const joined = (where: string, more = {}) => ({
    query: `select t.id, t.name, t.album, a.title as heading, a.artist from track t left join album a on a.id = t.album ${where}`,
    write: true,
    tables: [
      { table: 'track', key: ['id'], columns: ['name', 'album'] },
      { table: 'album', key: { album: 'id' }, columns: { heading: 'title' } },
    ],
    ...more,
  });
  const sources = {
    album: { table: 'album' },
    all: joined(''),
    byArtist: joined('where a.artist = ? order by t.name desc;'),
    mine: joined('where a.id < 3 or a.artist = 1', { scope: () => ({ artist: 1 }), hidden: ['artist'] }),
    named: {
      query: "select id, name from track where id between :low and :high and name <> ':low?'",
      key: ['id'],
    },
    totals: { query: 'select album, count(*) as n, sum(price) as total from track group by album' },
    odd: { query: 'select name from track order by id % 2, id desc' },
  };
  const open = (t) => site(t, engine, MUSIC, { sources });

  it('binds parameters, and takes its own ORDER BY as the default', async (t) => {
    const music = await open(t);
    const question = { source: 'byArtist', params: [1] };
    assert.deepEqual(
      (await walk(music, question, 1)).map(([id]) => id),
      [1, 3, 2],
    );
    assert.deepEqual(
      await music.ids('byArtist', { ...question, filter: "heading = 'Moss'", sort: 'name' }),
      [2, 1],
    );
    assert.deepEqual(await music.ids('named', { params: { low: 2, high: { integer: '3' } } }), [2, 3]);
  });

  it('pages through the NULLs of an outer join', async (t) => {
    const music = await open(t);
    for (const sort of ['heading', 'heading desc']) {
      assert.deepEqual(await walk(music, { source: 'all', sort }, 1), await music.rows('all', { sort }));
    }
  });

  it('keeps an order that is not one of output columns', async (t) => {
    const music = await open(t);
    assert.deepEqual((await walk(music, { source: 'odd' }, 2)).flat(), ['d', 'a', 'e', 'b', 'c']);
    assert.equal((await music.ask('find', { source: 'odd', text: 'e', fields: ['name'] })).index, 2);
  });

  it('keeps an order by a name that its * does not supply, and refuses one that nothing has', async (t) => {
    const by = (name: string) => ({
      sources: {
        tracks: { query: `select t.* from track t join album a on a.id = t.album order by ${name}, price` },
      },
    });
    const music = await site(t, engine, MUSIC, by('title'));
    assert.deepEqual(await music.ids('tracks'), [3, 1, 2, 4]);
    await assert.rejects(serve(t, music.db, by('titel')), /titel/);
  });

  it('names a missing parameter, and describes without one', async (t) => {
    const { refusal, ask } = await open(t);
    assert.match((await refusal('count', { source: 'byArtist' })).message, /\?1/);
    assert.match((await refusal('count', { source: 'byArtist', params: [1, 2] })).message, /Too many/);
    assert.match((await refusal('count', { source: 'named', params: { low: 1 } })).message, /:high/);
    const { fields, key } = (await ask('describe', { source: 'byArtist' })).description;
    assert.deepEqual(
      [key, fields.map(({ writable }) => writable)],
      [['id'], [true, true, true, true, false]],
    );
    assert.deepEqual(fields[2].foreignKey, { source: 'album', field: 'id' });
  });

  it('treats aggregates as numbers', async (t) => {
    const { rows, ask } = await open(t);
    const [[album, n, total], ...rest] = await rows('totals', { filter: 'n > 1 and total < 10' });
    assert.deepEqual([album, n, Number(total), rest], [1, 2, 3.5, []]);
    assert.equal((await ask('describe', { source: 'totals' })).description.references[0].source, 'album');
  });

  it('writes each field to its own table, or to neither', async (t) => {
    const { save, refuse, rows } = await open(t);
    const original = { name: 'c', heading: 'Moss' };
    const error = await refuse(update('all', [1], { name: 'x', heading: 'Fern' }, original));
    assert.deepEqual([error.message, error.field], ['Another record has this heading.', 'heading']);
    const { row, spread } = await save(update('all', [1], { name: 'x', heading: 'Peat' }, original));
    assert.deepEqual([row, spread], [[1, 'x', 1, 'Peat', 1], true]);
    assert.equal((await rows('all'))[1][3], 'Peat');
    assert.equal((await refuse(update('all', [2], { heading: 'y' }, { heading: 'Moss' }))).code, 'conflict');
    assert.equal((await save(update('all', [2], { name: 'y' }, { name: 'a' }))).spread, undefined);
  });

  it('lets only one of many writers through a shared joined row', async (t) => {
    const { send } = await open(t);
    const write = (id, at) =>
      send('write', { changes: [update('all', [id], { heading: `h${at}` }, { heading: 'Moss' })] });
    const answers = await Promise.all([1, 2, 1, 2].map(write));
    assert.deepEqual(answers.map(({ error }) => error?.code ?? 'saved').sort(), [
      'conflict',
      'conflict',
      'conflict',
      'saved',
    ]);
  });

  it('inserts into and deletes from the first table', async (t) => {
    const { save, refuse, ids } = await open(t);
    assert.deepEqual((await save(insert('all', { name: 'f', album: 2 }))).row, [6, 'f', 2, 'Fern', 1]);
    assert.equal((await refuse(insert('all', { heading: 'New' }))).field, 'heading');
    assert.equal((await refuse(update('all', [5], { heading: 'New' }, { heading: null }))).field, 'heading');
    await save(remove('all', [4]));
    assert.deepEqual(
      [await ids('all'), await ids('album')],
      [
        [1, 2, 3, 5, 6],
        [1, 2, 3],
      ],
    );
  });

  it('gives no row for a record that leaves the query', async (t) => {
    const { save } = await open(t);
    const { row, matches } = await save({
      ...update('byArtist', [1], { album: 3 }, { album: 1 }),
      params: [1],
    });
    assert.deepEqual([row, matches], [null, false]);
  });

  it('keeps a joined write within the scope', async (t) => {
    const { refuse, ids } = await open(t);
    assert.equal((await refuse(update('mine', [1], { album: 3 }, { album: 1 }))).code, 'forbidden');
    assert.equal((await refuse(insert('mine', { album: 3 }))).code, 'forbidden');
    assert.equal(
      (await refuse(update('mine', [4], { heading: 'x' }, { heading: 'Reed' }))).conflict.theirs,
      null,
    );
    assert.deepEqual(await ids('all', { filter: 'album = 3' }), [4]);
  });

  it('writes through a view that has a key, where the engine can', async (t) => {
    const { send, rows } = await site(
      t,
      engine,
      `${MUSIC}; create view names as select id, name from track`,
      {
        sources: { names: { table: 'names', key: ['id'], write: true } },
      },
    );
    const { error } = await send('write', { changes: [update('names', [1], { name: 'x' }, { name: 'c' })] });
    if (engine.name === 'sqlite') assert.match(error.message, /the database cannot write to it/);
    else assert.deepEqual((await rows('names'))[0], [1, 'x']);
  });
});
