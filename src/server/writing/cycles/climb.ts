// Climbs from some rows to their roots, one statement for each level. Every ancestor is locked before its own parent is
// read, so of two writes that would close a cycle together, one waits for the other, or is repeated after a deadlock.
import { sql } from 'kysely';
import type { Value } from '../../../protocol/value.js';
import type { WireValue } from '../../../protocol/wire.js';
import type { Column } from '../../dialects/catalogue.js';
import type { Reader } from '../../dialects/dialect.js';
import { cutCycles } from '../../outlines/cut-cycles.js';
import { equalsCell } from '../../reading/cells.js';
import { comparison } from '../../reading/filters/filter-sql.js';
import { selectList } from '../../reading/projection.js';
import type { ParentLink } from '../../sources/parent-link.js';
import type { SourceField } from '../../sources/source.js';
import { allOf, anyOf, where, type Sql } from '../../sql/fragments.js';

export interface Climb extends ParentLink {
  /** The part of the user's scope that is stored in the table. */
  readonly scope: readonly (readonly [SourceField, Value])[];
  readonly locks: boolean;
}

type Cells = readonly WireValue[];

const ROWS_AT_ONCE = 100;

const matching = (columns: readonly Column[], cells: Cells): Sql =>
  allOf(columns.map(({ name, type }, at) => equalsCell(sql.id('c', name), type, cells[at]!)));

/** A cycle may lead through rows that the user cannot see. But where a key is unique only within a scope, so is a tree. */
function confinement({ target: { table }, toColumns, scope }: Climb): Sql[] {
  const isUnique = [table.key, ...(table.uniqueIndexes ?? [])].some(
    (index) => index.length > 0 && index.every((name) => toColumns.some((column) => column.name === name)),
  );
  return (isUnique ? [] : ['c', 'p']).flatMap((alias) =>
    scope.map(([field, value]) => {
      const { name, type } = field.storage!.column;
      return comparison({ ...field, type, ref: sql.id(alias, name) }, 'eq', value);
    }),
  );
}

/** For each row that passes one of the tests and has a parent: that test's position, and what both rows are referred to by. */
async function* parentsOf(
  reader: Reader,
  climb: Climb,
  columns: readonly Column[],
  rows: readonly Cells[],
): AsyncGenerator<{ readonly at: number; readonly own: Cells; readonly parent: Cells }> {
  const {
    target: { table },
    toColumns,
  } = climb;
  const names = ['c', 'p'].flatMap((alias) =>
    toColumns.map(({ name, type }) => type.select(sql.id(alias, name))),
  );
  // The engine matches a reference with its key, since its collation may find two spellings equal.
  const joined = climb.columns.map(
    ({ name, type }, at) =>
      sql`${sql.id('p', toColumns[at]!.name)} ${type.operator('eq')} ${sql.id('c', name)}`,
  );
  for (let first = 0; first < rows.length; first += ROWS_AT_ONCE) {
    const tests = rows.slice(first, first + ROWS_AT_ONCE).map((cells) => matching(columns, cells));
    const cases = sql.join(
      tests.map((test, at) => sql`when ${test} then ${sql.lit(first + at)}`),
      sql` `,
    );
    const query = sql`select ${selectList([sql`case ${cases} end`, ...names])} from ${table.id} as c join ${table.id} as p on ${allOf(joined)}${where([anyOf(tests), ...confinement(climb)])}`;
    const locked = climb.locks ? await reader.rows(sql`${query}${reader.dialect.forShare}`) : undefined;
    // Under row-level security, a lock leaves out the rows that may only be read.
    const found = locked && !table.hasPolicies && table.kind === 'table' ? locked : await reader.rows(query);
    for (const [at, ...raw] of found) {
      const cells = raw.map((each, i) =>
        each === null ? null : toColumns[i % toColumns.length]!.type.toWire(each),
      );
      yield { at: Number(at), own: cells.slice(0, toColumns.length), parent: cells.slice(toColumns.length) };
    }
  }
}

/** The positions of those keys whose rows are their own ancestors. No row is passed twice, so any stored cycle ends a climb. */
export async function ownAncestors(reader: Reader, climb: Climb, keys: readonly Cells[]): Promise<number[]> {
  const numbers = new Map<string, number>();
  const parents: number[] = [];
  const unclimbed = new Map<number, Cells>();
  const numberOf = (cells: Cells): number => {
    const id = JSON.stringify(cells);
    if (!numbers.has(id)) {
      numbers.set(id, parents.length);
      unclimbed.set(parents.push(-1) - 1, cells);
    }
    return numbers.get(id)!;
  };
  const link = (own: Cells, parent: Cells): number => {
    const number = numberOf(own);
    parents[number] = numberOf(parent);
    unclimbed.delete(number);
    return number;
  };

  const starts = new Map<number, number>();
  const keyColumns = climb.target.key.map(({ column }) => column);
  for await (const { at, own, parent } of parentsOf(reader, climb, keyColumns, keys))
    starts.set(at, link(own, parent));
  while (unclimbed.size > 0) {
    const level = [...unclimbed.values()];
    unclimbed.clear();
    for await (const { own, parent } of parentsOf(reader, climb, climb.toColumns, level)) link(own, parent);
  }
  const members = cutCycles(Int32Array.from(parents));
  return [...starts].flatMap(([at, number]) => (members.has(number) ? at : []));
}
