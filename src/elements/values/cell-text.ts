import type { DataRecord, FieldAddress } from '../../binding/data-record.js';
import type { Field } from '../../protocol/field.js';
import type { Excerpt } from '../../protocol/wire.js';
import { say } from '../shared/say.js';
import type { Presentation } from './presentation.js';
import { sizeText, valueFormat } from './value-format.js';

/** What stands for a value that is not loaded: a blob's size, or the beginning of a text. */
export function excerptText(host: Element, excerpt: Excerpt, locale: string | undefined): string {
  return excerpt.binary ? sizeText(host, excerpt.size, locale) : `${excerpt.preview}…`;
}

/** Makes the function that gives a field's text in any record. Make it once: it is then fast enough for every cell. */
export function cellText(
  host: Element,
  field: Field,
  presentation: Presentation,
): (record: DataRecord, position: FieldAddress) => string {
  const format = valueFormat(host, field, presentation);
  const { locale, nullText } = presentation;
  return (record, position) => {
    const value = record.value(position);
    if (value !== undefined) return value === null ? (nullText ?? say(host, 'NULL')) : format(value);
    const excerpt = record.excerpt(position);
    return excerpt ? excerptText(host, excerpt, locale) : '';
  };
}
