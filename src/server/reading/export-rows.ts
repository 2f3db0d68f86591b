import { stringify, type Options } from 'csv-stringify/browser/esm/sync';
import { DataError, fieldError } from '../../protocol/data-error.js';
import type { RequestOf } from '../../protocol/messages.js';
import type { WireValue } from '../../protocol/wire.js';
import type { Runner } from '../connections/runner.js';
import type { OperationContext } from '../operations/operation-context.js';
import { visibleField } from '../sources/source.js';
import { allRows } from './all-rows.js';
import { csvCell, escapeFormula } from './csv-cell.js';
import type { Selection } from './selection.js';

/** An export whose statement is running. The caller must read `chunks` to its end, or call its `return`. */
export interface Export {
  readonly fileName: string;
  readonly chunks: AsyncGenerator<string, void>;
}

/** Without it, Excel reads UTF-8 in the computer's own code page. */
const BOM = '\ufeff';
/** Quotes tell empty text from NULL, and keep a text whole for a reader that guesses another delimiter. */
const QUOTED = /^$|[,;\t\r\n]/;
/** Some readers take whatever is quoted for text. A number that holds the delimiter is quoted all the same. */
const QUOTED_BUT_NUMBERS = /^$|^(?!-?\d+,\d+(?:e[+-]\d+)?$).*[,;\t\r\n]/s;

/** A table may show a field in more than one column. */
const MAX_REPEATS = 4;

/** The first chunk is empty, and says that the first rows have come. */
async function* csvChunks(
  runner: Runner,
  selection: Selection,
  request: RequestOf<'export'>,
  context: OperationContext,
): AsyncGenerator<string, void> {
  const { source } = selection;
  const fields =
    request.fields?.map((name) => visibleField(source, name)) ?? source.visible.filter(({ links }) => !links);
  const { headers = fields.map(({ name }) => name), delimiter = ',', decimal } = request;
  if (fields.length === 0) throw new DataError('An export needs at least one field.');
  // Repeats of a long value could make one row of any size.
  const repeated = fields.find((field) => fields.filter((each) => each === field).length > MAX_REPEATS);
  if (repeated)
    throw fieldError(repeated.spec, 'An export can list {field} at most {limit} times.', {
      limit: MAX_REPEATS,
    });
  if (headers.length !== fields.length) throw new DataError('An export needs one header for each field.');
  const options: Options = {
    delimiter,
    record_delimiter: 'windows',
    quoted_match: decimal === ',' ? QUOTED_BUT_NUMBERS : QUOTED,
  };
  const toRecord = (row: WireValue[]): (string | null)[] =>
    row.map((cell, at) => csvCell(fields[at]!.spec, cell, request));

  let head = BOM + stringify([headers.map(escapeFormula)], options);
  for await (const rows of allRows(runner, selection, fields, context)) {
    if (head) yield* ['', head];
    head = '';
    yield stringify(rows.splice(0).map(toRecord), options);
  }
  if (head) yield* ['', head];
}

/** Waits for the first rows, so that most failures happen while an error can still be sent in place of the file. */
export async function exportRows(
  runner: Runner,
  selection: Selection,
  request: RequestOf<'export'>,
  context: OperationContext,
): Promise<Export> {
  const chunks = csvChunks(runner, selection, request, context);
  await chunks.next();
  return { fileName: `${selection.source.name}.csv`, chunks };
}
