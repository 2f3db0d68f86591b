import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forAnyEngine } from '../../support/engines.js';
import { workbook } from '../files/workbook.js';
import { insert, site } from '../site.js';
import { imported, lines, previewed } from './upload.js';

forAnyEngine('a file that has been through a spreadsheet', (engine) => {
  const DDL = `create table part (id ${engine.types.key}, sku varchar(20), name varchar(20), price decimal(8, 2), made date, seen ${engine.types.instant} null)`;
  const parts = (t) => site(t, engine, DDL);
  const column = async (s, at) => (await s.rows('part')).map((row) => row[at]);

  it('leaves text alone that only its tidying would change, and drops the apostrophe of an export', async (t) => {
    const s = await parts(t);
    await s.save(insert('part', { sku: '+55 12', name: 'Edinburgh ' }));
    const rows = [
      ['id', 'sku', 'name'],
      [1, "'+55 12", 'Edinburgh '],
    ];
    for (const file of [workbook([{ rows }]), rows.join('\r\n')])
      assert.deepEqual((await previewed(s, 'part', file, { match: ['id'] })).counts, [0, 0, 1]);
    await previewed(s, 'part', lines('id,name', '1,Edinburgh'), { match: ['id'] });
    assert.deepEqual(await column(s, 2), ['Edinburgh']);
  });

  it("has its instants read in the export's zone", async (t) => {
    const s = await parts(t);
    await s.save(insert('part', { seen: '2031-07-09T23:30:00Z' }));
    const file = await (
      await s.fetch('export', { source: 'part', format: 'xlsx', timeZone: 'Europe/Berlin' })
    ).blob();
    assert.deepEqual(
      (await imported(s, 'part', file, { match: ['id'], timeZone: 'Asia/Tokyo' })).counts,
      [0, 0, 1],
    );
  });

  it('loses a total of rounded amounts and merged headings, and names the sheets that are not read', async (t) => {
    const s = await parts(t);
    const rows = [
      ['sku', 'name', 'price'],
      ['Nails'],
      ['A', 'a', 3.33],
      ['B'],
      ['C', 'c', 3.33],
      ['D', 'd', 3.33],
      ['Total', null, 10],
    ];
    const file = workbook([
      { rows, merged: ['A2:C2'] },
      { name: 'Feb', rows: [['sku'], ['E']] },
    ]);
    const { outline } = await previewed(s, 'part', file);
    assert.deepEqual(
      [outline.skippedRows.map(({ row }) => row), outline.ignoredSheets, outline.records],
      [[2, 7], ['Feb'], 4],
    );
    assert.deepEqual(await column(s, 1), ['A', 'B', 'C', 'D']);
  });

  it('has its years of two digits asked about', async (t) => {
    const s = await parts(t);
    const file = lines('made', '1/15/27', '2/3/45');
    assert.deepEqual((await previewed(s, 'part', file)).outline.questions, [
      {
        option: 'firstYear',
        example: '1/15/27',
        answers: [
          ['2000', '2027-01-15'],
          ['1930', '2027-01-15'],
          ['1900', '1927-01-15'],
        ],
      },
    ]);
    await previewed(s, 'part', file, { firstYear: 1930 });
    await previewed(s, 'part', lines('made', '27/01/15'), { firstYear: 2000, locale: 'ja' });
    assert.deepEqual(await column(s, 4), ['2027-01-15', '1945-02-03', '2027-01-15']);
  });

  it("takes the accounting format's zero, and names a second currency and places that a format hides", async (t) => {
    const s = await parts(t);
    const { listed } = await previewed(s, 'part', lines('price', '$5.00', ' $ -  ', '€6.00'), {
      skipInvalid: true,
    });
    assert.deepEqual(
      [listed, await column(s, 3)],
      [['4 price: "€6.00" is in another currency than the amounts above it.'], ['5.00', '0.00']],
    );
    const calculated = workbook([{ rows: [['price'], [{ digits: 13.0781, format: '0.00' }]] }]);
    assert.match((await previewed(s, 'part', calculated)).listed[0], /holds 13.0781/);
  });

  it('renumbers no record that it finds by another field', async (t) => {
    const s = await parts(t);
    await s.save(insert('part', { sku: 'A' }));
    assert.match(
      (await previewed(s, 'part', lines('id,sku', '77,A'), { match: ['sku'] })).listed[0],
      /^2 id: The record that this row finds/,
    );
  });
});
