import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { encode } from '../../../src/protocol/encode.js';
import { CsvWriter } from '../../../src/server/exporting/csv/csv-writer.js';
import type { FileColumn, FileWriter } from '../../../src/server/exporting/file-writer.js';
import { XlsxWriter } from '../../../src/server/exporting/xlsx/xlsx-writer.js';
import { readFile, targetsOf } from './read-file.js';

const timeZone = 'Europe/Berlin';
const FIELDS = {
  id: 'integer',
  name: 'text',
  price: { type: 'decimal', scale: 3, format: 'currency', currency: 'EUR' },
  share: { type: 'float', format: 'percent' },
  paid: 'boolean',
  day: 'date',
  at: 'time',
  seen: 'datetime',
  sent: 'instant',
  data: 'binary',
} as const;
const columns: FileColumn[] = targetsOf(FIELDS).map(({ spec }) => ({ header: spec.name, field: spec }));

const moment = fc
  .date({ min: new Date('1850-01-01'), max: new Date('2100-01-01'), noInvalidDate: true })
  .map((date) => date.toJSON().replace(/\.?0*Z$/, ''));
const VALUES = [
  fc.string({ unit: fc.constantFrom(...'e10 ",;|\t\r\n=-@\u0301\u00a0山😀<&_'), maxLength: 6 }),
  fc.bigInt({ min: -(10n ** 18n), max: 10n ** 18n }).map((whole) => `${whole}.125`),
  fc.double(),
  fc.boolean(),
  moment.map((text) => text.slice(0, 10)),
  moment.map((text) => text.slice(11)),
  moment,
  fc.oneof(moment, fc.constantFrom('2031-10-26T00:30:00', '2031-10-26T01:30:00')).map((text) => `${text}Z`),
  fc.uint8Array({ maxLength: 3 }),
];
const id = fc.oneof(fc.integer(), fc.bigInt({ min: 2n ** 53n, max: 2n ** 63n }));
const records = fc.array(fc.tuple(id, ...VALUES.map((value) => fc.option<unknown>(value))), { maxLength: 8 });

const WRITERS: Record<string, () => FileWriter> = {
  'CSV with points': () => new CsvWriter(columns, { timeZone }),
  'CSV with commas': () => new CsvWriter(columns, { timeZone, delimiter: ';', decimal: ',' }),
  XLSX: () => new XlsxWriter(columns, 'Orders', { timeZone, locale: 'en-US' }),
  'XLSX on several sheets': () =>
    new XlsxWriter(columns, 'Orders', { timeZone, locale: 'de' }, { rows: 3, bytes: 1e9 }),
};

describe('an exported file', () => {
  for (const [format, writerOf] of Object.entries(WRITERS)) {
    it(`is read back unchanged from ${format}`, async () => {
      await fc.assert(
        fc.asyncProperty(records, async (rows) => {
          const writer = writerOf();
          const cells = rows.map((row) => row.map(encode));
          const bytes = Buffer.concat([...writer.begin(cells).pieces, ...writer.end()]);
          const file = await readFile(bytes, FIELDS, { timeZone, locale: 'de' });
          assert.deepEqual([file.refusals, file.problems, file.skippedRows], [[], [], []]);
          assert.deepEqual(
            file.values,
            rows.map((row) => [...row]),
          );
        }),
        { seed: 16, numRuns: 30 },
      );
    });
  }
});
