import { sql } from 'kysely';
import type { Wire, WireValue } from '../../protocol/wire.js';
import {
  foreignKeysTo,
  matchesTableName,
  type Catalogue,
  type ForeignKey,
  type Table,
} from '../dialects/catalogue.js';
import type { Reader } from '../dialects/dialect.js';
import type { Fault } from '../dialects/fault.js';
import type { SourceField, Target } from '../sources/source.js';
import { allOf, flag, where, type Sql } from '../sql/fragments.js';
import type { Assignment } from './assignments.js';
import type { CheckedChange } from './check-change.js';
import { targetKey, type StoredRow } from './stored-row.js';

/** One statement that writes to one table. */
export interface TableWrite {
  readonly change: CheckedChange;
  readonly target: Target;
  /** Absent for an insert. */
  readonly row?: StoredRow;
  readonly assignments: readonly Assignment[];
}

/** A foreign key that a write violated: the parent is `missing`, or a removed parent is still `referred` to. */
export interface BrokenReference {
  readonly kind: 'missing' | 'referred';
  readonly child: Table;
  readonly foreignKey: ForeignKey;
}

/** How far a chain of cascading deletes is followed. */
const MAX_DEPTH = 4;

const ids = (names: readonly string[]): Sql => sql.join(names.map((name) => sql.id(name)));

/** Cached, since a write of many rows needs them for each row. */
const incoming = new WeakMap<Table, BrokenReference[]>();

export function referencesTo(catalogue: Catalogue, parent: Table): BrokenReference[] {
  const references =
    incoming.get(parent) ??
    foreignKeysTo(catalogue, parent).map((link) => ({ kind: 'referred' as const, ...link }));
  incoming.set(parent, references);
  return references;
}

const linked = new WeakMap<Target, ReadonlySet<string>>();

function linkingColumns(catalogue: Catalogue, target: Target): ReadonlySet<string> {
  if (!linked.has(target)) {
    const names = [
      ...target.key.map(({ column }) => column.name),
      ...target.table.foreignKeys.flatMap(({ columns }) => columns),
      ...referencesTo(catalogue, target.table).flatMap(({ foreignKey }) => foreignKey.parentColumns),
    ];
    linked.set(target, new Set(names));
  }
  return linked.get(target)!;
}

/** A write with only the cells that tell which link it has broken. A transaction keeps this of each of its rows. */
export function linksOnly(
  catalogue: Catalogue,
  { change, target, row, assignments }: TableWrite,
): TableWrite {
  const linking = linkingColumns(catalogue, target);
  const cells = row && new Map<SourceField, Wire>();
  row?.forEach((cell, field) => {
    if (field.whole || (field.storage && linking.has(field.storage.column.name))) cells!.set(field, cell);
  });
  return {
    change,
    target,
    row: cells,
    assignments: assignments.filter(({ column }) => linking.has(column.name)),
  };
}

function candidateReferences(
  catalogue: Catalogue,
  { change, target: { table }, assignments }: TableWrite,
): BrokenReference[] {
  const touches = (columns: readonly string[]): boolean =>
    assignments.some(({ column }) => columns.includes(column.name));
  const outgoing = table.foreignKeys.map((foreignKey) => ({
    kind: 'missing' as const,
    child: table,
    foreignKey,
  }));
  if (change.operation === 'insert') return outgoing;
  const referring = referencesTo(catalogue, table);
  if (change.operation === 'delete') return referring;
  return [
    ...outgoing.filter(({ foreignKey }) => touches(foreignKey.columns)),
    ...referring.filter(({ foreignKey }) => touches(foreignKey.parentColumns)),
  ];
}

/** The values of some columns of the written row, before or after the write, as a SELECT; none if one is NULL. */
function valuesOf(write: TableWrite, names: readonly string[], when: 'before' | 'after'): Sql | undefined {
  const { change, target, row, assignments } = write;
  const values = names.map((name) => {
    const { fields, targets } = change.selection.source;
    const field = fields.find(
      ({ storage }) => storage?.column.name === name && targets[storage.target] === target,
    );
    const column = field?.storage!.column ?? target.table.columns.find((each) => each.name === name)!;
    const assigned = when === 'after' ? assignments.find((each) => each.column.name === name) : undefined;
    const cell = assigned ? assigned.cell : field && (row?.get(field) as WireValue | undefined);
    if (cell !== undefined) return cell === null ? undefined : column.type.bind(cell);
    if (row)
      return sql`(select ${sql.id(name)} from ${target.table.id}${where(targetKey(change, target, row))})`;
    return column.default === undefined ? undefined : sql`${column.default}`;
  });
  return values.includes(undefined) ? undefined : sql`select ${sql.join(values)}`;
}

async function exists(
  reader: Reader,
  table: Table,
  columns: readonly string[],
  values: Sql,
): Promise<boolean> {
  const rows = await reader.rows(
    sql`select 1 from ${table.id} where (${ids(columns)}) in (${values})${reader.dialect.limit(1)}`,
  );
  return rows.length > 0;
}

/** Whether any other row refers to the row of a write, as it is stored, by this foreign key. */
export async function isReferred(
  reader: Reader,
  { change, target, row }: Required<TableWrite>,
  { child, foreignKey }: BrokenReference,
): Promise<boolean> {
  const key = targetKey(change, target, row);
  const parent = sql`select ${ids(foreignKey.parentColumns)} from ${target.table.id}${where(key)}`;
  // The parent's column comes first, since SQLite compares by the collation of that side, as its cascades do.
  const joined = foreignKey.columns.map(
    (name, at) => sql`${sql.id('p', foreignKey.parentColumns[at]!)} = ${sql.id('c', name)}`,
  );
  const others = child.name === target.table.name ? sql` where ${flag(allOf(key))} = 0` : sql``;
  const children = sql`select ${ids(foreignKey.columns)} from ${child.id}${others}`;
  const rows = await reader.rows(
    sql`select 1 from (${parent}) as p, (${children}) as c${where(joined)}${reader.dialect.limit(1)}`,
  );
  return rows.length > 0;
}

/** Follows a delete down its cascades to the foreign key that blocks it. */
async function findBlockingReference(
  reader: Reader,
  catalogue: Catalogue,
  reference: BrokenReference,
  parents: Sql,
  depth: number,
): Promise<BrokenReference | undefined> {
  const { child, foreignKey } = reference;
  if (foreignKey.onDelete === 'change' || !(await exists(reader, child, foreignKey.columns, parents)))
    return undefined;
  if (foreignKey.onDelete !== 'delete') return reference;
  for (const next of depth < MAX_DEPTH ? referencesTo(catalogue, child) : []) {
    const cascaded = sql`select ${ids(next.foreignKey.parentColumns)} from ${child.id} where (${ids(foreignKey.columns)}) in (${parents})`;
    const found = await findBlockingReference(reader, catalogue, next, cascaded, depth + 1);
    if (found) return found;
  }
  return undefined;
}

/** Queries each candidate, for an engine whose error names no foreign key and leaves the transaction usable. */
async function probe(
  reader: Reader,
  catalogue: Catalogue,
  write: TableWrite,
): Promise<BrokenReference | undefined> {
  for (const candidate of candidateReferences(catalogue, write)) {
    const { kind, child, foreignKey } = candidate;
    if (kind === 'missing') {
      const values = valuesOf(write, foreignKey.columns, 'after');
      const parent = catalogue.find(({ name }) => name === foreignKey.parent)!;
      if (values && !(await exists(reader, parent, foreignKey.parentColumns, values))) return candidate;
      continue;
    }
    const parents = valuesOf(write, foreignKey.parentColumns, 'before');
    if (!parents) continue;
    if (write.change.operation === 'delete') {
      const found = await findBlockingReference(reader, catalogue, candidate, parents, 1);
      if (found) return found;
    } else if (await exists(reader, child, foreignKey.columns, parents)) return candidate;
  }
  return undefined;
}

/** The foreign key that this write violated, if the error is of that kind and can be traced to this write. */
export async function brokenReference(
  reader: Reader,
  catalogue: Catalogue,
  write: TableWrite,
  fault: Fault,
): Promise<BrokenReference | undefined> {
  if (fault.kind !== 'foreign-key') return undefined;
  if (fault.constraint === undefined) return probe(reader, catalogue, write);
  const isNamed = ({ child, foreignKey }: BrokenReference): boolean =>
    matchesTableName(child, fault.table) && foreignKey.name === fault.constraint;
  // A delete may fail at the far end of a cascade.
  const all =
    write.change.operation === 'delete' ? catalogue.flatMap((table) => referencesTo(catalogue, table)) : [];
  return candidateReferences(catalogue, write).find(isNamed) ?? all.find(isNamed);
}
