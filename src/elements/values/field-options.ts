import type { LookupSettings } from '../../binding/lookups/lookup.js';
import { toSwitch } from '../../binding/values/to-switch.js';
import type { FieldPresentation } from '../../protocol/field.js';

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
export interface FieldOptions extends FormatOptions, LookupSettings, FieldPresentation {
  readonly label?: string;
  /** A built-in kind of editor, or the tag name of a custom element. */
  readonly editor?: string;
  readonly choices?: readonly Choice[];
  readonly required?: boolean;
  readonly readOnlyWhen?: string;
}

// The compiler keeps these lists complete.
const FORMAT_OPTIONS: Record<keyof FormatOptions, true> = {
  locale: true,
  nullText: true,
  trueText: true,
  falseText: true,
  dateFormat: true,
};
const PRESENTATION: Record<keyof FieldPresentation, true> = {
  help: true,
  placeholder: true,
  format: true,
  currency: true,
  decimals: true,
  min: true,
  max: true,
  pattern: true,
  emptyAsNull: true,
};
const FIELD_OPTIONS: Record<keyof FieldOptions, true> = {
  ...FORMAT_OPTIONS,
  ...PRESENTATION,
  required: true,
  readOnlyWhen: true,
  label: true,
  editor: true,
  choices: true,
  lookup: true,
  lookupFrom: true,
  lookupKey: true,
  lookupLabel: true,
  lookupFilter: true,
  lookupLink: true,
  lookupFill: true,
  lookupColumns: true,
};

function pick(names: object, from: object): object {
  const entries = Object.keys(names).map((name) => [name, from[name as keyof object]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The format options that an element or an object sets. */
export const formatOptionsOf = (from: object): FormatOptions => pick(FORMAT_OPTIONS, from);

/** The field options that an element or an object sets. */
export const fieldOptionsOf = (from: object): FieldOptions => pick(FIELD_OPTIONS, from);

/** The options that the server's `fields` has too. */
export const presentationOf = (from: object): FieldPresentation => pick(PRESENTATION, from);

/** The options of an element that shows a field by its `data-field` attribute: `data-format` and the like. */
export function datasetOptionsOf(element: HTMLElement): FieldOptions {
  const { format, currency, decimals } = element.dataset;
  // A lookup's list comes only with a `<data-field>`.
  const lookup = 'form' in element && element.localName !== 'output' ? undefined : element.dataset.lookup;
  return fieldOptionsOf({
    format,
    currency,
    decimals: decimals && Number(decimals),
    lookup: lookup === undefined ? lookup : toSwitch(lookup),
  });
}
