/** The text, if it is a day of the calendar in ISO 8601. */
export function isoDate(text: string): string | undefined {
  // Every month has 28 days, and asking `Date` about each cell of a page is slow.
  if (/^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])$/.test(text)) return text;
  // `Date` only judges the calendar here: it turns 30 February into March, which then differs from the text.
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) ? text : undefined;
}
