// An engine takes a statement's rows in its own order, and may check foreign keys only at the end. So a set could get
// past a constraint that its changes would break one by one. These checks end a set before such a change.
import { sql } from 'kysely';
import { deepEqual } from '../../../protocol/deep-equal.js';
import { isExcerpt, type WireValue } from '../../../protocol/wire.js';
import type { ForeignKey } from '../../dialects/catalogue.js';
import { ALIAS } from '../../sources/source.js';
import { anyOf, where } from '../../sql/fragments.js';
import { referencesTo } from '../broken-reference.js';
import type { WriteState } from '../write-state.js';
import { cellsId, KeyList } from './key-list.js';
import type { Member } from './prepare-set.js';
import { SetDeclined } from './set-declined.js';
import { comparable, type ListField, type SetPlan } from './set-plan.js';

const ONE = sql`1 as c0`;

/** Whether a change gives one of these columns a value that it did not have. */
const changesAny = ({ row, assignments }: Member, names: readonly string[]): boolean =>
  assignments.some(
    ({ field, column, cell }) => names.includes(column.name) && !deepEqual(cell, row?.get(field)),
  );

/** The cells that some columns have after a change. `undefined` if that is not known beforehand. */
function cellsAfter({ row, assignments }: Member, columns: readonly ListField[]): WireValue[] | undefined {
  const cells: WireValue[] = [];
  for (const { field, column } of columns) {
    const assigned = assignments.find((each) => each.field === field);
    const isFilledIn =
      column.computed ||
      column.autoUpdated ||
      (!row && (column.autoIncrement || column.default !== undefined));
    const cell = assigned ? assigned.cell : isFilledIn ? undefined : row ? row.get(field) : null;
    if (cell === undefined || isExcerpt(cell)) return undefined;
    cells.push(cell);
  }
  return cells;
}

/** One update must not take a unique value that another gives up. Unless some row has a value now, none does. */
async function firstRival(
  { transaction }: WriteState,
  plan: SetPlan,
  members: readonly Member[],
  index: readonly string[],
): Promise<Member | undefined> {
  const changers = members.filter((member) => member.row && changesAny(member, index));
  if (changers.length < 2) return undefined;
  const columns = comparable(plan, index);
  const taken = changers.map((member) => columns && cellsAfter(member, columns));
  if (!columns || taken.includes(undefined)) return changers[1];
  const held = new KeyList(transaction, columns, taken as WireValue[][]).condition();
  const rows = await transaction.rows(
    sql`select 1 from ${plan.target.table.id}${where([held])}${transaction.dialect.limit(1)}`,
  );
  if (rows.length > 0) throw new SetDeclined();
  return undefined;
}

/** A record that refers to its own table needs a parent that is stored already, or that comes earlier in the set. */
async function firstOrphan(
  { transaction }: WriteState,
  plan: SetPlan,
  members: readonly Member[],
  foreignKey: ForeignKey,
): Promise<Member | undefined> {
  const [own, theirs] = [foreignKey.columns, foreignKey.parentColumns].map((names) =>
    comparable(plan, names),
  );
  if (!own || !theirs) return members[0];
  const inserted = new Set<unknown>();
  const children: (readonly [Member, WireValue[]])[] = [];
  let unknown: Member | undefined;
  for (const member of members) {
    if (member.row && !changesAny(member, foreignKey.columns) && !own.some(({ column }) => column.computed))
      continue;
    const parent = cellsAfter(member, own);
    if (
      !parent ||
      own.some(({ column }, at) => column.type.traits.type !== theirs[at]!.column.type.traits.type)
    ) {
      unknown = member;
      break;
    }
    if (!parent.includes(null) && !inserted.has(cellsId(parent))) children.push([member, parent]);
    const itself = member.row ? undefined : cellsAfter(member, theirs);
    if (itself) inserted.add(cellsId(itself));
  }
  const parents = new KeyList(
    transaction,
    theirs,
    children.map(([, parent]) => parent),
  );
  const found = await parents.read({ list: ONE, from: plan.selection.ownFrom, conditions: [] });
  return children[found.indexOf(undefined)]?.[0] ?? unknown;
}

/** A delete goes alone if a cascade carries it on, or if another row of its table refers to it. */
async function firstReferred(
  { transaction, context }: WriteState,
  plan: SetPlan,
  members: readonly Member[],
): Promise<Member | undefined> {
  const { table } = plan.target;
  const { ownFrom, scope } = plan.selection;
  const referring = referencesTo(context.registry.catalogue, table)
    .filter(({ child, foreignKey }) => foreignKey.onDelete !== 'refuse' || child.name === table.name)
    .map(({ child, foreignKey: { columns, parentColumns } }) => {
      // The parent's column comes first, since SQLite compares by the collation of that side, as its cascades do.
      const joined = columns.map(
        (name, at) => sql`${sql.id(ALIAS, parentColumns[at]!)} = ${sql.id('c', name)}`,
      );
      return sql`exists (select 1 from ${child.id} as c${where(joined)})`;
    });
  if (referring.length === 0) return undefined;
  const keys = new KeyList(
    transaction,
    plan.key,
    members.map(({ change }) => change.key),
  );
  const found = await keys.read({ list: ONE, from: ownFrom, conditions: [...scope, anyOf(referring)] });
  return members[found.findIndex(Boolean)];
}

/** The position of the first change whose outcome may depend on the order within the set, or else `Infinity`. */
export async function firstDependent(
  state: WriteState,
  plan: SetPlan,
  members: readonly Member[],
): Promise<number> {
  const { name, uniqueIndexes = [], foreignKeys } = plan.target.table;
  const found: (Member | undefined)[] = [];
  if (members[0]?.change.operation === 'delete') found.push(await firstReferred(state, plan, members));
  else {
    for (const index of uniqueIndexes) found.push(await firstRival(state, plan, members, index));
    for (const foreignKey of foreignKeys.filter(({ parent }) => parent === name))
      found.push(await firstOrphan(state, plan, members, foreignKey));
  }
  return Math.min(...found.map((member) => member?.at ?? Infinity));
}
