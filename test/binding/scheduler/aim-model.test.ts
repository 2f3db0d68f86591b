// A user works on orders and their lines without ever waiting, while answers come late or never, a script moves the
// source, and someone else deletes records. Each text that is typed is unique, and knows which record it was meant for.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import { asUser } from '../cursor/shop.js';
import { liveShop } from '../live/live-shop.js';
import { manualClock } from './manual-clock.js';

const SALES = 8;
const SQL = `
  create table sale (id integer primary key autoincrement, tag text);
  create table line (id integer primary key autoincrement, sale integer references sale on delete cascade, tag text);
  insert into sale (tag) values ${Array.from({ length: SALES }, (_, i) => `('sale ${i + 1}')`)};
  insert into line (sale, tag) select id, 'line of ' || id from sale;`;

const step = fc.record({
  does: fc.constantFrom(
    ...[
      'click',
      'click',
      'type',
      'type',
      'type',
      'save',
      'cancel',
      'delete',
      'add sale',
      'add line',
      'add line',
    ],
    ...['script saves', 'script refreshes', 'script moves', 'other deletes', 'give up', 'look'],
  ),
  row: fc.nat(SALES - 1),
  /** How many turns of the event loop pass before the next step. */
  gap: fc.constantFrom(0, 0, 0, 1, 20, 200),
});
const fate = fc.record({
  delay: fc.constantFrom(0, 0, 3, 60, 400),
  loses: fc.constantFrom(...Array(8).fill(undefined), 'request', 'answer'),
});
const scenario = fc.record({
  steps: fc.array(step, { minLength: 10, maxLength: 45, size: 'max' }),
  fates: fc.array(fate, { minLength: 11, maxLength: 11 }),
  writeIds: fc.boolean(),
});

async function play({ steps, fates, writeIds }, totals) {
  /** Every change that the database has made for this user. */
  const made = [];
  const shop = await liveShop(SQL, { writeIds });
  const clock = manualClock();
  const sales = await shop.live({ from: 'sale', clock });
  const lines = await shop.live({ from: 'line', master: sales, live: false, clock });
  for (const cursor of [sales, lines])
    cursor.addEventListener('data-conflict', (event) => event.respondWith('theirs'));
  const answered = new Set();
  let faulty = true;
  let carried = 0;
  shop.carry = async (message, deliver) => {
    const { delay, loses } =
      faulty && message.op !== 'listen' ? fates[carried++ % fates.length] : { delay: 0 };
    if (loses === 'request') throw new TypeError('fetch failed');
    const response = await deliver();
    if (message.op === 'write' && response.ok && !answered.has(message.id)) {
      answered.add(message.id);
      const { results } = await response.clone().json();
      made.push(...message.changes.map((change, i) => ({ ...change, row: results[i].row })));
    }
    for (let turns = delay; turns > 0; turns--) await turn();
    if (loses) throw new TypeError('fetch failed');
    return response;
  };

  /** What the user takes the current sale to be: a stored one's key, or the text of one that they have added. */
  let meant;
  const look = () => (meant = sales.record?.value('id') ?? (sales.record?.value('tag') || undefined));
  const aims = new Map();
  const doomed = new Set();
  const applied = new Set();
  const pending = [];
  const user = (cursor, action) => pending.push(asUser(cursor, action));
  const type = (cursor, aim) => {
    const text = `text ${aims.size}`;
    aims.set(text, aim(text));
    user(
      cursor,
      () =>
        !cursor.binding.input.missesAim() && cursor.binding.edit.enter('tag', text) && !!applied.add(text),
    );
  };

  for (const { does, row, gap } of steps) {
    // With none of their input under way, users go by what they see. Otherwise they count on it to work.
    if (!sales.binding.input.holdsKeys) look();
    const clicked = sales.binding.rows.at(row)?.value('id');
    if (does === 'click' && clicked !== undefined) {
      meant = clicked;
      user(sales, async (commands) => {
        const at = Array.from({ length: 60 }, (_, i) => sales.binding.rows.at(i)?.value('id')).indexOf(
          clicked,
        );
        if (at >= 0) await commands.select(at);
        return at >= 0 && sales.mode !== 'insert' && sales.record?.value('id') === clicked;
      });
    } else if (does === 'type' && meant !== undefined) type(sales, () => ({ sale: meant }));
    else if (does === 'save') user(sales, (commands) => commands.save());
    else if (does === 'cancel' && typeof meant === 'number') user(sales, (commands) => commands.cancel());
    else if (does === 'delete' && typeof meant === 'number') {
      doomed.add(meant);
      user(sales, (commands) => commands.delete());
    } else if (does === 'add sale') {
      user(sales, (commands) => commands.insert());
      type(sales, (text) => ({ sale: (meant = text) }));
    } else if (does === 'add line' && meant !== undefined) {
      const sale = meant;
      user(lines, (commands) => commands.insert());
      type(lines, () => ({ lineOf: sale }));
    } else if (does === 'script saves') pending.push(lines.save());
    else if (does === 'script refreshes') pending.push(sales.refresh());
    // Behind the user's input, a script's move would be a step of it.
    else if (does === 'script moves' && !sales.binding.input.holdsKeys) pending.push(sales.seek(row));
    else if (
      does === 'other deletes' &&
      (await shop.column(`select 1 from sale where id = ${row + 1}`)).length
    ) {
      await shop.other.delete(row + 1, 'sale').catch(() => 'The user has changed or deleted it meanwhile.');
    } else if (does === 'give up') sales.binding.input.giveUp();
    for (let turns = gap; turns > 0; turns--) await turn();
    await clock.advance(gap && 100);
  }

  faulty = false;
  let resting = false;
  void Promise.all(pending)
    .then(() => sales.settled())
    .then(() => (resting = true));
  while (!resting) await clock.advance(10);
  for (const cursor of [sales, lines]) cursor.owner.paused = true;
  await shop.endpoint.close();

  /** The key that each new sale got, by the first text that was meant for it. */
  const keys = new Map();
  const rootOf = (sale) =>
    typeof sale === 'string' && aims.get(sale).sale !== sale ? rootOf(aims.get(sale).sale) : sale;
  const keyOf = (sale) => keys.get(rootOf(sale)) ?? rootOf(sale);
  const written = new Set();
  for (const { source, operation, key, values, row } of made) {
    totals[operation]++;
    if (operation === 'delete') {
      assert.ok(doomed.has(key[0]), `sale ${key[0]} was deleted, but nobody asked for that`);
      continue;
    }
    const text = Object.fromEntries(values).tag;
    // A new record whose text was dropped may be saved blank, which misplaces nothing.
    if (text === undefined) continue;
    assert.ok(applied.has(text) && !written.has(text), `${text} was written twice, or after it was dropped`);
    written.add(text);
    const aim = aims.get(text);
    if (source === 'line') assert.deepEqual([operation, row[1]], ['insert', keyOf(aim.lineOf)], text);
    else if (operation === 'update') assert.equal(key[0], keyOf(aim.sale), text);
    else {
      assert.equal(typeof keyOf(aim.sale), 'string', `${text} was meant for a stored sale`);
      keys.set(rootOf(aim.sale), row[0]);
    }
  }
  totals.dropped += aims.size - applied.size;
}

it('lands each write on the record that it was aimed at, once, whatever is delayed, lost or changed by others', async () => {
  const totals = { insert: 0, update: 0, delete: 0, dropped: 0 };
  const seed = Number(process.env.ROWBIND_SEED ?? 2718);
  const numRuns = Number(process.env.ROWBIND_RUNS ?? 40);
  await fc.assert(
    fc.asyncProperty(scenario, (drawn) => play(drawn, totals)),
    { seed, numRuns, endOnFailure: true, includeErrorInReport: true },
  );
  // Or a source that refused everything would pass.
  for (const [kind, count] of Object.entries(totals)) assert.ok(count >= 10, `only ${count} of ${kind}`);
});
