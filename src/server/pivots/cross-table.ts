// One GROUP BY over the levels of both axes gives every cell and every total, so they agree.
import { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import type { Query } from '../../protocol/messages.js';
import type { Heading, PivotAxis, PivotSpec } from '../../protocol/pivot.js';
import type { Figure } from '../../protocol/summary.js';
import type { Runner } from '../connections/runner.js';
import type { Definition } from '../derived/definition.js';
import { leafQuery, type Leaf } from '../grouping/leaves.js';
import { resolveLevels } from '../grouping/levels.js';
import { mergeParts, rollUp, type Group } from '../grouping/roll-up.js';
import type { Selection } from '../reading/selection.js';
import type { ReadContext } from '../sources/read-context.js';

/** A row or a column, with what is in it. */
interface Line extends Pick<Group, 'parts' | 'leaves'> {
  readonly heading: Heading;
}

export interface CrossTable {
  readonly rows: PivotAxis;
  readonly columns: PivotAxis;
  readonly field: Field | undefined;
  /** The figure of no records. */
  readonly empty: Figure;
  readonly reads: readonly string[];
  /** Works out the cells of a row that have records, in the order of their columns. */
  cellsOf(row: number): (readonly [column: number, figure: Figure])[];
}

const innermostCount = (groups: readonly Group[]): number =>
  groups.reduce((sum, { children }) => sum + (innermostCount(children) || 1), 0);

/** The first `limit` innermost groups, with the groups around them. */
function linesOf(groups: readonly Group[], limit: number, subtotals: 'before' | 'after'): Line[] {
  const lines: Line[] = [];
  let room = limit;
  function list(some: readonly Group[], above: Heading): void {
    for (const { value, parts, leaves, children } of some) {
      if (room === 0) return;
      const line = { heading: [...above, { value: value.value, label: value.label }], parts, leaves };
      if (children.length === 0) room--;
      if (subtotals === 'before') lines.push(line);
      list(children, line.heading);
      if (subtotals === 'after') lines.push(line);
    }
  }
  list(groups, []);
  return lines;
}

/** For each leaf, the positions of the columns that it counts in. */
function columnsByLeaf(columns: readonly Line[]): Map<Leaf, number[]> {
  const positions = new Map<Leaf, number[]>();
  columns.forEach(({ leaves }, at) => {
    for (const leaf of leaves) positions.set(leaf, [...(positions.get(leaf) ?? []), at]);
  });
  return positions;
}

export async function readCrossTable(
  runner: Runner,
  { access: { source }, reads }: Selection,
  query: Query,
  { rowBy, columnBy, summary: { kind, field: name }, maxColumns, maxRows }: PivotSpec & { maxRows: number },
  context: ReadContext,
): Promise<CrossTable> {
  if (name === undefined && kind !== 'count')
    throw new DataError('The summary "{kind}" needs a field.', { args: { kind } });
  const { dialect } = runner;
  const { definitions } = context.registry;
  const definitionOf = (field: string | undefined): Definition | undefined =>
    field === undefined ? undefined : definitions.field(source, field, 'page');
  const levels = resolveLevels(definitions, source, [...rowBy, ...columnBy]);
  const summarised = definitionOf(name);
  const summaries = summarised ? [{ kind, field: summarised.name }] : [];
  const grouped = await leafQuery(dialect, query, levels, summaries, context);
  const all = await grouped.read(runner);

  const positions = [...levels.keys()];
  const [down, across] = [positions.slice(0, rowBy.length), positions.slice(rowBy.length)];
  const rowGroups = rollUp(all, levels, dialect.nullsFirst, down);
  const columnGroups = rollUp(all, levels, dialect.nullsFirst, across);
  const rows = linesOf(rowGroups, maxRows, 'before');
  const columns = linesOf(columnGroups, maxColumns, 'after');
  const columnsOf = columnsByLeaf(columns);
  const total = mergeParts(
    all.measures,
    [rowGroups, columnGroups].find(({ length }) => length) ?? all.leaves,
  );
  // The count of records comes first, and then the summary if there is one.
  const shown = summaries.length;
  const measure = all.measures[shown]!;

  function partsOf({ leaves, parts }: Line): (readonly [number, unknown])[] {
    const cells = new Map<number, unknown>();
    for (const leaf of leaves) {
      const part = leaf.parts[shown];
      for (const at of columnsOf.get(leaf) ?? [])
        cells.set(at, cells.has(at) ? measure.merge(cells.get(at), part) : part);
    }
    return [...[...cells].sort(([a], [b]) => a - b), [columns.length, parts[shown]]];
  }

  const totals = [...columns.map(({ parts }) => parts[shown]), ...(total[0] ? [total[shown]] : [])];
  const axis = (nesting: readonly number[], lines: readonly Line[], groups: readonly Group[]): PivotAxis => ({
    levels: nesting.map((at) => grouped.fields[at]!),
    headings: [...lines.map(({ heading }) => heading), []],
    count: innermostCount(groups),
  });
  const used = [
    summarised,
    ...levels.flatMap(({ value, label, by }) => [value, label, definitionOf(by?.field)]),
  ];
  return {
    rows: axis(down, rows, rowGroups),
    columns: axis(across, columns, columnGroups),
    field: summarised?.spec,
    empty: measure.figure(measure.empty),
    reads: [...new Set([...reads, ...used.flatMap((each) => each?.reads ?? [])].map((each) => each.name))],
    cellsOf: (row) =>
      (row < rows.length ? partsOf(rows[row]!) : [...totals.entries()]).map(([at, part]) => [
        at,
        measure.figure(part),
      ]),
  };
}
