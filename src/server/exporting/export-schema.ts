import * as v from 'valibot';
import { EXPORT_FORMATS } from '../../protocol/export.js';
import { FORMATS } from '../../protocol/field.js';
import type { RequestOf } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import { LONG_CHARACTERS } from '../dialects/column-type.js';
import { pivotExport } from '../pivots/pivot-schema.js';
import { boundedText, natural, object, text, type Schema } from '../requests/json-schemas.js';
import { lookup, summaryKind, type SchemaParts } from '../requests/schema-parts.js';
import { pairs, perField } from '../requests/value-schemas.js';

function isLocale(input: unknown): boolean {
  try {
    return typeof input === 'string' && input.length <= 100 && Intl.getCanonicalLocales(input).length > 0;
  } catch {
    return false;
  }
}

const valueStyle = {
  format: v.optional(v.picklist(FORMATS, "The request needs a field's format at {path}.")),
  currency: v.optional(text),
  decimals: v.optional(natural),
  choices: v.optional(pairs(text)),
};

const shownColumn = object({ ...valueStyle, lookup: v.optional(object(lookup)) });

/** Many headings may repeat such a text. */
const caption = v.optional(
  boundedText(LONG_CHARACTERS, phrase('A caption can be at most {limit} characters long.')),
);

const groups = object({
  summaries: perField(v.nullable(summaryKind)),
  levels: v.optional(perField(object({ ...valueStyle, header: caption }))),
  texts: v.optional(
    object({ count: caption, total: caption, null: caption, empty: caption, quarter: caption }),
  ),
});

export function exportSchema({ query }: SchemaParts): Schema<RequestOf<'export'>> {
  return object({
    ...query,
    format: v.picklist(EXPORT_FORMATS, 'The request needs "csv" or "xlsx" at {path}.'),
    fields: v.optional(perField(text)),
    headers: v.optional(perField(text)),
    shown: v.optional(perField(shownColumn)),
    groups: v.optional(groups),
    locale: v.optional(v.custom<string>(isLocale, 'The request needs a language, such as de-CH, at {path}.')),
    dateFormat: v.optional(
      v.picklist(['local', 'iso', 'text'], 'The request needs local, iso or text at {path}.'),
    ),
    delimiter: v.optional(v.picklist([',', ';'], 'The request needs a comma or a semicolon at {path}.')),
    decimal: v.optional(v.picklist(['.', ','], 'The request needs a point or a comma at {path}.')),
    pivot: v.optional(pivotExport),
  });
}
