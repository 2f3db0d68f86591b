// A heading comes before its records, so the groups are read first. One statement gives both, and so they agree:
//
//   n  group's cells  record's cells
//   0  Austria, 2     NULL             the innermost groups, in no order
//   0  Belgium, 1     NULL
//   1  NULL           order 17         the records, by their numbers
//   2  NULL           order 21
import { sql } from 'kysely';
import { DataError } from '../../protocol/data-error.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import type { Figure } from '../../protocol/summary.js';
import type { WireValue } from '../../protocol/wire.js';
import type { Runner } from '../connections/runner.js';
import type { Leaf, LeafQuery, Leaves, LevelValue } from '../grouping/leaves.js';
import type { Level } from '../grouping/levels.js';
import { mergeParts, rollUp, type Group } from '../grouping/roll-up.js';
import { tooManyRequests } from '../http/responses.js';
import { bytesToBuild, outlineTooLarge } from '../memory/read-with-room.js';
import type { OperationContext } from '../operations/operation-context.js';
import { groupOutline } from '../outlines/group-outline.js';
import { orderBy, sortOperand } from '../reading/order.js';
import { selectList } from '../reading/projection.js';
import type { Selection } from '../reading/selection.js';
import { visibleField, type SourceField } from '../sources/source.js';
import { where, type Sql } from '../sql/fragments.js';
import { pageByPage, prepareReading, wholeValues } from './all-rows.js';

/** A group, or without a `value` all records. */
export interface Subtotal {
  readonly level: number;
  readonly value?: LevelValue;
  /** The count of its records, and then one for each summary. */
  readonly figures: readonly Figure[];
}

export type GroupedLine = WireValue[] | Subtotal;

export interface GroupedReading {
  readonly selection: Selection;
  readonly fields: readonly SourceField[];
  readonly levels: readonly Level[];
  readonly query: LeafQuery;
}

interface Node {
  readonly group: Group;
  readonly level: number;
  readonly parent: Node | undefined;
  hasHeading: boolean;
}

/** With a group in each, and a heading for each level, a batch of records could grow to many times its size. */
const LINES_AT_ONCE = 2000;

const changedError = (): DataError =>
  new DataError('The records changed during the export, so its subtotals would be wrong. Try again.', {
    code: 'unavailable',
  });

const byValues = (a: Leaf, b: Leaf): number =>
  a.values.reduce((order, { rank }, at) => order || rank - b.values[at]!.rank, 0);

/** Puts headings between records that come in the order of their groups. */
class Headings {
  readonly #leaves: Leaves;
  readonly #innermost: Node[] = [];
  #byValues: Node[] | undefined;
  #begun = 0;
  /** The records that the current group has yet to get. */
  #left = 0;

  constructor(leaves: Leaves, groups: readonly Group[]) {
    this.#leaves = leaves;
    const list = (some: readonly Group[], parent?: Node): void => {
      for (const group of some) {
        const node = { group, parent, level: parent ? parent.level + 1 : 0, hasHeading: false };
        if (group.children.length > 0) list(group.children, node);
        else this.#innermost.push(node);
      }
    };
    list(groups);
  }

  /** `ranks` has each record's group by its place among all values, from 1. Without it, the groups come in turn. */
  *between(rows: readonly WireValue[][], ranks?: readonly number[]): Generator<GroupedLine[]> {
    const lines: GroupedLine[] = [];
    for (const [at, row] of rows.entries()) {
      if (this.#left === 0) lines.push(...this.#begin(ranks?.[at]));
      this.#left--;
      if (lines.push(row) >= LINES_AT_ONCE) yield lines.splice(0);
    }
    if (lines.length > 0) yield lines;
  }

  total(): Subtotal {
    if (this.#left > 0 || this.#begun < this.#innermost.length) throw changedError();
    const { measures, leaves } = this.#leaves;
    return { level: 0, figures: this.#figuresOf(mergeParts(measures, leaves)) };
  }

  #begin(rank: number | undefined): Subtotal[] {
    if (rank)
      this.#byValues ??= this.#innermost.toSorted((a, b) => byValues(a.group.leaves[0]!, b.group.leaves[0]!));
    let node = rank ? this.#byValues![rank - 1] : this.#innermost[this.#begun];
    if (!node || node.hasHeading) throw changedError();
    this.#begun++;
    this.#left = node.group.parts[0] as number;
    const headings: Subtotal[] = [];
    for (; node && !node.hasHeading; node = node.parent) {
      node.hasHeading = true;
      headings.unshift({
        level: node.level,
        value: node.group.value,
        figures: this.#figuresOf(node.group.parts),
      });
    }
    return headings;
  }

  #figuresOf(parts: readonly unknown[]): Figure[] {
    return this.#leaves.measures.map((measure, at) => measure.figure(parts[at]));
  }
}

/** SQL sorts groups by a rounded summary, and `rollUp` by the exact one. So then each record has to name its group. */
function groupRank({ selection: { source }, levels }: GroupedReading): Sql[] {
  if (!levels.some(({ by }) => by)) return [];
  const terms = levels.flatMap(({ label, value }) => (label ? [label, value] : value));
  return [
    sql`dense_rank() over (order by ${sql.join(terms.map(({ name }) => sortOperand(visibleField(source, name))))})`,
  ];
}

async function* streamed(
  runner: Runner,
  reading: GroupedReading,
  { limits, memory }: OperationContext,
): AsyncGenerator<GroupedLine[], void> {
  const {
    selection: { from, conditions, order },
    fields,
    levels,
    query,
  } = reading;
  const { statement, width, leafBytes, toLeaves } = query.exact();
  const values = wholeValues(fields, limits.blobBytes);
  const rank = groupRank(reading);
  const own = [...values.expressions, ...rank];
  const nulls = (length: number): Sql[] => Array.from({ length }, () => sql`null`);
  const names = Array.from({ length: width }, (_, at) => sql.raw(`l.c${at}`));
  const groups = sql`select ${selectList([sql`0`, ...names, ...nulls(own.length)])} from (${statement}) as l`;
  const records = sql`select ${sql.join([sql`row_number() over (${orderBy(order)})`, ...nulls(width), ...own])} from ${from}${where(conditions)}`;

  const raw: unknown[][] = [];
  let bytes = 0;
  let headings: Headings | undefined;
  const begin = async (): Promise<Headings> => {
    const leaves = await toLeaves(raw.splice(0));
    return new Headings(leaves, rollUp(leaves, levels, runner.dialect.nullsFirst));
  };
  for await (const batch of runner.batches(sql`${groups} union all ${records} order by 1`)) {
    const [leaves, rows]: [unknown[][], unknown[][]] = [[], []];
    for (const row of batch.splice(0)) {
      if (Number(row[0]) === 0) leaves.push(row.slice(1, 1 + width));
      else rows.push(row.slice(1 + width));
    }
    bytes += bytesToBuild(leaves, leafBytes);
    if (memory && bytes > memory.mostBytes) throw outlineTooLarge();
    // While it waited, the statement would hold its snapshot.
    if (memory && !memory.tryReserve(bytes)) throw tooManyRequests();
    for (const leaf of leaves) raw.push(leaf);
    if (rows.length === 0) continue;
    const ranks = rank.length > 0 ? rows.map((row) => Number(row.pop())) : undefined;
    yield* (headings ??= await begin()).between(values.convert(rows), ranks);
  }
  yield [(headings ?? (await begin())).total()];
}

/** No one statement can be read here. So the groups are read again at the end, and the export fails if they have changed. */
async function* paged(
  runner: Runner,
  { selection, fields, levels, query }: GroupedReading,
  pageRows: number,
  context: OperationContext,
): AsyncGenerator<GroupedLine[], void> {
  const read = async (): Promise<{ leaves: Leaves; groups: Group[] }> => {
    const leaves = await query.read(runner);
    return { leaves, groups: rollUp(leaves, levels, runner.dialect.nullsFirst) };
  };
  const { leaves, groups } = await read();
  const outline = await groupOutline(groups, [], query.fields);
  const headings = new Headings(leaves, groups);
  for await (const rows of pageByPage(runner, selection, fields, pageRows, context, () =>
    Promise.resolve(outline),
  ))
    yield* headings.between(rows);

  const figuresOf = ({ parts }: Group): unknown[] =>
    leaves.measures.map((measure, at) => {
      const { type, value } = measure.figure(parts[at]);
      // A sum of floats depends on the order of its terms.
      return type === 'float' && typeof value === 'number' ? value.toPrecision(12) : value;
    });
  const areSame = (some: readonly Group[], others: readonly Group[]): boolean =>
    some.length === others.length &&
    some.every(
      (group, at) =>
        deepEqual(figuresOf(group), figuresOf(others[at]!)) && areSame(group.children, others[at]!.children),
    );
  if (!areSame(groups, (await read()).groups)) throw changedError();
  yield [headings.total()];
}

/** As `allRows`, with each group's subtotal before its records, and the total at the end. */
export async function* groupedRecords(
  runner: Runner,
  reading: GroupedReading,
  context: OperationContext,
  isPaged: boolean,
): AsyncGenerator<GroupedLine[], void> {
  const { pageRows } = await prepareReading(runner, reading.selection, reading.fields, context);
  yield* runner.database.driver.can.stream && !isPaged
    ? streamed(runner, reading, context)
    : paged(runner, reading, pageRows, context);
}
