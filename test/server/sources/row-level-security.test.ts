import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { it } from 'node:test';
import { sql } from 'kysely';
import { connect } from '../../../src/server/index.js';
import { homeOf } from '../../support/databases/homes.js';
import { LENDERS } from '../../support/databases/lenders.js';
import { startPooler } from '../../support/databases/pooler.js';
import { forEachEngine } from '../../support/engines.js';
import { insert, remove, serve, site, update } from '../site.js';

const USERS = Array.from({ length: 32 }, (_, at) => at + 1);
/** Each user has a different number of notes, and enough of them for landmarks. */
const notesOf = (id) => 6000 + id;

forEachEngine(
  'the option session',
  (engine) => {
    it('is refused at start', async (t) => {
      await assert.rejects(site(t, engine, '', { session: () => ({}) }), /session is for PostgreSQL/);
    });
  },
  ['sqlite', 'mysql'],
);

forEachEngine(
  'row-level security',
  (engine) => {
    const [member, viewer] = ['member', 'viewer'].map((name) => `${name}_${randomBytes(4).toString('hex')}`);
    const ME = `nullif(current_setting('app.user_id', true), '')::int`;
    const session = ({ id, role = member }) => id && { role, settings: { 'app.user_id': id } };
    const userId = ({ id }) => id;
    let hasRoles = false;

    async function office(count = '3') {
      const roles = hasRoles ? '' : `create role ${member}; create role ${viewer};`;
      hasRoles = true;
      return engine.createDatabase(`${roles}
        create table folder (owner integer default ${ME}, id integer primary key, name text);
        create table note (id serial primary key, owner integer not null default ${ME}, n integer check (n >= 0),
          folder_id integer references folder);
        insert into folder select u, u, 'Folder ' || u from generate_series(1, 32) u;
        insert into note (owner, n, folder_id) select u, n, 1 from generate_series(1, 32) u, generate_series(1, ${count}) n order by n, u;
        create index on note (owner, id);
        alter table folder enable row level security; alter table note enable row level security;
        create policy own on folder using (owner = ${ME});
        create policy own on note to ${member} using (owner = ${ME});
        create policy look on note for select to ${viewer} using (true);
        grant all on folder, note, note_id_seq to ${member}, ${viewer}; analyze`);
    }

    /** Each way gives what to connect to, of which there are two connections, and how others would use those. */
    const WAYS = {
      own: async (_, db) => ({ lent: db.directUrl }),
      ...Object.fromEntries(
        Object.entries(LENDERS.postgres).map(([name, lend]) => [name, (_, db) => lend(db.directUrl, 2)]),
      ),
      async pooler(_, db) {
        const pooler = await startPooler(await homeOf('postgres'), { size: 2 });
        const lent = pooler.urlFor(db.directUrl);
        const { default: pg } = await import('pg');
        const other = new pg.Pool({ connectionString: lent, max: 2 });
        return {
          lent,
          query: async (text) => (await other.query(text)).rows,
          close: () => other.end().then(pooler.close),
        };
      },
    };

    for (const [way, open] of Object.entries(WAYS)) {
      it(`keeps 32 users apart over two connections, among failed and cancelled requests: ${way}`, async (t) => {
        const db = await office('6000 + u');
        const loan = await open(t, db);
        const database = await connect(loan.lent, way === 'own' ? { pool: { readers: 1, writers: 1 } } : {});
        t.after(() => database.close().then(loan.close));
        const sources = {
          note: { table: 'note', write: true },
          folder: { table: 'folder' },
          slow: { query: 'select id from folder, pg_sleep(0.2)' },
        };
        const from = await serve(t, db, { database, sources, session, userId, audit: true });

        async function work(id) {
          const user = { id };
          const as = { source: 'note', user };
          for (const at of [5900, 5500]) {
            assert.equal((await from.ask('count', as)).count, notesOf(id));
            const { rows } = await from.ask('rows', {
              ...as,
              place: { at },
              limit: 2,
              related: ['folder_id.name'],
            });
            const name = id === 1 ? 'Folder 1' : null;
            assert.deepEqual(
              rows.map((row) => row.slice(1)),
              [
                [id, at + 1, 1, name],
                [id, at + 2, 1, name],
              ],
            );
          }
          if (id % 8 === 0) await from.fetch('count', { source: 'slow', user }, AbortSignal.timeout(id));
          assert.equal((await from.refuse(insert('note', { n: -1 }), user)).code, 'constraint');
          assert.equal((await from.refuse(insert('note', { n: 0, owner: id + 1 }), user)).code, 'forbidden');
          assert.equal(
            (await from.refusal('count', { ...as, user: { id, role: 'nobody_at_all' } })).code,
            'forbidden',
          );
          const { labels } = await from.ask('labels', {
            source: 'folder',
            key: 'id',
            label: 'name',
            keys: USERS,
            user,
          });
          assert.deepEqual(labels.filter(Boolean), [`Folder ${id}`]);
          assert.equal((await from.save(insert('note', { n: 0 }), user)).row[1], id);
          const seen = await loan.query?.(`select current_user = session_user as same, ${ME} as id`);
          if (seen) assert.deepEqual([Boolean(seen[0].same), seen[0].id], [true, null]);
        }
        await Promise.all(USERS.map(work));
        const logged = await db.query(
          `select user_id::int as id, changes::json #>> '{owner,to}' as owner from rowbind_audit order by 1`,
        );
        assert.deepEqual(
          logged,
          USERS.map((id) => ({ id, owner: String(id) })),
        );
        assert.deepEqual(
          new Set(from.errors.map(({ message }) => message)),
          new Set(['role "nobody_at_all" does not exist']),
        );
      });
    }

    for (const writeIds of [false, true]) {
      it(`gives a retry's answer to nobody else, with the ids ${writeIds ? 'in a table' : 'in memory'}`, async (t) => {
        const { send } = await serve(t, await office(), { session, writeIds });
        const write = { id: 'one-id-for-both-of-them', changes: [insert('note', { n: 7 })] };
        const first = await send('write', { ...write, user: { id: 1 } });
        assert.deepEqual(
          (await send('write', { ...write, user: { id: 1 }, retry: true })).results,
          first.results,
        );
        assert.notEqual(
          (await send('write', { ...write, user: { id: 2 }, retry: true })).results?.[0].row[1],
          1,
        );
      });
    }

    it('refuses a change that the policies would drop, and does not call it a conflict', async (t) => {
      const { refuse, ids } = await serve(t, await office(), { session });
      const user = { id: 1, role: viewer };
      for (const change of [
        update('note', [1], { n: 5 }, { n: 1 }),
        remove('note', [1]),
        insert('note', { n: 1 }),
      ])
        assert.equal((await refuse(change, user)).code, 'forbidden', change.operation);
      assert.equal((await ids('note', { user })).length, 96);
    });

    it('holds for exports, hooks and actions, and refuses a user without a session', async (t) => {
      const who = async ({ trx }) =>
        (await sql`select current_user || ' ' || count(*) as who from note`.execute(trx)).rows[0].who;
      const seen = [];
      const actions = { ask: { run: async (context) => ({ message: await who(context) }) } };
      const sources = {
        note: {
          table: 'note',
          write: true,
          actions,
          afterWrite: async (context) => seen.push(await who(context)),
        },
      };
      const from = await serve(t, await office(), { sources, session, userId, audit: true, writeIds: true });
      const as = { source: 'note', user: { id: 2 } };
      const csv = await (await from.fetch('export', { ...as, format: 'csv', fields: ['owner'] })).text();
      assert.equal(csv, 'owner\r\n2\r\n2\r\n2\r\n');
      assert.equal(
        (await from.ask('action', { ...as, name: 'ask', records: { keys: [[2]] } })).message,
        `${member} 3`,
      );
      await from.ask('write', {
        changes: [insert('note', { n: 1 }), insert('note', { n: 2 })],
        user: as.user,
      });
      assert.deepEqual(seen, [`${member} 4`, `${member} 5`]);
      for (const user of [{}, { id: 1, role: null }, { id: 1, role: 'none' }])
        assert.equal((await from.fetch('count', { source: 'note', user })).status, 403, JSON.stringify(user));
    });

    it("goes back to the user's session after a hook or an action has left it", async (t) => {
      const stray = async ({ trx }) => {
        await sql`set local role ${sql.raw(viewer)}`.execute(trx);
        await sql`reset role`.execute(trx);
        await sql`set local app.user_id = 2`.execute(trx);
      };
      const give = {
        run: async (context) => (
          await stray(context),
          void (await context.insert('plain', { n: 1, owner: 2 }))
        ),
      };
      const plain = { table: 'note', write: true };
      const sources = { plain, note: { ...plain, afterWrite: stray, actions: { give } } };
      const from = await serve(t, await office(), { sources, session });
      const user = { id: 1 };
      const changes = [insert('note', { n: 1 }), update('plain', [2], { n: 9 }, { n: 0 })];
      assert.equal(
        (await from.refusal('write', { changes, user })).message,
        'Someone else has deleted this record.',
      );
      const action = { source: 'note', name: 'give', records: { keys: [[1]] }, user };
      assert.equal((await from.refusal('action', action)).code, 'forbidden');
    });

    it('shows no history of a column that the role may not read', async (t) => {
      const db = await office();
      await db.exec(
        `revoke all on note from ${viewer}; grant select (id, owner, folder_id) on note to ${viewer}`,
      );
      const sources = { note: { table: 'note', write: true, history: true } };
      const from = await serve(t, db, { sources, session, userId, audit: true });
      await from.save(update('note', [1], { n: 77 }, { n: 1 }), { id: 1 });
      const { entries } = await from.send('history', {
        source: 'note',
        key: [1],
        user: { id: 2, role: viewer },
      });
      assert.equal(entries, undefined);
    });

    it('refuses a history by a key that may be unique only for each user', async (t) => {
      const db = await office();
      await db.exec(
        `create view mine with (security_barrier) as select n, folder_id from note where owner = ${ME}`,
      );
      const sources = { mine: { table: 'mine', key: ['n'], write: true, history: true } };
      await assert.rejects(serve(t, db, { sources, session, userId, audit: true }), /history.*primary key/);
    });

    it('saves a record with a foreign key, beside a hidden column that the role may not read', async (t) => {
      const db = await office();
      await db.exec(
        `alter table note add secret text; revoke all on note from ${member}; grant select (id, owner, n, folder_id), update (n) on note to ${member}`,
      );
      const sources = {
        note: { table: 'note', write: true, hidden: ['secret'] },
        folder: { table: 'folder' },
      };
      const from = await serve(t, db, { sources, session });
      await from.save(update('note', [1], { n: 2 }, { n: 1 }), { id: 1 });
    });

    it('names a setting that cannot work', async (t) => {
      const { send, errors } = await serve(t, await office(), { session: (settings) => ({ settings }) });
      for (const user of [{ search_path: 'other' }, { 'app.claims': { id: 1 } }]) {
        assert.equal((await send('count', { source: 'note', user })).error.code, 'internal');
        assert.match(errors.at(-1).message, new RegExp(Object.keys(user)[0]));
      }
    });

    it("keeps the users' roles out of its own tables, whatever the default privileges", async (t) => {
      const db = await office();
      await db.exec(`alter default privileges grant all on tables to ${member}, public`);
      await serve(t, db, { session, userId, audit: true, writeIds: true });
      for (const table of ['rowbind_audit', 'rowbind_write_ids'])
        assert.deepEqual(
          await db.query(`select has_table_privilege(?, ?, 'select, delete') as may`, [member, table]),
          [{ may: false }],
        );
    });

    it('opens the tables that only the roles of its users may read', async (t) => {
      const db = await office();
      const username = `door_${randomBytes(4).toString('hex')}`;
      await db.exec(`create role ${username} login noinherit password 'door' in role ${member}`);
      const database = await connect(
        Object.assign(new URL(db.directUrl), { username, password: 'door' }).href,
      );
      t.after(() => database.close());
      const sources = {
        note: { table: 'note', write: true, computed: { twice: 'n * 2' } },
        firsts: { query: 'select owner from note where n = 1' },
      };
      const { rows, save, refusal } = await serve(t, db, { database, session, sources });
      assert.deepEqual(await rows('firsts', { user: { id: 3 } }), [[3]]);
      assert.equal((await save(insert('note', { n: 4 }), { id: 3 })).row.at(-1), 8);
      assert.equal(
        (await refusal('count', { source: 'note', user: { id: 3, role: viewer } })).code,
        'forbidden',
      );
    });
  },
  ['postgres'],
);
