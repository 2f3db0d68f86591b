import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { html } from 'lit';
import { COLUMN_TYPES, database, forEachEngine } from '../../../support/browser/database.js';
import { mount } from '../mount.js';
import { all, copy, heard, paste, writes } from './hands.js';

const schema = (engine, ...names) => {
  const types = COLUMN_TYPES[engine];
  const table = (name) => `CREATE TABLE ${name} (id integer PRIMARY KEY, body ${types.longText}, big bigint,
    amount decimal(14,4), ratio ${types.double}, done boolean, day date, moment ${types.datetime}, data ${types.blob},
    wood_id integer, FOREIGN KEY (wood_id) REFERENCES wood (id));`;
  return `CREATE TABLE wood (id integer PRIMARY KEY, name varchar(20));
    INSERT INTO wood VALUES (1, 'Oak'), (2, 'Ash'), (3, 'Ash'), (4, '=Yew'), (5, 'Elm');
    ${names.map(table).join('\n')}`;
};
const FIELDS = 'id, body, big, amount, ratio, done, day, moment, data, wood_id';

const orNull = (values) => fc.option(values, { freq: 6 });
const moment = fc
  .date({ min: new Date('1900-01-01'), max: new Date('2100-01-01'), noInvalidDate: true })
  .map((date) => date.toJSON());
const record = fc.tuple(
  orNull(
    fc.oneof(
      fc.string({ unit: fc.constantFrom(...'"""\t\n\r\'=-+@ ,aé😀<&'), maxLength: 6 }),
      fc.constantFrom('', 'NULL', 'top\n6" pipe\tend', 'a\r\nb', '007', 'long "text"\n'.repeat(200)),
    ),
  ),
  orNull(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })),
  orNull(fc.integer().map((digits) => (digits / 10_000).toFixed(4))),
  orNull(
    fc
      .double({ noNaN: true, min: -1e300, max: 1e300 })
      .map((float) => (Math.abs(float) < 1e-300 ? 0.1 : float)),
  ),
  orNull(fc.boolean()),
  orNull(moment.map((text) => text.slice(0, 10))),
  orNull(moment.map((text) => `${text.slice(0, 23).replace('T', ' ')}123`)),
  orNull(fc.uint8Array({ maxLength: 400, size: 'max' })),
  orNull(fc.integer({ min: 1, max: 5 })),
);

forEachEngine('copy and paste', (engine) => {
  async function filled(seed, count) {
    const db = await database(schema(engine, 'item', 'twin'), { engine });
    const rows = fc.sample(record, { seed, numRuns: count }).map((cells, i) => [i + 1, ...cells]);
    const cells = rows
      .flat()
      .map((cell) => (typeof cell === 'boolean' && engine === 'sqlite' ? Number(cell) : cell));
    await db.query(`INSERT INTO item VALUES ${rows.map((row) => `(${row.map(() => '?')})`)}`, cells);
    return db;
  }

  async function open(db, lang, from = 'item') {
    const t = await mount({ db, from, table: { lang, lookups: true } });
    t.table.focus();
    await t.settle();
    return t;
  }

  for (const [seed, lang] of ['en-US', 'de', 'fr'].entries()) {
    it(`changes nothing when random rows come back from another program (${lang})`, async () => {
      const t = await open(await filled(1909 + seed, 130), lang);
      await t.keys('Control+a');
      const text = await copy(t);
      // Windows rewrites the line breaks, and a spreadsheet adds the last.
      await paste(t, `${text.replace(/\r\n?|\n/g, '\r\n')}\r\n`);
      expect([t.message(), writes(t)]).to.eql([undefined, []]);
    });
  }

  it('makes random rows again in another table, with every value as it was', async () => {
    const t = await open(await filled(2031, 130), 'en-US');
    await t.keys('Control+a');
    await copy(t);
    t.source.from = 'twin';
    await t.settle();
    t.table.focus();
    await t.keys('Control+v');
    expect(t.message()).to.equal(undefined);
    const stored = async (from) =>
      (await all(t, FIELDS, from)).map((row) =>
        row.map((cell) =>
          engine === 'sqlite' && typeof cell === 'string' ? cell.replace(/^([\d-]{10})T/, '$1 ') : cell,
        ),
      );
    expect(await stored('twin')).to.eql(await stored('item'));
  });

  it('keeps a text with a break, a quote and a tab as one cell', async () => {
    const db = await database(`${schema(engine, 'item')} INSERT INTO item (id) VALUES (1), (2), (3)`, {
      engine,
    });
    await db.query('UPDATE item SET body = ? WHERE id = 1', ['top\n6" pipe\tend']);
    const t = await open(db, 'en-US');
    await t.pick(0, 1);
    const text = await copy(t);
    expect(text).to.equal('"top\n6"" pipe\tend"');
    await t.keys('Control+v');
    await heard('The cells already hold these values.');
    await t.keys('ArrowDown');
    await paste(t, `${text}\r\n`);
    expect((await all(t, 'body, big')).flat()).to.eql([
      'top\n6" pipe\tend',
      null,
      'top\n6" pipe\tend',
      null,
      null,
      null,
    ]);
  });

  it('writes the values of its own copy over others that have the same text', async () => {
    const db = await database(schema(engine, 'item'), { engine });
    const cells = [1, null, 2, 2, 'a\r\nb', 3, 3, '', 3, 4, 'a\nb', 2];
    await db.query(`INSERT INTO item (id, body, wood_id) VALUES ${Array(4).fill('(?, ?, ?)')}`, cells);
    const t = await open(db, 'en-US');
    await t.pick(0, 1);
    await t.keys('Shift+End', 'Shift+ArrowDown');
    await copy(t);
    await t.keys('ArrowDown', 'ArrowDown', 'Control+v');
    const copied = [
      [null, 2],
      ['a\r\nb', 3],
    ];
    expect(await all(t, 'body, wood_id')).to.eql([...copied, ...copied]);
  });

  it('stores what a German spreadsheet writes, digit for digit, and copies it out again', async () => {
    const t = await open(await database(schema(engine, 'item'), { engine }), 'de');
    await paste(
      t,
      "1\t'=2+2\t9.007.199.254.740.993\t-1.234,5678 €\t0,1\tWAHR\t24.12.2031\t24.12.2031 18:30:05,000123\t0x00ff\toak\r\n",
    );
    expect(t.message()).to.equal(undefined);
    expect(Object.values(t.source.record.toObject())).to.eql([
      1,
      '=2+2',
      9007199254740993n,
      '-1234.5678',
      0.1,
      true,
      '2031-12-24',
      '2031-12-24T18:30:05.000123',
      new Uint8Array([0, 255]),
      1,
    ]);
    t.table.focus();
    await t.keys('Control+a');
    expect(await copy(t)).to.match(
      /^1\t'=2\+2\t9007199254740993\t-1234,5678\t0,1\tWahr\t2031-12-24\t2031-12-24 18:30:05.000123\t0x00ff\tOak$/,
    );
  });

  it('finds the keys of labels in one request, and refuses a label that is unknown or that two records have', async () => {
    const sql = `${schema(engine, 'item')} INSERT INTO item (id, wood_id) VALUES (1, 3), (2, 1), (3, 1), (4, 1)`;
    const columns = html`<data-column field="wood_id" label="Wood" lookup></data-column>`;
    const t = await mount({ sql, options: { engine }, from: 'item', columns });
    await t.pick(0, 0);
    await paste(t, "Ash\nELM\n'=Yew\n\n");
    const resolved = t.network.requests.filter(({ op }) => op === 'resolve');
    expect([(await all(t, 'wood_id')).flat(), resolved.length]).to.eql([[3, 5, 4, null], 1]);
    await paste(t, 'Oak\nAsh');
    expect(t.message()).to.equal(
      'Row 2, column Wood: "Ash" is more than one of the choices for Wood. Nothing was pasted.',
    );
    await paste(t, 'Oak\n2');
    expect(t.message()).to.equal('Row 2, column Wood: The list for Wood has no "2". Nothing was pasted.');
    expect(writes(t).length).to.equal(1);
  });
});
