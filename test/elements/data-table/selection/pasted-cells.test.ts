import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import {
  escapeFormula,
  unescapeFormula,
} from '../../../../src/elements/data-table/extensions/clipboard/formula-guard.js';
import { pastedCells } from '../../../../src/elements/data-table/extensions/clipboard/pasted-cells.js';
import {
  readTabText,
  writeTabText,
} from '../../../../src/elements/data-table/extensions/clipboard/tab-text.js';
import { libreOffice } from './spreadsheets.js';

const read = (text, html?) => pastedCells(text, html).map((row) => row.map((cell) => cell.text));

describe('the text on the clipboard', () => {
  const cases = {
    'one value': ['fern', [['fern']]],
    'a final CR LF, which is no row': ['5\t9\r\n', [['5', '9']]],
    'rows that end in LF, CR LF or CR': ['a\nb\r\nc\rd', [['a'], ['b'], ['c'], ['d']]],
    'empty cells at both ends': [
      '\ta\t\n\t\t\n',
      [
        ['', 'a', ''],
        ['', '', ''],
      ],
    ],
    'one empty cell': ['\r\n', [['']]],
    'an empty row between others': ['a\n\nb\n', [['a'], [''], ['b']]],
    'a quoted line break and tab': ['"top\n6"" pipe\tend"\t1\r\n', [['top\n6" pipe\tend', '1']]],
    'a quoted CR LF as a line feed': ['"a\r\nb"\r\n', [['a\nb']]],
    'an inch mark': ['6" pipe\t2" nail\n', [['6" pipe', '2" nail']]],
    'a cell in quotation marks, which a spreadsheet leaves as it is': [
      '"Hi"\t""\t1\n',
      [['"Hi"', '""', '1']],
    ],
    'a mark that is never closed': [
      '"open\t1\nshut\t2\n',
      [
        ['"open', '1'],
        ['shut', '2'],
      ],
    ],
    'a quotation that a cell only begins with': ['"No," he said\t1', [['"No," he said', '1']]],
    'stray marks that would tear the rectangle': [
      'a\t"b\nc"\td\ne\tf',
      [
        ['a', '"b'],
        ['c"', 'd'],
        ['e', 'f'],
      ],
    ],
    'rows of different lengths': ['a\tb\nc', [['a', 'b'], ['c']]],
    'cells that are all quoted': [
      '"a"\t"5"\n""\t"b""c"\n',
      [
        ['a', '5'],
        ['', 'b"c'],
      ],
    ],
    'a byte-order mark': ['\ufeff5\t9', [['5', '9']]],
    'the apostrophe before a formula, and no other': ["'=2+2\t''-x\t'tis", [['=2+2', "'-x", "'tis"]]],
  };
  for (const [name, [text, cells]] of Object.entries(cases)) {
    it(`reads ${name}`, () => expect(read(text)).to.eql(cells));
  }

  it('quotes only what would be misread', () => {
    expect(
      writeTabText([
        ['6" pipe', '"Hi"', 'a\tb'],
        ['', 'a\nb', ''],
      ]),
    ).to.equal('6" pipe\t"""Hi"""\t"a\tb"\n\t"a\nb"\t');
  });

  it('reads back whatever it writes', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'""\t\n\r\ufeff\'=-@ aé😀'), maxLength: 5 });
    const table = fc
      .integer({ min: 1, max: 3 })
      .chain((width) =>
        fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 4 }),
      );
    fc.assert(
      fc.property(table, (cells) => {
        const written = readTabText(writeTabText(cells.map((row) => row.map(escapeFormula))));
        for (const text of written.flat()) expect(text).not.to.match(/^\s*[=+\-@]/);
        expect(written.map((row) => row.map(unescapeFormula))).to.eql(cells);
      }),
      { seed: 1909, numRuns: 2000 },
    );
  });
});

describe("a spreadsheet's table beside the text", () => {
  it('gives back the line breaks and tabs that LibreOffice writes as spaces', () => {
    const html = libreOffice([
      ['top<br>6&quot; pipe', 'a\tb', '<br>'],
      [' x<br><br>y ', 'a  b &amp; &lt;c&gt;', '1&nbsp;2'],
    ]);
    expect(read('top 6" pipe\ta b\t\n x  y \ta  b & <c>\t1\u00a02\n', html)).to.eql([
      ['top\n6" pipe', 'a\tb', ''],
      [' x\n\ny ', 'a  b & <c>', '1\u00a02'],
    ]);
  });

  it('keeps as one cell the unquoted lines of one cell', () => {
    expect(read('top\nend', libreOffice([['top<br>end']]))).to.eql([['top\nend']]);
  });

  it('tells marks that are text from quoting', () => {
    const html = libreOffice([['&quot;open'], ['shut&quot;'], ['&quot;a&quot;&quot;b&quot;']]);
    expect(read('"open\nshut"\n"a""b"\n', html)).to.eql([['"open'], ['shut"'], ['"a""b"']]);
  });

  it("keeps the plain text's spaces where Excel has wrapped its HTML", () => {
    const html = `<html xmlns:x="urn:schemas-microsoft-com:office:excel"><table>\r\n <tr height=20>\r\n
      <td class=xl65>one<span style='mso-spacerun:yes'>\u00a0 </span>two\r\n  three</td>\r\n  <td>a<br>\r\n    b</td></tr></table>`;
    expect(read('one  two three\t"a\nb"\r\n', html)).to.eql([['one  two three', 'a\nb']]);
  });

  it('finds the empty last cell that Google Sheets ends with', () => {
    const html = '<google-sheets-html-origin><table><tr><td>a</td></tr><tr><td></td></tr></table>';
    expect(read('a\n', html)).to.eql([['a'], ['']]);
  });

  it('is ignored when it says something else, has merged cells, or is from any other program', () => {
    expect(read('a\nb', libreOffice([['a<br>c']]))).to.eql([['a'], ['b']]);
    expect(read('a\t\tb', libreOffice([['a', 'b']]).replace('<td', '<td colspan=2'))).to.eql([
      ['a', '', 'b'],
    ]);
    expect(read('a\nb', '<table><tr><td>a<br>b</td></tr></table>')).to.eql([['a'], ['b']]);
  });
});
