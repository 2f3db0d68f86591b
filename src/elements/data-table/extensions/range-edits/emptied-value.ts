import { emptyValue } from '../../../../binding/values/plain-text.js';
import type { Field } from '../../../../protocol/field.js';
import type { Presentation } from '../../../values/presentation.js';

/** What an emptied cell holds. Empty text is no key, and is a choice only where it is offered as one. */
export function emptiedValue(field: Field, { lookup, choices = [] }: Presentation): '' | null {
  if (lookup || (choices.length && !choices.some(({ value }) => value === ''))) return null;
  return field.choices?.includes('') ? '' : emptyValue(field);
}
