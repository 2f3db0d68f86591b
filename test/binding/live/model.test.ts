import assert from 'node:assert/strict';
import { it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { partsSql } from '../cursor/shop.js';
import { eventually, liveShop, screenOf } from './live-shop.js';

const ROWS = 400;

const step = fc.record({
  do: fc.constantFrom(
    ...['they add', 'they add', 'they delete', 'they delete', 'they move', 'they move'],
    ...['scroll', 'seek', 'next', 'last', 'save', 'insert', 'delete', 'refresh', 'rest'],
  ),
  /** Where their change lands: by the screen, by the current record, or anywhere. */
  near: fc.constantFrom('screen', 'current', 'anywhere'),
  at: fc.nat(ROWS),
  size: fc.constantFrom(1, 1, 3, 60),
  wait: fc.constantFrom(0, 0, 3, 40),
});

const scenario = fc.record({
  sort: fc.constantFrom('name', 'qty, id', 'id DESC'),
  count: fc.constantFrom(true, true, false),
  pageRows: fc.constantFrom(1000, 25),
  delays: fc.array(fc.constantFrom(0, 0, 2, 15), { minLength: 5, maxLength: 5 }),
  steps: fc.array(step, { minLength: 4, maxLength: 20, size: 'max' }),
});

async function play({ sort, count, pageRows, delays, steps }) {
  const shop = await liveShop(partsSql(ROWS), { limits: { pageRows } });
  shop.carry = async (_message, deliver) => {
    const response = await deliver();
    await sleep(delays[shop.requests.length % delays.length]);
    return response;
  };
  const parts = await shop.live({ sort, count });
  const screen = screenOf(parts, 0);
  const stored = () => shop.db.query(`select id, name, qty from part order by ${sort}`);
  const errors = [];
  parts.addEventListener('data-error', ({ detail }) => errors.push(detail.error.code));
  let conflicts = 0;
  parts.addEventListener('data-conflict', (event) => (conflicts++, event.respondWith('theirs')));
  const cells = ({ id, name, qty }) => [id, name, qty];
  const gone = new Set();
  let current = parts.record.value('id');
  let names = 0;

  async function compareAtRest() {
    const rows = await stored();
    await eventually(
      () => {
        const record = parts.record?.toObject();
        const index = rows.findIndex(({ id }) => id === record?.id);
        const shown = screen.values().map((_, i) => parts.binding.rows.at(screen.top + i)?.toObject() ?? {});
        const due = rows.slice(screen.top, screen.top + 10);
        return {
          screen: JSON.stringify(shown.map(cells)) === JSON.stringify(due.map(cells)),
          record:
            index === parts.index &&
            (record ? String(cells(record)) === String(cells(rows[index] ?? {})) : !rows.length),
          count: (!count && parts.rowCount === undefined) || parts.rowCount === rows.length,
        };
      },
      { screen: true, record: true, count: true },
    );
    if (!gone.has(current)) assert.equal(parts.record?.value('id'), current);
  }

  for (const step of steps) {
    const rows = await stored();
    const base = { screen: screen.top, current: parts.index ?? 0 }[step.near];
    const at = Math.max(
      0,
      Math.min(rows.length - 1, base === undefined ? step.at : base + (step.at % 16) - 8),
    );
    const some = rows.slice(at, at + step.size);
    if (!some.length) break;
    const fresh = () => ({
      name: `${rows[step.at % rows.length].name.slice(0, 9)} ${++names}`,
      qty: step.at % 7,
    });
    if (step.do === 'they add') {
      await shop.other.insert(
        some.map(() => ({ name: `${some[0].name.slice(0, 9)} ${++names}`, qty: some[0].qty })),
      );
    } else if (step.do === 'they delete') {
      for (const { id } of some) gone.add(id);
      await shop.other.delete(some.map(({ id }) => id));
    } else if (step.do === 'they move') await shop.other.update(some[0].id, fresh());
    else if (step.do === 'scroll')
      screen.scrollTo(Math.min(step.at, Math.max(0, parts.binding.rows.extent - 10)));
    else if (step.do === 'rest') await compareAtRest();
    else {
      if (step.do === 'insert') await parts.insert();
      if (step.do === 'save' || step.do === 'insert') {
        await parts.setValue('name', fresh().name);
        const before = conflicts;
        assert.equal(await parts.save(), conflicts === before);
      } else await parts[step.do](...(step.do === 'seek' ? [step.at] : []));
      current = parts.record?.value('id');
    }
    await sleep(step.wait);
  }
  await compareAtRest();
  assert.deepEqual(errors, []);
  await parts.close();
  await shop.endpoint.close();
}

it('a live cursor comes to show what is stored, however the changes of two users interleave', async () => {
  const seed = Number(process.env.ROWBIND_SEED ?? 1909);
  const numRuns = Number(process.env.ROWBIND_RUNS ?? 15);
  await fc.assert(fc.asyncProperty(scenario, play), {
    seed,
    numRuns,
    endOnFailure: true,
    includeErrorInReport: true,
  });
});
