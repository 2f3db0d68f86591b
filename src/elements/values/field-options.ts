import type { LookupSettings } from '../../binding/lookups/lookup.js';
import { optionalProperty, switchProperty } from '../shared/rowbind-element.js';

/** `local` is the locale's order in digits, `text` names the month, and `iso` is ISO 8601. */
export type DateFormat = 'local' | 'iso' | 'text';

/** A stored code, as text, and what people see in its place. */
export interface Choice {
  readonly value: string;
  readonly label: string;
}

/** How values are written and read. A table passes these on to all of its columns. */
export interface FormatOptions {
  /** By default that of the element's nearest `lang`, else the browser's. */
  readonly locale?: string;
  readonly nullText?: string;
  readonly trueText?: string;
  readonly falseText?: string;
  readonly dateFormat?: DateFormat;
}

/** All that markup can say about one field. An element's property of the same name is the option. */
export interface FieldOptions extends FormatOptions, LookupSettings {
  readonly label?: string;
  /** A built-in kind of editor, or the tag name of a custom element. */
  readonly editor?: string;
  readonly choices?: readonly Choice[];
}

// The compiler keeps these two lists complete.
const FORMAT_OPTIONS: Record<keyof FormatOptions, true> = {
  locale: true,
  nullText: true,
  trueText: true,
  falseText: true,
  dateFormat: true,
};
const FIELD_OPTIONS: Record<keyof FieldOptions, true> = {
  ...FORMAT_OPTIONS,
  label: true,
  editor: true,
  choices: true,
  lookup: true,
  lookupFrom: true,
  lookupKey: true,
  lookupLabel: true,
};

function pick(names: object, from: object): object {
  const entries = Object.keys(names).map((name) => [name, from[name as keyof object]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The format options that an element or an object sets. */
export const formatOptionsOf = (from: object): FormatOptions => pick(FORMAT_OPTIONS, from);

/** The field options that an element or an object sets. */
export const fieldOptionsOf = (from: object): FieldOptions => pick(FIELD_OPTIONS, from);

/** The declarations of the lookup attributes, which fields and columns share. */
export const lookupProperties = {
  lookup: switchProperty('lookup'),
  lookupFrom: optionalProperty('lookup-from'),
  lookupKey: optionalProperty('lookup-key'),
  lookupLabel: optionalProperty('lookup-label'),
};
