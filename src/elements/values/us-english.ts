// A page's first formatter from `Intl`, of whichever kind, costs about 40 ms, and further ones next to nothing.
// Only making none avoids that, so the layouts of the commonest `lang` are written out, and the others warm up early.

/** Whether a locale's numbers, times and dates in digits are laid out without `Intl`. */
export function isUsEnglish(locale: string | undefined): boolean {
  return locale === 'en' || locale === 'en-US';
}
