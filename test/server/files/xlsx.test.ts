import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { strToU8, Zip, ZipDeflate, zipSync } from 'fflate';
import { readFile, type TestField } from './read-file.js';
import { workbook, workbookParts, zipped, type TestCell, type WorkbookOptions } from './workbook.js';

const FIELDS = { id: 'integer', name: 'text' } as const;
const ROWS = [
  ['id', 'name'],
  [1, 'Ann'],
  [2, 'Bo'],
];
const SHEET = 'xl/worksheets/sheet1.xml';
const styled = (digits: string | number, format?: string | number) => ({ digits, format });

/** The values of one column, with its problems in their places. */
async function column(field: TestField, cells: TestCell[], options?: WorkbookOptions) {
  const rows = [['n', 'v'], ...cells.map((cell, at) => [at, cell])];
  const { all } = await readFile(workbook([{ rows }], options), { v: field });
  return all.map(
    ({ values, problems }) =>
      problems?.[0].phrase.template.replace(
        /^.*?(lost digits|not a \w+|error|without a result|time of day).*$/,
        '!$1',
      ) ?? values[0],
  );
}

describe('the cells of a workbook', () => {
  it('keep their digits, less binary noise', async () => {
    const cells = [
      '0.30000000000000004',
      '19.989999999999998',
      '1.1000000000000001E-7',
      '1234567890123.4567',
      '1.005',
    ].map((digits) => styled(digits));
    assert.deepEqual(await column('decimal', cells), [
      '0.3',
      '19.99',
      '0.00000011',
      '1234567890123.4567',
      '1.005',
    ]);
    assert.deepEqual(await column('float', cells.slice(0, 1)), [0.30000000000000004]);
  });

  it('are a problem where Excel has dropped digits', async () => {
    const cells = [
      styled('1.23457E+15'),
      styled('1234567890123450000'),
      999_999_999_999_999,
      '1234567890123456789',
    ];
    assert.deepEqual(await column('integer', cells), [
      '!lost digits',
      '!lost digits',
      999_999_999_999_999,
      1234567890123456789n,
    ]);
    assert.deepEqual(await column('text', cells), [
      '!lost digits',
      '!lost digits',
      '999999999999999',
      '1234567890123456789',
    ]);
  });

  it('give a text field what they show', async () => {
    const cells = [
      styled(501, '00000'),
      styled(600042, '000\\-0000'),
      styled(48206, 14),
      styled(0.75, 'h:mm'),
      styled(1.5, '0.00 "days"'),
      true,
      ' e\u0301 ',
    ];
    assert.deepEqual(await column('text', cells), [
      '00501',
      '060-0042',
      '2031-12-24',
      '18:00:00',
      '1.5',
      'TRUE',
      'é',
    ]);
  });

  it('hold dates in both systems', async () => {
    const days = [1, 59, 60, 61, 48206, 48206.5].map((day) => styled(day, '[$-409]d\\-mmm\\-yy;@'));
    assert.deepEqual(await column('date', days), [
      '1900-01-01',
      '1900-02-28',
      '!not a date',
      '1900-03-01',
      '2031-12-24',
      '!time of day',
    ]);
    assert.deepEqual(await column('date', [styled(0, 14), styled(46744, 14), 46744], { date1904: true }), [
      '1904-01-01',
      '2031-12-24',
      '2031-12-24',
    ]);
    const moments = [
      styled('48206.770833333336', 22),
      styled('48206.999999999993', 22),
      { xml: ' t="d"><v>2031-12-24T18:30:00.000Z</v>' },
      '2031-12-24 18:30',
    ];
    assert.deepEqual(await column('datetime', moments), [
      '2031-12-24T18:30:00',
      '2031-12-25T00:00:00',
      '2031-12-24T18:30:00',
      '2031-12-24T18:30:00',
    ]);
    assert.deepEqual(
      await column('time', [styled('0.35416666666666669', 21), styled(1.5, '[h]:mm'), styled(48206.5, 22)]),
      ['08:30:00', '36:00:00', '!not a time'],
    );
    assert.deepEqual(await column('decimal', [styled(48206, 14)]), ['!not a number']);
  });

  it('round a time that was cut short, but not one that was exported', async () => {
    const cells = [styled('48206.00001', 22)];
    assert.deepEqual(await column('datetime', cells), ['2031-12-24T00:00:01']);
    assert.deepEqual(await column('datetime', cells, { application: 'Rowbind' }), [
      '2031-12-24T00:00:00.864',
    ]);
  });

  it('may be long, also many times over', async () => {
    const long = 'a<'.repeat(600_000);
    const inline = { xml: ` t="inlineStr"><is><t>${'b'.repeat(3_000_000)}</t></is>` };
    assert.deepEqual(await column('text', [long, long, inline, long, 'c']), [
      long,
      long,
      'b'.repeat(3_000_000),
      long,
      'c',
    ]);
  });

  it("give formulas' stored results", async () => {
    const cells = [
      '><f>1+1</f><v>2</v>',
      ' t="str"><f>A1</f><v>a&amp;b</v>',
      ' t="str"><f>""</f><v></v>',
      '><f>1+1</f>',
      '><f>1+1</f><v/>',
      ' t="e"><v>#N/A</v>',
    ];
    assert.deepEqual(
      await column(
        'text',
        cells.map((xml) => ({ xml })),
      ),
      ['2', 'a&b', null, '!without a result', '!without a result', '!error'],
    );
  });

  it('hold text in any of its forms', async () => {
    const rich = '<r><t>山</t></r><r><rPr><b/></rPr><t>田</t></r><rPh sb="0" eb="2"><t>ヤマダ</t></rPh>';
    const inline = [rich, '<t>&#x1F600;&lt;</t>', '<t><![CDATA[<a>&amp;]]></t>'].map((xml) => ({
      xml: ` t="inlineStr"><is>${xml}</is>`,
    }));
    assert.deepEqual(await column('text', [...inline, 'a\r\nb_x000D_', 'é'.repeat(100_000)]), [
      '山田',
      '😀<',
      '<a>&amp;',
      'a\r\nb_x000D_',
      'é'.repeat(100_000),
    ]);
    const parts = workbookParts([{ rows: ROWS }]);
    parts['xl/sharedStrings.xml'] = parts['xl/sharedStrings.xml'].replace(
      '<t xml:space="preserve">Ann</t>',
      rich,
    );
    assert.deepEqual((await readFile(zipped(parts), FIELDS)).values, [
      [1, '山田'],
      [2, 'Bo'],
    ]);
  });

  it('repeat a value that is merged over several rows', async () => {
    const rows = [
      ['name', 'id'],
      ['Ann', 1],
      [null, 2],
      [null, 3],
    ];
    assert.deepEqual((await readFile(workbook([{ rows, merged: ['A2:A3'] }]), FIELDS)).values, [
      ['Ann', 1],
      ['Ann', 2],
      [null, 3],
    ]);
  });

  it('are totals when a formula adds up their column', async () => {
    const rows = [
      ['Stock'],
      [],
      ['name', 'id'],
      ['Total', 1],
      ['Bo', 2],
      [null, { digits: 3, formula: 'SUM(B4:B5)' }],
    ];
    const file = await readFile(workbook([{ rows }]), FIELDS);
    assert.deepEqual(
      [file.rows, file.skippedRows],
      [
        [4, 5],
        [
          { row: 1, text: 'Stock' },
          { row: 6, text: '3' },
        ],
      ],
    );
  });
});

describe('the sheets of a workbook', () => {
  const sheets = [
    { name: 'Notes', rows: [['Read me']] },
    { name: 'Old', rows: ROWS.slice(0, 2), hidden: true },
    { name: 'A & B', rows: ROWS },
  ];

  it('are searched for the only one whose header matches', async () => {
    const file = await readFile(workbook(sheets), FIELDS);
    assert.deepEqual(
      [file.sheets, file.sheet, file.records, file.questions],
      [['Notes', 'A & B'], 'A & B', 2, []],
    );
  });

  it('raise a question when several match, which a name or a number settles', async () => {
    const bytes = workbook([...sheets, { name: 'More', rows: [ROWS[0], [3, 'Cy']] }]);
    const file = await readFile(bytes, FIELDS);
    assert.deepEqual(file.questions, [
      {
        option: 'sheet',
        answers: [
          ['A & B', 'id, name'],
          ['More', 'id, name'],
        ],
      },
    ]);
    assert.match(file.refusals[0], /option sheet/);
    for (const sheet of ['More', 'more', 3, '3'])
      assert.deepEqual((await readFile(bytes, FIELDS, { sheet })).values, [[3, 'Cy']]);
    assert.equal((await readFile(bytes, FIELDS, { sheet: 'Old' })).records, 1);
    await assert.rejects(
      readFile(bytes, FIELDS, { sheet: 9 }),
      /no sheet "9". Its sheets are: Notes, A & B, More/,
    );
  });

  it('continue one another in an export, whose text is verbatim', async () => {
    const first = [...ROWS, [3, 'Total'], [4, ' e\u0301'], [5, '']];
    const file = await readFile(
      workbook([{ rows: first }, { name: 'Next', rows: [ROWS[0], ['x', "'=1"]] }], {
        application: 'Rowbind',
      }),
      FIELDS,
    );
    assert.deepEqual(file.values.slice(2), [
      [3, 'Total'],
      [4, ' e\u0301'],
      [5, ''],
      [null, "'=1"],
    ]);
    assert.deepEqual(
      [file.records, file.questions, file.all[5].row, file.all[5].sheet, file.all[5].problems?.[0].sheet],
      [6, [], 2, 'Next', 'Next'],
    );
  });
});

/** Rewrites an archive so that its directory gives sizes and places only in the wide fields. */
function asZip64(bytes: Uint8Array): Uint8Array {
  const zip = Buffer.from(bytes);
  const wide = (...numbers: number[]) => Buffer.from(BigUint64Array.from(numbers, BigInt).buffer);
  const start = zip.readUInt32LE(zip.length - 6);
  const entries: Buffer[] = [];
  for (let at = start; at < zip.length - 22; at += 46 + zip.readUInt16LE(at + 28)) {
    const entry = Buffer.from(zip.subarray(at, at + 46 + zip.readUInt16LE(at + 28)));
    entry.fill(0xff, 20, 28).fill(0xff, 42, 46).writeUInt16LE(28, 30);
    entries.push(
      entry,
      Buffer.of(1, 0, 24, 0),
      wide(...[24, 20, 42].map((field) => zip.readUInt32LE(at + field))),
    );
  }
  const directory = Buffer.concat(entries);
  const end = [Buffer.from('PK\x06\x06'), Buffer.alloc(36), wide(directory.length, start)];
  const locator = [Buffer.from('PK\x06\x07\0\0\0\0'), wide(start + directory.length), Buffer.of(1, 0, 0, 0)];
  return Buffer.concat([
    zip.subarray(0, start),
    directory,
    ...end,
    ...locator,
    Buffer.from(zip.subarray(-22)).fill(0xff, 8, 20),
  ]);
}

describe('the package of a workbook', () => {
  const parts = workbookParts([{ rows: ROWS }]);
  const changed = (change: (xml: string) => string) =>
    zipped(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, change(xml)])));

  function streamed(): Uint8Array {
    const chunks: Uint8Array[] = [];
    const zip = new Zip((_, chunk) => chunks.push(chunk));
    for (const [name, xml] of Object.entries(parts)) {
      const entry = new ZipDeflate(name);
      zip.add(entry);
      entry.push(strToU8(xml), true);
    }
    zip.end();
    return Buffer.concat(chunks);
  }

  for (const [name, bytes] of Object.entries({
    prefixes: changed((xml) => xml.replace(/<(\/?)(?=\w)/g, '<$1x:').replace(' xmlns=', ' xmlns:x=')),
    'strict namespaces': changed((xml) =>
      xml.replaceAll('schemas.openxmlformats.org/officeDocument/2006', 'purl.oclc.org/ooxml/officeDocument'),
    ),
    'no references': changed((xml) => xml.replace(/ r="\w+"/g, '')),
    'indented XML in single quotes': changed((xml) => xml.replaceAll('><', '>\r\n  <').replaceAll('"', "'")),
    'absolute paths': changed((xml) => xml.replace('Target="worksheets', 'Target="/XL/worksheets')),
    'data descriptors': streamed(),
    ZIP64: asZip64(zipped(parts)),
  })) {
    it(`may have ${name}`, async () => {
      const file = await readFile(bytes, FIELDS);
      assert.deepEqual([file.values, file.rows], [ROWS.slice(1), [2, 3]]);
    });
  }

  it('is refused when it is cut off or altered', async () => {
    const stored = Buffer.from(
      zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), {
        level: 0,
      }),
    );
    const altered = Buffer.from(stored);
    altered.write('Jan', stored.indexOf('Ann'));
    for (const bytes of [
      stored.subarray(0, -40),
      altered,
      zipped({ ...parts, [SHEET]: parts[SHEET].slice(0, -30) }),
    ]) {
      await assert.rejects(readFile(bytes, FIELDS), /damaged or incomplete/);
    }
  });

  it("is told from other programs' archives", async () => {
    for (const [name, format] of [
      ['content.xml', /\.ods/],
      ['Index/Document.iwa', /Numbers/],
      ['xl/workbook.bin', /\.xlsb/],
      ['a.csv', /format ZIP/],
    ] as const) {
      await assert.rejects(readFile(zipped({ [name]: 'x' }), FIELDS), format);
    }
  });
});
