import type { Field } from '../../protocol/field.js';
import type { FieldSpelling, FileOutline, FileProblem, ReadingOptions } from '../../protocol/import.js';
import type { Value } from '../../protocol/value.js';
import type { Limits } from '../limits.js';

/** A field that a file's column may stand for. */
export interface TargetField extends FieldSpelling {
  readonly spec: Field;
  /** False for a field whose column is recognised, but not read. */
  readonly isUsable: boolean;
  /** Its cells may be labels or keys, so their values are their text, or `null`. */
  readonly isLookup: boolean;
}

export interface TableOptions extends ReadingOptions {
  /** Headers with their fields' names, in place of the matching by name. `null` leaves a column out. */
  readonly columns?: readonly (readonly [header: string, field: string | null])[];
  /** The IANA zone of an instant that names none. */
  readonly timeZone: string;
  readonly limits: Pick<Limits, 'importRows' | 'importUnpackedBytes' | 'blobBytes'>;
  readonly signal: AbortSignal;
  /** Called now and then with the part of the file, from 0 to 1, that has been looked through. */
  onProgress?(part: number): void;
}

/** One row of a file. */
export interface FileRecord {
  readonly row: number;
  /** Set when the row is on a sheet that continues the outline's. */
  readonly sheet?: string;
  /** One for each of the table's `fields`, in the form that `toValue` gives. An empty cell is `null`. */
  readonly values: Value[];
  /** For each of the table's `fields` whose text has been tidied: that text as the file has it. */
  readonly untidied?: readonly (string | undefined)[];
  /** Set if a cell could not be read. Its value is then `null`. */
  readonly problems?: readonly FileProblem[];
}

export interface FileTable {
  readonly outline: FileOutline;
  /** The fields that have a column, each with its header. */
  readonly fields: readonly { readonly target: TargetField; readonly header: string }[];
  /** What keeps the whole file from being imported, such as one for each of the outline's `questions`. */
  readonly problems: readonly FileProblem[];
  /** Reads the file again, in batches of at most 1,000 records and about 2 MB. */
  records(): AsyncIterable<FileRecord[]>;
}
