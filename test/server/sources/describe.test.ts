import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { insert, serve, site, update } from '../site.js';

forEachEngine('descriptions', (engine) => {
  const SHOP = `
    create table maker (id ${engine.types.key}, name varchar(30) not null);
    create table product (id ${engine.types.key}, name varchar(30) not null, maker integer, notes text,
      price decimal(8,2) not null default 1.5, unit varchar(9) not null default 'it''s',
      made timestamp not null default current_timestamp,
      twice decimal(9,2) generated always as (price * 2) stored, foreign key (maker) references maker (id));
    create table log (line varchar(9));
    create table code (code varchar(9) not null unique, n integer);
    create view cheap as select id, name from product where price < 2`;
  const description = async ({ ask }, source) => (await ask('describe', { source })).description;

  it('takes fields, keys and references from the catalogue', async (t) => {
    const { fields, key, references, operations } = await description(await site(t, engine, SHOP), 'product');
    const [id, name, maker, notes, price, unit, made, twice] = fields;
    const common = { nullable: false, key: false, computed: false, writable: true };
    assert.deepEqual(id, {
      ...common,
      name: 'id',
      label: 'id',
      type: 'integer',
      key: true,
      autoIncrement: true,
    });
    assert.deepEqual(name, {
      ...common,
      name: 'name',
      label: 'name',
      type: 'text',
      length: 30,
      required: true,
    });
    assert.deepEqual(maker.foreignKey, { source: 'maker', field: 'id' });
    assert.deepEqual([notes.type, notes.length, notes.nullable], ['text', undefined, true]);
    assert.deepEqual(
      [price.precision, price.scale, Number(price.default), price.required],
      [8, 2, 1.5, undefined],
    );
    assert.equal(unit.default, "it's");
    assert.match(made.default, /current_timestamp/i);
    assert.deepEqual([twice.computed, twice.writable], [true, false]);
    assert.deepEqual([key, operations], [['id'], ['insert', 'update', 'delete']]);
    assert.deepEqual(references, [{ fields: ['maker'], source: 'maker', sourceFields: ['id'] }]);
  });

  it('marks a field that has a unique index to itself, also under another name', async (t) => {
    const sql = `create table person (id ${engine.types.key}, email varchar(30) unique, a integer, b integer, unique (a, b));
      create index by_a on person (a)`;
    const tables = [{ table: 'person', key: ['id'], columns: { mail: 'email' } }];
    const sources = {
      person: { table: 'person', write: true },
      mails: { query: 'select id, email as mail from person', write: true, tables },
    };
    const people = await site(t, engine, sql, { sources });
    for (const [source, expected] of Object.entries({ person: ['email'], mails: ['mail'] })) {
      const { fields } = await description(people, source);
      assert.deepEqual(
        fields.filter(({ unique }) => unique).map(({ name }) => name),
        expected,
      );
    }
  });

  it('shows defaults and computed values after a save, and refuses to write the latter', async (t) => {
    const { save, refuse } = await site(t, engine, SHOP);
    const { row } = await save(insert('product', { name: 'peg' }));
    assert.deepEqual([row[4], row[5], row[7]], ['1.50', "it's", '3.00']);
    assert.match(row[6], /^\d{4}-/);
    assert.equal((await refuse(update('product', [1], { twice: '1' }, { twice: '3.00' }))).field, 'twice');
  });

  it('lists the sources, and says why one is read-only', async (t) => {
    const shop = await site(t, engine, SHOP);
    const listed = (await shop.ask('sources', {})).sources.map(({ name, kind }) => `${kind} ${name}`);
    assert.deepEqual(listed, ['view cheap', 'table code', 'table log', 'table maker', 'table product']);
    assert.match((await description(shop, 'log')).readOnlyReason.template, /no key/);
    assert.match((await shop.refuse(insert('log', { line: 'x' }))).message, /no key/);
    assert.deepEqual((await description(shop, 'code')).key, ['code']);
    const readOnly = await description(await serve(t, shop.db, { sources: 'all' }), 'product');
    assert.deepEqual([readOnly.operations, readOnly.fields.some(({ writable }) => writable)], [[], false]);
  });

  it('refers only to declared sources and visible fields', async (t) => {
    const product = { table: 'product' };
    const shop = await site(t, engine, SHOP, { sources: { product } });
    assert.deepEqual((await description(shop, 'product')).references, []);
    const sources = { product, shy: { ...product, hidden: ['maker'] }, Brand: { table: 'maker' } };
    const wider = await serve(t, shop.db, { sources });
    assert.equal((await description(wider, 'product')).fields[2].foreignKey.source, 'Brand');
    assert.deepEqual((await description(wider, 'shy')).references, []);
  });

  it('tells those who may delete that a delete cascades, but not where to', async (t) => {
    const ddl = `create table box (id integer primary key); create table tag (id integer primary key);
      create table secret (id integer primary key, box integer, tag integer,
        foreign key (box) references box (id) on delete cascade,
        foreign key (tag) references tag (id) on delete set null)`;
    const tables = [{ table: 'box', key: ['id'], columns: ['id'] }];
    const sources = {
      box: { table: 'box', write: true },
      asked: { query: 'select id from box', tables, write: true },
      kept: { table: 'box', write: ['insert', 'update'] },
      tag: { table: 'tag', write: true },
    };
    const shop = await site(t, engine, ddl, { sources });
    const all = await Promise.all(Object.keys(sources).map((name) => description(shop, name)));
    assert.deepEqual(
      all.map(({ cascades }) => cascades),
      [true, true, undefined, undefined],
    );
    assert.doesNotMatch(JSON.stringify(all), /secret/);
  });

  it('follows a change of the schema', async (t) => {
    const { db, ask, rows, save } = await site(t, engine, SHOP);
    await save(insert('code', { code: 'a', n: 1 }));
    await db.exec('alter table code drop column n');
    assert.deepEqual(await rows('code'), [['a']]);
    await db.exec('alter table code add column m integer');
    const { description: reloaded } = await ask('describe', { source: 'code', reload: true });
    assert.deepEqual(
      reloaded.fields.map(({ name }) => name),
      ['code', 'm'],
    );
  });

  it('reports a mistake in the configuration by source and option', async (t) => {
    const db = await engine.createDatabase(SHOP);
    const query = 'select id, name from maker';
    const tables = (options: object) => [{ table: 'maker', key: ['id'], columns: ['name'], ...options }];
    for (const [options, expected] of [
      [{ table: 'prodcut' }, /"S", option "table".*"prodcut".*"product"/],
      [{ table: 'product', hidden: ['ntoes'] }, /"hidden".*"ntoes".*"notes"/],
      [{ table: 'product', hidden: ['id'] }, /"hidden".*key/],
      [{ table: 'product', readonly: ['cost'] }, /"readonly".*"cost"/],
      [{ table: 'cheap', key: ['ident'] }, /"key".*"ident"/],
      [{ table: 'product', sort: 'name sideways' }, /"sort".*sideways/],
      [{ table: 'product', sort: 'price', hidden: ['price'] }, /"sort".*hidden/],
      [{ query: 'select nothing_here from maker' }, /"query".*nothing_here/],
      [{ query: 'delete from maker' }, /"query".*SELECT/],
      [{ query: 'select m.name, p.name from maker m, product p' }, /"query".*["']name["']/],
      [{ query, tables: tables({ table: 'makr' }) }, /"tables\[0\].table".*"maker"/],
      [{ query, tables: tables({ columns: { name: 'nmae' } }) }, /"tables\[0\].columns".*"nmae"/],
    ] as const) {
      await assert.rejects(serve(t, db, { sources: { S: options } }), expected);
    }
  });
});
