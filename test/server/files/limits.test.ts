import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readTable } from '../../../src/server/files/read-table.js';
import { inMemory, optionsOf, readFile, targetsOf } from './read-file.js';
import { workbook, workbookParts, zipped } from './workbook.js';

const FIELDS = { id: 'integer', name: 'text' } as const;
const SHEET = 'xl/worksheets/sheet1.xml';
const parts = workbookParts([
  {
    rows: [
      ['id', 'name'],
      [1, 'Ann'],
    ],
  },
]);
const withRows = (xml: string) =>
  zipped({ ...parts, [SHEET]: parts[SHEET].replace('</sheetData>', `${xml}</sheetData>`) });
const refuses = (content: string | Uint8Array, message: RegExp, limits = {}) =>
  assert.rejects(readTable(inMemory(content), targetsOf(FIELDS), optionsOf({ limits })), {
    code: 'limit',
    message,
  });

describe('the limits of a file', () => {
  it('count records, not titles', async () => {
    const text = 'List\n\nid,name\n1,a\n2,b\n';
    assert.equal((await readFile(text, FIELDS, { limits: { importRows: 2 } })).records, 2);
    await refuses(text, /at most 1 records/, { importRows: 1 });
    await refuses(withRows('<row r="999999999"/>'), /records/);
  });

  it('bound the columns', async () => {
    await refuses(`id,name\n${','.repeat(16_384)}`, /16384 columns/);
    await refuses(`5" nail${','.repeat(5_000_000)}`, /16384 columns/);
    await refuses(withRows('<row r="3"><c r="XFE3"><v>1</v></c></row>'), /16384 columns/);
  });

  it('bound a cell and a line', async () => {
    const limits = { blobBytes: 1000 };
    await refuses(`id,name\n1,${'é'.repeat(501)}`, /more than 1000 bytes/, limits);
    await refuses(`id,name\n1,"${'a\n'.repeat(2_000_000)}`, /more than 1000 bytes/, limits);
    await refuses(workbook([{ rows: [['name'], ['a'.repeat(1001)]] }]), /more than 1000 bytes/, limits);
    await refuses(withRows(' '.repeat(1_200_000)), /more than 1000 bytes/, limits);
    const blob = await readFile(`b\n0x${'ff'.repeat(1000)}`, { b: 'binary' }, { limits });
    assert.deepEqual(blob.values, [[new Uint8Array(1000).fill(255)]]);
  });

  it('bound the unpacked size, declared or real', async () => {
    const bomb = Buffer.from(withRows(' '.repeat(500_000)));
    await refuses(bomb, /unpacks to more than 100000/, { importUnpackedBytes: 100_000 });
    bomb.writeUInt32LE(1000, bomb.lastIndexOf(SHEET) - 46 + 24);
    await refuses(bomb, /unpacks to more/);
    await refuses(withRows('<row><c r="XFD3"><v>1</v></c></row>'.repeat(10)), /unpacks/, {
      importUnpackedBytes: 1_000_000,
    });
  });

  it('refuse entities, and countless parts, styles and attributes', async () => {
    await refuses(
      zipped({ ...parts, 'xl/styles.xml': `<a><cellXfs>${'<xf/>'.repeat(100_002)}</cellXfs></a>` }),
      /100000 styles/,
    );
    await refuses(withRows(`<row${' a=""'.repeat(500_000)}/>`), /unpacks to more/);
    await refuses(zipped({ ...parts, [SHEET]: `<!DOCTYPE a [<!ENTITY b "c">]>${parts[SHEET]}` }), /entities/);
    await refuses(
      zipped({ ...parts, ...Object.fromEntries(Array.from({ length: 10_000 }, (_, at) => [`p${at}`, ''])) }),
      /10000 parts/,
    );
  });

  it("let a stray cell in a sheet's last corner be listed, and no more", async () => {
    const file = await readFile(withRows('<row r="1048576"><c r="XFD1048576"><v>7</v></c></row>'), FIELDS);
    assert.deepEqual(
      [file.values, file.columns.length, file.skippedRows],
      [[[1, 'Ann']], 2, [{ row: 1_048_576, text: '7' }]],
    );
  });
});

describe('a long reading', () => {
  const long = inMemory(`id,name\n${'1,Ann\n'.repeat(50_000)}`);

  it('gives batches that are bounded in records and in size', async () => {
    for (const [file, most] of [
      [long, 1000],
      [inMemory(`name\n${`${'a'.repeat(1_000_000)}\n`.repeat(5)}`), 2],
    ] as const) {
      const sizes: number[] = [];
      for await (const batch of (await readTable(file, targetsOf(FIELDS), optionsOf())).records())
        sizes.push(batch.length);
      assert.equal(Math.max(...sizes), most);
    }
  });

  it('reports its progress, and lets other work run', async () => {
    const parts: number[] = [];
    let hasRun = false;
    setImmediate(() => (hasRun = true));
    await readTable(long, targetsOf(FIELDS), optionsOf({ onProgress: (part) => parts.push(part) }));
    assert.ok(hasRun && parts.length > 2);
    assert.deepEqual([parts, parts.at(-1)], [parts.toSorted((a, b) => a - b), 1]);
  });

  it('stops when it is cancelled', async () => {
    const controller = new AbortController();
    const options = optionsOf({ signal: controller.signal, onProgress: () => controller.abort() });
    await assert.rejects(readTable(long, targetsOf(FIELDS), options), { name: 'AbortError' });
  });
});
