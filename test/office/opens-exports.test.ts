import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import type { Field } from '../../src/protocol/field.js';
import { XlsxWriter } from '../../src/server/exporting/xlsx/xlsx-writer.js';
import { insert, serve } from '../server/site.js';
import { createDatabase } from '../support/databases/database.js';
import { homeOf } from '../support/databases/homes.js';
import { readFile } from '../server/files/read-file.js';
import { convert, WHY_MISSING, type ConvertOptions, type OfficeFile } from './libreoffice.js';

const DDL = `create table sale (id integer primary key, price decimal(12, 2), rate decimal(5, 4), big bigint, done boolean,
  day date, clock time, seen timestamptz, note text)`;
const SOURCES = {
  sale: {
    ...{ table: 'sale', label: 'Sales 2031/32', write: true },
    fields: { price: { format: 'currency', currency: 'EUR' }, rate: { format: 'percent' } },
  },
} as const;
const RECORDS = [
  {
    ...{ price: '-1234.5', rate: '0.075', big: 999_999_999_999_999, done: true },
    ...{ day: '2031-03-04', clock: '18:05:00', seen: '2031-07-09T23:30:00.25Z', note: '=1+2' },
  },
  { big: '9007199254740993', done: false, day: '1899-12-31', seen: '2031-10-26T01:30:00Z', note: '007' },
  { note: ' Ёж <&> "🦔" _x0041_\nline' },
];

async function exported(t, request: { format: string; [member: string]: unknown }): Promise<OfficeFile> {
  const db = await createDatabase('sqlite', await homeOf('sqlite'), DDL);
  const shop = await serve(t, db, { sources: SOURCES });
  t.after(() => db.drop());
  await shop.ask('write', { changes: RECORDS.map((record) => insert('sale', record)) });
  const response = await shop.fetch('export', { source: 'sale', timeZone: 'Europe/Berlin', ...request });
  return { name: `sale.${request.format}`, bytes: new Uint8Array(await response.arrayBuffer()) };
}

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const all = (xml: string, pattern: RegExp) => [...xml.matchAll(pattern)].map((match) => match.slice(1));

/** A cell as `[type, value, what it shows]`, or only its text if it is text. */
function cellOf(attributes: string, content = '') {
  const text = all(content, /<text:p>(.*?)<\/text:p>/gs)
    .join('\n')
    .replaceAll('<text:s/>', ' ')
    .replace(/&(\w+);/g, (_, name) => ENTITIES[name]);
  const [, type] = /office:value-type="(\w+)"/.exec(attributes) ?? [];
  const [, value] = /office:(?:\w+-)?value="(.*?)"/.exec(attributes) ?? [];
  return type === undefined ? null : type === 'string' ? text : [type, value, text];
}

/** The sheets as LibreOffice has them, read from its own format. Rows end at their last cell. */
async function opened(file: OfficeFile, options?: ConvertOptions) {
  const xml = String((await convert(file, 'fods', options)).bytes);
  const sheets = all(xml, /<table:table table:name="(.*?)"(.*?)<\/table:table>/gs).map(([name, table]) => {
    const rows = all(table, /<table:table-row[^>]*>(.*?)<\/table:table-row>/gs).map(([row]) => {
      const cells = all(row, /<table:table-cell([^>]*?)(?:\/>|>(.*?)<\/table:table-cell>)/gs).flatMap(
        ([attributes, content]) =>
          Array(Number(/columns-repeated="(\d+)"/.exec(attributes)?.[1] ?? 1)).fill(
            cellOf(attributes, content),
          ),
      );
      return cells.slice(0, cells.findLastIndex((cell) => cell !== null) + 1);
    });
    return { name, rows: rows.filter((row) => row.length > 0) };
  });
  // It has no other way to hold a boolean.
  assert.deepEqual(all(xml, /table:formula="(?!of:=(?:TRUE|FALSE)\(\))(.*?)"/g), []);
  return { xml, sheets, rows: sheets[0].rows };
}

describe('LibreOffice', { skip: WHY_MISSING }, () => {
  it('folds the groups of a workbook under bold headings, and keeps its marker when it saves', async (t) => {
    const file = await exported(t, {
      ...{ format: 'xlsx', fields: ['id', 'price', 'day'], filter: 'id < 3' },
      groupBy: [{ field: 'done' }, { field: 'day', part: 'month' }],
      groups: { summaries: ['avg', 'sum', 'count'] },
    });
    const { xml, rows } = await opened(file);
    assert.deepEqual(
      rows.map((row) => row.map((cell) => (Array.isArray(cell) ? cell[2] : cell)).join('|')),
      [
        'done|month(day)|Count|id|price|day',
        'FALSE||1|2.00||1',
        '|December|1|2.00||1',
        '|||2||1899-12-31',
        'TRUE||1|1.00|-€1,234.50|1',
        '|March|1|1.00|-€1,234.50|1',
        '|||1|-€1,234.50|2031-03-04',
        'Total||2|1.50|-€1,234.50|2',
      ],
    );
    const outline = all(xml, /<(\/?)table:table-row(-group)?[ >]/g)
      .map(([end, group]) => (group ? (end ? ')' : '(') : end ? '' : 'r'))
      .join('');
    assert.match(outline, /^rr\(r\(r\)\)r\(r\(r\)\)r+$/);
    const [, style] = /table:style-name="(\w+)"[^>]*>\s*<text:p>Total/.exec(xml)!;
    assert.match(xml.split(`style:name="${style}"`)[1].split('</style:style>')[0], /font-weight="bold"/);
    await assert.rejects(
      readFile((await convert(file, 'xlsx')).bytes, { id: 'integer' }),
      /headings or totals/,
    );
  });

  it('shows the values, types and formats of an XLSX export', async (t) => {
    const { xml, sheets, rows } = await opened(await exported(t, { format: 'xlsx' }));
    assert.deepEqual(rows, [
      ['id', 'price', 'rate', 'big', 'done', 'day', 'clock', 'seen', 'note'],
      [
        ['float', '1', '1'],
        ['currency', '-1234.5', '-€1,234.50'],
        ['percentage', '0.075', '7.50%'],
        ['float', '999999999999999', '999999999999999'],
        ['boolean', 'true', 'TRUE'],
        ['date', '2031-03-04', '2031-03-04'],
        ['time', 'PT18H05M00S', '18:05:00'],
        ['date', '2031-07-10T01:30:00.25', '2031-07-10 01:30:00.25'],
        '=1+2',
      ],
      [
        ['float', '2', '2'],
        null,
        null,
        '9007199254740993',
        ['boolean', 'false', 'FALSE'],
        '1899-12-31',
        null,
        '2031-10-26 02:30:00+01:00',
        '007',
      ],
      [['float', '3', '3'], ...Array(7).fill(null), RECORDS[2].note],
    ]);
    assert.equal(sheets[0].name, 'Sales 2031 32');
    const [, style] = /<table:table-cell table:style-name="(\w+)"[^>]*>\s*<text:p>note</.exec(xml)!;
    assert.match(
      xml.split(`<style:style style:name="${style}"`)[1].split('</style:style>')[0],
      /font-weight="bold"/,
    );
  });

  it("shows currencies and dates as the page's language lays them out, with its own signs", async (t) => {
    const request = { format: 'xlsx', locale: 'de', fields: ['price', 'rate', 'day', 'seen'] };
    const { rows } = await opened(await exported(t, request), { locale: 'de_DE' });
    assert.deepEqual(
      rows[1].map(([, , shown]) => shown),
      ['-1.234,50 €', '7,50%', '04.03.2031', '10.07.2031 01:30:00,25'],
    );
  });

  it('finds each further sheet', async () => {
    const field = { name: 'code', label: 'Code', type: 'text' } as Field;
    const writer = new XlsxWriter([{ header: 'Code', field }], 'Codes', {}, { rows: 3, bytes: Infinity });
    const bytes = Buffer.concat([...writer.begin([['a'], ['b'], ['c']]).pieces, ...writer.end()]);
    const { sheets } = await opened({ name: 'codes.xlsx', bytes });
    assert.deepEqual(sheets, [
      { name: 'Codes', rows: [['Code'], ['a'], ['b']] },
      { name: 'Codes (2)', rows: [['Code'], ['c']] },
    ]);
  });

  for (const [language, signs, filter] of [
    ['English', {}, '44,34,76,1,,1033'],
    ['German', { delimiter: ';', decimal: ',' }, '59,34,76,1,,1031'],
  ] as const) {
    it(`reads the numbers and dates of a CSV export in ${language}, and runs no formula`, async (t) => {
      const request = {
        format: 'csv',
        fields: ['price', 'rate', 'day', 'note'],
        filter: 'id <> 2',
        ...signs,
      };
      const { rows } = await opened(await exported(t, request), {
        inputFilter: `Text - txt - csv (StarCalc):${filter}`,
      });
      assert.deepEqual(
        rows.map((row) => row.map((cell) => (Array.isArray(cell) ? cell.slice(0, 2) : cell))),
        [
          ['price', 'rate', 'day', 'note'],
          [['float', '-1234.5'], ['float', '0.075'], ['date', '2031-03-04'], "'=1+2"],
          [null, null, null, RECORDS[2].note],
        ],
      );
    });
  }
});
