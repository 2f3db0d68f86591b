import assert from 'node:assert/strict';
import { it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { DrawnRows } from '../../../src/binding/ranges/drawn-rows.js';
import { asUser } from '../cursor/shop.js';
import { liveShop } from '../live/live-shop.js';
import { arrangementOf, HEIGHT, itemsSql, keyOf, linesOf, outlineScreen } from './outline-model.js';

const ARRANGEMENTS = [
  ...['land', 'land BY sum(amount) DESC', 'maker_id, land DESC', 'year(sold), month(sold) BY sum(amount)'],
  ...['tree', 'tree'],
];
/** No step has a reason to send more. */
const REQUESTS_PER_STEP = 30;
/** The refusals that the steps can bring about. */
const FORESEEN = /someone else|no longer|refers to|to be deleted|status 400/i;

const step = fc.record({
  do: fc.constantFrom(
    ...['they add', 'they delete', 'they change', 'scroll', 'toggle', 'toggle', 'open all', 'close all'],
    ...['click', 'click', 'seek', 'next', 'last', 'save', 'save', 'save', 'insert', 'delete', 'paste'],
    ...['undo', 'commit', 'refresh', 'sort', 'filter', 'fail a read', 'fail a read', 'rest'],
  ),
  at: fc.nat(999),
  field: fc.constantFrom('name', 'place', 'place', 'amount'),
  wait: fc.constantFrom(0, 0, 3, 30),
});

const scenario = fc.record({
  by: fc.constantFrom(...ARRANGEMENTS),
  size: fc.constantFrom([7, 3], [300, 3], [300, 130]),
  live: fc.boolean(),
  batch: fc.constantFrom(false, false, false, true),
  count: fc.constantFrom(true, true, false),
  open: fc.boolean(),
  delays: fc.array(fc.constantFrom(0, 0, 2, 12), { minLength: 5, maxLength: 5 }),
  steps: fc.array(step, { minLength: 4, maxLength: 16, size: 'max' }),
});

/** A pending new record's number is, for a moment, that of a node which someone else has added. */
const UNCOUNTED = {
  ...{
    by: 'tree',
    size: [300, 3],
    live: true,
    batch: true,
    count: false,
    open: false,
    delays: [0, 0, 0, 2, 0],
  },
  steps: [
    { do: 'they add', at: 994, field: 'name', wait: 0 },
    { do: 'refresh', at: 0, wait: 3 },
    { do: 'insert', at: 925, field: 'name', wait: 3 },
  ],
};

async function play({ by, size, live, batch, count, open, delays, steps }) {
  const shop = await liveShop(itemsSql(...size));
  const problems = [];
  /** The kind of read that is to fail next. */
  let failing;
  shop.carry = async ({ op }, deliver) => {
    if (shop.requests.length > REQUESTS_PER_STEP * (steps.length + 1)) throw new Error('Too many requests.');
    if (op === failing) {
      failing = undefined;
      return new Response(null, { status: 400 });
    }
    const delay = delays[shop.requests.length % delays.length];
    const response = await deliver();
    await sleep(delay);
    return response;
  };
  const arrangement = arrangementOf(by);
  const { groupBy } = arrangement;
  const items = await shop.live({ from: 'item', sort: 'name', live, batch, count });
  items.addEventListener('data-error', ({ detail }) => problems.push(detail.error.message));
  items.addEventListener('data-conflict', (event) => event.respondWith('theirs'));
  /** The records that have been changed or current since the last rest. They show in their old place until the new one is known. */
  const touched = new Set();
  const screen = outlineScreen(items, arrangement, (record, node) => {
    const key = groupBy ? keyOf(groupBy, record) : [record.id];
    if (!isDeepStrictEqual(key, node.key) && !(groupBy && (touched.has(record.id) || touched.has('any'))))
      problems.push(`Record ${record.id} of ${key} was drawn under ${node.key}.`);
  });
  const { rows } = items.binding;
  await items.settled();
  if (open) rows.outline.setAllOpen(true);

  let [sort, least, isBehind, names] = ['name', undefined, false, 0];
  const stored = () => shop.db.query(`select * from item order by ${sort}, id`);
  const gone = new Set();

  async function shownAndDue() {
    const all = linesOf(arrangement, await stored(), ({ amount }) => least === undefined || amount >= least);
    const { extent, open } = rows.outline.map;
    const lines = all.filter(({ above }) => above.every((id) => open.all !== open.toggled.has(id)));
    const records = all.filter(({ id }) => id);
    const index = records.findIndex(({ id }) => id === items.record?.value('id'));
    const isOutside = items.binding.outsideFilter;
    return [
      { extent, texts: screen.texts(), index: items.index, count: items.rowCount ?? records.length },
      {
        extent: lines.length,
        texts: lines.slice(screen.top, screen.top + HEIGHT).map(({ text }) => text),
        index: isOutside ? items.index : index,
        count: records.length,
      },
    ];
  }

  async function compareAtRest() {
    const current = items.record?.value('id');
    failing = undefined;
    await items.settled();
    if (rows.failure) rows.retry();
    await items.settled();
    if (!live)
      assert.ok(!screen.texts().includes('blank') && !rows.outline.isStale, screen.texts().join('\n'));
    if (batch && !(await items.commit())) await items.rollback();
    touched.add(items.record?.value('id'));
    if (isBehind) await items.refresh();
    await items.settled();
    const end = Date.now() + (live ? 50_000 : 0);
    while (!isDeepStrictEqual(...(await shownAndDue())) && Date.now() < end) await sleep(3);
    assert.deepEqual(...(await shownAndDue()));
    if (!batch && least === undefined && !gone.has(current) && current)
      assert.equal(items.record?.value('id'), current);
    isBehind = false;
    touched.clear();
  }

  /** Values for a record. A parent has a lower key than its child, so that no cycle comes about. */
  function valuesFor({ field, at }, all, id = Infinity) {
    if (field === 'name') return { name: `n${String(at).padStart(4, '0')}-${++names}` };
    if (field === 'amount') return { amount: at % 2 ? at % 23 : at };
    const parents = all.filter((row) => row.id < id);
    if (!groupBy) return { parent_id: (at % 5 && parents[at % parents.length]?.id) || null };
    const land = at % 9 ? `L${String(at % (size[1] + 2)).padStart(3, '0')}` : null;
    return { land, maker_id: 1 + (at % 4), sold: `${2019 + (at % 4)}-0${1 + (at % 7)}-02` };
  }

  for (const step of steps) {
    const all = await stored();
    if (all.length < 2) break;
    const inSight = screen.linesInSight();
    const line = inSight[step.at % inSight.length];
    const seen = screen.recordOn(line);
    const theirs = all.find(({ id }) => id === seen?.id) ?? all[step.at % all.length];
    const fresh = () => ({ name: `m${++names}`, amount: 9, ...valuesFor(step, all) });
    const id = items.record?.value('id');
    const { outline } = rows;
    const set = async (values) => {
      for (const [name, value] of Object.entries(values)) await items.setValue(name, value);
      await items.save();
    };
    const actions = {
      'they add': () => shop.other.insert(fresh(), 'item'),
      'they delete': () => (gone.add(theirs.id), shop.other.delete(theirs.id, 'item')),
      'they change': () => shop.other.update(theirs.id, valuesFor(step, all, theirs.id), 'item'),
      scroll: () => screen.scrollTo(step.at % ((outline?.map.extent ?? 0) + 1)),
      toggle: () => line && outline.setOpen([line.node], !outline.map.isOpen(line.node)),
      'open all': () => outline?.setAllOpen(true),
      'close all': () => outline?.setAllOpen(false),
      async click() {
        if (!seen || !(await asUser(items, (commands) => commands.select(line.record)))) return;
        if (!gone.has(seen.id) && least === undefined) assert.equal(items.record.value('id'), seen.id);
      },
      seek: () => items.seek(step.at % all.length),
      save: () => id && set(valuesFor(step, all, id)),
      insert: async () => (await items.insert()) && set(fresh()),
      async paste() {
        const drawn = DrawnRows.of(items.binding);
        const changes = screen.linesInSight().flatMap((each, i) => {
          const { id } = screen.recordOn(each) ?? {};
          if (!id || i % 4 !== 1) return [];
          touched.add(id);
          const values = new Map(Object.entries(valuesFor(step, all, id)));
          return { operation: 'update', row: drawn.at(each.record), values };
        });
        await asUser(items, (commands) => commands.applyChanges(changes));
      },
      undo: () => (touched.add('any'), items.undo()),
      sort: () => void (items.sort = sort = sort === 'name' ? 'amount DESC, name' : 'name'),
      async filter() {
        least = least === undefined ? 12 : undefined;
        const filter = least && { field: 'amount', op: 'ge', value: least };
        await asUser(items, (commands) => commands.narrow(screen, filter));
      },
      'fail a read': () => void (live || (failing = ['outline', 'rows', 'outline', 'position'][step.at % 4])),
      rest: compareAtRest,
    };
    touched.add(id);
    isBehind ||= !live && step.do.startsWith('they');
    if (step.do === 'delete') gone.add(id);
    await (actions[step.do] ?? (() => items[step.do]()))();
    if (items.mode !== 'browse') await items.cancel();
    await sleep(step.wait);
  }
  await compareAtRest();
  assert.deepEqual(
    problems.filter((text) => !FORESEEN.test(text)),
    [],
  );
  await items.close();
  await shop.endpoint.close();
}

it('groups and trees come to show what is stored, and never show a record in the wrong place', async () => {
  const seed = Number(process.env.ROWBIND_SEED ?? 1717);
  const numRuns = Number(process.env.ROWBIND_RUNS ?? 14);
  await fc.assert(fc.asyncProperty(scenario, play), {
    seed,
    numRuns,
    examples: [[UNCOUNTED]],
    endOnFailure: true,
    includeErrorInReport: true,
  });
});
