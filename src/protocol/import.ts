import type { FieldPresentation } from './field.js';
import type { Phrase } from './phrase.js';

/** Where the day, the month and the year stand in a date such as 03/04/2031. */
export type DateOrder = 'day-first' | 'month-first';

/** How to read a file, where the file itself does not say. */
export interface ReadingOptions {
  /** The name of a workbook's sheet, or its number from 1. */
  readonly sheet?: string | number;
  /** The language and region in which numbers and dates are written, such as `de-DE`. */
  readonly locale?: string;
  /** Overrides `locale` for dates. */
  readonly dateOrder?: DateOrder;
  /** A year of two digits is one of the hundred that begin with this one, such as 1930 or 2000. */
  readonly firstYear?: number;
  /** Overrides `locale` for numbers. */
  readonly decimal?: '.' | ',';
  /** The encoding of a text file that is neither UTF-8 nor UTF-16, such as `windows-1251`. */
  readonly encoding?: string;
}

/** How a page shows a field, which is also how it exports that field, and how its users write it. */
export interface FieldSpelling extends Pick<FieldPresentation, 'format' | 'currency'> {
  /** More headers that stand for the field. */
  readonly labels?: readonly string[];
  readonly choices?: readonly (readonly [value: string, label: string])[];
  readonly trueText?: string;
  readonly falseText?: string;
}

/** One column of a file. */
export interface FileColumn {
  /** Unique within the file: a column without a header has its letter, and a repeated header has that added. */
  readonly header: string;
  /** The field that takes its values. */
  readonly field?: string;
  /** Set when it has the name of a field that cannot be written. */
  readonly readOnly?: true;
  /** Its first few values, as text. */
  readonly samples: readonly string[];
}

/** Something that a file leaves open. The option of this name settles it. */
export interface FileQuestion {
  readonly option: 'sheet' | 'dateOrder' | 'firstYear' | 'decimal' | 'encoding' | 'lookups';
  /** A cell that could be read in more than one way. */
  readonly example?: string;
  /** The option's possible values, each with what the example then means. */
  readonly answers: readonly (readonly [value: string, meaning: string])[];
}

/** Why a row, or the whole file, cannot be imported. */
export interface FileProblem {
  /** Counted from 1, as a spreadsheet does. */
  readonly row: number;
  /** A column's header, or `null` if the problem is with the whole row. */
  readonly column: string | null;
  /** Set when the row is on a sheet that continues the outline's. */
  readonly sheet?: string;
  readonly phrase: Phrase;
}

/** What was found in a file. */
export interface FileOutline {
  /** Empty for a text file. */
  readonly sheets: readonly string[];
  readonly sheet?: string;
  /** The other sheets that hold something, unless the option `sheet` has passed them over. */
  readonly ignoredSheets?: readonly string[];
  readonly columns: readonly FileColumn[];
  /** How many rows hold records. */
  readonly records: number;
  /** The first rows that hold something else: a title, units or totals. */
  readonly skippedRows: readonly { readonly row: number; readonly text: string }[];
  readonly questions: readonly FileQuestion[];
}
