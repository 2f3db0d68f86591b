import type { ChartRequest } from '../../protocol/chart.js';
import { DataError, toDataError } from '../../protocol/data-error.js';
import type { SummaryKind } from '../../protocol/summary.js';
import { levelsIn, summaryKindIn } from '../grouping/attributes.js';

export type ChartKind = 'bar' | 'line' | 'pie';

/** How many colours the palette has, and so how many series or slices stand alone. */
export const COLOURS = 8;

const MAX_PERIODS = 1000;

/** As many as can be told apart, "Other" included. */
const MOST: Record<ChartKind, ChartRequest['most']> = {
  bar: { categories: 20, series: COLOURS, periods: MAX_PERIODS },
  line: { categories: 200, series: COLOURS, periods: MAX_PERIODS },
  pie: { categories: COLOURS, series: 1 },
};

/** A chart's attributes, checked. */
export interface ChartSettings extends ChartRequest {
  readonly kind: ChartKind;
}

/** Scripts may assign anything. */
type Attributes = Readonly<Record<'kind' | 'groupBy' | 'seriesBy' | 'field' | 'summary', unknown>>;

/** Whether a summary's figures add up to a whole, so that they can be stacked or be slices. */
export const addsUp = (kind: SummaryKind): boolean => kind === 'sum' || kind === 'count';

function summaryIn({ field, summary }: Attributes): ChartRequest['summary'] {
  const kind = summaryKindIn(field, summary);
  if (field !== undefined) return { kind, field: String(field) };
  if (kind === 'count') return { kind };
  throw new DataError('The summary "{kind}" needs a field.', { args: { kind } });
}

function settingsIn(attributes: Attributes): ChartSettings {
  const kind = String(attributes.kind).toLowerCase() as ChartKind;
  if (!Object.hasOwn(MOST, kind))
    throw new DataError('There is no kind of chart "{kind}". Use bar, line or pie.', {
      args: { kind: String(attributes.kind) },
    });
  const [categories, series] = [levelsIn(attributes.groupBy), levelsIn(attributes.seriesBy)];
  const summary = summaryIn(attributes);
  if (!categories.length) throw new DataError('A <data-chart> needs a "group-by".');
  if (series.length > 1)
    throw new DataError('"series-by" takes one field, not: {text}', {
      args: { text: String(attributes.seriesBy) },
    });
  if (kind === 'pie' && series.length) throw new DataError('A pie has no "series-by". Use bars or lines.');
  if (kind === 'pie' && !addsUp(summary.kind))
    throw new DataError('The figures of "{kind}" do not add up to a whole, so they make no pie. Use bars.', {
      args: { kind: summary.kind },
    });
  return { kind, categories, series, summary, most: MOST[kind] };
}

/** What the attributes ask for, or what is wrong with them. Only the server can tell whether their fields exist. */
export function chartSettings(attributes: Attributes): ChartSettings | DataError {
  try {
    return settingsIn(attributes);
  } catch (error) {
    return toDataError(error);
  }
}
