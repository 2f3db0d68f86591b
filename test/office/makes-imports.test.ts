import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { imported } from '../server/importing/upload.js';
import { serve } from '../server/site.js';
import { createDatabase } from '../support/databases/database.js';
import { homeOf } from '../support/databases/homes.js';
import { convert, WHY_MISSING } from './libreoffice.js';

const DDL = `create table sale (id integer primary key, name text, zip text, price decimal(12, 2), rate decimal(5, 4), done boolean,
  day date, clock time, total decimal(12, 2))`;
const ROWS = [
  [1, 'Zoë Müller; "Söhne"', '01234', '1234.50', '0.0750', true, '2031-12-24', '18:05:00', '2469.00'],
  [2, 'Françoise, née Léger', '99501', '-19.99', '0.1000', false, '2031-03-04', '00:00:30', '-39.98'],
];

const text = (words) =>
  `<table:table-cell office:value-type="string"><text:p>${words}</text:p></table:table-cell>`;
const cell = (style, type, value) =>
  `<table:table-cell table:style-name="${style}" office:value-type="${type}" office:${/date|time|boolean/.test(type) ? `${type}-` : ''}value="${value}"/>`;
const formula = (source) => `<table:table-cell table:style-name="money" table:formula="of:=${source}"/>`;
const row = (...cells) => `<table:table-row>${cells.join('') || '<table:table-cell/>'}</table:table-row>`;

/** The styles have no language of their own, so they are those of the locale that LibreOffice runs in. */
const STYLES = {
  zip: ['number', '<number:number number:decimal-places="0" number:min-integer-digits="5"/>'],
  money: [
    'currency',
    '<number:number number:decimal-places="2" number:min-decimal-places="2" number:min-integer-digits="1" number:grouping="true"/><number:text> </number:text><number:currency-symbol>€</number:currency-symbol>',
  ],
  rate: [
    'percentage',
    '<number:number number:decimal-places="1" number:min-integer-digits="1"/><number:text>%</number:text>',
  ],
  done: ['boolean', '<number:boolean/>'],
  day: [
    'date',
    '<number:day number:style="long"/><number:text>.</number:text><number:month number:style="long"/><number:text>.</number:text><number:year number:style="long"/>',
  ],
  clock: [
    'time',
    '<number:hours number:style="long"/><number:text>:</number:text><number:minutes number:style="long"/><number:text>:</number:text><number:seconds number:style="long"/>',
  ],
};

/** A sheet as a person keeps one: with a title, formats, formulas and a total, before a sheet of notes. */
function spreadsheet(firstDay = '1899-12-30') {
  const namespaces = { office: 'office', table: 'table', text: 'text', style: 'style', number: 'datastyle' };
  const records = ROWS.map(([, name, zip, price, rate, done, day, clock], at) =>
    row(
      ...[
        text(name),
        cell('zip', 'float', Number(zip)),
        cell('money', 'currency', price),
        cell('rate', 'percentage', rate),
      ],
      ...[
        cell('done', 'boolean', done),
        cell('day', 'date', day),
        cell('clock', 'time', clock.replace(/(..):(..):(..)/, 'PT$1H$2M$3S')),
      ],
      formula(`[.C${at + 4}]*2`),
    ),
  );
  const xml = `<?xml version="1.0" encoding="UTF-8"?>
    <office:document ${Object.entries(namespaces)
      .map(([prefix, name]) => `xmlns:${prefix}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`)
      .join(' ')}
      xmlns:of="urn:oasis:names:tc:opendocument:xmlns:of:1.2" office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
    <office:automatic-styles>${Object.entries(STYLES)
      .map(
        ([name, [kind, parts]]) =>
          `<number:${kind}-style style:name="n-${name}">${parts}</number:${kind}-style><style:style style:name="${name}" style:family="table-cell" style:data-style-name="n-${name}"/>`,
      )
      .join('')}</office:automatic-styles>
    <office:body><office:spreadsheet>
    <table:calculation-settings><table:null-date table:date-value="${firstDay}"/></table:calculation-settings>
    <table:table table:name="Sales">${row(text('Sales of 2031'))}${row()}
      ${row(...['Name', 'ZIP', 'Price', 'Rate', 'Done', 'Day', 'Clock', 'Total'].map(text))}${records.join('')}
      ${row(text('Total'), '<table:table-cell/>', formula('SUM([.C4:.C5])'), '<table:table-cell table:number-columns-repeated="4"/>', formula('SUM([.H4:.H5])'))}
    </table:table><table:table table:name="Notes">${row(text('Ask about the rates.'))}</table:table>
    </office:spreadsheet></office:body></office:document>`;
  return { name: 'sales.fods', bytes: new TextEncoder().encode(xml) };
}

async function shop(t) {
  const db = await createDatabase('sqlite', await homeOf('sqlite'), DDL);
  const site = await serve(t, db);
  t.after(() => db.drop());
  return site;
}

/** The separator, the quote and the encoding go by their numbers. Cells are saved as they are shown. */
const csv = (options) => `csv:Text - txt - csv (StarCalc):${options}`;

describe('a file that LibreOffice has saved', { skip: WHY_MISSING }, () => {
  for (const [title, filter, locale, firstDay] of [
    ['XLSX', 'xlsx'],
    ['XLSX with dates from 1904', 'xlsx', undefined, '1904-01-01'],
    ['CSV in UTF-8', csv('44,34,76')],
    ['German CSV in windows-1252', csv('59,34,1'), 'de_DE'],
    ['French text with tabs in UTF-16', csv('9,34,65535'), 'fr_FR'],
  ]) {
    it(`gives the same records as ${title}`, async (t) => {
      const site = await shop(t);
      const { bytes } = await convert(spreadsheet(firstDay), filter, { locale });
      const { listed, outline } = await imported(site, 'sale', bytes);
      assert.deepEqual([listed, outline.skippedRows.map(({ row }) => row)], [[], [1, 6]]);
      assert.deepEqual(await site.rows('sale'), ROWS);
    });
  }

  it('changes no record, if it was our own export', async (t) => {
    const site = await shop(t);
    await imported(site, 'sale', (await convert(spreadsheet(), 'xlsx')).bytes);
    const ours = await site.fetch('export', { source: 'sale', format: 'xlsx' });
    const { bytes } = await convert(
      { name: 'ours.xlsx', bytes: new Uint8Array(await ours.arrayBuffer()) },
      'xlsx',
    );
    assert.deepEqual((await imported(site, 'sale', bytes, { match: ['id'] })).counts, [0, 0, 2]);
  });

  it('is refused by its kind, as ODS or as the old XLS', async (t) => {
    const site = await shop(t);
    for (const kind of ['ods', 'xls'])
      await assert.rejects(
        imported(site, 'sale', (await convert(spreadsheet(), kind)).bytes),
        new RegExp(`\\b${kind}\\b`, 'i'),
      );
  });
});
