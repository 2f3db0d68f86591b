import type { RequestOf } from '../../protocol/messages.js';
import { MAX_PIVOT_COLUMNS, MAX_PIVOT_ROWS, type PivotExport } from '../../protocol/pivot.js';
import { object, text, type Schema } from '../requests/json-schemas.js';
import { groupLevels, groupSummary, upTo, type SchemaParts } from '../requests/schema-parts.js';

const spec = {
  rowBy: groupLevels,
  columnBy: groupLevels,
  summary: groupSummary,
  maxColumns: upTo(MAX_PIVOT_COLUMNS),
};

export const pivotSchema = ({ query }: SchemaParts): Schema<RequestOf<'pivot'>> =>
  object({ ...query, ...spec, maxRows: upTo(MAX_PIVOT_ROWS) });

export const pivotExport: Schema<PivotExport> = object({
  ...spec,
  texts: object({ total: text, null: text, empty: text, note: text }),
});
