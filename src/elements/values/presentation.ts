import type { Lookup } from '../../binding/lookups/lookup.js';
import type { Field, FieldType } from '../../protocol/field.js';

/** `local` is the locale's order in digits, `text` names the month, and `iso` is ISO 8601. */
export type DateFormat = 'local' | 'iso' | 'text';

/** A stored code, as text, and what people see in its place. */
export interface Choice {
  readonly value: string;
  readonly label: string;
}

/** How a field's values are shown. */
export interface Presentation {
  /** By default the browser's. */
  readonly locale?: string;
  readonly nullText?: string;
  readonly trueText?: string;
  readonly falseText?: string;
  readonly dateFormat?: DateFormat;
  readonly choices?: readonly Choice[];
  readonly lookup?: Lookup;
}

export function isNumeric(type: FieldType): boolean {
  return type === 'integer' || type === 'decimal' || type === 'float';
}

/** Whether the field shows as a number, and not as the label of one. */
export function alignsToEnd({ type }: Field, { choices, lookup }: Presentation): boolean {
  return isNumeric(type) && !choices?.length && !lookup;
}
