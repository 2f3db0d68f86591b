import { checkPresentation } from '../../protocol/field-rules.js';
import { positionOf, type Field } from '../../protocol/field.js';
import type { FieldOptions, InputOptions, SourceOptions } from '../source-options.js';
import type { SharedOptions } from './source.js';

/** A name as people write it: `required_on` and `RequiredOn` give "Required on", and `customerID` "Customer ID". */
export function inWords(name: string): string {
  const hasCases = name !== name.toUpperCase();
  const words = name
    .replace(/(\p{Ll}|\d)(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, '$1$2 ')
    .split(/[\s_.-]+/)
    .filter(Boolean)
    .map((word) => (hasCases && /^\p{Lu}{2}/u.test(word) ? word : word.toLowerCase()));
  return words.join(' ').replace(/^./u, (first) => first.toUpperCase()) || name;
}

export const labelOf = (name: string, { fieldLabels }: SharedOptions): string =>
  fieldLabels === 'words' ? inWords(name) : name;

/** The entry of the `fields` option for one of a source's fields, which are all in `names`. */
export function optionsOf(
  { fields = {} }: SourceOptions,
  name: string,
  names: readonly { name: string }[] = [{ name }],
): FieldOptions {
  return Object.entries(fields).find(([each]) => names[positionOf(names, each)]?.name === name)?.[1] ?? {};
}

/** A field with what its options say of how it is shown and checked. Throws for an option that does not suit it. */
export function withOptions(field: Field, options: FieldOptions | InputOptions): Field {
  const {
    label = field.label,
    help,
    placeholder,
    format,
    currency,
    decimals,
    pattern,
    emptyAsNull,
  } = options;
  const [min, max] = [options.min?.toString(), options.max?.toString()];
  const given = Object.entries({
    help,
    placeholder,
    format,
    currency,
    decimals,
    min,
    max,
    pattern,
    emptyAsNull,
  });
  const presentation = Object.fromEntries(given.filter(([, value]) => value !== undefined));
  return {
    ...field,
    ...checkPresentation(field, presentation),
    label,
    ...(options.required && { notEmpty: true }),
  };
}
