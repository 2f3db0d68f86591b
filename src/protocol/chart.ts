import type { Field } from './field.js';
import type { GroupLevel } from './grouping.js';
import type { Figure, SummaryKind } from './summary.js';
import type { WireValue } from './wire.js';

/** What a chart asks beyond its query. */
export interface ChartRequest {
  /** The records that agree on all of these levels are one category. */
  readonly categories: readonly GroupLevel[];
  /** The same for a series. With no levels, there is one series. */
  readonly series: readonly GroupLevel[];
  /** A `count` without a `field` counts records. */
  readonly summary: { readonly kind: SummaryKind; readonly field?: string | undefined };
  /** How many there may be, "Other" included. `periods` takes the place of `categories` where those follow in time. */
  readonly most: {
    readonly categories: number;
    readonly series: number;
    readonly periods?: number | undefined;
  };
}

/** A category or a series, with a value and a label for each of its levels. */
export interface ChartGroup {
  readonly values: readonly WireValue[];
  readonly labels: readonly (string | null)[];
}

/** All categories, or all series. */
export interface ChartGroups {
  /** What each level's values are. */
  readonly fields: readonly Field[];
  readonly groups: readonly ChartGroup[];
  /** How many more groups there are. If any, they make one "Other", after `groups`. */
  readonly others: number;
}

export interface ChartCell {
  readonly count: number;
  readonly figure: Figure;
}

export interface ChartAnswer {
  readonly categories: ChartGroups;
  readonly series: ChartGroups;
  /** Whether `most.periods` applied. The categories that make "Other" are then the earliest, and not the smallest. */
  readonly periods: boolean;
  /** The field of the summary. */
  readonly field?: Field | undefined;
  /** A row for each category, with a cell for each series. A cell without records is `null`. */
  readonly cells: readonly (readonly (ChartCell | null)[])[];
  /** The other sources whose changes may show in these figures. */
  readonly reads: readonly string[];
}
