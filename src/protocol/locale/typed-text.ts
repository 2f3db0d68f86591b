import type { Numerals } from './numerals.js';

/** Gives text as it is compared: lower case, ASCII digits and signs, single plain spaces, and no direction marks. */
export type Normalize = (text: string) => string;

export function normalizerFor({ local }: Numerals): Normalize {
  const digits = [...local('0123456789')];
  const own = new RegExp(`[${digits.join('')}]`, 'gu');
  return (text) =>
    text
      .replace(own, (digit) => String(digits.indexOf(digit)))
      // Only the full-width forms that an IME types: normalising everything would read 10² as 102.
      .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
      .replace(/[\u061c\u200e\u200f]/g, '')
      .replace(/\u2212/g, '-')
      .replace(/\u2019/g, "'")
      .replace(/\s+/g, ' ')
      .trim()
      .toLowerCase();
}

/** A pattern for plain text, in which spaces and full stops may be left out. */
export function lenientPattern(text: string): string {
  return text.replace(/[\\^$*+?()[\]{}|]/g, '\\$&').replace(/[. ]/g, '[$&]?');
}
