import { limitError } from '../../limits.js';
import type { NumberStyle } from '../sheet.js';
import { decodeXml, readPart } from './xml-part.js';
import type { ZipArchive } from './zip-archive.js';

/** Excel itself stops at about 65,000. */
const MAX_STYLES = 100_000;

/** The formats that a workbook names only by number, those of East Asia and Thailand included. */
function builtInStyle(id: number): NumberStyle {
  const within = (...ranges: [number, number][]): boolean =>
    ranges.some(([from, to]) => id >= from && id <= to);
  if (within([18, 21], [32, 33], [45, 47], [75, 76], [78, 80])) return 'time';
  return within([14, 22], [27, 36], [50, 58], [71, 81]) ? 'date' : undefined;
}

function styleOf(code: string): NumberStyle {
  const sections = code.replace(/\[(?![hms]+\])[^\]]*\]/gi, '');
  const signs = sections.replace(/"[^"]*"|[\\_*].|general|am\/pm|a\/p/gi, '').split(';')[0]!;
  if (/[dy]/i.test(signs)) return 'date';
  if (/[hs]/i.test(signs)) return 'time';
  if (/m/i.test(signs)) return 'date';
  // Postcodes and other numbers that are names: 00000, 000-0000.
  const zeros = sections.split(';')[0]!.replace(/_.|[\\"]/g, '');
  return /^0[0 -]*0$/.test(zeros) ? { zeros } : undefined;
}

/** What the number format of each of a workbook's cell styles means. */
export async function readNumberStyles(
  archive: ZipArchive,
  part: string | undefined,
): Promise<NumberStyle[]> {
  const custom = new Map<number, NumberStyle>();
  const ids: number[] = [];
  let list = '';
  await readPart(archive, part, {
    open(name, attributes) {
      if (ids.length + custom.size > MAX_STYLES) {
        throw limitError('A workbook can have at most {limit} styles. Save the sheet as CSV.', MAX_STYLES);
      }
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      else if (name === 'xf' && list === 'cellXfs') ids.push(Number(attributes().numFmtId ?? 0));
      else if (name === 'numFmt' && list === 'numFmts') {
        const { numFmtId, formatCode } = attributes();
        custom.set(Number(numFmtId), styleOf(decodeXml(formatCode).slice(0, 255)));
      }
    },
    close(name) {
      if (name === list) list = '';
    },
  });
  return ids.map((id) => (custom.has(id) ? custom.get(id) : builtInStyle(id)));
}
