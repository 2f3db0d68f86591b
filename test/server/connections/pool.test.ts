import assert from 'node:assert/strict';
import { it } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import type { Connection } from '../../../src/server/drivers/connection.js';
import { Pool } from '../../../src/server/connections/pool.js';

it('opens spares during a long loan only, within its size', async (t) => {
  t.mock.timers.enable({ apis: ['setTimeout'] });
  let opened = 0;
  const open = async () =>
    (opened++, { alive: true, keepProcessAlive() {}, async close() {} }) as unknown as Connection;
  const pool = new Pool(open).lane(4, 2);
  const after = async (milliseconds: number) => (
    t.mock.timers.tick(milliseconds),
    await setImmediate(),
    opened
  );

  pool.release(await pool.acquire());
  assert.equal(await after(1000), 1);
  const loans = [await pool.acquire()];
  assert.equal(await after(1000), 3);
  loans.push(await pool.acquire(), await pool.acquire());
  assert.equal(opened, 3);
  assert.equal(await after(1000), 4);
  for (const loan of loans) pool.release(loan);
  await pool.close();
});
