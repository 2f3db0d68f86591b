import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { site } from '../site.js';
import { imported, lines, previewed } from './upload.js';

forEachEngine('the lookups of an import', (engine) => {
  const DDL = `create table town (id integer primary key, name varchar(20), land varchar(2), closed integer);
    create table gate (id integer primary key, name varchar(20));
    create table person (id ${engine.types.key}, name varchar(20), land varchar(2), town_id integer, gate_id integer, boss_id integer,
      foreign key (town_id) references town (id), foreign key (gate_id) references gate (id), foreign key (boss_id) references person (id));
    insert into town values (1, 'Köln', 'DE', 0), (2, 'Paris', 'FR', 0), (3, 'Paris', 'US', 0), (4, 'Bodie', 'US', 1);
    insert into gate values (1, '2'), (2, '1'), (3, 'North');
    insert into person (name, town_id) values ('Ann', 3)`;
  const column = async (s, at) => (await s.rows('person')).slice(1).map((row) => row[at]);
  const withTown = (lookup, town = {}) => ({
    sources: {
      town: { table: 'town', ...town },
      person: { table: 'person', write: true, fields: { town_id: { lookup } } },
    },
  });

  it('take labels in any letter case, or keys', async (t) => {
    const s = await site(t, engine, DDL);
    await previewed(s, 'person', lines('name,town_id', 'Bo,KÖLN', 'Cy,2', 'Di,'));
    assert.deepEqual(await column(s, 3), [1, 2, null]);
  });

  it('name a text that is no record, or several', async (t) => {
    const { listed } = await previewed(
      await site(t, engine, DDL),
      'person',
      lines('town_id', 'Bonn', 'Paris', '99'),
    );
    assert.deepEqual(listed, [
      '2 town_id: The list for town_id has no "Bonn".',
      '3 town_id: "Paris" is more than one of the choices for town_id. Give its key instead.',
      '4 town_id: The list for town_id has no "99".',
    ]);
  });

  it('leave a record with the one of several that it has', async (t) => {
    const report = await previewed(await site(t, engine, DDL), 'person', lines('id,town_id', '1,Paris'), {
      match: ['id'],
    });
    assert.deepEqual([report.listed, report.counts], [[], [0, 0, 1]]);
  });

  it('can be what finds a record', async (t) => {
    const s = await site(t, engine, `${DDL}; update person set town_id = 1`);
    assert.deepEqual(
      (await previewed(s, 'person', lines('town_id,name', 'Köln,Anna'), { match: ['town_id'] })).counts,
      [0, 1, 0],
    );
  });

  it("ask about a text that is one record's key and another's label, unless the column shows which", async (t) => {
    const s = await site(t, engine, DDL);
    const open = await previewed(s, 'person', lines('name,gate_id', 'Bo,1', 'Cy,'), { skipInvalid: true });
    assert.deepEqual(
      [open.written, open.outline.questions.map(({ option }) => option)],
      [false, ['lookups']],
    );
    await previewed(s, 'person', lines('gate_id', '1', 'North'));
    await previewed(s, 'person', lines('gate_id', '1', '3'));
    await previewed(s, 'person', lines('gate_id', '1'), { lookups: 'labels' });
    assert.deepEqual(await column(s, 4), [2, 3, 1, 3, 2]);
  });

  it("keep to the server's filter and link, and fill in what it says", async (t) => {
    const linked = await site(t, engine, DDL, withTown({ link: 'land=land', filter: 'closed = 0' }));
    const file = lines('land,town_id', 'US,Paris', 'FR,Paris', 'DE,2', 'US,Bodie');
    const { problems } = await previewed(linked, 'person', file, { skipInvalid: true });
    assert.deepEqual(
      [problems.map(({ row }) => row), await column(linked, 3)],
      [
        [4, 5],
        [3, 2],
      ],
    );

    const filled = await site(t, engine, DDL, withTown({ fill: 'land=land' }));
    await previewed(filled, 'person', lines('town_id', 'Köln'));
    assert.deepEqual(await column(filled, 2), ['DE']);
  });

  it('fill in nothing that the file gives, though it is unchanged', async (t) => {
    const s = await site(t, engine, `${DDL}; update person set land = 'XX'`, withTown({ fill: 'land=land' }));
    await previewed(s, 'person', lines('id,land,town_id', '1,XX,Köln'), { match: ['id'] });
    assert.deepEqual((await s.rows('person'))[0].slice(2, 4), ['XX', 1]);
  });

  it('leave a record with a choice that is no longer on offer, though another has its label', async (t) => {
    const s = await site(t, engine, DDL, withTown({ filter: "land <> 'US'" }));
    assert.deepEqual(
      (await previewed(s, 'person', lines('id,town_id', '1,Paris'), { match: ['id'] })).counts,
      [0, 0, 1],
    );
    assert.equal(
      (await imported(s, 'person', lines('id,town_id', '1,Köln'), { match: ['id'], dryRun: true })).undoable,
      'maybe',
    );
  });

  it('take no label with leading zeros for a key, and no unknown label either', async (t) => {
    const s = await site(t, engine, `${DDL}; update town set name = '0002' where id = 4`);
    assert.equal((await previewed(s, 'person', lines('town_id', '0002'))).outline.questions.length, 1);
    await previewed(s, 'person', lines('town_id', '0002'), { lookups: 'labels' });
    assert.deepEqual(await column(s, 3), [4]);
    assert.equal(
      (await previewed(s, 'person', lines('gate_id', '3'), { lookups: 'labels' })).problems.length,
      1,
    );
  });

  it('take no key that the database has given to a row of the same file', async (t) => {
    const { listed } = await previewed(
      await site(t, engine, DDL),
      'person',
      lines('name,boss_id', 'Bo,', 'Cy,2'),
    );
    assert.deepEqual(listed, ['3 boss_id: The list for boss_id has no "2".']);
  });

  it("take no label that the file's own rows make ambiguous", async (t) => {
    const s = await site(t, engine, DDL);
    for (const rows of [
      ['Ann,', 'Cy,Ann'],
      ['Cy,Ann', 'Ann,'],
      ['Top,', 'Bo,', 'Bo,Top', 'Cy,Bo'],
    ]) {
      for (const dryRun of [true, false])
        assert.match(
          (await imported(s, 'person', lines('name,boss_id', ...rows), { dryRun })).listed.join(),
          /more than one/,
        );
    }
  });

  it('find no record that the user cannot read', async (t) => {
    const s = await site(t, engine, DDL, withTown({}, { scope: () => ({ land: 'FR' }) }));
    const { listed } = await previewed(s, 'person', lines('town_id', 'Paris', 'Köln'), { skipInvalid: true });
    assert.deepEqual([listed, await column(s, 3)], [['3 town_id: The list for town_id has no "Köln".'], [2]]);
  });

  it("use a page's own lookup", async (t) => {
    const s = await site(t, engine, DDL);
    const shownAs = [['town_id', { labels: ['Country'], lookup: { source: 'town', label: 'land' } }]];
    await previewed(s, 'person', lines('Country', 'FR'), { shownAs });
    assert.deepEqual(await column(s, 3), [2]);
  });

  it("find the file's own rows, before or after, by key or by label", async (t) => {
    const s = await site(t, engine, DDL);
    const file = lines(
      'id,name,boss_id',
      '10,Bo,12',
      '11,Cy,Bo',
      '12,Di,Eve',
      '13,Eve,13',
      '14,Fay,13',
      '15,Gus,Nobody',
    );
    const { listed } = await previewed(s, 'person', file, { skipInvalid: true });
    assert.deepEqual(listed, ['7 boss_id: The list for boss_id has no "Nobody".']);
    assert.deepEqual(await column(s, 5), [12, 10, 13, 13, 13]);
  });
});

forEachEngine(
  'a lookup by UUID',
  (engine) => {
    it('takes labels, which are none, beside keys', async (t) => {
      const id = '00000000-0000-4000-8000-000000000001';
      const s = await site(
        t,
        engine,
        `create table kind (id uuid primary key, name text); insert into kind values ('${id}', 'Nut');
        create table part (id serial primary key, kind_id uuid references kind)`,
      );
      await previewed(s, 'part', lines('kind_id', 'Nut', id));
      assert.deepEqual(await s.rows('part'), [
        [1, id],
        [2, id],
      ]);
    });
  },
  ['postgres'],
);
