import { DataError } from '../../../protocol/data-error.js';
import { deepEqual } from '../../../protocol/deep-equal.js';
import { loosely } from '../../../protocol/locale/sheet-text.js';
import { phrase } from '../../../protocol/phrase.js';
import { emptyFile } from '../file-format.js';
import type { FieldNames } from '../headers/field-names.js';
import { findHeader, firstRows } from '../headers/find-header.js';
import type { Reading } from '../reading.js';
import { excerpt, type Doubt, type Header, type Sheet } from '../sheet.js';
import type { SpooledFile } from '../spooled-file.js';
import { MergedCells } from './merged-cells.js';
import { sheetRows } from './sheet-rows.js';
import { readWorkbook, type SheetPart, type Workbook } from './workbook-parts.js';
import { ZipArchive } from './zip-archive.js';

/** A sheet with its header, and the sheets that continue it. */
interface Table {
  readonly parts: SheetPart[];
  readonly header: Header;
}

const listed = (parts: readonly SheetPart[]): string =>
  excerpt(parts.map(({ name }) => name).join(', '), 300);

function namedSheet({ sheets }: Workbook, visible: readonly SheetPart[], wanted: string | number): SheetPart {
  const found =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => typeof wanted === 'string' && loosely(name) === loosely(wanted)) ??
    visible[Number(wanted) - 1];
  if (found) return found;
  throw new DataError('The workbook has no sheet "{sheet}". Its sheets are: {sheets}.', {
    args: { sheet: excerpt(String(wanted)), sheets: listed(visible) },
  });
}

/** With `isSingle`, only the table that begins on the first of these sheets. */
async function tablesOf(
  workbook: Workbook,
  parts: readonly SheetPart[],
  names: FieldNames,
  isSingle: boolean,
): Promise<Table[]> {
  const tables: Table[] = [];
  for (const part of parts) {
    const head = await firstRows(sheetRows(workbook, part));
    const header = findHeader(workbook.isExport ? head.slice(0, 1) : head, names);
    const last = tables.at(-1);
    if (workbook.isExport && last && deepEqual(last.header.texts, header?.texts)) last.parts.push(part);
    else if (isSingle && part !== parts[0]) break;
    else if (header) tables.push({ parts: [part], header });
    if (isSingle && !workbook.isExport) break;
  }
  return tables;
}

function doubtAmong(tables: readonly Table[], { header }: Table): Doubt {
  const answers = tables.map(
    ({ parts, header }) => [parts[0]!.name, excerpt(header.texts.filter(Boolean).join(', '))] as const,
  );
  const template = phrase(
    'The records could be on any of these sheets: {sheets}. Choose one (option sheet).',
  );
  const args = { sheets: listed(tables.map(({ parts }) => parts[0]!)) };
  return {
    question: { option: 'sheet', answers },
    problem: { row: header.row, column: null, phrase: { template, args } },
  };
}

export async function openWorkbook(file: SpooledFile, names: FieldNames, reading: Reading): Promise<Sheet> {
  const workbook = await readWorkbook(await ZipArchive.open(file, reading));
  const { sheets, isExport, counts1904 } = workbook;
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  const wanted = reading.options.sheet;
  const searched =
    wanted === undefined ? visible : sheets.slice(sheets.indexOf(namedSheet(workbook, visible, wanted)));
  const tables = await tablesOf(workbook, searched, names, wanted !== undefined);
  const most = Math.max(0, ...tables.map(({ header }) => header.score));
  const best = tables.find(({ header }) => header.score === most);
  if (!best) {
    if (wanted === undefined) throw emptyFile();
    throw new DataError('The sheet "{sheet}" is empty.', { args: { sheet: searched[0]!.name } });
  }
  // Most tables have an id or a name, so a sheet with few of the headers is no rival.
  const rivals = tables.filter(({ header }) => !most || 2 * header.score > most);
  const { parts, header } = best;
  const merged = new MergedCells();
  const width = header.texts.findLastIndex(Boolean) - header.texts.findIndex(Boolean) + 1;
  return {
    names: visible.map(({ name }) => name),
    name: parts[0]!.name,
    header,
    doubts: rivals.length > 1 ? [doubtAmong(rivals, best)] : [],
    isExport: isExport ? 'yes' : 'no',
    counts1904,
    timeZone: workbook.timeZone,
    ignored: tables.flatMap((table) => (table === best ? [] : table.parts.map(({ name }) => name))),
    isHeading: (row) => width > 1 && merged.widthOf(row) >= width,
    async *rows(onProgress) {
      // The first pass learns which cells are merged, and the later ones fill them.
      const fill = merged.filler();
      for (const [at, part] of parts.entries()) {
        for await (const batch of sheetRows(workbook, part, merged, (done) =>
          onProgress?.((at + done) / parts.length),
        )) {
          const rows = batch.filter(({ number }) => number > header.row);
          if (fill) rows.forEach(fill);
          yield at ? rows.map((row) => ({ ...row, sheet: part.name })) : rows;
        }
      }
    },
  };
}
