import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import { connect } from '../../../src/server/index.js';
import { forAnyEngine } from '../../support/engines.js';
import { CursorModel, filters, sorts } from './cursor-model.js';
import { asUser, nameOf, serve, viewOf } from './shop.js';

const ROWS = 30;
const VIEW = 6;

const action = fc.oneof(
  fc.record({ do: fc.constantFrom('next', 'prev', 'first', 'last', 'refresh') }),
  fc.record({ do: fc.constantFrom('seek', 'select', 'locate', 'scroll'), at: fc.nat(ROWS + 1) }),
  {
    weight: 2,
    arbitrary: fc.record({
      do: fc.constantFrom('setValue', 'type'),
      field: fc.constant('qty'),
      value: fc.nat(6),
    }),
  },
  {
    weight: 2,
    arbitrary: fc.record({
      do: fc.constantFrom('setValue', 'type'),
      field: fc.constant('name'),
      value: fc.nat(150).map((n) => (n % 5 ? `${nameOf(n % ROWS)}${n}` : nameOf(n / 5))),
    }),
  },
  { weight: 2, arbitrary: fc.record({ do: fc.constantFrom('insert', 'save', 'save', 'cancel', 'delete') }) },
  fc.record({ do: fc.constant('ask'), filter: fc.constantFrom(...filters), sort: fc.constantFrom(...sorts) }),
);

const step = fc.record({
  action,
  answer: fc.constantFrom('yes', 'yes', 'yes', 'no', 'cancel'),
  fault: fc.constantFrom(null, null, null, 'write lost', 'answer lost', 'read lost'),
  // Without a pause, the next command meets this one's background reads on their way.
  pause: fc.constantFrom(false, false, true),
});

const scenario = fc.record({
  settings: fc.record({
    autoEdit: fc.constantFrom(true, true, false),
    confirmEdits: fc.boolean(),
    confirmCancels: fc.boolean(),
    count: fc.boolean(),
  }),
  delays: fc.array(fc.constantFrom(0, 0, 1, 30, 400), { minLength: 7, maxLength: 7 }),
  steps: fc.array(step, { minLength: 1, maxLength: 40, size: 'max' }),
});

/** The same action on the cursor and on the model, each giving its result. */
function both(action, answer, cursor, model, view) {
  const rowAt = (at) => () => model.rows[at];
  switch (action.do) {
    case 'next':
    case 'prev':
      return [() => cursor[action.do](), () => model.step(action.do === 'next' ? 1 : -1, answer)];
    case 'first':
      return [() => cursor.first(), () => model.move(rowAt(0), answer)];
    case 'last':
      return [() => cursor.last(), () => model.move(() => model.rows.at(-1), answer)];
    case 'seek':
      return [() => cursor.seek(action.at), () => model.move(rowAt(action.at), answer)];
    case 'select': {
      // A click goes to the record that is drawn there, which for a moment after a save is not that row's.
      const at = view.top + (action.at % VIEW);
      const id = cursor.binding.rows.at(at)?.value('id');
      if (id === undefined) return [() => {}, () => {}];
      return [
        () => asUser(cursor, (commands) => commands.select(at)),
        () => model.move(() => model.rows.find((row) => row.id === id), answer),
      ];
    }
    case 'locate': {
      const target = () => model.rows.find((row) => row.id === action.at);
      const here = () => !!target() && target() === model.current && model.mode !== 'insert';
      return [() => cursor.locate({ id: action.at }), () => model.move(target, answer) || here()];
    }
    case 'scroll':
      return [() => view.show((view.top = action.at), action.at + VIEW), () => {}];
    case 'refresh':
      return [() => cursor.refresh(), () => true];
    case 'setValue':
      return [
        () => cursor.setValue(action.field, action.value),
        () => model.setValue(action.field, action.value),
      ];
    case 'type':
      return [
        () =>
          cursor.binding.edit.type(action.field, String(action.value), String) &&
          cursor.binding.edit.commit(action.field),
        () =>
          model.setValue(action.field, action.value) &&
          !!(model.mode = model.mode === 'insert' ? 'insert' : 'update'),
      ];
    case 'ask': {
      const { filter, sort } = action;
      return [
        async () => void (await Object.assign(cursor, { filter, sort }).recordAt(0)),
        () => model.ask({ filter, sort }, answer),
      ];
    }
    default:
      return [() => cursor[action.do](), () => model[action.do](answer)];
  }
}

async function play(connection, { settings, delays, steps }) {
  const table = Array.from({ length: ROWS }, (_, i) => ({
    id: i + 1,
    name: nameOf(i + 1),
    qty: (i + 1) % 7,
  }));
  const values = table.map(({ id, name, qty }) => `(${id}, '${name}', ${qty})`).join(', ');
  await connection.db.exec(`delete from part; insert into part values ${values}`);
  const model = new CursorModel(table, settings);

  // The server numbers new records by the writes so far, so a write made twice puts every later key out of step.
  let writes = 0;
  const beforeWrite = ({ operation, values }) => void (operation === 'insert' && (values.id = 1001 + writes));
  const shop = await serve(connection, {
    sources: { part: { table: 'part', write: true, beforeWrite } },
    limits: { pageRows: 7 },
  });
  const made = new Set();
  let fault;
  let repeated = false;
  shop.carry = async (message, deliver) => {
    const strikes = fault && (message.op === 'write') === (fault !== 'read lost') ? fault : undefined;
    // A read goes again once by itself, so it takes two faults in a row to lose it.
    if (strikes) fault = strikes === 'read lost' && (repeated = !repeated) ? fault : undefined;
    if (strikes && strikes !== 'answer lost') throw new TypeError('fetch failed');
    const response = await deliver();
    if (message.op === 'write' && response.ok) writes = made.add(message.id).size;
    for (let turns = delays[shop.requests.length % delays.length]; turns > 0; turns--) await turn();
    if (strikes) throw new TypeError('fetch failed');
    return response;
  };

  const cursor = await shop.open(settings);
  const view = Object.assign(viewOf(cursor, 0, VIEW), { top: 0 });
  let answer;
  cursor.addEventListener('confirm-edit', (event) => event.respondWith(turn().then(() => answer)));

  async function compareAtRest() {
    await cursor.settled();
    assert.equal(cursor.index, model.mode === 'insert' ? -1 : model.position);
    if (settings.count || cursor.rowCount !== undefined) assert.equal(cursor.rowCount, model.rows.length);
    const shown = model.rows
      .slice(view.top, view.top + VIEW)
      .map((row) => (row === model.current && model.mode !== 'insert' ? model.record : row));
    for (const field of ['id', 'name', 'qty'])
      assert.deepEqual(
        view.values(field),
        shown.map((row) => row[field]),
      );
    assert.deepEqual(await shop.db.query('select * from part order by id'), model.table);
    assert.equal(writes, model.writes);
  }

  for (const step of steps) {
    answer = step.answer;
    const [act, expect] = both(step.action, answer, cursor, model, view);
    // A lost read is aimed at a plain move, which must then go nowhere and can simply be repeated.
    const aimed =
      step.fault !== 'read lost' ||
      (model.mode === 'browse' && ['next', 'prev', 'seek', 'last'].includes(step.action.do));
    if (step.fault === 'read lost' && aimed) await cursor.settled();
    const planned = (fault = aimed ? step.fault : undefined);
    const before = model.record;
    let result = await act();
    const struck = planned && !fault;
    fault = undefined;
    if (struck && planned === 'read lost') {
      await cursor.settled();
      if (cursor.binding.rows.failure) cursor.binding.rows.retry();
    }
    if (struck && !result) {
      assert.deepEqual(cursor.record?.toObject() ?? null, before);
      // A new record in doubt is sent again only by name. Any answer that let the first try through lets this one.
      if (planned !== 'read lost' && cursor.mode === 'insert' && step.action.do !== 'save') {
        assert.deepEqual([await cursor.next(), cursor.mode], [false, 'insert']);
        assert.equal(await cursor.save(), model.save(answer));
      }
      result = await act();
    }
    assert.equal(result, expect());
    assert.deepEqual(
      {
        mode: cursor.mode,
        dirty: cursor.dirty,
        record: cursor.record?.toObject() ?? null,
        filter: cursor.filter ?? '',
      },
      { mode: model.mode, dirty: model.dirty, record: model.record, filter: model.filter },
    );
    if (step.pause) await compareAtRest();
  }
  await compareAtRest();
}

forAnyEngine('a cursor against its model', (engine) => {
  let connection;
  before(async () => {
    const db = await engine.createDatabase(
      'create table part (id integer primary key, name varchar(40) not null unique, qty integer default 3)',
    );
    connection = { db, database: await connect(db.url) };
  });
  after(() => connection.database.close());

  it('loses no edit, writes none twice and shows no stale answer, whatever is delayed or dropped', async () => {
    const seed = Number(process.env.ROWBIND_SEED ?? 1909) + engine.name.length;
    const numRuns = Number(process.env.ROWBIND_RUNS ?? 25);
    await fc.assert(
      fc.asyncProperty(scenario, (drawn) => play(connection, drawn)),
      { seed, numRuns, endOnFailure: true, includeErrorInReport: true },
    );
  });
});
