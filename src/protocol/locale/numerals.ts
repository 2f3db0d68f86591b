// A page's first formatter from `Intl`, of whichever kind, costs about 40 ms, and further ones next to nothing.
// Only making none avoids that, so the layouts of the commonest `lang` are written out, and the others warm up early.

/** Whether a locale's numbers, times and dates in digits are laid out without `Intl`. */
export function isUsEnglish(locale: string | undefined): boolean {
  return locale === 'en' || locale === 'en-US';
}

/** A locale's way of writing numbers. */
export interface Numerals {
  /** The decimal separator. */
  readonly point: string;
  readonly minus: string;
  /** Puts the locale's digits in place of ASCII ones. */
  local(text: string): string;
  /** Puts separators into a whole number's digits. */
  group(digits: string): string;
}

const same = (text: string): string => text;

const US_ENGLISH: Numerals = {
  point: '.',
  minus: '-',
  local: same,
  group: (digits) => digits.replace(/\B(?=(...)+$)/g, ','),
};

export function numeralsOf(locale: string | undefined): Numerals {
  if (isUsEnglish(locale)) return US_ENGLISH;
  const intl = new Intl.NumberFormat(locale);
  // Some scripts' digits lie outside the basic plane, and some are not in a row.
  const digits = [...'0123456789'].map((digit) => intl.format(+digit));
  return {
    point: intl.formatToParts(0.5)[1]!.value,
    minus: intl.format(-1).split(digits[1]!)[0]!,
    local: digits[0] === '0' ? same : (text) => text.replace(/\d/g, (digit) => digits[+digit]!),
    group: (whole) => intl.format(BigInt(whole)),
  };
}

/** A number's plain text as the locale writes it; anything else as it is. No digit passes through a float. */
export function formatNumber(
  { point, minus, local, group }: Numerals,
  text: string,
  grouped: boolean,
): string {
  const [, sign, whole, fraction, exponent = ''] = /^(-?)(\d+)(?:\.(\d+))?(e[+-]\d+)?$/.exec(text) ?? [];
  if (!whole) return text;
  const before = grouped && whole.length > 3 ? group(whole) : whole;
  return local((sign && minus) + before + (fraction ? point + fraction : '') + exponent);
}
