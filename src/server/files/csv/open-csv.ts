import { DataError } from '../../../protocol/data-error.js';
import { phrase, type Phrase } from '../../../protocol/phrase.js';
import { emptyFile, refuseMarkup } from '../file-format.js';
import type { FieldNames } from '../headers/field-names.js';
import { findHeader, firstRows, usual } from '../headers/find-header.js';
import type { Reading } from '../reading.js';
import { isFilled, type Header, type Row, type Sheet } from '../sheet.js';
import type { SpooledFile } from '../spooled-file.js';
import { CsvParser, type CsvDialect } from './csv-parser.js';
import { decodedText } from './decoded-text.js';
import { textEncoding } from './text-encoding.js';

const SEPARATORS = [',', ';', '\t', '|'];
/** Excel takes the separator from such a line, and does not count it as a row. */
const SEPARATOR_LINE = /^"?sep=([^\r\n"])"?[,;\t ]*(?:\r\n?|\n)/i;

/** The start of a file, as it reads with one separator. */
interface Trial {
  readonly separator: string;
  readonly header: Header;
  readonly below: readonly Row[];
  /** Compared from the left: the higher, the likelier. */
  readonly merits: readonly number[];
}

function byMerit(a: Trial, b: Trial): number {
  return a.merits.map((merit, at) => b.merits[at]! - merit).find(Boolean) ?? 0;
}

function quotesAll({ header, below }: Trial, rows: readonly Row[]): boolean {
  const width = header.texts.findLastIndex(isFilled) + 1;
  const isQuoted = ({ cells }: Row): boolean =>
    cells.slice(0, width).every((cell) => typeof cell !== 'string');
  return rows.some((row) => row.number === header.row && isQuoted(row)) && below.every(isQuoted);
}

/** A row with other cells than the header has a separator too many or too few, and nothing says where. */
function misfitTest({ header, below }: Trial): (row: Row) => Phrase | undefined {
  const width = header.texts.length;
  const named = header.texts.findLastIndex(isFilled) + 1;
  // Some programs end each record with a separator, but not the header, or the other way round.
  const widths = below.map(({ cells }) => cells.length);
  const usualWidth = widths.includes(width) ? width : usual(widths);
  return ({ cells }) => {
    const count = cells.length;
    if (count === width) return undefined;
    const filled = cells.findLastIndex(isFilled) + 1;
    if (count >= named && filled <= width && (count < width || count === usualWidth || filled < named))
      return undefined;
    const template =
      count < width
        ? phrase(
            'The row has {count} cells, but the header has {width}. Add the separators that are missing.',
          )
        : phrase(
            'The row has {count} cells, but the header has {width}. Put quotes around text that holds a separator.',
          );
    return { template, args: { count, width } };
  };
}

export async function openCsv(file: SpooledFile, names: FieldNames, reading: Reading): Promise<Sheet> {
  const { name: encoding, hasBom, doubt } = await textEncoding(file, names, reading);
  const texts = (): ReturnType<typeof decodedText> => decodedText(file, encoding, doubt !== undefined);
  const [start = ''] = (await texts().next()).value as string[];
  refuseMarkup(start);
  const [declaration = '', declared] = SEPARATOR_LINE.exec(start) ?? [];

  async function* rows(dialect: CsvDialect, onProgress?: (part: number) => void): AsyncGenerator<Row[]> {
    const parser = new CsvParser(dialect, reading);
    let skip = declaration.length;
    for await (const [text, part] of texts()) {
      await reading.pause();
      yield* parser.push(text.slice(skip));
      skip = 0;
      onProgress?.(part);
    }
    yield* parser.end();
  }

  const tried: [Trial, Row[]][] = [];
  let failure: DataError | undefined;
  const present = SEPARATORS.filter((separator) => start.includes(separator));
  // A file of one column may hold commas that separate nothing, which a separator that it lacks leaves alone.
  const absent = SEPARATORS.filter((separator) => !present.includes(separator)).slice(0, 1);
  for (const separator of declared
    ? [declared]
    : SEPARATORS.filter((each) => [...present, ...absent].includes(each))) {
    const head: Row[] = [];
    let isBroken = false;
    try {
      await firstRows(rows({ separator }), head);
    } catch (error) {
      // Quotes that make no sense with one separator may with another.
      if (
        !(error instanceof DataError) ||
        (error.code === 'limit' && !tried.some(([{ header }]) => header.score))
      )
        throw error;
      failure ??= error;
      isBroken = true;
    }
    const header = findHeader(head, names);
    if (!header) continue;
    const below = head.filter(({ number }) => number > header.row);
    const width = header.texts.length;
    const fitting = below.filter(({ cells }) => cells.length === width).length / (below.length || 1);
    const merits = [header.score, Number(!isBroken), Number(width > 1 && fitting >= 0.5), fitting, width];
    tried.push([{ separator, header, below, merits }, head]);
    if (header.score > 1 && header.score === width) break;
  }
  const [best, head] = tried.sort(([a], [b]) => byMerit(a, b))[0] ?? [];
  if (!best || !head || (file.size < 4096 && !start.replace(/[\s,;|]/g, ''))) throw failure ?? emptyFile();

  const { separator, header } = best;
  const dialect = { separator, quotesAll: quotesAll(best, head) };
  return {
    names: [],
    header,
    separator,
    doubts: doubt ? [doubt] : [],
    isExport: hasBom && !declared && header.row === 1 && !dialect.quotesAll ? 'maybe' : 'no',
    misfit: misfitTest(best),
    async *rows(onProgress) {
      for await (const batch of rows(dialect, onProgress)) {
        yield batch[0] && batch[0].number <= header.row
          ? batch.filter(({ number }) => number > header.row)
          : batch;
      }
    },
  };
}
