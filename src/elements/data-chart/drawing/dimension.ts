import type { ChartGroups } from '../../../protocol/chart.js';
import { deepEqual } from '../../../protocol/deep-equal.js';
import { encode } from '../../../protocol/encode.js';
import type { Filter } from '../../../protocol/filter.js';
import { levelName, type GroupLevel } from '../../../protocol/grouping.js';
import { excludedBy, noneOf } from '../../../protocol/none-of.js';
import type { Value } from '../../../protocol/value.js';
import { decode, type WireValue } from '../../../protocol/wire.js';
import { groupFilter, groupText, levelLabel } from '../../grouping/group-value.js';
import { localeOf } from '../../shared/ancestors.js';
import { say } from '../../shared/say.js';
import { countText } from '../../values/count-text.js';
import { FieldDescription } from '../../values/field-description.js';
import { periodFormat, periodOf } from './periods.js';

/** One category or series. */
export interface Entry {
  /** The same in every answer that has it. */
  readonly key: string;
  readonly text: string;
  /** What stands for it on an axis. */
  readonly brief: string;
  /** The tests for exactly its records, one for each level. An "Other" of several levels has none. */
  readonly tests: readonly Filter[] | undefined;
  readonly isOther: boolean;
  /** Set for NULL and "Other", which follow from no neighbour. */
  readonly isApart: boolean;
}

/** The categories of a chart, or its series, as people read them. */
export class Dimension {
  /** What people call its levels. */
  readonly label: string;
  readonly period: string;
  readonly entries: readonly Entry[];
  readonly #host: Element;
  readonly #levels: readonly GroupLevel[];
  readonly #descriptions: readonly FieldDescription[];
  readonly #periodFormats: Record<'long' | 'short', ReturnType<typeof periodFormat>>;

  constructor(host: Element, levels: readonly GroupLevel[], { fields, groups, others }: ChartGroups) {
    this.#host = host;
    this.#levels = levels;
    this.#descriptions = fields.map((field) => new FieldDescription(host, field));
    this.period = periodOf(levels, fields);
    const [long, short] = (['long', 'short'] as const).map((month) =>
      periodFormat(this.period, localeOf(host), month),
    );
    this.#periodFormats = { long, short };
    this.label =
      levels.length > 1 && this.period
        ? fields[0]!.label
        : levels.map((level, at) => levelLabel(host, level, fields[at]!.label)).join(', ');

    const entries = groups.map(({ values, labels }): Entry => ({
      key: JSON.stringify(values),
      text: this.textOf(values, 'long', labels),
      brief: this.textOf(values, 'short', labels),
      tests: levels.map((level, at) => groupFilter(this.#descriptions[at]!, level, values[at]!)),
      isOther: false,
      isApart: values.includes(null),
    }));
    if (others) {
      const text = say(host, 'Other');
      const named = groups.map(({ values }) => decode(fields[0]!, values[0]!)!);
      const tests = levels.length === 1 ? [noneOf(levelName(levels[0]!), named)] : undefined;
      entries.push({ key: '', text, brief: text, tests, isOther: true, isApart: true });
    }
    this.entries = entries;
  }

  textOf(
    values: readonly WireValue[],
    month: 'long' | 'short',
    labels: readonly (string | null)[] = [],
  ): string {
    const texts = (): string[] =>
      this.#levels.map((level, at) =>
        groupText(this.#descriptions[at]!, level, values[at]!, labels[at] ?? undefined),
      );
    // A date that is NULL has no parts.
    if (this.period && values[0] === null) return texts()[0]!;
    return this.#periodFormats[month]?.(values) ?? texts().join(this.period ? ' ' : ' · ');
  }

  /** The position of the entry that has these tests, or -1. */
  indexOf(tests: readonly Filter[]): number {
    return this.entries.findIndex((entry) => deepEqual(entry.tests, tests));
  }

  /** Says what a click's tests ask for. Other filters may since have taken their group out of the chart. */
  describe(tests: readonly Filter[]): string {
    const [host, column, entry] = [this.#host, this.label, this.entries[this.indexOf(tests)]];
    const excluded = !entry && excludedBy(tests[0]!);
    if (excluded)
      return say(host, '{column} is none of {count} values', {
        column,
        count: countText(host, excluded.values.length),
      });
    const values = tests.map((test) => ('value' in test ? encode(test.value as Value) : null));
    return say(host, '{column} is {value}', { column, value: entry?.text ?? this.textOf(values, 'long') });
  }
}
