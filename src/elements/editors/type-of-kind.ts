import type { FieldType } from '../../protocol/field.js';

/** The type that a value has in an editor of this kind, where the kind implies one. */
export function typeOfKind(kind = ''): FieldType | undefined {
  if (kind === 'checkbox') return 'boolean';
  return /^(integer|decimal|float|date|time|datetime|instant|json|binary)$/.test(kind)
    ? (kind as FieldType)
    : undefined;
}
