import type { FieldSpelling, FileOutline, FileProblem, ReadingOptions } from './import.js';
import type { Wire, WireValue } from './wire.js';

/** The type of a request that carries a file: one line of JSON, and then the file's bytes. No form can send it. */
export const UPLOAD_TYPE = 'application/x-rowbind-upload';

/** The type of an answer that comes as lines of JSON: any number of `{ progress }`, and then the answer or the error. */
export const PROGRESS_TYPE = 'application/x-ndjson';

/** What to do with a file's rows. */
export interface ImportSettings extends ReadingOptions {
  /** The fields that find an existing record. Without them, all rows are new. */
  readonly match?: readonly string[];
  /** What the cells of a lookup hold, where a text is the key of one record and the label of another. */
  readonly lookups?: 'keys' | 'labels';
  /** Says what would be done, and writes nothing. */
  readonly dryRun?: boolean;
  /** Writes the rows that have no problem, though others have. */
  readonly skipInvalid?: boolean;
}

/** How a page shows a field. `lookup` is set if that is not simply by its foreign key. */
export interface ShownAs extends FieldSpelling {
  readonly lookup?: { readonly source: string; readonly key?: string; readonly label?: string };
}

type ByName<T> = readonly (readonly [name: string, value: T])[];

/** The request `import`, less its query and its id. */
export interface ImportRequest extends ImportSettings {
  /** The file's length in bytes. */
  readonly size: number;
  /** Headers with their fields' names, in place of the matching by name. `null` leaves a column out. */
  readonly columns?: ByName<string | null>;
  readonly shownAs?: ByName<ShownAs>;
  /** Untyped values that every record has, as a detail's link to its master. */
  readonly fixed?: ByName<WireValue>;
  /** Untyped values for a new record's fields that the file leaves empty. */
  readonly initial?: ByName<WireValue>;
  /** Without `match`: matches by the source's key, if the file has columns for that and the user may update. */
  readonly matchesByKey?: boolean;
}

/** How far an import has come. `part` runs from 0 to 1 in each phase, and is absent where that cannot be known. */
export interface ImportProgress {
  readonly phase: 'sending' | 'reading' | 'checking' | 'writing';
  readonly part?: number;
}

/** One of the first records that a dry run would add or change. Its values are untyped, and a long one is an excerpt. */
export interface ImportSample {
  readonly row: number;
  readonly values: ByName<Wire>;
  /** For an existing record: the values that it has now, of the fields of `match` and of those that would change. */
  readonly stored?: ByName<Wire>;
}

/** What an import has done. With `written` false, the counts say what it would do with the rows that have no problem. */
export interface ImportReport {
  readonly written: boolean;
  readonly inserted: number;
  readonly updated: number;
  readonly unchanged: number;
  /** The first ones, by row. */
  readonly problems: readonly FileProblem[];
  /** How many rows were found to have a problem. */
  readonly invalid: number;
  /** Set when there are more problems than are listed. */
  readonly moreProblems?: true;
  readonly outline: FileOutline;
  /** The fields that records were found by. */
  readonly match: readonly string[];
  readonly samples: readonly ImportSample[];
  /** `maybe` where hooks, triggers, locks or other rules decide that as the records are written. */
  readonly undoable: 'yes' | 'maybe' | 'no';
}
