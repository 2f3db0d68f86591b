import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { forEachEngine, IS_ORACLE_MYSQL, startServer } from '../../support/engines.js';
import { insert, serve, update } from '../site.js';
import { assertProperty } from './seeded.js';
import { datetimes, instants } from './value-ranges.js';

const OWN_MODES = IS_ORACLE_MYSQL ? 'TIME_TRUNCATE_FRACTIONAL' : 'EMPTY_STRING_IS_NULL,TIME_ROUND_FRACTIONAL';

// PostgreSQL has such settings for each database, and all properties run under them. These are a whole server's.
forEachEngine(
  "a server's own time zone and lenient mode",
  () => {
    it('move no time, and cut no value', async (t) => {
      const server = await startServer('mysql');
      const cleanups: (() => unknown)[] = [];
      t.after(async () => {
        for (const cleanup of cleanups) await cleanup();
        await server.close();
      });
      const db = await server.createDatabase(`
        create table t (id integer auto_increment primary key, seen timestamp(6) null, met datetime(6), word char(4));
        set global time_zone = '+05:45', global sql_mode = 'PAD_CHAR_TO_FULL_LENGTH,${OWN_MODES}'`);
      const site = await serve({ after: (cleanup) => cleanups.push(cleanup) }, db);
      const values = fc.tuple(
        instants(6, ['1970-01-01T00:00:01', '2038-01-19T03:14:07']).any,
        datetimes(6).any,
      );
      await assertProperty(
        values,
        async ([seen, met]) => {
          const [id] = (await site.save(insert('t', { seen, met, word: 'a' }))).row;
          assert.deepEqual((await site.save(update('t', [id], { word: '' }, { word: 'a' }))).row, [
            id,
            seen,
            met,
            '',
          ]);
          const times = [seen, met].map((time) => String(time).replace('T', ' ').replace('Z', ''));
          assert.deepEqual(
            await db.query('select id from t where id = ? and seen = ? and met = ?', [id, ...times]),
            [{ id }],
          );
        },
        { runs: 20 },
      );
      assert.equal((await site.refuse(insert('t', { seen: '1960-01-01T00:00:00Z' }))).field, 'seen');
    });
  },
  ['mysql'],
);
