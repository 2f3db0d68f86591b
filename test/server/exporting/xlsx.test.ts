import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forAnyEngine, forEachEngine } from '../../support/engines.js';
import { readWorkbook } from '../../support/read-workbook.js';
import { insert, site, type Site } from '../site.js';

async function xlsx({ fetch }: Site, source: string, request = {}) {
  const response = await fetch('export', { source, format: 'xlsx', ...request });
  if (!response.ok) assert.fail(await response.text());
  return readWorkbook(await response.arrayBuffer());
}

/** A date and time as a spreadsheet's number of days. */
const serial = (text: string): number => (Date.parse(`${text}Z`) - Date.UTC(1899, 11, 30)) / 86_400_000;

forEachEngine('the cells of an XLSX export', (engine) => {
  const { key, double, datetime, instant, longText, blob } = engine.types;
  const time = engine.name === 'sqlite' ? 'time' : 'time(6)';

  /** The cell of each value, in a column of this type. */
  async function cellsOf(t, type: string, values: unknown[], request = {}) {
    const shop = await site(t, engine, `create table thing (id ${key}, it ${type} null)`);
    await shop.ask('write', { changes: values.map((it) => insert('thing', { it })) });
    return (await xlsx(shop, 'thing', { fields: ['it'], ...request })).rows.slice(1).flat();
  }

  it('writes real numbers, booleans and dates, no cell for NULL, and one for empty text', async (t) => {
    const shop = await site(
      t,
      engine,
      `create table thing (id ${key}, price decimal(12, 2), ratio ${double}, done boolean, day date, clock ${time},
        made ${datetime}, seen ${instant} null, data ${blob}, name varchar(20))`,
    );
    const full = {
      ...{ price: '-37.5', ratio: 0.1 + 0.2, done: true, day: '2031-03-01', clock: '18:00:00' },
      ...{ made: '2031-07-04T09:15:00.25', seen: '2031-01-09T23:30:00Z', data: 'AB7/', name: '007' },
    };
    await shop.ask('write', {
      changes: [full, { name: '', done: false }].map((row) => insert('thing', row)),
    });
    assert.deepEqual((await xlsx(shop, 'thing', { timeZone: 'Europe/Helsinki' })).rows, [
      ['id', 'price', 'ratio', 'done', 'day', 'clock', 'made', 'seen', 'data', 'name'],
      [
        [1, '0'],
        [-37.5, '#,##0.00'],
        [0.1 + 0.2, 'General'],
        true,
        [47908, 'yyyy-mm-dd'],
        [0.75, 'hh:mm:ss'],
        [serial('2031-07-04T09:15:00.25'), 'yyyy-mm-dd hh:mm:ss.00'],
        [serial('2031-01-10T01:30:00'), 'yyyy-mm-dd hh:mm:ss'],
        '0x001eff',
        '007',
      ],
      [[2, '0'], null, null, false, null, null, null, null, null, ''],
    ]);
  });

  it('writes a number as text if Excel would change it', async (t) => {
    assert.deepEqual(
      await cellsOf(t, 'bigint', [-999_999_999_999_999, 1_000_000_000_000_001, '9007199254740993']),
      [[-999_999_999_999_999, '0'], '1000000000000001', '9007199254740993'],
    );
    assert.deepEqual(await cellsOf(t, 'decimal(30, 10)', ['123456.789', '123456.0000000001']), [
      [123456.789, '#,##0.0000000000'],
      '123456.0000000001',
    ]);
    assert.deepEqual(await cellsOf(t, double, [1.5e300, 5e-324]), [[1.5e300, 'General'], '5e-324']);
    if (engine.name !== 'postgres') return;
    const odd = ['NaN', '-Infinity', '-0'];
    assert.deepEqual(await cellsOf(t, double, odd), odd);
    assert.deepEqual(await cellsOf(t, 'numeric', ['NaN', '1.500']), ['NaN', [1.5, '#,##0.000']]);
  });

  it('writes a date or a time as text if Excel would change it', async (t) => {
    assert.deepEqual(await cellsOf(t, 'date', ['1900-02-28', '1900-03-01']), [
      '1900-02-28',
      [61, 'yyyy-mm-dd'],
    ]);
    assert.deepEqual(await cellsOf(t, datetime, ['2031-07-04T09:15:00.000001']), [
      '2031-07-04 09:15:00.000001',
    ]);
    const span = engine.name === 'postgres' ? '24:00:00' : '-100:30:00';
    assert.deepEqual(await cellsOf(t, time, [span, '01:02:03.0004']), [span, '01:02:03.0004']);
  });

  it('writes an instant as text with its offset in the hour that comes twice', async (t) => {
    const instants = [
      '2031-10-25T23:59:59Z',
      '2031-10-26T00:00:00Z',
      '2031-10-26T01:59:59Z',
      '2031-10-26T02:00:00Z',
    ];
    assert.deepEqual(await cellsOf(t, instant, instants, { timeZone: 'Europe/Berlin' }), [
      [serial('2031-10-26T01:59:59'), 'yyyy-mm-dd hh:mm:ss'],
      '2031-10-26 02:00:00+02:00',
      '2031-10-26 02:59:59+01:00',
      [serial('2031-10-26T03:00:00'), 'yyyy-mm-dd hh:mm:ss'],
    ]);
    if (engine.name === 'mysql') return;
    // The zone's offset had seconds then, which ISO 8601 cannot spell.
    assert.deepEqual(await cellsOf(t, instant, ['1880-01-01T12:00:00Z'], { timeZone: 'Europe/Berlin' }), [
      '1880-01-01 12:00:00+00:00',
    ]);
  });

  it('keeps any text as it is', async (t) => {
    const texts = [
      '=1+2',
      "'a",
      ' a ',
      '<b>&amp;"',
      'a\r\nb\tc',
      '\x01\x1f',
      '_x0041_x0042_',
      '_x0041\r',
      '\uffff🦔',
      'é'.repeat(32_767),
    ];
    assert.deepEqual(await cellsOf(t, longText, texts), texts);
  });

  it('refuses a cell that is too long by its name, before the download starts', async (t) => {
    const rows = Array.from({ length: 3000 }, (_, at) => `(${at - 3000}, '${'p'.repeat(99)}')`);
    const shop = await site(
      t,
      engine,
      `create table note (id integer primary key, body ${longText}, scan ${blob}); insert into note (id, body) values ${rows}`,
    );
    const scan = (bytes: number) => Buffer.alloc(bytes).toString('base64');
    // Excel counts each hedgehog as two characters.
    const late = [
      { id: 1, scan: scan(16_382) },
      { id: 2, scan: scan(16_383) },
      { id: 3, body: '🦔'.repeat(16_384) },
    ];
    await shop.ask('write', { changes: late.map((row) => insert('note', row)) });
    const request = { source: 'note', format: 'xlsx', headers: ['No.', 'Text', 'Scan'] };
    for (const [filter, field, label] of [
      ['id <> 3', 'scan', 'Scan'],
      ['id <> 2', 'body', 'Text'],
    ]) {
      const error = await shop.refusal('export', { ...request, filter });
      assert.deepEqual([error.code, error.field], ['limit', field]);
      assert.match(error.message, new RegExp(`^${label} has a value that is too long for Excel`));
    }
    assert.equal((await xlsx(shop, 'note', { filter: 'id < 2' })).rows.length, 3002);
  });
});

forAnyEngine('an XLSX export', (engine) => {
  const ddl = `create table sale (id integer primary key, price decimal(12, 3), rate decimal(5, 4), sold ${engine.types.datetime},
    note varchar(200)); insert into sale values (1, 1234.5, 0.075, '2031-03-01 18:00:00', '${'n'.repeat(200)}')`;
  const fields = { price: { format: 'currency', currency: 'EUR' }, rate: { format: 'percent' } } as const;
  const options = { sources: { sale: { table: 'sale', label: 'Sales: 2031/32', fields } } };

  it("has the fields' formats, or those of the request, laid out for its language", async (t) => {
    const shop = await site(t, engine, ddl, options);
    const cells = async (request) =>
      (await xlsx(shop, 'sale', { fields: ['price', 'rate', 'sold'], ...request })).rows[1];
    assert.deepEqual(await cells({}), [
      [1234.5, '[$€]#,##0.00'],
      [0.075, '#,##0.00%'],
      [47908.75, 'yyyy-mm-dd hh:mm:ss'],
    ]);
    for (const [request, codes] of [
      [{ locale: 'de' }, ['#,##0.00 [$€]', '#,##0.00%', 'dd"."mm"."yyyy hh:mm:ss']],
      [{ locale: 'en-US' }, ['[$€]#,##0.00', '#,##0.00%', 'mm"/"dd"/"yyyy h:mm:ss AM/PM']],
      [
        { locale: 'en-US', dateFormat: 'iso', shown: [{ currency: 'JPY' }, { decimals: 0 }] },
        ['[$¥]#,##0', '#,##0%', 'yyyy-mm-dd hh:mm:ss'],
      ],
      [
        {
          locale: 'en-GB',
          dateFormat: 'text',
          shown: [{ format: 'number', decimals: 1 }, {}, { format: 'date' }],
        },
        ['#,##0.0', '#,##0.00%', 'd mmm yyyy'],
      ],
    ] as const)
      assert.deepEqual(
        await cells(request),
        [1234.5, 0.075, 47908.75].map((value, at) => [value, codes[at]]),
      );
  });

  it('is a named file with a frozen header, fitting columns and its maker, also without rows', async (t) => {
    const shop = await site(t, engine, ddl, options);
    const response = await shop.fetch('export', { source: 'sale', format: 'xlsx' });
    assert.match(response.headers.get('content-type')!, /spreadsheetml\.sheet$/);
    assert.match(response.headers.get('content-disposition')!, /"sale\.xlsx"/);
    const { sheets, part } = readWorkbook(await response.arrayBuffer());
    assert.deepEqual([sheets[0].name, sheets[0].widths], ['Sales  2031 32', [8, 17, 13, 22, 60]]);
    assert.match(sheets[0].xml, /<pane ySplit="1" [^>]*state="frozen"/);
    assert.match(part('docProps/app.xml'), /<Application>Rowbind<\/Application>/);
    assert.deepEqual((await xlsx(shop, 'sale', { filter: 'id = 0' })).rows, [
      ['id', 'price', 'rate', 'sold', 'note'],
    ]);
  });

  it('says about how many bytes a row takes, as a CSV export does', async (t) => {
    const rows = Array.from({ length: 6000 }, (_, at) => `(${10_000 + at}, 'Item ${(at * 7919) % 10_007}')`);
    const shop = await site(
      t,
      engine,
      `create table item (id integer primary key, name text); insert into item values ${rows}`,
    );
    for (const format of ['csv', 'xlsx']) {
      const response = await shop.fetch('export', { source: 'item', format });
      const expected = rows.length * Number(response.headers.get('rowbind-row-bytes'));
      const share = (await response.arrayBuffer()).byteLength / expected;
      assert.ok(share > 0.9 && share < 1.1, `${format}: ${share}`);
    }
  });
});
