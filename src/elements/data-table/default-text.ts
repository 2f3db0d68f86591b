import type { Field } from '../../protocol/field.js';
import { say } from '../base/say.js';
import { defaultKind } from '../values/default-kind.js';

/** What a new record shows in a field that is left out of the insert, so that the database has the last word on it. */
export function defaultText(host: Element, field: Field): string {
  const kind = defaultKind(field);
  if (kind === 'value') return field.default ?? '';
  return say(host, kind === 'automatic' ? 'auto' : kind === 'today' ? 'today' : 'now');
}
