// How spreadsheets spell values, whether their cells come through the clipboard or in a file.
import { fieldError } from '../data-error.js';
import type { Field } from '../field.js';

// A spreadsheet writes its booleans in its own language, which need not be the page's.
const TRUE = new Set(
  'true yes wahr vrai verdadero verdadeiro vero waar sant sann sand tosi prawda pravda igaz истина'.split(
    ' ',
  ),
);
const FALSE = new Set(
  'false no falsch faux falso onwaar falskt usann falsk epätosi fałsz nepravda hamis ложь'.split(' '),
);

export const loosely = (text: string): string => text.normalize().replace(/\s+/g, ' ').trim().toLowerCase();

/** The one choice with a label: exactly, or else in any letter case and spacing. Throws when there are several. */
export function choiceOf<Choice extends { readonly value: unknown; readonly label: string }>(
  field: Field,
  choices: readonly Choice[],
  text: string,
): Choice | undefined {
  const exact = choices.filter(({ label }) => label === text);
  const [match, ...others] = exact.length
    ? exact
    : choices.filter(({ label }) => loosely(label) === loosely(text));
  if (others.every(({ value }) => value === match!.value)) return match;
  throw fieldError(field, '"{text}" is more than one of the choices for {field}.', { text });
}

/** Whether a number is written as `1.23457E+15`, which is how a spreadsheet shows one whose digits do not fit. */
export function isAbridged(text: string): boolean {
  const [, fraction, exponent] = /^-?\d[.,](\d+)E\+(\d\d+)$/.exec(text) ?? [];
  return Boolean(fraction) && fraction!.length < Number(exponent);
}

/** The boolean that a word stands for: one of a field's own, or a spreadsheet's. */
export function booleanOf(
  text: string,
  { trueText, falseText }: { readonly trueText?: string; readonly falseText?: string },
): boolean | undefined {
  const word = loosely(text);
  if (trueText !== falseText && trueText && word === loosely(trueText)) return true;
  if (trueText !== falseText && falseText && word === loosely(falseText)) return false;
  return TRUE.has(word) || (FALSE.has(word) ? false : undefined);
}

export function bytesOf(field: Field, text: string): Uint8Array {
  const digits = /^0x([\da-f]*)$/i.exec(text.trim())?.[1];
  if (digits === undefined || digits.length % 2) {
    throw fieldError(field, '{field} must be bytes in hexadecimal, such as 0x1f8b.');
  }
  return Uint8Array.from({ length: digits.length / 2 }, (_, i) =>
    parseInt(digits.slice(2 * i, 2 * i + 2), 16),
  );
}
