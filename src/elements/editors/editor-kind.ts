import { entryOf } from '../../binding/values/property-map.js';
import { DataError } from '../../protocol/data-error.js';
import { positionOf, type Field } from '../../protocol/field.js';
import type { Presentation } from '../values/presentation.js';
import type { EditorFactory, Editors } from './custom-control.js';
import { typeOfKind } from './type-of-kind.js';

const OTHER_KINDS = /^(text|multiline|choice|lookup)$/;

/** The error for an `editor` attribute that names neither a built-in kind nor a custom element. */
export function unknownKind(kind: string | undefined): DataError | undefined {
  if (!kind || kind.includes('-') || typeOfKind(kind) || OTHER_KINDS.test(kind)) return undefined;
  return new DataError('There is no editor "{name}".', { args: { name: kind } });
}

/** The author's own editor for a field: by its name, else by the `editor` attribute, else by its type. */
export function factoryOf(
  field: Field,
  kind: string | undefined,
  editors: Editors = {},
): EditorFactory | undefined {
  const { fields = {}, types } = editors;
  const entries: [string, EditorFactory][] = fields instanceof Map ? [...fields] : Object.entries(fields);
  const named = entries.map(([name, factory]) => ({ name, factory }));
  const factory = named[positionOf(named, field.name)]?.factory;
  if (factory || !kind) return factory ?? entryOf(types, field.type);
  return kind.includes('-') ? () => document.createElement(kind) : undefined;
}

/** The built-in kind of editor for a field. */
export function kindOf(field: Field, kind: string | undefined, { lookup, choices }: Presentation): string {
  if (lookup) return 'lookup';
  if (field.type === 'binary') return field.type;
  if (kind && kind !== 'lookup' && kind !== 'binary' && !unknownKind(kind)) return kind;
  if (choices?.length || field.choices) return 'choice';
  return field.type === 'boolean' ? 'checkbox' : field.type;
}

/** The field as its editor spells it. A text field may hold dates or numbers, which only the editor's kind tells. */
export function spelledAs(field: Field, kind: string): Field {
  const type = field.type === 'text' && kind !== 'checkbox' ? typeOfKind(kind) : undefined;
  return type ? { ...field, type } : field;
}
