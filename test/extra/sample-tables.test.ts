import assert from 'node:assert/strict';
import { it } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { insert, remove, serve, update, walk, type Site } from '../server/site.js';
import { forEachEngine } from '../support/engines.js';
import { chinookNames, hasSamples, loadChinook, loadSakila } from './sample-databases.js';

/** The columns that Sakila's triggers and ON UPDATE clauses keep. */
const AUTOMATIC = /^(last_update|fulltext)$/;

/** Every row of a table as text, by the plain driver. */
async function held(from: Site, table: string) {
  const rows = await from.db.query(`select * from "${table}"`);
  return rows.map((row) => JSON.stringify(Object.entries(row))).sort();
}

/** Changes one field of the last record: a text where there is one, else to a value that another record has. */
async function edit(from: Site, source: string, { fields, key }, rows) {
  const row = rows.at(-1);
  const cell = (of, name) => of[fields.findIndex((each) => each.name === name)];
  const othersOf = ({ name }) =>
    rows.map((each) => cell(each, name)).filter((value) => value !== cell(row, name));
  const editable = fields.filter((each) => !AUTOMATIC.test(each.name));
  const field =
    editable.find(({ type }) => type === 'text') ?? editable.findLast((each) => othersOf(each).length > 0);
  const { name } = field;
  for (const value of field.type === 'text' ? [`~${source.slice(-6)}`] : new Set(othersOf(field))) {
    const cells = key.map((part) => cell(row, part));
    const change = update(source, cells, { [name]: value }, { [name]: cell(row, name) });
    const { error, results } = await from.send('write', { changes: [change] });
    if (/^Another record/.test(error?.message)) continue;
    assert.ifError(error);
    assert.deepEqual(cell(results[0].row, name), value, source);
    return name;
  }
  assert.fail(`No value was found for ${source}.`);
}

/** Pages every table and view to its end, and edits a record of each that has a key. */
async function tryEverySource(from: Site) {
  for (const { name: source } of (await from.ask('sources', {})).sources) {
    const { description } = await from.ask('describe', { source });
    const { fields, key } = description;
    const rows = await walk(from, { source }, 1000);
    const [{ count }] = await from.db.query(`select count(*) as count from "${source}"`);
    assert.equal(rows.length, count, source);
    const sorted = await walk(from, { source, sort: `"${fields.at(-1).name}" desc` }, 1000, true);
    // The views that join texts do so in no fixed order, so only their first fields can be compared.
    const spelt = (all: unknown[][]) =>
      all.map((row) => JSON.stringify(key.length > 0 ? row : row[0])).sort();
    assert.deepEqual(spelt(sorted), spelt(rows), source);
    await from.ask('find', { source, text: 'zz', fields: fields.map(({ name }) => name) });
    if (key.length === 0 || count === 0) continue;

    const before = await held(from, source);
    const edited = await edit(from, source, description, rows);
    const after = await held(from, source);
    const lacking = (these: string[], those: Set<string>) => these.filter((row) => !those.has(row));
    const [gone, come] = [lacking(before, new Set(after)), lacking(after, new Set(before))];
    assert.deepEqual([gone.length, come.length], [1, 1], source);
    const [old, saved] = [gone, come].map(([row]) => JSON.parse(row!));
    const changed = saved.filter((pair, at) => !isDeepStrictEqual(pair, old[at])).map(([name]) => name);
    assert.deepEqual(
      changed.filter((name) => !AUTOMATIC.test(name)),
      [edited],
      source,
    );
  }
}

if (hasSamples) {
  forEachEngine('Chinook', (engine) => {
    it('opens, pages and edits every table', async (t) => {
      const chinook = await serve(t, await loadChinook(engine));
      const spelt = (text: string) => chinookNames(engine, text);
      assert.deepEqual(await chinook.ids(spelt('Track'), { sort: 'Name', limit: 3 }), [3027, 2918, 3412]);
      const { message } = await chinook.refuse(remove('Artist', [1]));
      assert.equal(message, `Records in ${spelt('Album')} still refer to this one.`);
      await tryEverySource(chinook);
    });
  });

  forEachEngine(
    'Sakila',
    (engine) => {
      it('opens, pages and edits every table and view', async (t) => {
        const sakila = await serve(t, await loadSakila(engine));
        await tryEverySource(sakila);
        assert.ok(
          (await sakila.save(insert('film', { title: 'MOSS', language_id: 1 }))).row.includes('4.99'),
        );
        const payment = {
          customer_id: 1,
          staff_id: 1,
          rental_id: 1,
          amount: '1.5',
          payment_date: '2007-02-02',
        };
        assert.ok((await sakila.save(insert('payment', payment))).row.includes('1.50'));
      });
    },
    ['postgres', 'mysql'],
  );
}
