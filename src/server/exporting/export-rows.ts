import { DataError, fieldError } from '../../protocol/data-error.js';
import type { RequestOf } from '../../protocol/messages.js';
import type { WireValue } from '../../protocol/wire.js';
import type { Runner } from '../connections/runner.js';
import { leafQuery } from '../grouping/leaves.js';
import type { OperationContext } from '../operations/operation-context.js';
import type { Selection } from '../reading/selection.js';
import { visibleField, type Source, type SourceField } from '../sources/source.js';
import { allRows, rowsWithLongValues } from './all-rows.js';
import { CsvWriter } from './csv/csv-writer.js';
import { fileColumn, type FileColumn, type FileRow, type FileWriter } from './file-writer.js';
import { GroupReport, summariesOf } from './group-report.js';
import { groupedRecords } from './grouped-records.js';
import { labellers } from './labellers.js';

type Request = RequestOf<'export'>;

/** An export whose statement is running. The caller must read `chunks` to its end, or call its `return`. */
export interface Export {
  readonly fileName: string;
  readonly contentType: string;
  /** About how many bytes each row takes, by which a page tells how far a download has come. */
  readonly rowBytes: number;
  readonly chunks: AsyncGenerator<Uint8Array, void>;
}

/** A table may show a field in more than one column. */
const MAX_REPEATS = 4;
/** How many cells are written at once. Labels can make a batch far larger than it was read. */
const PIECE_CELLS = 8192;

/** The fields that an export names outside of its query. A list of links can be had only as labels, by way of `related`. */
export function namedByExport({ fields = [], related = [], shown = [] }: Request): string[] {
  return fields.filter((name, at) => !(shown[at]?.lookup && related.includes(name)));
}

function fieldsOf(source: Source, request: Request): SourceField[] {
  const fields =
    request.fields?.map((name) => visibleField(source, name)) ?? source.visible.filter(({ links }) => !links);
  if (fields.length === 0) throw new DataError('An export needs at least one field.');
  // Repeats of a long value could make one row of any size.
  const repeated = fields.find((field) => fields.filter((each) => each === field).length > MAX_REPEATS);
  if (repeated)
    throw fieldError(repeated.spec, 'An export can list {field} at most {limit} times.', {
      limit: MAX_REPEATS,
    });
  if (request.headers && request.headers.length !== fields.length)
    throw new DataError('An export needs one header for each field.');
  return fields;
}

export async function writerFor(
  columns: readonly FileColumn[],
  source: Source,
  request: Request,
): Promise<FileWriter> {
  if (request.format === 'csv') return new CsvWriter(columns, request);
  const { XlsxWriter } = await import('./xlsx/xlsx-writer.js');
  return new XlsxWriter(columns, source.label, request);
}

/** The columns of a file, and its rows in batches. */
interface Content {
  readonly columns: readonly FileColumn[];
  readonly batches: AsyncIterable<FileRow[]>;
}

async function contentOf(
  runner: Runner,
  selection: Selection,
  fields: readonly SourceField[],
  request: Request,
  context: OperationContext,
): Promise<Content> {
  const { headers, shown = [], format, groups } = request;
  const columns = fields.map(({ spec }, at) => fileColumn(spec, headers?.[at], shown[at]));
  const labelling = await labellers(runner, columns, shown, context);
  const label = async (rows: WireValue[][]): Promise<void> => {
    for (const each of labelling) await each(rows);
  };
  // A stream keeps its connection, and the application's pool may have no second one for the labels.
  const isPaged = runner.database.driver.isBorrowed && shown.some(({ lookup }) => lookup);

  async function* flat(): AsyncGenerator<FileRow[], void> {
    for await (const rows of allRows(runner, selection, fields, context, isPaged)) {
      await label(rows);
      yield rows;
    }
  }
  if (format === 'csv' || !groups || selection.arrangement?.kind !== 'groups')
    return { columns, batches: flat() };

  const { levels } = selection.arrangement;
  const query = await leafQuery(
    runner.dialect,
    request,
    levels,
    summariesOf({ ...request, groups }, fields),
    context,
  );
  const report = new GroupReport({ ...request, groups }, query.fields, columns);
  async function* grouped(): AsyncGenerator<FileRow[], void> {
    for await (const lines of groupedRecords(runner, { selection, fields, levels, query }, context, isPaged))
      yield await report.rowsOf(lines.splice(0), label);
  }
  return { columns: report.columns, batches: grouped() };
}

/** Waits for the first rows, so that most failures happen while an error can still be sent in place of the file. */
export async function exportRows(
  runner: Runner,
  selection: Selection,
  request: Request,
  context: OperationContext,
): Promise<Export> {
  const { source } = selection;
  const fields = fieldsOf(source, request);
  const { columns, batches } = await contentOf(runner, selection, fields, request, context);
  const writer = await writerFor(columns, source, request);
  const leading = Array<null>(columns.length - fields.length).fill(null);
  // The first piece has a heading of each level, and a record, by which a sheet knows its depth.
  const pieceRows = Math.max(leading.length, Math.ceil(PIECE_CELLS / columns.length));
  let rowBytes = 0;

  if (writer.cellLimit) {
    for await (const rows of rowsWithLongValues(runner, selection, fields, writer.cellLimit.bytes, context))
      for (const row of rows) writer.cellLimit.check([...leading, ...row]);
  }

  /** The first chunk is empty, and says that the first rows have come. */
  async function* write(): AsyncGenerator<Uint8Array, void> {
    let hasBegun = false;
    for await (const rows of batches) {
      // Written rows are let go of before the wait for the client.
      while (rows.length > 0) {
        yield* hasBegun ? writer.add(rows.splice(0, pieceRows)) : begin(rows.splice(0, pieceRows));
        hasBegun = true;
      }
    }
    if (!hasBegun) yield* begin([]);
    yield* writer.end();
  }

  function begin(rows: Parameters<FileWriter['begin']>[0]): Uint8Array[] {
    const start = writer.begin(rows);
    rowBytes = start.rowBytes;
    return [new Uint8Array(), ...start.pieces];
  }

  const chunks = write();
  await chunks.next();
  return { fileName: `${source.name}.${request.format}`, contentType: writer.contentType, rowBytes, chunks };
}
