import * as v from 'valibot';
import { FORMATS } from '../../protocol/field.js';
import type { RequestOf } from '../../protocol/messages.js';
import { boolean, isCount, natural, object, type Schema, text } from './json-schemas.js';
import { idempotent, lookup, type SchemaParts } from './schema-parts.js';
import { pairs, perField, value } from './value-schemas.js';

const shownAs = object({
  labels: v.optional(perField(text)),
  choices: v.optional(pairs(text)),
  trueText: v.optional(text),
  falseText: v.optional(text),
  format: v.optional(v.picklist(FORMATS, 'The request needs the name of a format at {path}.')),
  currency: v.optional(
    v.pipe(text, v.regex(/^[a-z]{3}$/i, 'The request needs the code of a currency at {path}.')),
  ),
  lookup: v.optional(object(lookup)),
});

export const importSchema = ({ query }: SchemaParts): Schema<RequestOf<'import'>> =>
  object({
    ...idempotent,
    ...query,
    size: natural,
    match: v.optional(perField(text)),
    columns: v.optional(pairs(v.nullable(text))),
    sheet: v.optional(v.union([text, natural], 'The request needs a name or a number at {path}.')),
    firstYear: v.optional(
      v.custom<number>(
        (year) => isCount(year) && year >= 1000 && year <= 9900,
        'The request needs a year of four digits at {path}.',
      ),
    ),
    locale: v.optional(text),
    encoding: v.optional(text),
    dateOrder: v.optional(
      v.picklist(['day-first', 'month-first'], 'The request needs "day-first" or "month-first" at {path}.'),
    ),
    decimal: v.optional(v.picklist(['.', ','], 'The request needs a point or a comma at {path}.')),
    lookups: v.optional(v.picklist(['keys', 'labels'], 'The request needs "keys" or "labels" at {path}.')),
    dryRun: v.optional(boolean),
    skipInvalid: v.optional(boolean),
    matchesByKey: v.optional(boolean),
    shownAs: v.optional(pairs(shownAs)),
    fixed: v.optional(pairs(value)),
    initial: v.optional(pairs(value)),
  });
