// Builds small workbooks for tests.
import { strToU8, zipSync } from 'fflate';

/**
 * Text is a shared string and `null` is no cell. `digits` are stored as they are, with a number format by its code or
 * its number. `xml` is what follows a cell's reference, such as ` t="e"><v>#N/A</v>`.
 */
export type TestCell =
  | string
  | number
  | boolean
  | null
  | { readonly digits: string | number; readonly format?: string | number; readonly formula?: string }
  | { readonly xml: string };

export interface TestSheet {
  readonly name?: string;
  readonly rows: readonly (readonly TestCell[])[];
  readonly hidden?: boolean;
  /** Ranges such as `A2:A4`. */
  readonly merged?: readonly string[];
}

export interface WorkbookOptions {
  readonly date1904?: boolean;
  readonly application?: string;
}

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const TYPES = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const escaped = (text: string): string =>
  text
    .replace(
      /_(?=x[\da-f]{4}_)|[^\t\n -\ufffd]/gi,
      (sign) => `_x${sign.charCodeAt(0).toString(16).padStart(4, '0')}_`,
    )
    .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const letters = (at: number): string =>
  (at < 26 ? '' : letters(Math.floor(at / 26) - 1)) + String.fromCharCode(65 + (at % 26));

const relations = (pairs: string[][]): string =>
  `<Relationships xmlns="${PACKAGE}/relationships">${pairs
    .map(
      ([type, target], at) => `<Relationship Id="rId${at}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
    )
    .join('')}</Relationships>`;

function placeIn<T>(places: Map<T, number>, item: T): number {
  if (!places.has(item)) places.set(item, places.size);
  return places.get(item)!;
}

/** The XML of each part, for a test to change before it calls `zipped`. */
export function workbookParts(
  sheets: readonly TestSheet[],
  options: WorkbookOptions = {},
): Record<string, string> {
  const strings = new Map<string, number>();
  const formats = new Map<string | number, number>([[0, 0]]);

  function cellXml(cell: Exclude<TestCell, null>): string {
    if (typeof cell === 'string') return ` t="s"><v>${placeIn(strings, cell)}</v>`;
    if (typeof cell === 'boolean') return ` t="b"><v>${Number(cell)}</v>`;
    if (typeof cell === 'number') return `><v>${cell}</v>`;
    if ('xml' in cell) return cell.xml;
    const formula = cell.formula ? `<f>${escaped(cell.formula)}</f>` : '';
    return ` s="${placeIn(formats, cell.format ?? 0)}">${formula}<v>${cell.digits}</v>`;
  }

  function sheetXml({ rows, merged = [] }: TestSheet): string {
    const body = rows.map((cells, row) => {
      const xml = cells.map((cell, at) =>
        cell === null ? '' : `<c r="${letters(at)}${row + 1}"${cellXml(cell)}</c>`,
      );
      return cells.length ? `<row r="${row + 1}">${xml.join('')}</row>` : '';
    });
    const ranges = merged.map((range) => `<mergeCell ref="${range}"/>`).join('');
    return `<worksheet xmlns="${MAIN}"><sheetData>${body.join('')}</sheetData>${ranges && `<mergeCells>${ranges}</mergeCells>`}</worksheet>`;
  }

  const paths = sheets.map((_, at) => `worksheets/sheet${at + 1}.xml`);
  const sheetParts = Object.fromEntries(sheets.map((sheet, at) => [`xl/${paths[at]}`, sheetXml(sheet)]));
  const codes = [...formats.keys()];
  const listed = sheets.map(
    ({ name, hidden }, at) =>
      `<sheet name="${escaped(name ?? `Sheet${at + 1}`)}" sheetId="${at + 1}"${hidden ? ' state="hidden"' : ''} r:id="rId${at}"/>`,
  );
  const types = [
    ['workbook.xml', 'sheet.main'],
    ['styles.xml', 'styles'],
    ['sharedStrings.xml', 'sharedStrings'],
    ...paths.map((path) => [path, 'worksheet']),
  ];
  return {
    '[Content_Types].xml': `<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${types
      .map(([path, type]) => `<Override PartName="/xl/${path}" ContentType="${TYPES}.${type}+xml"/>`)
      .join('')}</Types>`,
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'docProps/app.xml': `<Properties><Application>${options.application ?? 'Microsoft Excel'}</Application></Properties>`,
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><workbookPr date1904="${Number(options.date1904 ?? 0)}"/><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations([
      ...paths.map((path) => ['worksheet', path]),
      ['styles', 'styles.xml'],
      ['sharedStrings', 'sharedStrings.xml'],
    ]),
    'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><numFmts>${codes
      .map((code, at) =>
        typeof code === 'string' ? `<numFmt numFmtId="${164 + at}" formatCode="${escaped(code)}"/>` : '',
      )
      .join('')}</numFmts><cellXfs>${codes
      .map((code, at) => `<xf numFmtId="${typeof code === 'string' ? 164 + at : code}"/>`)
      .join('')}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${[...strings.keys()]
      .map((text) => `<si><t xml:space="preserve">${escaped(text)}</t></si>`)
      .join('')}</sst>`,
    ...sheetParts,
  };
}

export const zipped = (parts: Record<string, string>): Uint8Array =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));

/** The bytes of an XLSX file. */
export const workbook = (sheets: readonly TestSheet[], options?: WorkbookOptions): Uint8Array =>
  zipped(workbookParts(sheets, options));
