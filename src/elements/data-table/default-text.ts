import type { Field } from '../../protocol/field.js';
import { say } from '../base/say.js';

/** What a new record shows in a field that is left out of the insert, so that the database has the last word on it. */
export function defaultText(host: Element, field: Field): string {
  return field.autoIncrement || field.computed ? say(host, 'auto') : (field.default ?? '');
}
