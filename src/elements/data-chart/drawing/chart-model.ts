import type { ChartAnswer } from '../../../protocol/chart.js';
import { DataError } from '../../../protocol/data-error.js';
import type { FieldType } from '../../../protocol/field.js';
import type { Filter } from '../../../protocol/filter.js';
import { decode } from '../../../protocol/wire.js';
import { say } from '../../shared/say.js';
import { countText } from '../../values/count-text.js';
import { FieldDescription } from '../../values/field-description.js';
import type { FieldOptions } from '../../values/field-options.js';
import { figureFormat, KIND_LABELS } from '../../values/summary-kinds.js';
import { addsUp, type ChartKind, type ChartSettings } from '../chart-settings.js';
import { Dimension } from './dimension.js';
import { missingPeriods } from './periods.js';

/** A bar, a point or a slice: the records of one category in one series. */
export interface Mark {
  /** The positions of its category and its series. */
  readonly row: number;
  readonly column: number;
  readonly count: number;
  /** The exact figure. */
  readonly text: string;
  /** The figure as a float, only for drawing. NaN if it cannot be drawn. */
  readonly size: number;
  /** The tests for exactly its records, if there are such. */
  readonly tests: readonly Filter[] | undefined;
}

/** A place on the axis. One without a `row` is a period that has no records. */
export interface Place {
  readonly text: string;
  readonly row?: number;
}

/** The description of a count of records. */
const COUNT = {
  name: '',
  label: '',
  type: 'integer',
  nullable: false,
  key: false,
  computed: true,
  writable: false,
} as const;

/** An answer that has records, put into words and sizes. It knows nothing of the library that draws it. */
export class ChartModel {
  readonly kind: ChartKind;
  /** Whether the figures add up, so that bars stack and no records mean zero. */
  readonly addsUp: boolean;
  readonly hasSeries: boolean;
  readonly arePeriods: boolean;
  readonly categories: Dimension;
  readonly series: Dimension;
  /** What the figures are, such as "Sum of Amount". */
  readonly figureLabel: string;
  /** For the marks of each category, by series. */
  readonly rows: readonly (readonly (Mark | undefined)[])[];
  readonly marks: readonly Mark[];
  readonly places: readonly Place[];
  readonly notes: readonly string[];
  /** Why the figures cannot be drawn. */
  readonly error: DataError | undefined;
  /** Whether no figure has a fraction, so that no tick should. */
  readonly isWhole: boolean;
  readonly #description: FieldDescription;
  readonly #isCount: boolean;

  constructor(host: Element, settings: ChartSettings, answer: ChartAnswer, options: FieldOptions) {
    const { kind } = settings.summary;
    this.kind = settings.kind;
    this.addsUp = addsUp(kind);
    this.hasSeries = settings.series.length > 0;
    this.arePeriods = answer.periods;
    this.#isCount = kind === 'count';
    this.#description = new FieldDescription(host, answer.field ?? COUNT, options);
    this.categories = new Dimension(host, settings.categories, answer.categories);
    this.series = new Dimension(host, settings.series, answer.series);
    this.figureLabel = answer.field
      ? say(host, '{summary} of {field}', {
          summary: say(host, KIND_LABELS[kind]),
          field: answer.field.label,
        })
      : say(host, 'Number of records');

    // An integer column of SQLite may hold fractions, so a figure's type can differ from the next one's.
    const formats: Partial<Record<FieldType, ReturnType<typeof figureFormat>>> = {};
    // The earliest periods together would dwarf any single one.
    const shown = answer.periods ? answer.cells.slice(0, answer.categories.groups.length) : answer.cells;
    this.rows = shown.map((cells, row) =>
      cells.map((cell, column): Mark | undefined => {
        if (!cell) return undefined;
        const { count, figure } = cell;
        const format = (formats[figure.type] ??= figureFormat(this.#description, kind, figure.type));
        const size = Number(decode(figure, figure.value) ?? NaN);
        const [ofRow, ofColumn] = [this.categories.entries[row]!.tests, this.series.entries[column]!.tests];
        return {
          ...{ row, column, count, size: Number.isFinite(size) ? size : NaN },
          text: format(figure.value) || this.#description.nullText,
          tests: ofRow && ofColumn && [...ofRow, ...ofColumn],
        };
      }),
    );
    this.marks = this.rows.flat().filter((mark) => !!mark);
    this.isWhole = this.#isCount || (kind !== 'avg' && answer.field?.type === 'integer');
    this.places = this.#placesOf(answer);
    this.notes = notesOn(host, answer);
    this.error = this.#description.error ?? this.#negativeSlice();
  }

  /** What finds a mark again in a later answer. */
  keysOf({ row, column }: Mark): string[] {
    return [this.categories.entries[row]!.key, this.series.entries[column]!.key];
  }

  markWithKeys(keys: readonly string[]): Mark | undefined {
    const [row, column] = [this.categories, this.series].map(({ entries }, at) =>
      entries.findIndex(({ key }) => key === keys[at]),
    );
    return this.rows[row!]?.[column!];
  }

  /** Says what the tests of a click ask for. */
  describe(tests: readonly Filter[]): string {
    if (!this.hasSeries) return this.categories.describe(tests);
    return `${this.categories.describe(tests.slice(0, -1))}, ${this.series.describe(tests.slice(-1))}`;
  }

  /** Makes the function that words the ticks of an axis that reaches up to `extent`, in the figures' format. */
  tickFormat(extent: number): (value: number) => string {
    const { field, options } = this.#description;
    const style =
      !this.#isCount && (field.format === 'currency' || field.format === 'percent')
        ? field.format
        : 'decimal';
    const notation = extent >= 1e21 ? 'scientific' : extent >= 1e5 ? 'compact' : 'standard';
    const { currency } = field;
    return new Intl.NumberFormat(options.locale, {
      ...{ style, currency, notation, signDisplay: 'negative' },
      maximumSignificantDigits: 15,
    } as Intl.NumberFormatOptions).format;
  }

  #placesOf({ categories: { groups } }: ChartAnswer): Place[] {
    const { categories } = this;
    const present = this.kind === 'line' && this.arePeriods ? groups.map(({ values }) => values) : [];
    const missing = missingPeriods(categories.period, present);
    return this.rows.flatMap((_, row) => [
      ...(missing[row] ?? []).map((values) => ({ text: categories.textOf(values, 'short') })),
      { text: categories.entries[row]!.brief, row },
    ]);
  }

  #negativeSlice(): DataError | undefined {
    const mark = this.kind === 'pie' && this.marks.find(({ size }) => size < 0);
    if (!mark) return undefined;
    return new DataError('A pie cannot show a negative figure, and "{group}" has {figure}. Use bars.', {
      args: { group: this.categories.entries[mark.row]!.text, figure: mark.text },
    });
  }
}

/** Says what "Other" holds, and what is left out. */
function notesOn(host: Element, { categories, series, periods }: ChartAnswer): string[] {
  const notes: string[] = [];
  const count = countText(host, categories.others);
  if (categories.others && periods)
    notes.push(say(host, 'The {count} earliest periods are left out.', { count }));
  else if (categories.others) notes.push(say(host, '"Other" combines {count} more groups.', { count }));
  if (series.others)
    notes.push(say(host, '"Other" combines {count} more series.', { count: countText(host, series.others) }));
  return notes;
}
