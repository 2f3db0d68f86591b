// Reads the XLSX files that the endpoint writes, and no others. It runs in Node and in a browser.
import { strFromU8, unzipSync } from 'fflate/browser';

/** Text, a boolean, a number with the code of its format, or no cell. */
export type WrittenCell = string | boolean | [number: number, format: string] | null;

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"' };

const unescaped = (xml: string): string =>
  xml.replace(/&(\w+);|_x([\da-f]{4})_/gi, (_, name, code) =>
    name ? ENTITIES[name] : String.fromCharCode(parseInt(code, 16)),
  );
const all = (xml: string, pattern: RegExp): string[][] =>
  [...xml.matchAll(pattern)].map((match) => match.slice(1));
const indexOf = (letters: string): number =>
  [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;

export function readWorkbook(bytes: ArrayBuffer | Uint8Array) {
  const files = unzipSync(new Uint8Array(bytes));
  const part = (path: string): string => strFromU8(files[path]);
  const styles = part('xl/styles.xml');
  const codes = new Map(
    all(styles, /<numFmt numFmtId="(\d+)" formatCode="(.*?)"/g).map(([id, code]) => [id, unescaped(code)]),
  );
  const formats = all(styles.split('<cellXfs')[1], /<xf numFmtId="(\d+)"/g).map(
    ([id]) => codes.get(id) ?? 'General',
  );

  const fonts = all(styles.split('<cellXfs')[1], /<xf [^>]*?fontId="(\d+)"/g).map(Number);

  function cellsOf(row: string, width: number): WrittenCell[] {
    const cells: WrittenCell[] = Array(width).fill(null);
    for (const [letters, style, type, content] of all(
      row,
      /<c r="([A-Z]+)\d+"(?: s="(\d+)")?(?: t="(\w+)")?>(.*?)<\/c>/gs,
    )) {
      const text = unescaped(content.replace(/<[^>]*>/g, ''));
      cells[indexOf(letters)] =
        type === 'inlineStr' ? text : type === 'b' ? text === '1' : [Number(text), formats[style]];
    }
    return cells;
  }

  const sheets = all(part('xl/workbook.xml'), /<sheet name="(.*?)" sheetId="(\d+)"/g).map(([name, id]) => {
    const xml = part(`xl/worksheets/sheet${id}.xml`);
    const widths = all(xml, /<col [^>]*? width="(\d+)"/g).map(Number);
    const found = all(xml, /<row r="\d+"(?: outlineLevel="(\d)")?>(.*?)<\/row>/gs);
    const rows = found.map(([, row]) => cellsOf(row, widths.length));
    const levels = found.map(([level = '0']) => Number(level));
    const bold = found.map(([, row]) => fonts[/ s="(\d+)"/.exec(row)?.[1] ?? 0] === 1);
    return { name: unescaped(name), xml, widths, rows, levels, bold };
  });
  return { sheets, rows: sheets[0].rows, part };
}
