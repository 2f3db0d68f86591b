// What programs do with a DataCursor. cursor-events.txt holds what each of them heard and saw.

export const SCHEMA = `
  create table part (id integer primary key autoincrement, name varchar(20) not null unique, qty integer default 3);
  insert into part (name, qty) values ('Peg', 1), ('Bolt', 2), ('Hinge', 3), ('Nut', 4);
  create table stock (
    id integer primary key autoincrement, part_id integer not null references part, shelf varchar(20), qty integer
  );
  insert into stock (part_id, shelf, qty) values (1, 'A', 10), (1, 'B', 20), (2, 'C', 30);
  create table note (id integer primary key, body text);
  insert into note values (1, replace(hex(zeroblob(1500)), '0', 'x'));
  create table nothing_yet (id integer primary key autoincrement, name varchar(20))`;

export const OPTIONS = {
  writeIds: true,
  sources: {
    part: { table: 'part', write: true },
    stock: { table: 'stock', write: true },
    note: { table: 'note', write: true },
    empty: { table: 'nothing_yet', write: true },
    fixed: { table: 'part' },
    plenty: { query: 'select id, name from part where qty >= :least', key: ['id'] },
  },
};

const once = (source, type, listener) => source.addEventListener(type, listener, { once: true });
const answer = (source, type, reply) => source.addEventListener(type, (event) => event.respondWith(reply));
const nextTask = () => new Promise((resolve) => setImmediate(resolve));

/** One script for each of `cases`, whose value replaces the `*` of the title. */
const each = (title, cases, script) =>
  Object.fromEntries(cases.map((one) => [title.replace('*', one), (tools) => script(tools, one)]));

/** Changes a field of the current record, or of a new one. */
const draft = (trace, source, operation, field, value) =>
  trace.given(`${source.from}: an unsaved ${operation} with ${field}=${value}`, async () => {
    if (operation === 'insert') await source.insert();
    await source.setValue(field, value);
  });

/** The same, and then calls `finish`. */
async function change(trace, source, operation, field, value, finish = 'save') {
  await draft(trace, source, operation, field, value);
  await trace.call(source, finish);
}

const OPENING = {
  async 'opens by itself, closes, and opens again'({ trace, create }) {
    const part = create({ from: 'part' });
    await trace.step('new DataCursor', part, () => trace.note(`${part.mode} ${part.record} ${part.index}`));
    await trace.call(part, 'close');
    await trace.call(part, 'next');
    await trace.call(part, 'open');
    await trace.call(part, 'close');
    await trace.call(part, 'refresh');
  },
  async 'holds commands while it opens'({ trace, create }) {
    const part = create({ from: 'part' });
    await trace.step('seek(2), setValue and save, with no wait', part, () =>
      Promise.all([part.seek(2), part.setValue('qty', 9), part.save()]),
    );
  },
  async 'stays closed without a source, and reports a wrong one'({ trace, open }) {
    const cursor = await open({});
    await trace.call(cursor, 'next');
    await trace.assign(cursor, { from: 'prat' });
    await trace.assign(cursor, { from: 'part' });
  },
  async 'fills and empties an empty source'({ trace, create }) {
    const empty = create({ from: 'empty' });
    await trace.step('new DataCursor', empty, () => {});
    for (const method of ['next', 'last', 'edit', 'delete', 'save']) await trace.call(empty, method);
    await change(trace, empty, 'insert', 'name', 'Only');
    await trace.call(empty, 'delete');
  },
};

const MOVING = {
  async moves({ trace, open }) {
    const part = await open({ from: 'part' });
    for (const method of ['prev', 'first', 'next', 'next', 'last', 'next', 'prev', 'first']) {
      await trace.call(part, method);
    }
    await trace.call(part, 'seek', 2);
    await trace.call(part, 'seek', -1, { relative: true });
    await trace.call(part, 'seek', 40);
    await trace.call(part, 'recordAt', 3);
    await trace.call(part, 'recordAt', 40);
  },
  async 'locates and finds'({ trace, open }) {
    const part = await open({ from: 'part' });
    await trace.call(part, 'locate', { name: 'Hinge' });
    await trace.call(part, 'locate', { name: 'Hinge' });
    await trace.call(part, 'locate', { name: 'Latch' });
    await trace.call(part, 'locate', { nome: 'Peg' });
    await trace.call(part, 'find', 'OLT');
    await trace.call(part, 'find', 'PEG', { caseSensitive: true });
    await trace.call(part, 'find', 'e', { backwards: true });
  },
  async 'runs commands in the order of their calls'({ trace, open }) {
    const part = await open({ from: 'part' });
    await trace.step('next, setValue, next, setValue, save and first, with no wait', part, () =>
      Promise.all([
        part.next(),
        part.setValue('qty', 7),
        part.next(),
        part.setValue('qty', 8),
        part.save(),
        part.first(),
      ]),
    );
  },
  async 'is busy from a call until it has settled'({ trace, open }) {
    const part = await open({ from: 'part' });
    await trace.step('refresh', part, () => {
      const done = part.refresh();
      trace.note(`busy=${part.busy}`);
      return done;
    });
  },
  async 'fires no boundary-change without boundaryChecking'({ trace, open }) {
    await trace.call(await open({ from: 'part', boundaryChecking: false }), 'last');
  },
  async 'loads a long text'({ trace, open }) {
    const note = await open({ from: 'note' });
    const { record } = note;
    trace.note(`loaded=${record.isLoaded('body')} value=${record.value('body')}`);
    trace.note(`load gives ${(await note.load('body')).length}, and loaded=${note.record.isLoaded('body')}`);
  },
};

const EDITING = {
  async 'edits and saves'({ trace, open, stored }) {
    const part = await open({ from: 'part' });
    const snapshot = part.record;
    await trace.call(part, 'save');
    await trace.call(part, 'edit');
    await trace.call(part, 'save');
    await trace.call(part, 'setValue', 'QTY', 5);
    await trace.call(part, 'setValue', 1, 'Pin');
    await trace.call(part, 'save');
    trace.note(`an earlier record still has ${snapshot.value('name')}`);
    await stored('part');
  },
  async 'cancels, and drops an unchanged edit'({ trace, open }) {
    const part = await open({ from: 'part' });
    await trace.call(part, 'cancel');
    await change(trace, part, 'update', 'qty', 5, 'cancel');
    await change(trace, part, 'insert', 'name', 'Latch', 'cancel');
    await change(trace, part, 'insert', 'name', 'Latch', 'delete');
    await trace.call(part, 'setValue', 'qty', 5);
    await change(trace, part, 'update', 'qty', 1, 'next');
    await trace.call(part, 'insert');
    await trace.call(part, 'first');
  },
  async inserts({ trace, open, stored }) {
    const part = await open({ from: 'part' });
    await trace.call(part, 'insert');
    await trace.call(part, 'setValue', 'name', 'Latch');
    await trace.call(part, 'save');
    await change(trace, part, 'insert', 'name', 'Clip', 'insert');
    await trace.call(part, 'setValue', 'name', 'Hook');
    await trace.call(part, 'first');
    await stored('part');
  },
  async 'deletes, and makes the next record current, else the previous'({ trace, open, stored }) {
    const part = await open({ from: 'part' });
    await trace.call(part, 'seek', 2);
    await trace.call(part, 'delete');
    await change(trace, part, 'update', 'qty', 9, 'delete');
    await stored('part');
  },
  ...each('saves a changed record before *', ['next', 'insert', 'close'], async ({ trace, open }, method) => {
    await change(trace, await open({ from: 'part' }), 'update', 'qty', 5, method);
  }),
  async 'discards on leaving without autoEdit, and still saves when told'({ trace, open }) {
    const part = await open({ from: 'part', autoEdit: false });
    await change(trace, part, 'update', 'qty', 5, 'next');
    await change(trace, part, 'update', 'qty', 6);
  },
  async 'keeps a saved record current wherever it sorts'({ trace, open }) {
    await change(trace, await open({ from: 'part', sort: 'name' }), 'update', 'name', 'Washer');
  },
  async 'moves to the neighbour of a changed record that left the filter'({ trace, open }) {
    await change(trace, await open({ from: 'part', filter: 'qty < 4' }), 'update', 'qty', 9);
  },
  async 'keeps what is set during a save as a new edit'({ trace, open, network }) {
    const part = await open({ from: 'part' });
    let late;
    network.carry = async ({ op }, deliver) => {
      const response = await deliver();
      if (op === 'write') late ??= part.setValue('name', 'Pin');
      return response;
    };
    await draft(trace, part, 'update', 'qty', 5);
    await trace.step('save, and setValue before its answer', part, () => void part.save());
    trace.note(`setValue gave ${await late}`);
    await trace.call(part, 'save');
  },
  async 'refuses edits when it is read-only'({ trace, open }) {
    for (const options of [{ from: 'part', readOnly: true }, { from: 'fixed' }]) {
      const source = await open(options);
      await trace.call(source, 'setValue', 'qty', 5);
      for (const method of ['edit', 'insert', 'delete']) await trace.call(source, method);
      trace.note(`readOnlyReason is a ${typeof source.readOnlyReason}`);
    }
  },
};

const ANSWERS = ['yes', 'no', 'cancel'];

const CONFIRMING = {
  ...each('an update is answered with *', ANSWERS, async ({ trace, open }, reply) => {
    const part = await open({ from: 'part', confirmUpdate: true });
    answer(part, 'confirm-edit', reply);
    await change(trace, part, 'update', 'qty', 5);
    await change(trace, part, 'update', 'qty', 6, 'next');
  }),
  ...each('an insert is answered with *, later', ANSWERS, async ({ trace, open }, reply) => {
    const part = await open({ from: 'part', confirmInsert: true });
    part.addEventListener('confirm-edit', (event) => event.respondWith(nextTask().then(() => reply)));
    await change(trace, part, 'insert', 'name', 'Latch', 'first');
  }),
  ...each('a delete is answered with *', ANSWERS, async ({ trace, open }, reply) => {
    const part = await open({ from: 'part', confirmDelete: true, filter: 'id > 2' });
    answer(part, 'confirm-edit', reply);
    await trace.call(part, 'delete');
  }),
  ...each('a cancel is answered with *', ANSWERS, async ({ trace, open }, reply) => {
    const part = await open({ from: 'part', confirmCancels: true, autoEdit: false });
    answer(part, 'confirm-edit', reply);
    await change(trace, part, 'update', 'qty', 5, 'cancel');
    await change(trace, part, 'update', 'qty', 6, 'next');
  }),
  async 'takes no answer as cancel, and the first of two answers'({ trace, open }) {
    const part = await open({ from: 'part', confirmEdits: true });
    await change(trace, part, 'update', 'qty', 5);
    answer(part, 'confirm-edit', 'yes');
    answer(part, 'confirm-edit', 'no');
    await trace.call(part, 'save');
  },
};

const HOOKS = ['insert', 'update', 'delete'].flatMap((each) => [`prime-${each}`, `before-${each}`]);

/** Goes through the operation of an event, as far as the source lets it. */
async function operate(trace, part, type) {
  if (type.endsWith('delete')) return trace.call(part, 'delete');
  if (type === 'prime-insert') return trace.call(part, 'insert');
  if (type === 'prime-update') return trace.call(part, 'edit');
  return change(trace, part, type.split('-')[1], 'name', 'Latch');
}

const LISTENING = {
  ...each('* is prevented', HOOKS, async ({ trace, open }, type) => {
    const part = await open({ from: 'part', filter: 'id > 2' });
    once(part, type, (event) => event.preventDefault());
    await operate(trace, part, type);
  }),
  ...each('* waits for a promise', HOOKS, async ({ trace, open }, type) => {
    const part = await open({ from: 'part', filter: 'id > 2' });
    const work = async (record) => {
      await nextTask();
      if (!type.endsWith('delete')) record.setValue('qty', 77);
      trace.note('the promise resolves');
    };
    once(part, type, (event) => event.waitUntil(work(event.detail.record)));
    await operate(trace, part, type);
  }),
  ...each('* waits for a promise that rejects', HOOKS, async ({ trace, open, DataError }, type) => {
    const part = await open({ from: 'part', filter: 'id > 2' });
    const error = new DataError('Not today.', { code: 'forbidden', field: 'name' });
    once(part, type, (event) => event.waitUntil(Promise.reject(error)));
    await operate(trace, part, type);
    trace.note(`message: ${part.error.message}`);
  }),
  async 'a prevented prime-update stops setValue'({ trace, open }) {
    const part = await open({ from: 'part' });
    once(part, 'prime-update', (event) => event.preventDefault());
    await trace.call(part, 'setValue', 'qty', 5);
  },
  async 'saves primed values, which alone are no change'({ trace, open }) {
    const part = await open({ from: 'part' });
    part.addEventListener('prime-insert', ({ detail }) => detail.record.setValue('name', 'Primed'));
    part.addEventListener('prime-update', ({ detail }) => detail.record.setValue('qty', 50));
    for (const method of ['insert', 'last', 'edit', 'first', 'insert', 'save'])
      await trace.call(part, method);
    await change(trace, part, 'update', 'name', 'Latch');
  },
  async 'writes what before-update leaves in its record'({ trace, open }) {
    const part = await open({ from: 'part' });
    once(part, 'before-update', ({ detail: { record } }) => {
      record.setNull('qty');
      record.setGenerated('name', false);
    });
    await change(trace, part, 'update', 'name', 'Pin');
  },
  ...each(
    'a command that a listener of * calls joins the queue',
    ['prime-update', 'before-update', 'record-change'],
    async ({ trace, open }, type) => {
      const part = await open({ from: 'part' });
      let moved;
      once(part, type, () => void (moved = part.last()));
      await trace.step(
        'setValue and save, with no wait',
        part,
        () => void [part.setValue('qty', 5), part.save()],
      );
      trace.note(`last gave ${await moved}`);
    },
  ),
  async 'a listener of current-change moves on'({ trace, open }) {
    const part = await open({ from: 'part' });
    once(part, 'current-change', () => void part.next());
    await trace.step('next', part, () => void part.next());
  },
  ...each(
    'setValue in a listener of * applies at once',
    ['prime-insert', 'before-insert'],
    async ({ trace, open }, type) => {
      const part = await open({ from: 'part' });
      once(part, type, () => {
        part.setValue('qty', 8);
        trace.note(`the record has ${part.record.value('qty')}`);
      });
      await trace.call(part, 'insert');
      await trace.call(part, 'setValue', 'name', 'Latch');
      await trace.call(part, 'save');
    },
  ),
  async 'refuses commands while waitUntil or respondWith is pending, but not setValue'({ trace, open }) {
    const part = await open({ from: 'part', confirmUpdate: true });
    const meddle = async () => {
      trace.note(`next gave ${await part.next()}`);
      await nextTask();
      trace.note(`last gave ${await part.last()}`);
      trace.note(`setValue gave ${await part.setValue('name', 'Pin')}`);
      return 'yes';
    };
    once(part, 'confirm-edit', (event) => event.respondWith(meddle()));
    once(part, 'before-update', (event) => event.waitUntil(meddle()));
    await change(trace, part, 'update', 'qty', 5);
  },
  async 'refuses waitUntil after the event, and changes to a snapshot'({ trace, open }) {
    const part = await open({ from: 'part' });
    let kept;
    once(part, 'prime-update', (event) => (kept = event));
    await trace.call(part, 'edit');
    await trace.step('waitUntil', part, async () => kept.waitUntil(Promise.resolve()));
    await trace.step('record.setValue', part, async () => part.record.setValue('qty', 5));
  },
};

const FAILING = {
  async 'keeps the draft, and stays, when the database refuses'({ trace, open }) {
    const part = await open({ from: 'part' });
    await change(trace, part, 'update', 'name', 'Bolt');
    await trace.call(part, 'next');
    await trace.assign(part, { sort: 'name' });
    await trace.call(part, 'setValue', 'name', 'Pin');
    await trace.call(part, 'save');
    await trace.call(part, 'delete');
    await trace.call(part, 'next');
  },
  async 'sends no value of the wrong type, and no record that lacks a required one'({ trace, open }) {
    const part = await open({ from: 'part' });
    await trace.call(part, 'setValue', 'qty', 'many');
    await trace.call(part, 'save');
    await trace.call(part, 'cancel');
    await trace.call(part, 'setValue', 'nome', 'Pin');
    await change(trace, part, 'insert', 'qty', 1);
  },
  async 'stores empty text that code sets in a required field'({ trace, open }) {
    await change(trace, await open({ from: 'part' }), 'update', 'name', '');
  },
  async 'repeats a write whose answer was lost, and it takes effect once'({ trace, open, network, stored }) {
    const part = await open({ from: 'part' });
    let lost = 0;
    network.carry = async ({ op }, deliver) => {
      const response = await deliver();
      if (op === 'write' && !lost++) throw new TypeError('fetch failed');
      return response;
    };
    await change(trace, part, 'insert', 'name', 'Latch');
    await stored('part');
  },
  async 'keeps the draft while the endpoint cannot be reached'({ trace, open, network, stored }) {
    const part = await open({ from: 'part' });
    const { carry } = network;
    network.carry = () => Promise.reject(new TypeError('fetch failed'));
    await trace.call(part, 'locate', { name: 'Latch' });
    await change(trace, part, 'update', 'qty', 5);
    network.carry = carry;
    await trace.call(part, 'save');
    await stored('part');
  },
};

const SIDES = ['mine', 'theirs', 'cancel'];

const CONFLICTS = {
  async 'keeps both of two changes to different fields'({ trace, open, otherUser }) {
    const part = await open({ from: 'part' });
    await otherUser("update part set name = 'Pin' where id = 1");
    await change(trace, part, 'update', 'qty', 5);
  },
  ...each('a conflict is answered with *', SIDES, async ({ trace, open, otherUser, stored }, side) => {
    const part = await open({ from: 'part' });
    if (side !== 'cancel') answer(part, 'data-conflict', side);
    await otherUser('update part set qty = 9 where id = 1');
    await draft(trace, part, 'update', 'name', 'Pin');
    await change(trace, part, 'update', 'qty', 5);
    await stored('part');
  }),
  ...each(
    'saving a deleted record is answered with *',
    SIDES,
    async ({ trace, open, otherUser, stored }, side) => {
      const part = await open({ from: 'part', filter: 'id > 2' });
      answer(part, 'data-conflict', side);
      await otherUser('delete from part where id = 3');
      await change(trace, part, 'update', 'qty', 5);
      await stored('part');
    },
  ),
  ...each(
    'deleting a changed record is answered with *',
    SIDES,
    async ({ trace, open, otherUser, stored }, side) => {
      const part = await open({ from: 'part', filter: 'id > 2' });
      answer(part, 'data-conflict', side);
      await otherUser('update part set qty = 9 where id = 3');
      await trace.call(part, 'delete');
      await stored('part');
    },
  ),
  async 'deletes a record that is gone'({ trace, open, otherUser }) {
    const part = await open({ from: 'part', filter: 'id > 2' });
    await otherUser('delete from part where id = 3');
    await trace.call(part, 'delete');
  },
};

const SETTINGS = {
  async 'refreshes, and keeps the current record and its draft'({ trace, open, otherUser }) {
    const part = await open({ from: 'part', sort: 'name' });
    await otherUser("insert into part (name) values ('Axle'); update part set qty = 9 where id = 2");
    await trace.call(part, 'refresh');
    await change(trace, part, 'update', 'name', 'Bar', 'refresh');
    await trace.call(part, 'cancel');
    await otherUser('delete from part where id = 2');
    await trace.call(part, 'refresh');
    await otherUser('alter table part add colour text');
    await trace.call(part, 'refresh', 'all');
  },
  async 'takes a new sort, filter, where and from'({ trace, open }) {
    const part = await open({ from: 'part' });
    await trace.assign(part, { sort: 'name DESC, qty' });
    await trace.assign(part, { sort: 'name DESC, qty' });
    await trace.assign(part, { sort: 'qty DESC', filter: 'qty < 4' });
    await trace.assign(part, { where: { field: 'name', op: 'contains', value: 'OL' } });
    await trace.assign(part, { filter: 'qty > 100' });
    await trace.assign(part, { filter: '', where: null, sort: undefined });
    await trace.assign(part, { filter: 'prize < 2' });
    await trace.assign(part, { filter: null, from: 'stock' });
    await trace.assign(part, { from: null });
  },
  async 'takes new params'({ trace, open }) {
    const plenty = await open({ from: 'plenty', params: { least: 2 } });
    await trace.assign(plenty, { params: '{ "least": 4 }' });
  },
  async 'settles the edit before a new sort, which a command then sees'({ trace, open }) {
    const part = await open({ from: 'part' });
    await trace.call(part, 'setValue', 'qty', 5);
    await trace.step('sort = name, and next, with no wait', part, () => {
      part.sort = 'name';
      return part.next();
    });
  },
  async 'takes back a filter when the save is declined'({ trace, open }) {
    const part = await open({ from: 'part', confirmUpdate: true });
    await trace.call(part, 'setValue', 'qty', 5);
    await trace.assign(part, { filter: 'id = 3' });
  },
  async 'takes switches as text'({ trace, open }) {
    const part = await open({ from: 'part' });
    await trace.assign(part, { readOnly: true, autoEdit: 'off', count: 'false' });
    await trace.assign(part, { readOnly: null, autoEdit: undefined, count: null });
  },
};

async function family(open, masterOptions, detailOptions) {
  const part = await open({ from: 'part', ...masterOptions });
  return [part, await open({ from: 'stock', master: part, ...detailOptions })];
}

const DETAILS = {
  async 'a detail follows its master'({ trace, open }) {
    const [part, stock] = await family(open);
    await trace.call(stock, 'next');
    for (const method of ['next', 'next', 'first', 'insert', 'cancel', 'close'])
      await trace.call(part, method);
  },
  async "moving a master saves its detail's edit first"({ trace, open }) {
    const [part, stock] = await family(open);
    await trace.call(part, 'setValue', 'qty', 5);
    await trace.call(stock, 'setValue', 'qty', 11);
    await trace.call(part, 'next');
  },
  async 'a master stays when its detail cannot be saved'({ trace, open }) {
    const [part, stock] = await family(open);
    once(stock, 'before-update', (event) => event.preventDefault());
    await trace.call(stock, 'setValue', 'qty', 11);
    await trace.call(part, 'next');
    await change(trace, part, 'update', 'qty', 5);
  },
  async 'a new detail gets its link and init fields'({ trace, open }) {
    const [, stock] = await family(open, {}, { link: 'part_id=id', init: 'qty' });
    await trace.call(stock, 'insert');
    await trace.call(stock, 'save');
  },
  async 'a new detail saves its new master first'({ trace, open, stored }) {
    const [part, stock] = await family(open);
    await draft(trace, part, 'insert', 'name', 'Latch');
    await trace.call(stock, 'insert');
    await trace.call(stock, 'save');
    await stored('stock');
  },
  async "a detail's command waits for its master's move"({ trace, open, stored }) {
    const [part, stock] = await family(open);
    await trace.step('part.next, stock.setValue and stock.save, with no wait', part, () =>
      Promise.all([part.next(), stock.setValue('qty', 31), stock.save()]),
    );
    await stored('stock');
  },
};

/** An update, a delete and an insert. */
async function changeThree(trace, part) {
  await change(trace, part, 'update', 'qty', 5);
  await trace.call(part, 'last');
  await trace.call(part, 'delete');
  await change(trace, part, 'insert', 'name', 'Latch');
}

const BATCHES = {
  async 'holds changes until the commit, which is one step'({ trace, open, stored }) {
    const part = await open({ from: 'part', batch: true });
    await trace.call(part, 'commit');
    await changeThree(trace, part);
    await stored('part');
    for (const method of ['commit', 'undo', 'redo']) {
      await trace.call(part, method);
      await stored('part');
    }
  },
  async 'reverts one pending change, and rolls back the rest'({ trace, open, stored }) {
    const part = await open({ from: 'part', batch: true });
    await trace.given('three pending changes', () => changeThree(trace, part));
    await trace.call(part, 'first');
    await trace.call(part, 'revert');
    await change(trace, part, 'update', 'qty', 6, 'rollback');
    await stored('part');
  },
  ...each('a rollback is answered with *', ['yes', 'no'], async ({ trace, open }, reply) => {
    const part = await open({ from: 'part', batch: true, confirmCancels: true });
    answer(part, 'confirm-edit', reply);
    await change(trace, part, 'update', 'qty', 5);
    await trace.call(part, 'rollback');
  }),
  async 'folds pending edits, takes them back in the page, and commits a draft'({ trace, open }) {
    const part = await open({ from: 'part', batch: true, autoEdit: false });
    await change(trace, part, 'update', 'qty', 5);
    await change(trace, part, 'update', 'qty', 1);
    for (const method of ['undo', 'undo', 'redo']) await trace.call(part, method);
    await change(trace, part, 'update', 'name', 'Pin', 'commit');
  },
  async 'never drops pending changes unasked'({ trace, open }) {
    const part = await open({ from: 'part', batch: true });
    await change(trace, part, 'update', 'qty', 5);
    await trace.call(part, 'close');
    await trace.assign(part, { from: 'stock' });
    await trace.call(part, 'refresh');
    await trace.assign(part, { batch: false });
    await trace.call(part, 'commit');
    await change(trace, part, 'update', 'qty', 6);
  },
  async 'a refused commit moves to the record at fault'({ trace, open, stored }) {
    const part = await open({ from: 'part', batch: true });
    await change(trace, part, 'update', 'name', 'Nut', 'next');
    await change(trace, part, 'update', 'qty', 5, 'commit');
    await stored('part');
    await change(trace, part, 'update', 'name', 'Pin', 'commit');
  },
  ...each(
    'a conflict in a commit is answered with *',
    SIDES,
    async ({ trace, open, otherUser, stored }, side) => {
      const part = await open({ from: 'part', batch: true });
      answer(part, 'data-conflict', side);
      await change(trace, part, 'update', 'qty', 5, 'next');
      await otherUser('update part set qty = 9 where id = 1');
      await change(trace, part, 'update', 'qty', 6, 'commit');
      await stored('part');
    },
  ),
  async 'commits a new master with its new detail'({ trace, open, stored }) {
    const [part, stock] = await family(open, { batch: true });
    await draft(trace, part, 'insert', 'name', 'Latch');
    await trace.call(stock, 'insert');
    await trace.call(stock, 'setValue', 'shelf', 'D');
    await trace.call(stock, 'commit');
    await stored('stock');
  },
};

const UNDOING = {
  async 'undoes and redoes an update, a delete and an insert'({ trace, open, stored }) {
    const part = await open({ from: 'part' });
    await trace.call(part, 'undo');
    await trace.given('three saved changes', () => changeThree(trace, part));
    for (const method of ['undo', 'redo']) {
      for (let step = 0; step < 3; step++) await trace.call(part, method);
      await stored('part');
    }
  },
  async 'undo discards a draft and nothing else, and close empties the history'({ trace, open }) {
    const part = await open({ from: 'part' });
    await change(trace, part, 'update', 'qty', 5);
    await change(trace, part, 'update', 'qty', 6, 'undo');
    await trace.call(part, 'close');
    await trace.call(part, 'open');
  },
  async "a master undoes its detail's step"({ trace, open }) {
    const [part, stock] = await family(open);
    await change(trace, stock, 'update', 'qty', 11);
    await trace.call(part, 'next');
    await trace.call(part, 'undo');
  },
  ...each(
    'a conflict in an undo is answered with *',
    SIDES,
    async ({ trace, open, otherUser, stored }, side) => {
      const part = await open({ from: 'part' });
      answer(part, 'data-conflict', side);
      await change(trace, part, 'update', 'qty', 5);
      await otherUser('update part set qty = 9 where id = 1');
      await trace.call(part, 'undo');
      await stored('part');
    },
  ),
};

export const SCRIPTS = {
  ...OPENING,
  ...MOVING,
  ...EDITING,
  ...CONFIRMING,
  ...LISTENING,
  ...FAILING,
  ...CONFLICTS,
  ...SETTINGS,
  ...DETAILS,
  ...BATCHES,
  ...UNDOING,
};
