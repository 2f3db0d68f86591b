const EVERY_YEAR =
  /^\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)$/;

/** Returns the text if it is a valid ISO 8601 date, and otherwise `undefined`. */
export function isoDate(text: string): string | undefined {
  // Fast path: all days but 29 February exist in every year, and making a `Date` for each cell of a page is slow.
  if (EVERY_YEAR.test(text)) return text;
  // `Date` only validates the day: it turns 30 February into March, which then differs from the text.
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) ? text : undefined;
}
