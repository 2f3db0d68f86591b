import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { CsvParser } from '../../../src/server/files/csv/csv-parser.js';
import { Reading } from '../../../src/server/files/reading.js';
import { textOf } from '../../../src/server/files/sheet.js';
import { optionsOf, readFile } from './read-file.js';
import { workbook } from './workbook.js';

const RUNS = { seed: 16, numRuns: 60 };
const FIELDS = { id: 'integer', name: 'text', price: { type: 'decimal', scale: 2 }, day: 'date' } as const;
const text = fc.string({ unit: fc.constantFrom(...'ab "",;|\t\r\né山😀<&_'), maxLength: 8 });
const records = fc.array(
  fc.record({
    name: fc.option(text),
    cents: fc.integer({ min: -1e9, max: 1e9 }),
    day: fc.integer({ min: 20_000, max: 60_000 }),
  }),
  { minLength: 1, maxLength: 12 },
);
const quoted = (cell: string) => `"${cell.replaceAll('"', '""')}"`;
const dateOf = (day: number) => new Date(Date.UTC(1899, 11, 30 + day));
const expected = (all: { name: string | null; cents: number; day: number }[]) =>
  all.map(({ name, cents, day }, id) => [
    id,
    name,
    (cents / 100).toFixed(2),
    dateOf(day).toJSON().slice(0, 10),
  ]);

describe('any records', () => {
  it('are read from CSV in any dialect and locale', async () => {
    const style = fc.record({
      separator: fc.constantFrom(',', ';', '\t', '|'),
      end: fc.constantFrom('\n', '\r\n', '\r'),
      locale: fc.constantFrom(
        'en-US',
        'en-GB',
        'en-IN',
        'de-DE',
        'de-CH',
        'fr-FR',
        'es-ES',
        'pl-PL',
        'sv-SE',
        'ja-JP',
      ),
      month: fc.constantFrom('numeric', 'short', 'long'),
      title: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(records, style, async (all, { separator, end, locale, month, title }) => {
        const money = new Intl.NumberFormat(locale, { style: 'currency', currency: 'EUR' });
        const date = new Intl.DateTimeFormat(locale, {
          year: 'numeric',
          month,
          day: 'numeric',
          timeZone: 'UTC',
        });
        const lines = all.map(({ name, cents, day }, id) =>
          [
            id,
            name === null ? '' : quoted(name),
            quoted(money.format(cents / 100)),
            quoted(date.format(dateOf(day))),
          ].join(separator),
        );
        const head = [...(title ? ['Prices, by day', ''] : []), Object.keys(FIELDS).join(separator)];
        const file = await readFile([...head, ...lines].join(end), FIELDS, { locale });
        assert.deepEqual([file.refusals, file.problems, file.values], [[], [], expected(all)]);
      }),
      RUNS,
    );
  });

  it('are read from an exported workbook', async () => {
    await fc.assert(
      fc.asyncProperty(records, fc.boolean(), async (all, date1904) => {
        const rows = all.map(({ name, cents, day }, id) => [
          id,
          name,
          { digits: (cents / 100).toPrecision(17) },
          { digits: day - (date1904 ? 1462 : 0), format: 14 },
        ]);
        const bytes = workbook([{ rows: [Object.keys(FIELDS), ...rows] }], {
          date1904,
          application: 'Rowbind',
        });
        assert.deepEqual((await readFile(bytes, FIELDS)).values, expected(all));
      }),
      RUNS,
    );
  });

  it('are the same wherever the chunks of a file end', () => {
    const row = fc.tuple(
      fc.array(text, { minLength: 1, maxLength: 3 }),
      fc.constantFrom(',', ', ', ' ,'),
      fc.constantFrom('\n', '\r\n', '\r'),
    );
    fc.assert(
      fc.property(fc.array(row), fc.integer({ min: 1, max: 9 }), (rows, size) => {
        const csv = rows
          .map(([cells, separator, end]) => ['x', ...cells.map(quoted)].join(separator) + end)
          .join('');
        const parser = new CsvParser({ separator: ',' }, new Reading(optionsOf(), []));
        const batches = [];
        for (let at = 0; at < csv.length; at += size) batches.push(...parser.push(csv.slice(at, at + size)));
        const found = [...batches, ...parser.end()]
          .flat()
          .map(({ number, cells }) => [number, cells.slice(1).map(textOf)]);
        assert.deepEqual(
          found,
          rows.map(([cells], at) => [at + 1, cells]),
        );
      }),
      { ...RUNS, numRuns: 500 },
    );
  });

  it('survive the borders of blocks, in both formats', async () => {
    const rows = Array.from({ length: 20_000 }, (_, id) => [id, `山田😀é ${id} ${'ü'.repeat(id % 7)}.`]);
    const csv = `id,name\r\n${rows.map((row) => row.join()).join('\r\n')}`;
    for (const content of [
      csv,
      Buffer.from(csv, 'utf16le'),
      workbook([{ rows: [['id', 'name'], ...rows] }]),
    ]) {
      assert.deepEqual((await readFile(content, FIELDS)).values, rows);
    }
  });
});
