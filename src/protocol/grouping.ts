import type { SummaryKind } from './summary.js';

export const DATE_PARTS = ['year', 'quarter', 'month', 'day'] as const;

/** As the function of that name in an expression: `month` is 1 to 12, in whichever year. */
export type DatePart = (typeof DATE_PARTS)[number];

/** One level of a grouping. */
export interface GroupLevel {
  readonly field: string;
  readonly part?: DatePart | undefined;
  /**
   * The field of the record that `field` refers to which names and sorts the groups. `$label` is that record's label,
   * and is ignored for a field that refers to none.
   */
  readonly label?: string | undefined;
  readonly descending?: boolean | undefined;
  /** Sorts the groups by a summary. Without a `field`, that is their number of records. */
  readonly by?: { readonly kind: SummaryKind; readonly field?: string | undefined } | undefined;
}

/** The name of a level's value, such as `year(ordered_on)`. It goes wherever a request names a field. */
export const levelName = ({ field, part }: Pick<GroupLevel, 'field' | 'part'>): string =>
  part ? `${part}(${field})` : field;

/** The reverse of `levelName`, for a name that has a part. */
export function datePartIn(name: string): { readonly part: DatePart; readonly field: string } | undefined {
  const [, part, field] = /^(year|quarter|month|day)\((.+)\)$/s.exec(name) ?? [];
  return part ? { part: part as DatePart, field: field! } : undefined;
}
