import * as v from 'valibot';
import type { RequestOf } from '../../protocol/messages.js';
import { MAX_PIVOT_COLUMNS, MAX_PIVOT_ROWS, type PivotExport } from '../../protocol/pivot.js';
import { natural, object, text, type Schema } from '../requests/json-schemas.js';
import { groupLevels, summaryKind, type SchemaParts } from '../requests/schema-parts.js';

const upTo = (most: number): Schema<number> =>
  v.pipe(
    natural,
    v.minValue(1, 'The request needs a whole number, 1 or more, at {path}.'),
    v.transform((asked) => Math.min(asked, most)),
  );

const spec = {
  rowBy: groupLevels,
  columnBy: groupLevels,
  summary: object({ kind: summaryKind, field: v.optional(text) }),
  maxColumns: upTo(MAX_PIVOT_COLUMNS),
};

export const pivotSchema = ({ query }: SchemaParts): Schema<RequestOf<'pivot'>> =>
  object({ ...query, ...spec, maxRows: upTo(MAX_PIVOT_ROWS) });

export const pivotExport: Schema<PivotExport> = object({
  ...spec,
  texts: object({ total: text, null: text, empty: text, note: text }),
});
