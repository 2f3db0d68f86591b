import { DataError } from '../../protocol/data-error.js';
import { limitError } from '../limits.js';
import { afterInput } from '../platform/timers.js';
import type { TableOptions, TargetField } from './file-table.js';

export const MAX_COLUMNS = 16_384;
/** The rows of one of Excel's sheets. */
const SHEET_ROWS = 1_048_576;
/** What a row may hold besides its largest cell. */
const ROW_ALLOWANCE = 1024 * 1024;
/** How long other requests wait at most, give or take one chunk. */
const TURN_MILLISECONDS = 10;

export const tooManyColumns = (): DataError =>
  limitError('A file can have at most {limit} columns.', MAX_COLUMNS);

function checkLocale(locale: string | undefined): void {
  try {
    Intl.getCanonicalLocales(locale);
  } catch {
    throw new DataError('"{locale}" is not a locale, such as de-DE.', { args: { locale: locale! } });
  }
}

/** One reading of a file: its options, its limits, and its share of the event loop. */
export class Reading {
  /** The most characters of a cell. */
  readonly cellLength: number;
  /** The most characters of a row, which is held whole. */
  readonly rowLength: number;
  /** The highest number of a row. Empty rows are no records, but take time too. */
  readonly lastRow: number;
  #turnEnds = 0;

  constructor(
    readonly options: TableOptions,
    targets: readonly TargetField[],
  ) {
    const { blobBytes, importRows } = options.limits;
    if (options.locale !== undefined) checkLocale(options.locale);
    // A byte takes two digits.
    this.cellLength = targets.some(({ spec }) => spec.type === 'binary') ? 2 * blobBytes + 2 : blobBytes;
    this.rowLength = this.cellLength + ROW_ALLOWANCE;
    this.lastRow = 2 * importRows + SHEET_ROWS;
  }

  /** Lets other requests run if it is their turn, and throws if the import was cancelled. */
  async pause(): Promise<void> {
    if (performance.now() > this.#turnEnds) {
      await new Promise<void>(afterInput);
      this.#turnEnds = performance.now() + TURN_MILLISECONDS;
    }
    this.options.signal.throwIfAborted();
  }

  tooManyRows(): DataError {
    return limitError(
      'A file can have at most {limit} records. Split it into several.',
      this.options.limits.importRows,
    );
  }

  tooLong(): DataError {
    return limitError(
      'A cell or a row of the file holds more than {limit} bytes.',
      this.options.limits.blobBytes,
    );
  }
}
