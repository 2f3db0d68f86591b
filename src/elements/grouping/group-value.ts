// How tables, pivots and charts show a group, and name its records.
import type { Filter } from '../../protocol/filter.js';
import { levelName, type GroupLevel } from '../../protocol/grouping.js';
import type { Value } from '../../protocol/value.js';
import { decode, type WireValue } from '../../protocol/wire.js';
import { say } from '../shared/say.js';
import type { FieldDescription } from '../values/field-description.js';

const monthFormats = new Map<string | undefined, Intl.DateTimeFormat>();

function monthName(locale: string | undefined, month: number): string {
  if (!monthFormats.has(locale))
    monthFormats.set(
      locale,
      new Intl.DateTimeFormat(locale, { month: 'long', calendar: 'gregory', timeZone: 'UTC' }),
    );
  return monthFormats.get(locale)!.format(Date.UTC(2000, month - 1));
}

/** What people call a level, given the label of its field. */
export function levelLabel(host: Element, { part }: GroupLevel, field: string): string {
  if (part === 'year') return say(host, '{field} (year)', { field });
  if (part === 'quarter') return say(host, '{field} (quarter)', { field });
  if (part === 'month') return say(host, '{field} (month)', { field });
  return part === 'day' ? say(host, '{field} (day)', { field }) : field;
}

/** A group's text. `description` is that of the level's values, with no lookup: the server sends the `label`. */
export function groupText(
  description: FieldDescription,
  { part }: GroupLevel,
  cell: WireValue,
  label?: string,
): string {
  const { host, field, options } = description;
  const value = decode(field, cell)!;
  if (value === null) return description.nullText;
  if (part === 'quarter') return say(host, 'Q{number}', { number: String(value) });
  if (part) return part === 'month' ? monthName(options.locale, Number(value)) : String(value);
  return (label ?? description.format(value)) || say(host, '(empty)');
}

/** The test for the records of a group. `description` is as above. */
export function groupFilter({ field }: FieldDescription, level: GroupLevel, cell: WireValue): Filter {
  const name = levelName(level);
  if (cell === null) return { field: name, op: 'is-null' };
  // A value that does not fit its field keeps its tag, or the server would refuse it.
  return { field: name, op: 'eq', value: (typeof cell === 'object' ? cell : decode(field, cell)) as Value };
}
