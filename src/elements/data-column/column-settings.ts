/** A width in pixels; `undefined` for zero and for anything that is not a width, which the table then chooses. */
export function toWidth(input: unknown): number | undefined {
  const width = parseFloat(String(input));
  return width > 0 && width < Infinity ? width : undefined;
}

/** The event that tells the table which of a column's properties has changed. */
export const COLUMN_CHANGE = 'rowbind-column-change';
