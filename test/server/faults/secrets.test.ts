import assert from 'node:assert/strict';
import { it } from 'node:test';
import { DataCursor } from '../../../src/binding/index.js';
import { connect } from '../../../src/server/index.js';
import { forEachEngine, startServer } from '../../support/engines.js';
import { insert, remove, serve, site, update } from '../site.js';
import { assertKept, assertSaved, draft, rig } from './rig.js';

forEachEngine('a hidden field', (engine) => {
  const STAFF = `
    create table desk (secret_id integer primary key, room varchar(20) unique);
    create table staff (
      id ${engine.types.key}, secret_pin varchar(8) not null unique, secret_pay integer, secret_desk integer,
      name varchar(20), bonus integer,
      constraint secret_cap check (bonus < secret_pay), constraint secret_pair unique (name, secret_pay),
      constraint secret_seat foreign key (secret_desk) references desk (secret_id));
    insert into desk values (98701, 'attic');
    insert into staff (secret_pin, secret_pay, secret_desk, name) values
      ('SECRET1', 98765, 98701, 'Ann'), ('SECRET2', 98765, null, 'Bob')`;
  const hidden = ['secret_pin', 'secret_pay', 'secret_desk'];
  const sources = {
    staff: {
      table: 'staff',
      write: true,
      hidden,
      beforeWrite: ({ values, user }) => void Object.assign(values, user.set),
    },
    desk: { table: 'desk', key: ['room'], write: true, hidden: ['secret_id'] },
    rooms: {
      query: 'select secret_id, room from desk',
      key: ['room'],
      tables: [{ table: 'desk', key: ['secret_id'], columns: ['room'] }],
      write: true,
      hidden: ['secret_id'],
    },
    scoped: { table: 'staff', write: true, hidden, scope: (user) => user.scope },
  };
  const assertDiscreet = (answer) =>
    assert.doesNotMatch(JSON.stringify({ ...answer, instance: 0 }), /secret|987\d\d/i);

  it('is in no description, row, anchor, label or conflict', async (t) => {
    const { ask, send, refuse } = await site(t, engine, STAFF, { sources });
    const page = await ask('rows', { source: 'staff', sort: 'name', place: { at: 0 }, limit: 1 });
    assert.deepEqual([page.order, page.description.references], [['name', 'id'], []]);
    for (const answer of [
      page,
      await ask('describe', { source: 'rooms' }),
      await ask('labels', { source: 'staff', keys: [1] }),
      await ask('choices', { source: 'staff', limit: 9 }),
      await ask('locate', { source: 'staff', key: [1] }),
      await send('write', { changes: [update('staff', [1], { bonus: 1 }, { bonus: null })] }),
      await refuse(update('staff', [1], { name: 'x' }, { name: 'stale' })),
      await refuse(remove('rooms', ['attic'], { room: 'stale' })),
    ]) {
      assertDiscreet(answer);
    }
  });

  it('gets the same refusal as a field that does not exist, in any spelling and any place', async (t) => {
    const { refusal } = await site(t, engine, STAFF, { sources });
    const requests = (field) => [
      ['count', { filter: `"${field}" is null` }],
      ['count', { where: { not: { field, op: 'in', value: [] } } }],
      ['rows', { sort: `name, "${field}" desc`, place: { at: 0 }, limit: 1 }],
      ['locate', { match: { field, op: 'starts-with', value: 'S' } }],
      ['find', { text: 'S', fields: ['name'], from: { anchor: [1], field } }],
      ['load', { field, at: 0 }],
      ['labels', { key: field, keys: [1] }],
      ['choices', { label: field, limit: 1 }],
      ['write', { changes: [update('staff', [1], { [field]: 'x' }, { [field]: 'x' })] }],
      ['write', { changes: [{ ...insert('staff', {}), where: { field, op: 'is-null' } }] }],
    ];
    for (const field of ['secret_pin', 'SECRET_PIN', 'secret_pim', 'nothing']) {
      for (const [op, request] of requests(field)) {
        const { code, message } = await refusal(op, { source: 'staff', ...request });
        assert.deepEqual([code, message], ['invalid', `There is no field "${field}".`]);
      }
    }
  });

  it('cannot link a detail to its master', async (t) => {
    const db = await engine.createDatabase(STAFF);
    const { open } = await rig(t, engine, { sources, authenticate: () => ({}) }, db);
    const master = await open({ from: 'desk' });
    for (const [link, message] of [
      ['secret_desk=room', /no field "secret_desk"/],
      ['name=secret_id', /no field "secret_id"/],
      [undefined, /^(?!.*secret)/],
    ] as const) {
      const detail = new DataCursor({ from: 'staff', master, link });
      await detail.settled();
      assert.match(detail.error!.message, message);
      assert.equal(detail.record, null);
    }
  });

  it('is in no message about a constraint, a value or a scope', async (t) => {
    const { send } = await site(t, engine, STAFF, { sources });
    const rename = (name) => update('staff', [2], { name }, { name: 'Bob' });
    for (const [change, user] of [
      [insert('staff', { name: 'Cy' }), {}],
      [update('staff', [1], { bonus: 99999 }, { bonus: null }), {}],
      [rename('Ann'), {}],
      [rename('Cy'), { set: { secret_pin: 'SECRET1' } }],
      [rename('Cy'), { set: { secret_pin: null } }],
      [rename('Cy'), { set: { secret_pin: 'SECRET too long' } }],
      [rename('Cy'), { set: { secret_pay: 'SECRET' } }],
      [rename('Cy'), { set: { secret_desk: 98702 } }],
      [rename('Cy'), { set: { secret_typo: 1 } }],
      [remove('desk', ['attic']), {}],
      [remove('rooms', ['attic']), {}],
      ...(engine.name === 'sqlite' ? [] : [[insert('rooms', { room: 'hall' }), {}]]),
      [insert('scoped', { name: 'Cy' }), { scope: { secret_pin: 'SECRET1' } }],
      [insert('scoped', { name: 'Cy' }), { scope: { secret_pin: 'SECRET too long' } }],
      [insert('scoped', { name: 'Cy' }), { scope: { secret_pay: 'SECRET' } }],
      [insert('scoped', { name: 'Cy' }), { scope: { secret_typo: 1 } }],
    ]) {
      const answer = await send('write', { changes: [change], user });
      assert.ok(answer.error, JSON.stringify([change, user]));
      assertDiscreet(answer);
    }
    for (const scope of [
      { secret_pin: 'SECRET\0' },
      { secret_pin: '\ud800' },
      { secret_pay: '9'.repeat(200) },
    ]) {
      const { error } = await send('count', {
        source: 'scoped',
        user: { scope: JSON.parse(JSON.stringify(scope)) },
      });
      assertDiscreet({ error });
    }
  });
});

forEachEngine('the way in', (engine) => {
  it("takes a source's headers afresh for each request, and keeps the draft while signed out", async (t) => {
    let token = 'ann';
    const { open, bolts } = await rig(t, engine, {
      authenticate: (request) =>
        ({ ann: { may: true }, bob: { may: false } })[request.headers.get('authorization')!],
      sources: { part: { table: 'part', write: async (user) => user.may } },
    });
    const parts = await draft(await open({ headers: async () => ({ authorization: token }) }));
    token = 'expired';
    await assertKept(parts, 'unauthenticated', /sign in/);
    token = 'bob';
    await assertKept(parts, 'forbidden', /may not/);
    token = 'ann';
    await assertSaved(parts);
    assert.equal(await bolts(), 1);
  });

  it('does not take a refusal that authenticate returns for a user', async (t) => {
    for (const refusal of [new Response(null, { status: 401 }), new Error('No.')]) {
      const { send, errors } = await site(t, engine, 'create table t (id integer)', {
        authenticate: () => refusal,
      });
      assert.equal((await send('count', { source: 't' })).error.code, 'internal');
      assert.match(String(errors[0]), /authenticate/);
    }
  });

  it('says nothing of a statement that fails, except to onError', async (t) => {
    const { send, db, errors } = await site(
      t,
      engine,
      'create table classified (id integer primary key, cipher integer); insert into classified values (1, 1)',
      { sources: { open: { query: 'select id from classified where cipher = 1' } } },
    );
    await db.exec('alter table classified drop column cipher');
    for (let i = 0; i < 2; i++) {
      const { error } = await send('count', { source: 'open' });
      assert.deepEqual(error, { code: 'internal', message: 'Something went wrong on the server.' });
    }
    assert.match(String(errors[0]), /Source "open", option "query".*cipher/);
  });
});

forEachEngine(
  'a database user with few rights',
  (engine) => {
    it('uses a table of ids that was made for it, and no refusal shows who it is', async (t) => {
      const server = await startServer(engine.name as 'postgres' | 'mysql');
      t.after(() => server.close());
      const who = engine.name === 'mysql' ? "clerk@'127.0.0.1'" : 'clerk';
      const db = await server.createDatabase(`
        create table part (id integer primary key);
        create user ${who} ${engine.name === 'mysql' ? 'identified by' : 'password'} 'hunter2';
        grant select, insert, update on part to ${who}`);
      const url = Object.assign(new URL(db.url), { username: 'clerk', password: 'hunter2' }).href;
      const start = () => serve(t, { ...db, url }, { writeIds: true });
      await assert.rejects(start(), /Option "writeIds"/);

      await db.exec(`
        create table rowbind_write_ids (
          id varchar(64) not null primary key, fingerprint varchar(64) not null,
          answer ${engine.types.longText}, written_hour integer not null);
        grant select, insert, update, delete on rowbind_write_ids to ${who}`);
      const { save, refuse } = await start();
      await save(insert('part', { id: 1 }));
      const refusal = await refuse(remove('part', [1]));
      assert.equal(refusal.code, 'forbidden');
      assert.doesNotMatch(JSON.stringify(refusal), /clerk|hunter2|127/);
    });
  },
  ['postgres', 'mysql'],
);

it('refuses a MySQL URL that asks for TLS in words that the driver would ignore', async () => {
  await assert.rejects(
    connect('mysql://me:hunter2@127.0.0.1:1/shop?ssl-mode=REQUIRED'),
    /"ssl-mode".*\?ssl=\{"verifyIdentity":true\}\.$/,
  );
});
