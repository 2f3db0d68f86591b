import { DataError, fieldError } from '../../protocol/data-error.js';
import { checkPresentation } from '../../protocol/field-rules.js';
import type { RequestOf, ShownColumn } from '../../protocol/messages.js';
import type { Runner } from '../connections/runner.js';
import type { OperationContext } from '../operations/operation-context.js';
import type { Selection } from '../reading/selection.js';
import { visibleField, type Source, type SourceField } from '../sources/source.js';
import { allRows, rowsWithLongValues } from './all-rows.js';
import { CsvWriter } from './csv/csv-writer.js';
import type { FileColumn, FileWriter } from './file-writer.js';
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

export function columnOf(
  { name, spec }: Pick<SourceField, 'name' | 'spec'>,
  header: string | undefined,
  shown: ShownColumn = {},
): FileColumn {
  const { format = spec.format, currency = spec.currency, decimals = spec.decimals } = shown;
  const labelled = { ...spec, label: header || spec.label };
  const field = { ...labelled, ...checkPresentation(labelled, { format, currency, decimals }) };
  return { header: header ?? name, field };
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

/** Waits for the first rows, so that most failures happen while an error can still be sent in place of the file. */
export async function exportRows(
  runner: Runner,
  selection: Selection,
  request: Request,
  context: OperationContext,
): Promise<Export> {
  const { source } = selection;
  const { headers, shown = [], format } = request;
  const fields = fieldsOf(source, request);
  const columns = fields.map((field, at) => columnOf(field, headers?.[at], shown[at]));
  const writer = await writerFor(columns, source, request);
  const labelling = await labellers(runner, columns, shown, context);
  // A stream keeps its connection, and the application's pool may have no second one for the labels.
  const isPaged = runner.database.driver.isBorrowed && shown.some(({ lookup }) => lookup);
  const pieceRows = Math.ceil(PIECE_CELLS / fields.length);
  let rowBytes = 0;

  if (writer.cellLimit) {
    for await (const rows of rowsWithLongValues(runner, selection, fields, writer.cellLimit.bytes, context))
      for (const row of rows) writer.cellLimit.check(row);
  }

  /** The first chunk is empty, and says that the first rows have come. */
  async function* write(): AsyncGenerator<Uint8Array, void> {
    let hasBegun = false;
    for await (const rows of allRows(runner, selection, fields, context, isPaged)) {
      for (const label of labelling) await label(rows);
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
  return { fileName: `${source.name}.${format}`, contentType: writer.contentType, rowBytes, chunks };
}
