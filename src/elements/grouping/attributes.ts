// The attributes that pivots and charts share. Scripts may assign anything to them.
import { DataError } from '../../protocol/data-error.js';
import { parseGroupBy } from '../../protocol/expressions/parse-group-by.js';
import { RECORD_LABEL } from '../../protocol/field.js';
import type { GroupLevel } from '../../protocol/grouping.js';
import type { SummaryKind } from '../../protocol/summary.js';
import { namedSummaryKind } from '../values/summary-kinds.js';

/** The levels of an attribute such as `row-by`. A foreign key goes by its records' labels. */
export const levelsIn = (text: unknown): GroupLevel[] =>
  parseGroupBy(String(text ?? '')).map((level) => ({ ...level, label: RECORD_LABEL }));

/** By default a field is summed, and with none the records are counted. Throws for an unknown kind. */
export function summaryKindIn(field: unknown, summary: unknown): SummaryKind {
  const kind = namedSummaryKind(summary ?? (field === undefined ? 'count' : 'sum'));
  if (kind instanceof DataError) throw kind;
  return kind;
}
