// Jobs whose exchanges are in wire.txt. A job runs on each engine that it has a schema for. With `writes`, today's
// client runs it too, and has to send the same writes. `wordingIsFree` leaves out messages that name fields and
// tables, where people should read labels.

const SHOP = {
  sqlite: `
    create table part (
      id integer primary key autoincrement, name varchar(20) not null unique, price decimal(8,2) default 1 check (price >= 0)
    );
    insert into part (name, price) values ('Peg', 0.5), ('Bolt', 1.25), ('Hinge', 4), ('=Nut', null);
    create table stock (id integer primary key autoincrement, part_id integer not null references part, qty integer);
    insert into stock (part_id, qty) values (1, 10), (1, 20), (2, 30)`,
};

const ALL = { sources: 'all-writable', writeIds: true };

const answer = (source, type, reply) => source.addEventListener(type, (event) => event.respondWith(reply));

/** Sets fields of the current record and saves it. The wait keeps reads out of the next command. */
async function save(source, values) {
  for (const [field, value] of Object.entries(values)) await source.setValue(field, value);
  await source.save();
  await source.settled();
}

async function insert(source, values) {
  await source.insert();
  await save(source, values);
}

const post = (message, headers) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json', ...headers },
  body: typeof message === 'string' ? message : JSON.stringify(message),
});

const READING = [
  {
    title: 'paging, counting, locating and finding',
    schemas: {
      sqlite: `
        create table tick (n integer primary key, mark text);
        with recursive seq(n) as (select 1 union all select n + 1 from seq where n < 40)
        insert into tick select n, nullif(char(97 + n % 5), 'c') from seq;
        create view marks as select mark from tick where n < 12`,
    },
    options: { ...ALL, limits: { pageRows: 4 } },
    async run({ open }) {
      const tick = await open({ from: 'tick', sort: 'mark DESC' });
      await tick.seek(4);
      await tick.last();
      await tick.seek(-4, { relative: true });
      await tick.seek(20);
      await tick.locate({ n: 13 });
      await tick.settled();
      await tick.locate({ n: 99 });
      await tick.find('A');
      await tick.settled();
      await tick.find('3', { caseSensitive: true, backwards: true });
      await tick.settled();
      await tick.refresh('all');
      await (await open({ from: 'tick', count: false })).last();
      const keyless = await open({ from: 'marks', sort: 'mark' });
      await keyless.seek(5);
      await keyless.find('e');
      await keyless.locate({ mark: 'd' });
    },
  },
  {
    title: 'filters, parameters and details',
    schemas: SHOP,
    options: {
      writeIds: true,
      sources: {
        part: { table: 'part', sort: 'name DESC' },
        stock: { table: 'stock' },
        named: { query: 'select id from part where price > :least order by id desc', key: ['id'] },
        numbered: { query: 'select qty from stock where part_id = ?' },
      },
    },
    async run({ open }) {
      const part = await open({
        from: 'PART',
        filter: `(price BETWEEN 1 AND 5 OR "name" LIKE 'P%') AND NOT id IN (3) AND price IS NOT NULL`,
      });
      await open({ from: 'stock', master: part });
      await open({ from: 'numbered', master: part, link: '?1=id' });
      await open({ from: 'named', params: { least: '1.00' } });
      const filtered = await open({ from: 'part' });
      const conditions = [
        ...['eq', 'ne', 'lt', 'le', 'gt', 'ge'].map((op) => ({ field: 'price', op, value: '1.25' })),
        { field: 'id', op: 'gt', other: 'price' },
        {
          or: [
            { field: 'id', op: 'in', value: [1, 9007199254740993n] },
            { field: 'price', op: 'is-null' },
          ],
        },
        {
          and: [
            { field: 'id', op: 'between', value: [2, 3] },
            { not: { field: 'name', op: 'like', value: 'H_nge' } },
          ],
        },
        { field: 'name', op: 'contains', value: 'G' },
        { field: 'name', op: 'starts-with', value: 'b' },
      ];
      for (const where of conditions) {
        filtered.where = where;
        await filtered.settled();
      }
    },
  },
  {
    title: 'export',
    schemas: SHOP,
    options: ALL,
    async run({ open }) {
      const part = await open({ from: 'part', sort: 'name', filter: 'id > 1' });
      await (await part.export({ format: 'csv' })).text();
      await (
        await part.export({ format: 'csv', fields: ['price', 'name'], delimiter: ';', decimal: ',' })
      ).text();
    },
  },
  {
    title: 'listening',
    schemas: SHOP,
    options: ALL,
    async run({ open, heard }) {
      const writer = await open({ from: 'part' });
      const reader = await open({ from: 'part', live: true });
      while (!heard('"listening"')) await new Promise(setImmediate);
      await reader.settled();
      await save(writer, { name: 'Pin' });
      while (reader.record.value('name') !== 'Pin') await new Promise(setImmediate);
    },
  },
  {
    title: "a table's lookups, summaries, filters, search, copy, paste and export",
    schemas: SHOP,
    options: ALL,
    run: ({ inBrowser, heard }) =>
      inBrowser(
        `<script type="module" src="/rowbind.js"></script>
        <data-source from="stock">
          <data-navigator buttons="find export"></data-navigator>
          <data-table filterable>
            <data-column field="part_id" lookup lookup-label="name" summary="count"></data-column>
            <data-column field="qty" summary="sum"></data-column>
            <data-column field="qty" label="Mean" summary="avg"></data-column>
            <data-column field="id" summary="min"></data-column>
            <data-column field="id" label="Last" summary="max"></data-column>
          </data-table>
        </data-source>`,
        async ({ page, settled, grid, press, eventually, chooseOption, clickButton, copy }) => {
          const sent = (text) => eventually(async () => heard(text), true).then(settled);
          await settled();
          await grid().click(0, 'part_id');
          await page.keyboard.type('hin');
          await chooseOption('Hinge');
          await press('Enter');
          await sent('"op":"write"');
          await page.$eval('data-table', (table) => table.find('bol'));
          await settled();
          await page.type('data-navigator >>> input', 'peg\n');
          await sent('"lookups"');
          await copy('PEG\t7\nBolt\t8\n');
          await grid().click(2, 'part_id');
          await press('Control+v');
          await sent('"operation":"insert"');
          await page.type('>>> [role=columnheader][aria-colindex="3"] [part~=filter-input]', '8..20');
          await sent('"field":"qty","op"');
          await (await page.createCDPSession()).send('Browser.setDownloadBehavior', { behavior: 'deny' });
          await clickButton('Export');
          await sent('"op":"export"');
        },
      ),
  },
  {
    title: 'copying long values',
    schemas: {
      sqlite: `create table note (id integer primary key, body text);
        insert into note values (1, hex(zeroblob(1500))), (2, 'short')`,
    },
    options: ALL,
    run: ({ inBrowser, heard }) =>
      inBrowser(
        '<script type="module" src="/rowbind.js"></script><data-source from="note"><data-table></data-table></data-source>',
        async ({ settled, grid, press, eventually }) => {
          await settled();
          await grid().click(0, 'id');
          await press('Control+a', 'Control+c');
          await eventually(async () => heard('"whole"'), true);
        },
      ),
  },
  {
    title: 'the built-in page',
    schemas: { sqlite: `${SHOP.sqlite}; create view cheap as select name from part where price < 1` },
    options: ALL,
    run: ({ inBrowser, heard }) =>
      inBrowser(
        '<title>shop</title><script type="module" src="/rowbind-page.js"></script><body>',
        async ({ page, settled, eventually }) => {
          await page.waitForSelector('[role=tab]');
          await eventually(async () => heard('"listening"'), true);
          await settled();
        },
      ),
  },
];

const GUARDED = {
  authenticate: (request) =>
    ({ 'Bearer one': { team: 1 }, 'Bearer two': { team: 2 } })[request.headers.get('authorization')],
  writeIds: true,
};
const asTeamOne = { headers: { authorization: 'Bearer one' } };

const WRITING = [
  {
    title: 'update, insert, delete, undo and redo',
    schemas: SHOP,
    options: ALL,
    writes: true,
    async run({ open }) {
      const part = await open({ from: 'part', sort: 'name', filter: 'id > 2 AND price < 5' });
      await save(part, { price: '7.50' });
      await insert(part, { name: 'Latch' });
      await part.delete();
      for (const step of ['undo', 'undo', 'undo', 'redo']) await part[step]().then(() => part.settled());
    },
  },
  {
    title: 'a batch with linked changes',
    schemas: SHOP,
    options: ALL,
    writes: true,
    async run({ open }) {
      const part = await open({ from: 'part', batch: true });
      const stock = await open({ from: 'stock', master: part });
      await stock.delete();
      await save(part, { price: null });
      await insert(part, { name: 'Latch' });
      await insert(stock, { qty: 5 });
      await part.commit();
      await part.settled();
      await part.undo();
    },
  },
  {
    title: 'conflicts',
    wordingIsFree: true,
    schemas: SHOP,
    options: ALL,
    writes: true,
    async run({ open, otherUser }) {
      const part = await open({ from: 'part', filter: 'id = 3' });
      answer(part, 'data-conflict', 'mine');
      await otherUser('update part set price = 9 where id = 3');
      await save(part, { price: '5' });
      await otherUser('delete from part where id = 3');
      await save(part, { name: 'Latch' });
      await otherUser('update part set price = 8 where id = 3');
      await part.delete();
    },
  },
  {
    title: 'changes that the database refuses',
    schemas: SHOP,
    options: ALL,
    writes: true,
    wordingIsFree: true,
    async run({ open }) {
      const part = await open({ from: 'part' });
      for (const values of [{ name: 'Bolt' }, { price: '-1' }])
        await save(part, values).then(() => part.cancel());
      await part.delete();
      await save(await open({ from: 'stock' }), { part_id: 99 });
    },
  },
  {
    title: 'a joined query, a cascade and a changed table',
    schemas: { sqlite: SHOP.sqlite.replace('references part', '$& on delete cascade') },
    options: {
      writeIds: true,
      sources: {
        part: { table: 'part', write: ['update', 'delete'] },
        joined: {
          query:
            'select s.id, s.qty, p.id as part, p.name from stock s join part p on p.id = s.part_id where s.qty < ?',
          write: ['update'],
          tables: [
            { table: 'stock', key: ['id'], columns: ['qty'] },
            { table: 'part', key: { part: 'id' }, columns: ['name'] },
          ],
        },
      },
    },
    writes: true,
    async run({ open, otherUser, restart }) {
      await save(await open({ from: 'joined', params: [25] }), { qty: 11, name: 'Pin' });
      const part = await open({ from: 'part' });
      await part.delete();
      await otherUser('alter table part add colour text');
      await restart();
      await save(part, { name: 'Bar' });
    },
  },
  {
    title: 'a lost answer, with writeIds',
    schemas: SHOP,
    options: ALL,
    writes: true,
    async run({ open, loseAnswers, restart }) {
      const part = await open({ from: 'part' });
      loseAnswers(2);
      await insert(part, { name: 'Latch' });
      await restart();
      await part.save();
    },
  },
  {
    title: 'lost answers and restarts, without writeIds',
    schemas: SHOP,
    options: { sources: 'all-writable' },
    async run({ open, loseAnswers, restart }) {
      const part = await open({ from: 'part' });
      loseAnswers(1);
      await save(part, { price: '2' });
      await part.save();
      await part.settled();
      await restart();
      await save(part, { price: '3' });
      loseAnswers(1);
      await insert(part, { name: 'Latch' });
      await restart();
      await part.save();
    },
  },
  {
    title: 'a restarted endpoint, without writeIds',
    schemas: SHOP,
    options: { sources: 'all-writable' },
    writes: true,
    async run({ open, restart }) {
      const part = await open({ from: 'part' });
      await restart();
      await save(part, { price: '3' });
    },
  },
  {
    title: 'users and their rights',
    schemas: SHOP,
    options: {
      ...GUARDED,
      live: false,
      sources: {
        part: { table: 'part', hidden: ['price'] },
        stock: {
          table: 'stock',
          write: ['insert'],
          readonly: ['id'],
          scope: ({ team }) => ({ part_id: team }),
        },
      },
    },
    async run({ open, request }) {
      await open({ from: 'part' });
      await open({ from: 'part', ...asTeamOne });
      await open({ from: 'part', sort: 'price', ...asTeamOne });
      await insert(await open({ from: 'stock', ...asTeamOne }), { qty: 1 });
      const changes = [{ source: 'stock', operation: 'delete', key: [1], original: [] }];
      await request('', post({ v: 1, op: 'write', id: 'w1', changes }, asTeamOne.headers));
      await request('', post({ v: 1, op: 'listen', sources: ['part'] }, asTeamOne.headers));
    },
  },
];

const REFUSALS = [
  {
    title: 'wrong questions, and limits',
    schemas: SHOP,
    options: { ...ALL, limits: { filterLength: 20, changes: 2, bodyBytes: 900 } },
    async run({ open }) {
      await open({ from: 'prat' });
      for (const filter of [
        'prize < 2',
        'price <',
        'price = NULL',
        'price < 2 AND price > 1',
        `name = '${'x'.repeat(900)}'`,
      ]) {
        await open({ from: 'part', filter });
      }
      const stock = await open({ from: 'stock', batch: true });
      for (let i = 0; i < 3; i++) await stock.delete();
      await stock.commit();
    },
  },
  {
    title: 'health, origins, and requests that are not messages',
    schemas: SHOP,
    options: { ...ALL, origins: ['https://app.example.com'] },
    async run({ request, stop }) {
      const count = { v: 1, op: 'count', source: 'part' };
      const origin = 'https://app.example.com';
      for (const path of ['/health', '?health', '']) await request(path, { method: 'GET' });
      await request('/health', { method: 'HEAD' });
      await request('', {
        method: 'OPTIONS',
        headers: {
          origin,
          'access-control-request-method': 'POST',
          'access-control-request-headers': 'content-type',
        },
      });
      await request('', post(count, { origin }));
      await request('', post(count, { origin: 'https://other.example.com' }));
      await request('', post(count, { 'sec-fetch-site': 'cross-site' }));
      await request('', post(count, { 'content-type': 'text/plain' }));
      await request('', post('{'));
      await request('', post({ v: 1, op: 'count' }));
      await request('', post({ ...count, unheardOf: true }));
      await stop();
      await request('', post(count));
      await request('/health', { method: 'GET' });
    },
  },
];

const CELLS = {
  title: 'cells of every type',
  schemas: {
    sqlite: `
      create table sample (
        id integer primary key, big bigint, amount decimal(12,3), ratio real, flag boolean, word varchar(20), day date,
        clock time, wall datetime, moment timestamptz, doc json, bytes blob, essay text
      );
      insert into sample values
        (1, 9007199254740993, 12.5, 0.1, 1, 'añ😀', '2031-07-04', '09:15:00.123456', '1909-08-07 10:11:12.000001',
         '2031-01-09T23:30:00Z', '{"a": [1]}', x'001eff', hex(zeroblob(1500))),
        (2, 'n/a', x'00', 9e999, 1.5, '', null, null, null, null, null, null, null)`,
    postgres: `
      create type size as enum ('s', 'l');
      create table sample (
        id integer primary key, big bigint, amount decimal(12,3), ratio double precision, flag boolean, word varchar(20), day date,
        clock time, wall timestamp, moment timestamptz, doc jsonb, bytes bytea, essay text, size size, list integer[]
      );
      insert into sample values
        (1, 9007199254740993, 12.5, 0.1, true, 'añ😀', '2031-07-04', '09:15:00.123456', '1909-08-07 10:11:12.000001',
         '2031-01-09T23:30:00Z', '{"a": [1]}', '\\x001eff', repeat('0', 3000), 'l', '{1,2}'),
        (2, null, null, 'NaN', null, '', null, null, null, null, null, null, null, null, null)`,
    mysql: `
      create table sample (
        id integer primary key, big bigint, amount decimal(12,3), ratio double, flag boolean, word varchar(20), day date,
        clock time(6), wall datetime(6), moment timestamp(6) null, doc json, bytes blob, essay text, size enum('s', 'l')
      ) character set utf8mb4;
      insert into sample values
        (1, 9007199254740993, 12.5, 0.1, true, 'añ😀', '2031-07-04', '09:15:00.123456', '1909-08-07 10:11:12.000001',
         '2031-01-09 23:30:00', '{"a": [1]}', x'001eff', repeat('0', 3000), 'l'),
        (2, null, null, null, null, '', null, null, null, null, null, null, null, null)`,
  },
  options: ALL,
  writes: true,
  async run({ open }) {
    const sample = await open({ from: 'sample' });
    await sample.load('essay');
    await sample.load('bytes');
    await (await sample.export({ format: 'csv' })).text();
    await save(sample, {
      big: -9007199254740995n,
      amount: '123456789.012',
      ratio: 1e-7,
      flag: false,
      word: 'a\r\n"b"',
      day: '2032-02-29',
      clock: '23:59:59.999999',
      wall: '2032-02-29T01:02:03.5',
      moment: new Date('2032-02-29T22:00:00Z'),
      doc: '{"b": null}',
      bytes: new Uint8Array([255, 0]),
      essay: 'short',
    });
    await sample.undo();
    await sample.last();
    await sample.delete();
    await sample.first();
    sample.filter = "moment < '2031-01-10 02:00' AND big = 9007199254740993";
  },
};

export const JOBS = [...READING, ...WRITING, ...REFUSALS, CELLS];

const tasks = (key, longText, essay) => `
  create table task (id ${key}, team integer, title varchar(20), notes ${longText});
  create table step (id ${key}, task_id integer, what varchar(20), foreign key (task_id) references task (id));
  insert into task (team, title, notes) values (1, 'Sweep', ${essay}), (1, 'Paint', null)`;

/** The job that left the table in write-ids.txt behind. Its delete has an answer that is long enough to be packed. */
export const STORED_WRITES = {
  schemas: {
    sqlite: tasks('integer primary key autoincrement', 'text', 'hex(zeroblob(35000))'),
    postgres: tasks('integer generated by default as identity primary key', 'text', "repeat('0', 70000)"),
    mysql: tasks('integer auto_increment primary key', 'longtext', "repeat('0', 70000)"),
  },
  tables: ['task', 'step'],
  options: {
    ...GUARDED,
    sources: {
      task: { table: 'task', write: true, hidden: ['team'], scope: ({ team }) => ({ team }) },
      step: { table: 'step', write: true },
      some: {
        query: 'select id, title from task where id > :after',
        write: true,
        tables: [{ table: 'task', key: ['id'], columns: ['title'] }],
      },
    },
  },
  async run({ open }) {
    const task = await open({ from: 'task', sort: 'title DESC', ...asTeamOne });
    await task.delete();
    await save(task, { title: 'Paint é😀' });
    await task.undo();
    await save(await open({ from: 'some', params: { after: 1 }, ...asTeamOne }), { title: 'Varnish' });
    task.batch = true;
    const step = await open({ from: 'step', master: task, ...asTeamOne });
    await insert(task, { title: 'Mend' });
    await insert(step, { what: 'Glue' });
    await task.commit();
  },
  newWrite: post(
    {
      v: 1,
      op: 'write',
      id: 'after-the-upgrade',
      changes: [
        {
          source: 'step',
          operation: 'update',
          key: [1],
          values: [['what', 'Clamp']],
          original: [['what', 'Glue']],
        },
      ],
    },
    asTeamOne.headers,
  ),
};
