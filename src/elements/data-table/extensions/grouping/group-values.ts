import type { Field } from '../../../../protocol/field.js';
import type { DatePart, GroupLevel } from '../../../../protocol/grouping.js';
import type { Value } from '../../../../protocol/value.js';
import { decode, type WireValue } from '../../../../protocol/wire.js';

type Parts = Partial<Record<DatePart, number>>;

/** Today if that has the parts, or else the first day that has them. */
function dayWith({ year, quarter, month, day }: Parts): Date {
  const now = new Date();
  const today = [now.getFullYear(), Math.floor(now.getMonth() / 3) + 1, now.getMonth() + 1, now.getDate()];
  const isToday = [year, quarter, month, day].every((part, at) => (part ?? today[at]) === today[at]);
  const date = new Date(2000, 0);
  if (isToday) date.setFullYear(today[0]!, today[2]! - 1, today[3]);
  else date.setFullYear(year ?? today[0]!, (month ?? 3 * (quarter ?? 1) - 2) - 1, day ?? 1);
  return date;
}

const isoDay = (date: Date): string =>
  [date.getFullYear(), date.getMonth() + 1, date.getDate()]
    .map((part, at) => String(part).padStart(at ? 2 : 4, '0'))
    .join('-');

/** The values that put a new record into a group. `fieldOf` describes a level's field. */
export function groupValues(
  levels: readonly GroupLevel[],
  key: readonly (WireValue | undefined)[],
  fieldOf: (name: string) => Field,
): Map<string, Value | Date> {
  const values = new Map<string, Value | Date>();
  const dates = new Map<string, Parts>();
  key.forEach((cell, at) => {
    const { field, part } = levels[at]!;
    if (cell === undefined) return;
    if (part && cell !== null) dates.set(field, { ...dates.get(field), [part]: Number(cell) });
    else values.set(field, decode(fieldOf(field), cell)!);
  });
  for (const [field, parts] of dates) {
    const { type } = fieldOf(field);
    const day = dayWith(parts);
    if (!values.has(field))
      values.set(field, type === 'instant' ? day : isoDay(day) + (type === 'date' ? '' : 'T00:00:00'));
  }
  return values;
}
