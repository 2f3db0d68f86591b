// The XML of a workbook around its rows, after ECMA-376.
import { xmlText } from './xml-text.js';

const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
export const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const MAX_NAME_LENGTH = 31;
/** The formats that every spreadsheet has under a number. Those of a workbook's own begin at 164. */
const BUILT_IN: ReadonlyMap<string, number> = new Map([
  ['General', 0],
  ['@', 49],
]);
const FIRST_OWN_FORMAT = 164;

export const HEADER_STYLE = 1;
/** For a header over numbers, which stand at the end of their cells. */
export const END_HEADER_STYLE = 2;
/** The first of the styles that a workbook's cells need. Each of the others has the next number. */
export const FIRST_CELL_STYLE = 3;
/** Excel folds rows no deeper. */
export const MAX_OUTLINE_LEVEL = 7;

export interface CellStyle {
  /** Its number format. */
  readonly code: string;
  readonly isBold: boolean;
}

export const sheetPath = (number: number): string => `xl/worksheets/sheet${number}.xml`;

/** A name that Excel takes, for a sheet that is counted from 1: `Orders`, `Orders (2)`. */
function sheetName(title: string, number: number): string {
  const suffix = number > 1 ? ` (${number})` : '';
  const name = title
    .replace(/[\\/?*:[\]\p{Cc}]/gu, ' ')
    .slice(0, MAX_NAME_LENGTH - suffix.length)
    .replace(/\p{Cs}/gu, '')
    .replace(/^['\s]+|['\s]+$/g, '');
  // Excel keeps the name History for itself.
  return (/^history$/i.test(name) ? `${name}_` : name || 'Sheet') + suffix;
}

/** A sheet up to its first row, which stays in sight. Widths are in characters. `depth` is its rows' highest level. */
export function sheetStart(widths: readonly number[], depth: number): string {
  const columns = widths.map(
    (width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  );
  const pane =
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/><selection pane="bottomLeft"/>';
  const views = `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>`;
  const outlined = `<sheetPr><outlinePr summaryBelow="0"/></sheetPr>${views}<sheetFormatPr defaultRowHeight="15" outlineLevelRow="${depth}"/>`;
  return `${PROLOGUE}<worksheet xmlns="${MAIN}">${depth > 0 ? outlined : views}<cols>${columns.join('')}</cols><sheetData>`;
}

export const SHEET_END = '</sheetData></worksheet>';

function styles(used: readonly CellStyle[]): string {
  const codes = [...new Set(used.map(({ code }) => code))];
  const idOf = (code: string): number => BUILT_IN.get(code) ?? FIRST_OWN_FORMAT + codes.indexOf(code);
  const list = (name: string, items: readonly string[]): string =>
    items.length > 0 ? `<${name} count="${items.length}">${items.join('')}</${name}>` : '';
  const font = (weight: string): string =>
    `<font>${weight}<sz val="11"/><name val="Calibri"/><family val="2"/></font>`;
  const style = (code: string, fontId: number, rest = '/>'): string =>
    `<xf numFmtId="${idOf(code)}" fontId="${fontId}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"${rest}`;
  const own = codes.filter((code) => !BUILT_IN.has(code));
  return [
    `<styleSheet xmlns="${MAIN}">`,
    list(
      'numFmts',
      own.map((code) => `<numFmt numFmtId="${idOf(code)}" formatCode="${xmlText(code)}"/>`),
    ),
    list('fonts', [font(''), font('<b/>')]),
    list(
      'fills',
      ['none', 'gray125'].map((type) => `<fill><patternFill patternType="${type}"/></fill>`),
    ),
    list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
    list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    list('cellXfs', [
      '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>',
      style('@', 1),
      style('@', 1, ' applyAlignment="1"><alignment horizontal="right"/></xf>'),
      ...used.map(({ code, isBold }) => style(code, Number(isBold))),
    ]),
    list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    '</styleSheet>',
  ].join('');
}

function relationships(targets: readonly (readonly [type: string, path: string])[]): string {
  const items = targets.map(
    ([type, path], at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
}

function contentTypes(sheets: readonly number[]): string {
  const override = (path: string, type: string): string =>
    `<Override PartName="/${path}" ContentType="${type}+xml"/>`;
  return [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    override('docProps/app.xml', 'application/vnd.openxmlformats-officedocument.extended-properties'),
    override('docProps/custom.xml', 'application/vnd.openxmlformats-officedocument.custom-properties'),
    override('xl/workbook.xml', `${MEDIA_TYPE}.sheet.main`),
    override('xl/styles.xml', `${MEDIA_TYPE}.styles`),
    ...sheets.map((number) => override(sheetPath(number), `${MEDIA_TYPE}.worksheet`)),
    '</Types>',
  ].join('');
}

function customProperties(properties: Readonly<Record<string, string>>): string {
  const items = Object.entries(properties).map(
    ([name, text], at) =>
      `<property fmtid="{D5CDD505-2E9C-101B-9397-08002B2CF9AE}" pid="${at + 2}" name="${name}"><vt:lpwstr>${xmlText(text)}</vt:lpwstr></property>`,
  );
  return `<Properties xmlns="${SCHEMAS}/officeDocument/2006/custom-properties" xmlns:vt="${SCHEMAS}/officeDocument/2006/docPropsVTypes">${items.join('')}</Properties>`;
}

/** All files of a workbook but its sheets, by path. */
export function workbookParts(
  title: string,
  sheetCount: number,
  used: readonly CellStyle[],
  { timeZone, isReport }: { readonly timeZone: string; readonly isReport: boolean },
): [path: string, xml: string][] {
  const numbers = Array.from({ length: sheetCount }, (_, at) => at + 1);
  const sheets = numbers.map(
    (number) =>
      `<sheet name="${xmlText(sheetName(title, number))}" sheetId="${number}" r:id="rId${number}"/>`,
  );
  const parts = {
    'xl/styles.xml': styles(used),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...numbers.map((number) => ['worksheet', sheetPath(number).slice('xl/'.length)] as const),
      ['styles', 'styles.xml'],
    ]),
    // By this name an import knows to take the text as it is, and to go on with the next sheet.
    'docProps/app.xml': `<Properties xmlns="${SCHEMAS}/officeDocument/2006/extended-properties"><Application>Rowbind</Application></Properties>`,
    // Spreadsheets keep these when they save the file. So an import in any zone reads its instants as they were meant,
    // and takes no subtotal for a record.
    'docProps/custom.xml': customProperties({
      RowbindTimeZone: timeZone,
      ...(isReport && { RowbindReport: 'yes' }),
    }),
    '_rels/.rels': relationships([
      ['officeDocument', 'xl/workbook.xml'],
      ['extended-properties', 'docProps/app.xml'],
      ['custom-properties', 'docProps/custom.xml'],
    ]),
    '[Content_Types].xml': contentTypes(numbers),
  };
  return Object.entries(parts).map(([path, xml]) => [path, PROLOGUE + xml]);
}
