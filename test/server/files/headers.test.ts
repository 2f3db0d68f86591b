import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readFile } from './read-file.js';

const FIELDS = {
  name: 'text',
  unit_price: { type: 'decimal', label: 'Price', target: { labels: ['Prix à l’unité'] } },
  qty: 'integer',
} as const;
const read = (text: string, options = {}) => readFile(text, FIELDS, options);
const skipped = ({ skippedRows }: Awaited<ReturnType<typeof read>>) =>
  skippedRows.map(({ row, text }) => `${row} ${text}`);

describe('the headers of a file', () => {
  it('match names and labels, in any spelling and order', async () => {
    for (const header of ['UNIT PRICE', 'unitPrice', ' price*', 'prix a\u0300 l’unite\u0301']) {
      const file = await read(`Qty,${header},other\n2,1.5,x`);
      assert.deepEqual([file.fields, file.values], [['qty', 'unit_price'], [[2, '1.5']]]);
      assert.deepEqual(file.columns[2], { header: 'other', samples: ['x'] });
    }
  });

  it('prefer an exact name, and are a problem when they fit two fields', async () => {
    const fields = { a_b: 'text', ab: 'text' } as const;
    assert.deepEqual((await readFile('ab,a_b\n1,2', fields)).fields, ['ab', 'a_b']);
    assert.match((await readFile('A B\n1', fields)).refusals[0], /^1 A B: .* any of these fields: a_b, ab\./);
    assert.deepEqual((await readFile('A B\n1', fields, { columns: [['A B', 'ab']] })).refusals, []);
  });

  it('are a problem when two fit one field, until columns settles it', async () => {
    const text = 'name,name,\na,b,c';
    const file = await read(text);
    assert.deepEqual(
      file.columns.map(({ header }) => header),
      ['name', 'name (B)', 'C'],
    );
    assert.match(file.refusals[0], /"name" and "name \(B\)" are both name/);
    assert.deepEqual((await read(text, { columns: [['name', null]] })).values, [['b']]);
    assert.deepEqual((await read(text, { columns: [['C', 'name']] })).values, [['c']]);
  });

  it('are outlined even when none matches', async () => {
    const text = 'Stock list\n\nArtikel,Menge,Ort\nNagel,4,Bonn\nDübel,5,Ulm';
    const file = await read(text);
    assert.deepEqual(file.columns[0], { header: 'Artikel', samples: ['Nagel', 'Dübel'] });
    assert.match(file.refusals[0], /^3 -: No column/);
    assert.deepEqual((await read(text, { columns: [['menge', 'qty']] })).values, [[4], [5]]);
    await assert.rejects(read(text, { columns: [['Zahl', 'qty']] }), /no column "Zahl"/);
    await assert.rejects(read(text, { columns: [['Menge', 'qyt']] }), /no field "qyt"/);
  });

  it('mark the column of a field that cannot be written', async () => {
    const file = await readFile('a,b\n1,x', {
      a: 'integer',
      b: { type: 'integer', target: { isUsable: false } },
    });
    assert.deepEqual(
      [file.columns[1], file.values],
      [{ header: 'b', readOnly: true, samples: ['x'] }, [[1]]],
    );
  });

  it('are found below a title, and not in a record that holds the name of a field', async () => {
    const file = await read('Report, 2031\nName:;Ann\n\nname;qty;price\nname;1;2\n');
    assert.deepEqual([file.values, skipped(file)], [[['name', 1, '2']], ['1 Report, 2031', '2 Name: | Ann']]);
    assert.equal((await read('a,b,c\nx,1,2\nname,3,4')).records, 2);
  });

  it('may take two rows', async () => {
    for (const header of ['name,Unit,\n,Price,qty', 'Item,Sales,\nname,price,qty']) {
      assert.deepEqual((await read(`${header}\na,1.5,2`)).values, [['a', '1.5', 2]]);
    }
    const file = await readFile('Billing,,Shipping,\nCity,Zip,City,Zip\na,b,c,d', {
      billing_zip: 'text',
      shipping_city: 'text',
    });
    assert.deepEqual(file.values, [['b', 'c']]);
  });
});

describe('the rows that are no records', () => {
  const TABLE = 'name,qty,price\nNail,2,1.50\nBolt,3,2.25\nNut,4,1.00\n';

  it('are units, and the header again', async () => {
    const file = await read('name,qty,price\n,pcs,(EUR)\nNail,2,1.5\nname,qty,price\nBolt,3,2');
    assert.deepEqual(
      [file.rows, skipped(file)],
      [
        [3, 5],
        ['2 pcs | (EUR)', '4 name | qty | price'],
      ],
    );
  });

  it('are totals that add up, and closing notes', async () => {
    for (const last of [
      'Total,9,4.75',
      'Summe:,,4.75',
      ',Total,4',
      ',9,4.75',
      '\nPrinted on 3 May,,',
      '(3 rows)',
    ]) {
      const file = await read(TABLE + last);
      assert.deepEqual([file.records, file.rows, file.skippedRows.length], [3, [2, 3, 4], 1], last);
    }
  });

  it('are subtotals, also with decimal commas', async () => {
    const file = await read(
      'name;price\na;1,5\nb;1.000,00\nSubtotal;1.001,50\nc;2\nd;3\nSubtotal;5\nGrand total;1.006,5',
    );
    assert.deepEqual(file.rows, [2, 3, 5, 6]);
  });

  it('are never a record that is named Total, or that has gaps', async () => {
    for (const last of [
      'Total,7,3.10',
      'Total,9,3.10',
      'Total,,',
      'Total Energies,,2',
      '\nWasher,,',
      ',9,4.75\nPin,1,1',
    ]) {
      assert.deepEqual(skipped(await read(TABLE + last)), [], last);
    }
    assert.equal((await read('name,qty\nShell,5\nTotal,5')).records, 2);
  });

  it('are not a first record with a wrong value', async () => {
    assert.deepEqual((await read('name,qty\nNail,many\nBolt,2')).problems, [
      '2 qty: "many" is not a number.',
    ]);
  });
});
