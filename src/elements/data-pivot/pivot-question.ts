import { DataError } from '../../protocol/data-error.js';
import { MAX_PIVOT_COLUMNS, MAX_PIVOT_ROWS, type PivotSpec } from '../../protocol/pivot.js';
import { levelsIn, summaryKindIn } from '../grouping/attributes.js';

export type PivotQuestion = PivotSpec & { readonly maxRows: number };

/** The properties as they were assigned. */
type Settings = Readonly<Record<keyof PivotQuestion | 'field', unknown>>;

function limitOf(attribute: string, value: unknown, most: number): number {
  const limit = Number(value);
  if (Number.isInteger(limit) && limit >= 1 && limit <= most) return limit;
  throw new DataError('{attribute} must be a whole number from 1 to {most}.', { args: { attribute, most } });
}

/** What a pivot's properties ask of the server, which checks the names. Throws if they make no sense. */
export function questionOf({
  rowBy,
  columnBy,
  field,
  summary,
  maxRows,
  maxColumns,
}: Settings): PivotQuestion {
  const kind = summaryKindIn(field, summary);
  const levels = { rowBy: levelsIn(rowBy), columnBy: levelsIn(columnBy) };
  if (!levels.rowBy.length && !levels.columnBy.length)
    throw new DataError('A <data-pivot> needs a "row-by" or a "column-by".');
  return {
    ...levels,
    summary: { kind, field: field === undefined ? field : String(field) },
    maxRows: limitOf('max-rows', maxRows, MAX_PIVOT_ROWS),
    maxColumns: limitOf('max-columns', maxColumns, MAX_PIVOT_COLUMNS),
  };
}
