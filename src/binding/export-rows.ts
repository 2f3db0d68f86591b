import { DataError } from '../protocol/data-error.js';
import type { ViewBinding } from './view-binding.js';

/** What `export()` writes. */
export interface ExportOptions {
  readonly format: 'csv';
  /** The fields to write, in this order; by default all. */
  readonly fields?: readonly string[];
  /** A comma by default. Excel expects a semicolon where the decimal sign is a comma. */
  readonly delimiter?: ',' | ';';
  /** The decimal sign of numbers; a point by default. */
  readonly decimal?: '.' | ',';
}

/** @internal The stored rows of the filter and sort in force, as a response whose body is still arriving. */
export async function exportRows(binding: ViewBinding, options?: ExportOptions): Promise<Response> {
  const { format = 'csv', fields, delimiter, decimal } = options ?? {};
  if (format !== 'csv') {
    throw new DataError('There is no export format "{format}". Use "csv".', {
      args: { format: String(format) },
    });
  }
  const { question, rows } = binding;
  if (!question) throw rows.failure ?? new DataError('The source has no records to export.');
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  return binding.open('export', { ...question, timeZone, format, fields, delimiter, decimal });
}
