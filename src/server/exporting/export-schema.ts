import * as v from 'valibot';
import { EXPORT_FORMATS } from '../../protocol/export.js';
import { FORMATS } from '../../protocol/field.js';
import type { RequestOf } from '../../protocol/messages.js';
import { pivotExport } from '../pivots/pivot-schema.js';
import { natural, object, text, type Schema } from '../requests/json-schemas.js';
import { lookup, type SchemaParts } from '../requests/schema-parts.js';
import { pairs, perField } from '../requests/value-schemas.js';

function isLocale(input: unknown): boolean {
  try {
    return typeof input === 'string' && input.length <= 100 && Intl.getCanonicalLocales(input).length > 0;
  } catch {
    return false;
  }
}

const shownColumn = object({
  format: v.optional(v.picklist(FORMATS, "The request needs a field's format at {path}.")),
  currency: v.optional(text),
  decimals: v.optional(natural),
  lookup: v.optional(object(lookup)),
  choices: v.optional(pairs(text)),
});

export function exportSchema({ query }: SchemaParts): Schema<RequestOf<'export'>> {
  return object({
    ...query,
    format: v.picklist(EXPORT_FORMATS, 'The request needs "csv" or "xlsx" at {path}.'),
    fields: v.optional(perField(text)),
    headers: v.optional(perField(text)),
    shown: v.optional(perField(shownColumn)),
    locale: v.optional(v.custom<string>(isLocale, 'The request needs a language, such as de-CH, at {path}.')),
    dateFormat: v.optional(
      v.picklist(['local', 'iso', 'text'], 'The request needs local, iso or text at {path}.'),
    ),
    delimiter: v.optional(v.picklist([',', ';'], 'The request needs a comma or a semicolon at {path}.')),
    decimal: v.optional(v.picklist(['.', ','], 'The request needs a point or a comma at {path}.')),
    pivot: v.optional(pivotExport),
  });
}
