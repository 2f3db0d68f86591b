import { DataError } from '../../protocol/data-error.js';
import type { FieldType } from '../../protocol/field.js';
import type { FieldDescription } from '../values/field-description.js';
import { isFlag } from '../values/value-format.js';

const OTHER_KINDS = /^(text|multiline|choice|lookup)$/;

/** The type that a value has in an editor of this kind, where the kind implies one. */
export function typeOfKind(kind = ''): FieldType | undefined {
  if (kind === 'checkbox') return 'boolean';
  return /^(integer|decimal|float|date|time|datetime|instant|json|binary)$/.test(kind)
    ? (kind as FieldType)
    : undefined;
}

/** The error for an `editor` attribute that names neither a built-in kind nor a custom element. */
export function unknownKind(kind: string | undefined): DataError | undefined {
  if (!kind || kind.includes('-') || typeOfKind(kind) || OTHER_KINDS.test(kind)) return undefined;
  return new DataError('There is no editor "{name}".', { args: { name: kind } });
}

/** The built-in kind of editor for a field. */
export function kindOf({ field, lookup, choices, options }: FieldDescription): string {
  const kind = options.editor;
  if (lookup) return field.derived?.kind === 'links' ? 'links' : 'lookup';
  if (field.type === 'binary') return field.type;
  if (kind && kind !== 'lookup' && kind !== 'binary' && !unknownKind(kind)) return kind;
  if (isFlag(field) && field.format && !choices.length) return 'checkbox';
  if (choices.length || field.choices || field.allowed?.choices) return 'choice';
  // A checkbox could take no other number, and one click would put 1 in the place of 2.
  if (field.holdsNumbers) return 'text';
  return field.type === 'boolean' ? 'checkbox' : field.type;
}

/** The field as its editor spells it. A text field may hold dates or numbers, which only the editor's kind tells, and a datetime may be edited by its date. */
export function asEditorType(description: FieldDescription, kind: string): FieldDescription {
  const hasBoth = /datetime|instant/.test(description.field.type);
  if (hasBoth && (kind === 'date' || kind === 'time')) return description.with({ format: kind });
  if (hasBoth && description.options.editor === 'datetime') return description.with({ format: 'datetime' });
  const type = description.field.type === 'text' && kind !== 'checkbox' ? typeOfKind(kind) : undefined;
  return type ? description.as(type) : description;
}
