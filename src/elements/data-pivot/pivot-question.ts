import { DataError } from '../../protocol/data-error.js';
import { parseGroupBy } from '../../protocol/expressions/parse-group-by.js';
import { RECORD_LABEL } from '../../protocol/field.js';
import type { GroupLevel } from '../../protocol/grouping.js';
import { MAX_PIVOT_COLUMNS, MAX_PIVOT_ROWS, type PivotSpec } from '../../protocol/pivot.js';
import { SUMMARY_KINDS } from '../../protocol/summary.js';

export type PivotQuestion = PivotSpec & { readonly maxRows: number };

/** The properties as they were assigned. */
type Settings = Readonly<Record<keyof PivotQuestion | 'field', unknown>>;

const levelsOf = (text: unknown): GroupLevel[] =>
  parseGroupBy(String(text ?? '')).map((level) => ({ ...level, label: RECORD_LABEL }));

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
  const asked = String(summary ?? (field === undefined ? 'count' : 'sum'));
  const kind = SUMMARY_KINDS.find((each) => each === asked.toLowerCase());
  if (!kind) {
    throw new DataError('There is no summary "{kind}". Use sum, avg, min, max or count.', {
      args: { kind: asked },
    });
  }
  const levels = { rowBy: levelsOf(rowBy), columnBy: levelsOf(columnBy) };
  if (!levels.rowBy.length && !levels.columnBy.length)
    throw new DataError('A <data-pivot> needs a "row-by" or a "column-by".');
  return {
    ...levels,
    summary: { kind, field: field === undefined ? field : String(field) },
    maxRows: limitOf('max-rows', maxRows, MAX_PIVOT_ROWS),
    maxColumns: limitOf('max-columns', maxColumns, MAX_PIVOT_COLUMNS),
  };
}
