import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { insert, remove, site, update, walk } from '../site.js';

forEachEngine('a scope', (engine) => {
  const long = (word: string) => `${word} `.repeat(600);
  // Both tenants use the same codes.
  const SHOP = `
    create table shelf (id integer primary key, tenant integer not null, label varchar(20));
    create table item (
      tenant integer not null, code integer not null, name varchar(20), note ${engine.types.longText}, shelf integer,
      primary key (tenant, code), foreign key (shelf) references shelf (id));
    create view listed as select tenant, code, name, note, shelf from item;
    insert into shelf values (1, 1, 'oak'), (2, 2, 'OTHER shelf');
    insert into item values (1, 1, 'peg', '${long('own')}', 1), (1, 3, 'nut', null, 1),
      (2, 1, 'OTHER one', '${long('OTHER')}', 2), (2, 2, 'OTHER two', '${long('OTHER')}', 2);`;
  const TRIGGERS = `
    create trigger adding instead of insert on listed begin
      insert into item values (new.tenant, new.code, new.name, new.note, new.shelf); end;
    create trigger changing instead of update on listed begin
      update item set name = new.name where tenant = old.tenant and code = old.code; end;
    create trigger removing instead of delete on listed begin
      delete from item where tenant = old.tenant and code = old.code; end;`;
  const common = { key: ['code'], write: true, hidden: ['tenant'], scope: ({ tenant = 1 }) => ({ tenant }) };
  const sources = {
    table: { table: 'item', ...common },
    view: { table: 'listed', ...common },
    query: {
      query: 'select i.*, s.label from item i join shelf s on s.id = i.shelf',
      tables: [
        { table: 'item', key: ['code'], columns: ['tenant', 'name', 'note', 'shelf'] },
        { table: 'shelf', key: { shelf: 'id' }, columns: ['label'] },
      ],
      ...common,
    },
    keyless: { query: 'select tenant, code, name, note from item', ...common, key: undefined },
    // Here the scope is on another table than the rows.
    shelved: {
      query: 'select i.code, i.name, i.shelf, s.tenant from item i join shelf s on s.id = i.shelf',
      tables: [{ table: 'item', key: ['code'], columns: ['name', 'shelf'] }],
      ...common,
    },
    throughView: {
      query: 'select i.code, i.name, s.tenant from listed i join shelf s on s.id = i.shelf',
      tables: [{ table: 'listed', key: ['code'], columns: ['name'] }],
      ...common,
    },
  };
  const open = (t, options = {}) =>
    site(t, engine, SHOP + (engine.name === 'sqlite' ? TRIGGERS : ''), { sources, ...options });
  const others = async ({ db }) =>
    (await db.query('select name from item where tenant = 2 order by code')).map(({ name }) => name);

  it('gives the same answer to every read as if the rows of others did not exist', async (t) => {
    const shop = await open(t);
    const excerpt = { size: long('OTHER').length, preview: 'OTHER' };
    const anything = { or: [{ field: 'code', op: 'gt', value: 0 }, { and: [] }] };
    const reads = [
      ['rows', { place: { at: 1 }, limit: 9, filter: 'code = 1 or 1 = 1', where: anything }],
      ['rows', { place: { end: true }, limit: 9, sort: 'note' }],
      ['rows', { place: { after: [excerpt, 2], at: 0 }, limit: 9, sort: 'note' }],
      ['rows', { place: { before: ['zz', 9], at: 4 }, limit: 9, sort: 'name' }],
      ['count', { filter: 'not code = 3 or code = 2' }],
      [
        'summary',
        { where: anything, summaries: ['sum', 'max', 'count'].map((kind) => ({ field: 'code', kind })) },
      ],
      ['resolve', { key: 'code', label: 'code', labels: ['1', '2', '3'] }],
      ['count', { filter: String.raw`name like 'OTH\'` }],
      ['position', { anchor: ['zz', 9], sort: 'name' }],
      ['locate', { key: [2] }],
      ['locate', { key: [1] }],
      ['locate', { match: { field: 'name', op: 'starts-with', value: 'OTHER' } }],
      ['locate', { match: { field: 'code', op: 'eq', value: 3 }, sort: 'code' }],
      ['find', { text: 'other', fields: ['name', 'note'], from: { anchor: [2], at: 1 } }],
      ['find', { text: 'nut', fields: ['name'], backwards: true }],
      ['load', { field: 'note', key: [2] }],
      ['load', { field: 'note', key: [1] }],
      ['load', { field: 'note', at: 2 }],
      ['labels', { key: 'code', keys: [1, 2, 3] }],
      ['choices', { key: 'code', limit: 2 }],
      ['choices', { key: 'code', search: 'other', limit: 9 }],
    ] as const;
    const readAll = async () => {
      const answers = {};
      for (const source of Object.keys(sources)) {
        for (const [op, request] of reads) {
          const { description, ...answer } = await shop.send(op, { source, ...request });
          answers[`${source} ${op} ${JSON.stringify(request)}`] = answer;
        }
        assert.deepEqual(
          (await walk(shop, { source, sort: 'code' }, 1)).map(([code]) => code),
          [1, 3],
        );
      }
      return answers;
    };
    const among = await readAll();
    await shop.db.exec('delete from item where tenant = 2; delete from shelf where tenant = 2');
    assert.deepEqual(among, await readAll());
    assert.deepEqual(shop.errors, []);
  });

  for (const source of ['table', 'view', 'query']) {
    it(`keeps writes through a ${source} off the rows of others, even those with the same key`, async (t) => {
      const shop = await open(t);
      const { save, refuse } = shop;
      assert.equal(
        (await refuse(update(source, [2], { name: 'x' }, { name: 'stale' }))).conflict.theirs,
        null,
      );
      assert.equal((await refuse(remove(source, [2]))).conflict.theirs, null);
      assert.equal(
        (await refuse(update(source, [1], { name: 'x' }, { name: 'stale' }))).conflict.theirs[1],
        'peg',
      );
      assert.equal((await save(update(source, [1], { name: 'pin' }, { name: 'peg' }))).row[1], 'pin');
      await save(remove(source, [1]));
      assert.equal((await save(insert(source, { code: 2, name: 'bolt', shelf: 1 }))).row[1], 'bolt');
      assert.deepEqual(
        [await shop.ids(source), await others(shop)],
        [
          [2, 3],
          ['OTHER one', 'OTHER two'],
        ],
      );
    });
  }

  it('refuses a write by a key that would also reach the rows of others', async (t) => {
    const shop = await open(t);
    for (const source of ['shelved', 'throughView']) {
      await shop.refuse(remove(source, [1]));
      await shop.refuse(update(source, [1], { name: 'x' }, { name: 'peg' }));
    }
    assert.deepEqual(
      [await shop.ids('table'), await others(shop)],
      [
        [1, 3],
        ['OTHER one', 'OTHER two'],
      ],
    );
  });

  it('holds for the row as a join, a trigger or a later change leaves it', async (t) => {
    const shop = await open(t);
    assert.equal((await shop.refuse(update('shelved', [3], { shelf: 2 }, { shelf: 1 }))).code, 'forbidden');
    await shop.db.exec(
      {
        sqlite: `create trigger give after update of name on item when new.name = 'gift' begin
          update item set tenant = 2 where tenant = new.tenant and code = new.code; end`,
        postgres: `create function give() returns trigger language plpgsql as $$ begin new.tenant = 2; return new; end $$;
          create trigger give before update on item for each row when (new.name = 'gift') execute function give()`,
        mysql: `create trigger give before update on item for each row set new.tenant = if(new.name = 'gift', 2, new.tenant)`,
      }[engine.name],
    );
    for (const source of ['table', 'view', 'query']) {
      const changes = [
        update(source, [1], { name: 'x' }, { name: 'peg' }),
        update(source, [3], { name: 'gift' }, { name: 'nut' }),
      ];
      const { code, change } = await shop.refusal('write', { changes });
      assert.deepEqual([code, change], ['forbidden', 1]);
    }
    assert.deepEqual(
      (await shop.rows('table')).map(([, name]) => name),
      ['peg', 'nut'],
    );
  });

  it('lets each member of a team change the row that they share', async (t) => {
    const { save, refuse } = await site(
      t,
      engine,
      `create table doc (id integer primary key, title varchar(20), team integer);
       create table seat (team integer, person integer);
       insert into doc values (1, 'plan', 1); insert into seat values (1, 1), (1, 2), (2, 3)`,
      {
        sources: {
          doc: {
            query: 'select d.*, s.person from doc d join seat s on s.team = d.team',
            tables: [{ table: 'doc', key: ['id'], columns: ['title', 'team'] }],
            write: true,
            scope: (user) => ({ person: user.id }),
          },
        },
      },
    );
    assert.deepEqual((await save(update('doc', [1], { title: 'x' }, { title: 'plan' }), { id: 2 })).row, [
      1,
      'x',
      1,
      2,
    ]);
    assert.equal((await refuse(update('doc', [1], { team: 2 }, { team: 1 }), { id: 2 })).code, 'forbidden');
    assert.equal((await refuse(insert('doc', { id: 2, team: 2 }), { id: 2 })).code, 'forbidden');
  });

  for (const writeIds of [false, true]) {
    it(`gives the answer of a write to nobody else who repeats its id (writeIds: ${writeIds})`, async (t) => {
      const shop = await open(t, { writeIds });
      const write = { id: 'w1', changes: [update('table', [1], { name: 'x' }, { name: 'OTHER one' })] };
      await shop.ask('write', { ...write, user: { tenant: 2 } });
      for (const retry of [true, undefined]) {
        const answer = await shop.send('write', { ...write, retry, user: { tenant: 1 } });
        assert.ok(answer.error);
        assert.doesNotMatch(JSON.stringify(answer), /OTHER/);
      }
    });
  }

  it('refuses the user when it is an object whose values cannot be listed', async (t) => {
    class Tenancy {
      get tenant() {
        return 1;
      }
    }
    const scopes = [new Tenancy(), Object.create({ tenant: 1 }), new Map([['tenant', 1]]), new Error('No.')];
    const shop = await open(t, { sources: { item: { table: 'item', scope: ({ at }) => scopes[at] } } });
    for (const at of scopes.keys())
      assert.equal((await shop.refusal('count', { source: 'item', user: { at } })).code, 'forbidden');
  });
});
