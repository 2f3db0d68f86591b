import type { Field, FieldType } from '../../../src/protocol/field.js';
import { FieldDescription } from '../../../src/elements/values/field-description.js';
import type { FieldOptions } from '../../../src/elements/values/field-options.js';

export function fieldOf(type: FieldType, more: Partial<Field> = {}): Field {
  return {
    name: 'x',
    label: 'X',
    type,
    nullable: true,
    key: false,
    computed: false,
    writable: true,
    ...more,
  };
}

export function textOf(type: FieldType, locale = 'en-US', options: FieldOptions = {}) {
  return new FieldDescription(document.body, fieldOf(type), { locale, ...options });
}
