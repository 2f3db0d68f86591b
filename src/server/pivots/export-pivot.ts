// A cross table as a file: a column for each level of the rows, and then one for each column on show.
import { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import type { RequestOf, ShownColumn } from '../../protocol/messages.js';
import { optionCode } from '../../protocol/option-code.js';
import { fill } from '../../protocol/phrase.js';
import {
  RECORD_COUNT,
  shownCount,
  type Heading,
  type PivotExport,
  type PivotValue,
} from '../../protocol/pivot.js';
import type { Runner } from '../connections/runner.js';
import { writerFor, type Export } from '../exporting/export-rows.js';
import { figureCell } from '../exporting/figure-cell.js';
import { fileColumn, type ReportCell, type ReportRow } from '../exporting/file-writer.js';
import { plainText } from '../exporting/plain-text.js';
import { ZoneClock } from '../files/zone-clock.js';
import type { Selection } from '../reading/selection.js';
import type { ReadContext } from '../sources/read-context.js';
import { readCrossTable } from './cross-table.js';

/** About how many cells are written at once. */
const PIECE_CELLS = 8192;

/** Makes the function that gives the text which stands for a level's value, if any does. */
function namer(
  { type }: Field,
  { choices = [] }: ShownColumn = {},
  texts: PivotExport['texts'],
): (value: PivotValue) => string | undefined {
  const names = new Map(choices.map(([value, name]) => [optionCode(type, value), name]));
  return ({ value, label }) => {
    if (value === null) return texts.null;
    return (label ?? value) === '' ? texts.empty : (label ?? names.get(optionCode(type, String(value))));
  };
}

export async function exportPivot(
  runner: Runner,
  selection: Selection,
  request: RequestOf<'export'>,
  context: ReadContext,
): Promise<Export> {
  const { headers, shown = [], format, timeZone } = request;
  const spec = request.pivot!;
  const { texts } = spec;
  if (headers && headers.length !== spec.rowBy.length + spec.columnBy.length + 1)
    throw new DataError('An export needs one header for each field.');
  const table = await readCrossTable(runner, selection, request, { ...spec, maxRows: Infinity }, context);
  const { rows, columns } = table;
  const depth = rows.levels.length;
  const levels = [...rows.levels, ...columns.levels];
  const named = levels.map((field, at) => namer(field, shown[at], texts));
  const described = [...levels, table.field ?? RECORD_COUNT].map((field, at) =>
    fileColumn(field, headers?.[at], shown[at]),
  );
  const figures = described.at(-1)!;
  const toCell = figureCell(figures.field, spec.summary.kind);
  const clock = new ZoneClock(timeZone);

  function headerOf(heading: Heading): string {
    const path = heading.map(
      (each, at) => named[depth + at]!(each) ?? plainText(columns.levels[at]!.type, each.value!, clock),
    );
    if (heading.length < columns.levels.length) path.push(texts.total);
    return path.join(' / ') || figures.header;
  }

  function rowOf(heading: Heading, row: number): ReportRow {
    const cells: ReportCell[] = Array<null>(depth + columns.headings.length).fill(null);
    heading.forEach((each, at) => {
      const text = named[at]!(each);
      cells[at] = text === undefined ? each.value : { text };
    });
    const isBold = heading.length < depth;
    if (isBold) cells[heading.length] = { text: texts.total };
    for (const [at, figure] of table.cellsOf(row)) cells[depth + at] = toCell(figure);
    return { cells, level: Math.max(0, heading.length - 1), isBold };
  }

  const writer = await writerFor(
    [
      ...described.slice(0, depth),
      ...columns.headings.map((each) => ({ ...figures, header: headerOf(each) })),
    ],
    selection.source,
    request,
  );
  const size = Math.ceil(PIECE_CELLS / (depth + columns.headings.length));
  const piece = (start: number): ReportRow[] =>
    rows.headings.slice(start, start + size).map((heading, at) => rowOf(heading, start + at));
  const { pieces } = writer.begin(piece(0));

  async function* write(): AsyncGenerator<Uint8Array, void> {
    yield* pieces;
    for (let start = size; start < rows.headings.length; start += size) yield* writer.add(piece(start));
    const numbers = { shown: shownCount(columns), count: columns.count };
    if (numbers.shown < numbers.count)
      yield* writer.add([{ cells: [{ text: fill(texts.note, numbers) }], level: 0 }]);
    yield* writer.end();
  }

  // A page multiplies `rowBytes` by its number of records, which says nothing of this file's size.
  const fileName = `${selection.source.name}.${format}`;
  return { fileName, contentType: writer.contentType, rowBytes: 0, chunks: write() };
}
