import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import type { Field } from '../../../src/protocol/field.js';
import { XlsxWriter, type SheetLimits } from '../../../src/server/exporting/xlsx/xlsx-writer.js';
import { ZipWriter } from '../../../src/server/exporting/xlsx/zip-writer.js';
import { readWorkbook } from '../../support/read-workbook.js';

const column = (header: string) => ({
  header,
  field: { name: header, label: header, type: 'text' } as Field,
});

/** Each batch is a list of rows of one text. */
function sheetsOf(title: string, [first, ...rest]: string[][], limits?: SheetLimits) {
  const writer = new XlsxWriter([column('h')], title, {}, limits);
  const rows = (batch: string[]) => batch.map((text) => [text]);
  const pieces = [
    ...writer.begin(rows(first)).pieces,
    ...rest.flatMap((batch) => writer.add(rows(batch))),
    ...writer.end(),
  ];
  return readWorkbook(Buffer.concat(pieces)).sheets.map(({ name, rows }) => `${name}: ${rows.join(' ')}`);
}

describe('the writer of workbooks', () => {
  it('goes on to another sheet with the same header, but begins none that would stay empty', () => {
    const batches = [['a', 'b', 'c'], ['d'], ['e', 'f']];
    assert.deepEqual(sheetsOf('T', batches, { rows: 3, bytes: Infinity }), [
      'T: h a b',
      'T (2): h c d',
      'T (3): h e f',
    ]);
  });

  it('also ends a sheet that has grown too large', () => {
    const long = 'x'.repeat(2000);
    assert.deepEqual(sheetsOf('T', [[long], ['b']], { rows: 99, bytes: 2000 }), [
      `T: h ${long}`,
      'T (2): h b',
    ]);
  });

  it('gives sheets names that Excel takes', () => {
    const names = (title: string) =>
      sheetsOf(title, [['a', 'b']], { rows: 2, bytes: Infinity }).map((sheet) => sheet.split(':')[0]);
    assert.deepEqual(names("'a[1]*<b>'"), ['a 1  <b>', 'a 1  <b> (2)']);
    assert.deepEqual(names('?'), ['Sheet', 'Sheet (2)']);
    assert.deepEqual(names('history')[0], 'history_');
    assert.deepEqual(names('🦔'.repeat(20)), ['🦔'.repeat(15), `${'🦔'.repeat(13)} (2)`]);
  });

  it('has letters for any number of columns', () => {
    const headers = Array.from({ length: 800 }, (_, at) => `c${at}`);
    const writer = new XlsxWriter(headers.map(column), 'T', {});
    assert.deepEqual(readWorkbook(Buffer.concat([...writer.begin([]).pieces, ...writer.end()])).rows, [
      headers,
    ]);
  });

  it('lists a file that lies past 4 GB in the manner of ZIP64', () => {
    const far = 5_000_000_000;
    const zip = new ZipWriter(far);
    zip.open('a');
    zip.close('text');
    zip.end();
    const bytes = Buffer.concat(zip.take());
    const offsetAt = (at: number) => Number(bytes.readBigUInt64LE(at)) - far;
    const locator = bytes.length - 22 - 20;
    const end = offsetAt(locator + 8);
    const listing = offsetAt(end + 48);
    assert.deepEqual(
      [locator, end, listing].map((at) => bytes.toString('latin1', at, at + 4)),
      ['PK\x06\x07', 'PK\x06\x06', 'PK\x01\x02'],
    );
    assert.deepEqual(
      [bytes.readUInt32LE(listing + 42), offsetAt(listing + 46 + 'a'.length + 4)],
      [0xffffffff, 0],
    );
  });
});
