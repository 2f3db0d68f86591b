import * as v from 'valibot';
import type { RequestOf } from '../../protocol/messages.js';
import { object, type Schema } from '../requests/json-schemas.js';
import { groupLevels, groupSummary, upTo, type SchemaParts } from '../requests/schema-parts.js';

const MAX_CATEGORIES = 2000;
const MAX_SERIES = 50;

export const chartSchema = ({ query }: SchemaParts): Schema<RequestOf<'chart'>> =>
  object({
    ...query,
    categories: groupLevels,
    series: groupLevels,
    summary: groupSummary,
    most: object({
      categories: upTo(MAX_CATEGORIES),
      series: upTo(MAX_SERIES),
      periods: v.optional(upTo(MAX_CATEGORIES)),
    }),
  });
