import * as v from 'valibot';
import type { RequestOf } from '../../protocol/messages.js';
import { natural, object, text, type Schema } from '../requests/json-schemas.js';
import { groupLevels, summaryKind, type SchemaParts } from '../requests/schema-parts.js';

const MAX_CATEGORIES = 2000;
const MAX_SERIES = 50;

const atMost = (limit: number): Schema<number> =>
  v.pipe(
    natural,
    v.minValue(1, 'The request needs a whole number, 1 or more, at {path}.'),
    v.transform((number) => Math.min(number, limit)),
  );

export const chartSchema = ({ query }: SchemaParts): Schema<RequestOf<'chart'>> =>
  object({
    ...query,
    categories: groupLevels,
    series: groupLevels,
    summary: object({ kind: summaryKind, field: v.optional(text) }),
    most: object({
      categories: atMost(MAX_CATEGORIES),
      series: atMost(MAX_SERIES),
      periods: v.optional(atMost(MAX_CATEGORIES)),
    }),
  });
