import type { ChartAnswer, ChartCell, ChartGroups } from '../../protocol/chart.js';
import { DataError, fieldError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import { levelName } from '../../protocol/grouping.js';
import type { RequestOf } from '../../protocol/messages.js';
import type { Reader } from '../dialects/dialect.js';
import { leafQuery, type Leaf } from '../grouping/leaves.js';
import { resolveLevels, type Level } from '../grouping/levels.js';
import { mergeParts } from '../grouping/roll-up.js';
import type { Selection } from '../reading/selection.js';
import type { ReadContext } from '../sources/read-context.js';
import { visibleField } from '../sources/source.js';
import { fold, largestFirst, latestFirst, slicesOf, type Folded } from './fold-groups.js';

type Request = RequestOf<'chart'>;

/** The fields that a chart names outside of its query. */
export const namedByChart = ({ categories, series, summary }: Request): string[] => [
  ...[...categories, ...series].flatMap((level) => [levelName(level), level.by?.field ?? []].flat()),
  ...(summary.field === undefined ? [] : [summary.field]),
];

/** The field of the summary. Throws unless that gives a number. */
function summarizedField({ source }: Selection, { kind, field }: Request['summary']): Field | undefined {
  if (field === undefined && kind === 'count') return undefined;
  if (field === undefined) throw new DataError('The summary "{kind}" needs a field.', { args: { kind } });
  const { spec } = visibleField(source, field);
  if (kind === 'count' || /^(integer|decimal|float)$/.test(spec.type)) return spec;
  throw fieldError(spec, '{field} holds no numbers, so a chart cannot show its "{kind}".', { kind });
}

const followsInTime = ({ value, label, by }: Level): boolean =>
  !by && !label && (value.kind === 'part' || /^(date|time|datetime|instant)$/.test(value.spec.type));

function describeGroups({ positions, kept, others }: Folded, fields: readonly Field[]): ChartGroups {
  const groups = kept.map(({ leaves: [leaf] }) => ({
    values: positions.map((at) => leaf!.values[at]!.value),
    labels: positions.map((at) => leaf!.values[at]!.label ?? null),
  }));
  return { fields: positions.map((at) => fields[at]!), groups, others };
}

/** The leaves of each cell. */
function crossTable(leaves: readonly Leaf[], rows: Folded, columns: Folded): Leaf[][][] {
  const places = ({ kept, others }: Folded): ArrayLike<never> => ({
    length: kept.length + Math.sign(others),
  });
  const table = Array.from(places(rows), () => Array.from(places(columns), (): Leaf[] => []));
  for (const leaf of leaves) table[rows.placeOf(leaf)]![columns.placeOf(leaf)]!.push(leaf);
  return table;
}

/** All figures come from one statement. Those of "Other" are merged from its groups, and so are as exact. */
export async function readChart(
  reader: Reader,
  selection: Selection,
  request: Request,
  context: ReadContext,
): Promise<ChartAnswer> {
  const { dialect } = reader;
  const { categories, series, summary, most } = request;
  const field = summarizedField(selection, summary);
  const asked = [...categories, ...series];
  const levels = resolveLevels(context.registry.definitions, selection.access.source, asked);
  const summaries = field ? [{ kind: summary.kind, field: summary.field! }] : [];
  const query = await leafQuery(dialect, request, levels, summaries, context);
  const all = await query.read(reader);
  // The count of records is the first measure, and the summary's follows it.
  const shown = summaries.length;

  // An average, a least or a greatest value says nothing of a group's size.
  const largest = largestFirst(all, /^(sum|count)$/.test(summary.kind) ? shown : 0);
  function folded(positions: readonly number[], limit: number, arePeriods = false): Folded {
    const slices = slicesOf(all, levels, dialect.nullsFirst, positions);
    const isRanked = positions.length > 0 && !!levels[positions[0]!]!.by;
    return fold(slices, positions, limit, arePeriods ? latestFirst(positions) : isRanked ? () => 0 : largest);
  }
  const periods =
    !!most.periods && categories.length > 0 && levels.slice(0, categories.length).every(followsInTime);
  const rows = folded([...categories.keys()], periods ? most.periods! : most.categories, periods);
  const columns = folded([...asked.keys()].slice(categories.length), most.series);

  function cellOf(leaves: readonly Leaf[]): ChartCell | null {
    if (leaves.length === 0) return null;
    const parts = mergeParts(all.measures, leaves);
    return { count: parts[0] as number, figure: all.measures[shown]!.figure(parts[shown]) };
  }
  const reads = [...selection.reads, ...levels.flatMap(({ label }) => label?.reads ?? [])];
  return {
    categories: describeGroups(rows, query.fields),
    series: describeGroups(columns, query.fields),
    periods,
    field,
    cells: crossTable(all.leaves, rows, columns).map((row) => row.map(cellOf)),
    reads: [...new Set(reads.map(({ name }) => name))],
  };
}
