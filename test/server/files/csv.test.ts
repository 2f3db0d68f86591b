import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readFile } from './read-file.js';

const FIELDS = { id: 'integer', name: 'text' } as const;
const read = (text: string | Uint8Array) => readFile(text, FIELDS);
const TWO = [
  [1, 'Ann'],
  [2, 'a,b;c|d'],
];

describe('a CSV file', () => {
  for (const separator of [',', ';', '\t', '|']) {
    for (const end of ['\n', '\r\n', '\r']) {
      it(`is read with ${JSON.stringify(separator)} and ${JSON.stringify(end)}`, async () => {
        const lines = ['id', 'name', '1', 'Ann', '2', '"a,b;c|d"'];
        const file = await read(lines.map((cell, at) => cell + (at % 2 ? end : separator)).join(''));
        assert.deepEqual([file.values, file.rows, file.records], [TWO, [2, 3], 2]);
      });
    }
  }

  for (const [name, text] of Object.entries({
    'mixed line ends': 'id,name\r\n1,Ann\r2,"a,b;c|d"\n',
    'spaces around separators': 'id, name\n1 , Ann \n2,  "a,b;c|d" ',
    'a sep= line': 'sep=^\r\nid^name\r\n1^Ann\r\n2^a,b;c|d',
    'a separator after every row': 'id,name,\n1,Ann,\n2,"a,b;c|d",\n',
    'a separator after the records only': 'id,name\n1,Ann,\n2,"a,b;c|d",\n',
    'a separator after the header only': 'id,name,\n1,Ann\n2,"a,b;c|d"\n',
    "DOS's last character": 'id,name\r\n1,Ann\r\n2,"a,b;c|d"\r\n\x1a',
    'zero bytes that fill a cell': 'id,name\n1,Ann\0\n2,"a,b;c|d"',
  })) {
    it(`is read with ${name}`, async () => {
      const file = await read(text);
      assert.deepEqual([file.values, file.rows, file.problems], [TWO, [2, 3], []]);
      assert.deepEqual(
        file.columns.map(({ header }) => header),
        ['id', 'name'],
      );
    });
  }

  it('counts rows as a spreadsheet does', async () => {
    const file = await read('\nid,name\n1,"two\r\nlines\r"\n\n,\n2,b\n');
    assert.deepEqual(file.rows, [3, 6]);
    assert.equal(file.values[0][1], 'two\r\nlines\r');
  });

  it('keeps a quoted cell as it is, and tidies an unquoted one', async () => {
    const file = await read(
      'id,name\n1," e\u0301 "\n2, e\u0301 \n3,""\n4,\n5,\uf900\u2126ﬁ\n6,007\n7,5" nail',
    );
    assert.deepEqual(
      file.values.map(([, name]) => name),
      [' e\u0301 ', 'é', '', null, '\uf900\u2126ﬁ', '007', '5" nail'],
    );
  });

  it('gives quotes no meaning if every cell has them', async () => {
    const file = await read('"id","name"\n"1"," a "\n"2",""\n"",""\n');
    assert.deepEqual(file.values, [
      [1, 'a'],
      [2, null],
    ]);
  });

  it('undoes the escapes of formulas, also in headers', async () => {
    const file = await readFile(`'=a,b\n'=1+1,'x\n"'-1,2",="007"\n''=x,"=""008"""`, {
      '=a': 'text',
      b: 'text',
    });
    assert.deepEqual(file.values, [
      ['=1+1', "'x"],
      ['-1,2', '007'],
      ["''=x", '008'],
    ]);
  });

  it('takes the commas of a single column for no separators', async () => {
    assert.deepEqual((await readFile('price\n1,5\n2,25\n', { price: 'float' })).values, [[1.5], [2.25]]);
  });

  it('names the rows whose cells may have slipped', async () => {
    const file = await readFile(
      'id,name,city\n1,Ann,Rome\n2,Lee, Bo,Oslo\n3,Oslo\n4,Lee, Bo,\n5,Al,,\n6,Ed,Bern\n7,Jo,Graz',
      { ...FIELDS, city: 'text' },
    );
    assert.deepEqual(
      file.problems.map((text) => text.slice(0, 28)),
      ['3 -: The row has 4 cells, bu', '4 -: The row has 2 cells, bu', '5 -: The row has 4 cells, bu'],
    );
    assert.deepEqual(file.values.slice(3, 5), [
      [null, null, null],
      [5, 'Al', null],
    ]);
  });

  it('is refused at a quote that is never closed, or closed too early', async () => {
    await assert.rejects(read('id,name\n1,a\n2,"b\n3,c\n'), /quote in row 3 is never closed/);
    await assert.rejects(read('id,name\n1,"b\n2,"c"\n'), /Row 2 has text after a closing quote/);
  });

  it('is refused by the name of what it really is', async () => {
    const bytes = (text: string) => Uint8Array.from(text, (sign) => sign.charCodeAt(0));
    const compound = (name: string) =>
      bytes('\xd0\xcf\x11\xe0'.padEnd(30, '\0') + '\x09'.padEnd(482, '\0') + [...name].join('\0') + '\0');
    for (const [content, reason] of [
      ['', /is empty/],
      ['\ufeff \r\n,,\n', /is empty/],
      ['<html><table><tr><td>id', /format HTML/],
      ['<?xml version="1.0"?><Workbook/>', /format XML/],
      ['[{"id": 1}]', /format JSON/],
      ['%PDF-1.7', /format PDF/],
      [compound('Workbook'), /\.xls\)/],
      [compound('EncryptedPackage'), /password/],
      [Uint8Array.from({ length: 999 }, (_, at) => at * 7), /neither CSV nor/],
    ] as const) {
      await assert.rejects(read(content), { code: 'invalid', message: reason });
    }
  });
});

/** Encodes text by finding each character's bytes with the decoder. */
function encoded(text: string, encoding: string): Uint8Array {
  const decode = (bytes: number[]) =>
    new TextDecoder(encoding).decode(Uint8Array.from(bytes), { stream: true });
  const singles = Array.from({ length: 256 }, (_, byte) => decode([byte]));
  const bytesOf = (sign: string): number[] => {
    if (singles.includes(sign)) return [singles.indexOf(sign)];
    for (let lead = 0x81; lead < 0xff; lead++) {
      const pairs = Array.from({ length: 191 }, (_, at) => [lead, 0x40 + at]);
      const at = decode(pairs.flatMap((pair) => [...pair, 10]))
        .split('\n')
        .indexOf(sign);
      if (at >= 0) return pairs[at];
    }
    throw new Error(`${encoding} lacks ${sign}`);
  };
  return Uint8Array.from([...text].flatMap(bytesOf));
}

describe('the encoding of a CSV file', () => {
  const names = async (bytes: Uint8Array, options = {}) => {
    const file = await readFile(bytes, FIELDS, options);
    assert.deepEqual(file.refusals, []);
    return file.values.map(([, name]) => name).join();
  };
  const csv = (list: string) =>
    `id,name\r\n${list
      .split(',')
      .map((name, at) => `${at},${name}\r\n`)
      .join('')}`;

  it('may be UTF-16, with a mark or without', async () => {
    for (const mark of ['', '\ufeff']) {
      const bytes = Buffer.from(mark + csv('Zoë,山田😀'), 'utf16le');
      assert.equal(await names(bytes), 'Zoë,山田😀');
      assert.equal(await names(bytes.swap16()), 'Zoë,山田😀');
    }
  });

  for (const [encoding, list] of [
    ['windows-1252', 'Müller,Hélène,Muñoz,5 €,O’Brien'],
    ['macintosh', 'Müller,José,Käse'],
    ['windows-1250', 'Wałęsa,Łódź,Gdańsk'],
    ['windows-1251', 'Иванов,Санкт-Петербург,Юлия Яковлева'],
    ['shift_jis', '山田太郎,佐藤はなこ,東京都'],
    ['gbk', '张三,北京市,王小明,上海市,广州'],
    ['euc-kr', '김철수,서울특별시,이영희,부산'],
  ]) {
    it(`is found to be ${encoding}`, async () =>
      assert.equal(await names(encoded(csv(list), encoding)), list));
  }

  it('is found from one letter far down', async () => {
    const list = `${'abcdefghijklmnopqrstuvwxyz,'.repeat(20_000)}Köln`;
    assert.equal(await names(Buffer.from(csv(list), 'latin1')), list);
  });

  it('is asked for when it is in doubt, and settled by an option', async () => {
    const bytes = encoded(csv('Ali,Aydın'), 'windows-1254');
    const { questions, refusals } = await readFile(bytes, FIELDS);
    assert.equal(questions[0].option, 'encoding');
    assert.equal(new Map(questions[0].answers).get('windows-1254'), 'Aydın');
    assert.match(refusals[0], /^3 -: The encoding of the file is not certain/);
    assert.equal(await names(bytes, { encoding: 'windows-1254' }), 'Ali,Aydın');
    assert.equal(await names(bytes, { locale: 'tr-TR' }), 'Ali,Aydın');
  });

  it('is refused when it is mixed, or unknown', async () => {
    const mixed = Buffer.concat([Buffer.from(csv('Müller')), Buffer.from('2,Köln', 'latin1')]);
    await assert.rejects(read(mixed), /not valid utf-8/);
    await assert.rejects(names(mixed, { encoding: 'klingon' }), /"klingon" is not one of the encodings/);
  });
});
