import { DataError } from '../protocol/data-error.js';
import { MAX_CHANGES } from '../protocol/messages.js';

/** The bounds on what one request may ask. Past one, the request is refused with the code `limit`. */
export interface Limits {
  /** Bytes of a request's body. */
  bodyBytes: number;
  /** Bytes of one blob or text, written, loaded or exported. */
  blobBytes: number;
  /** Rows of one page. */
  pageRows: number;
  /** Changes in one write, and labels to resolve. */
  changes: number;
  /** Bytes of a file to import. */
  importBytes: number;
  /** Bytes that a workbook to import holds once it is unpacked. */
  importUnpackedBytes: number;
  /** Records of one import. */
  importRows: number;
  /** Imports under way at once. */
  importsInFlight: number;
  /** Records that one action runs on. */
  actionRecords: number;
  /** Innermost groups of a table, and cells with records of a pivot or a chart. */
  groups: number;
  /** Records of a tree, before any filter. */
  treeRecords: number;
  /** Related fields that one request names. */
  relatedFields: number;
  /** Characters of a filter's or a sort's text, and of a text to find. */
  filterLength: number;
  /** Levels of nesting in a filter. */
  filterDepth: number;
  /** Conditions of a filter, values of all its `IN` lists, keys of a lookup, parameters, and sources listened to. */
  listLength: number;
  /** Milliseconds that one statement may run. */
  statementMilliseconds: number;
  /** Requests being answered at once. */
  requestsInFlight: number;
  /** Exports under way at once. Each has a connection of its own. */
  exportsInFlight: number;
  /** Milliseconds that an export, or a stream of live updates, waits for its client to read on. */
  stallMilliseconds: number;
  /** Streams of live updates open at once. They do not count as requests in flight. */
  listeners: number;
  /** Milliseconds that such a stream lasts at most. Its client then reconnects, and is authenticated again. */
  listenMilliseconds: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  bodyBytes: 32 * 1024 * 1024,
  blobBytes: 16 * 1024 * 1024,
  pageRows: 1000,
  changes: MAX_CHANGES,
  importBytes: 256 * 1024 * 1024,
  importUnpackedBytes: 2 * 1024 * 1024 * 1024,
  importRows: 2_000_000,
  importsInFlight: 4,
  actionRecords: 10_000,
  groups: 250_000,
  treeRecords: 250_000,
  relatedFields: 50,
  filterLength: 20_000,
  filterDepth: 32,
  listLength: 2000,
  statementMilliseconds: 60_000,
  requestsInFlight: 512,
  exportsInFlight: 4,
  stallMilliseconds: 60_000,
  listeners: 10_000,
  listenMilliseconds: 600_000,
};

/** The error for a request that is past a limit, which fills the template's `{limit}`. */
export function limitError(template: string, limit: number): DataError {
  return new DataError(template, { code: 'limit', args: { limit } });
}

export function answerTooLarge(): DataError {
  return new DataError('The answer would be too large. Work on fewer records or fields at a time.', {
    code: 'limit',
  });
}
