import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { CsvWriter } from '../../../src/server/exporting/csv/csv-writer.js';
import { figureCell } from '../../../src/server/exporting/figure-cell.js';
import type { FileRow, FileWriter } from '../../../src/server/exporting/file-writer.js';
import { XlsxWriter } from '../../../src/server/exporting/xlsx/xlsx-writer.js';
import { readWorkbook } from '../../support/read-workbook.js';
import { readFile, targetsOf } from '../files/read-file.js';

const FIELDS = {
  id: 'integer',
  day: 'date',
  units: 'integer',
  price: { type: 'decimal', scale: 2, format: 'currency', currency: 'USD' },
} as const;
const columns = targetsOf(FIELDS).map(({ spec }) => ({ header: spec.name, field: spec }));
const [, day, units, price] = columns.map(({ field }) => field);
const ROWS: FileRow[] = [
  {
    level: 0,
    isBold: true,
    cells: [
      { text: '=Austria' },
      figureCell(day, 'count')({ type: 'integer', value: 1200 }),
      figureCell(units, 'avg')({ type: 'decimal', value: '2.50' }),
      figureCell(price, 'sum')({ type: 'decimal', value: '10.00' }),
    ],
  },
  { level: 1, cells: [7, '1900-03-01', 2, null] },
  { level: 9, cells: [8] },
];
const fileOf = (writer: FileWriter) => Buffer.concat([...writer.begin(ROWS).pieces, ...writer.end()]);

describe('the rows of a report', () => {
  it('are bold and outlined in a workbook, with a format for each figure', () => {
    const [{ rows, levels, bold, xml }] = readWorkbook(fileOf(new XlsxWriter(columns, 'T', {}))).sheets;
    assert.deepEqual(rows.slice(1, 3), [
      ['=Austria', [1200, '#,##0'], [2.5, '#,##0.00'], [10, '[$$]#,##0.00']],
      [[7, '0'], [61, 'yyyy-mm-dd'], [2, '0'], null],
    ]);
    assert.deepEqual(levels, [0, 0, 1, 7]);
    assert.deepEqual(bold, [true, true, false, false]);
    assert.match(xml, /summaryBelow="0".*outlineLevelRow="7"/);
  });

  it('are plain lines in CSV', () => {
    assert.deepEqual(
      String(fileOf(new CsvWriter(columns, {})))
        .split('\r\n')
        .slice(1),
      ["'=Austria,1200,2.50,10.00", '7,1900-03-01,2,', '8,,,', ''],
    );
  });

  it('keep a workbook from being imported', async () => {
    await assert.rejects(readFile(fileOf(new XlsxWriter(columns, 'T', {})), FIELDS), /headings or totals/);
  });
});
