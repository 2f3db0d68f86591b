import type { DataRecord } from '../../../binding/data-record.js';
import { toValue } from '../../../protocol/to-value.js';
import { say } from '../../shared/say.js';
import { defaultKind } from '../../values/default-kind.js';
import type { Column } from './columns.js';

/** What a new record shows in a field that is left out of the insert, so that the database has the last word on it. */
export function defaultText(host: Element, column: Column, record: DataRecord): string {
  const field = column.field!;
  const kind = defaultKind(field);
  if (kind !== 'value') return say(host, kind === 'automatic' ? 'auto' : kind === 'today' ? 'today' : 'now');
  if (field.default === undefined) return '';
  try {
    const sample = record.clone();
    sample.setValue(column.position, toValue(field, field.default));
    // A lookup has no text until its label has come.
    return column.text(sample) || field.default;
  } catch {
    // It is no value of the field's type, so it is an expression.
    return say(host, 'auto');
  }
}
