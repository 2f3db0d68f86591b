// The INSERT, UPDATE and DELETE statements of a set.
import { sql } from 'kysely';
import type { WireValue } from '../../../protocol/wire.js';
import { groupBy } from '../../dialects/catalogue.js';
import { columnIds, MAX_PARAMETERS, type ParameterRows } from '../../dialects/set-sql.js';
import { selectList } from '../../reading/projection.js';
import type { SourceField } from '../../sources/source.js';
import { where, type Sql } from '../../sql/fragments.js';
import { storedScope } from '../stored-row.js';
import type { WriteState } from '../write-state.js';
import { KeyList, toParameters, trailingCells } from './key-list.js';
import type { Member } from './prepare-set.js';
import { SetDeclined } from './set-declined.js';
import type { ListField, SetPlan } from './set-plan.js';

/** Runs a statement that must write the rows of these changes, and no others. */
async function run(
  { transaction, writer }: WriteState,
  { target }: SetPlan,
  members: readonly Member[],
  statement: Sql,
): Promise<unknown[][]> {
  const { rows, affected, indirectWrites } = await transaction.execute(statement);
  if (affected !== members.length || indirectWrites) throw new SetDeclined();
  for (const { change, row, assignments } of members) writer.remember({ change, target, row, assignments });
  return rows;
}

/** The columns that any of the changes assigns, and each change's parameters in their order. */
function tabulate(
  { listed }: SetPlan,
  members: readonly Member[],
): { columns: ListField[]; rows: ParameterRows } {
  const positions = new Map<SourceField, number>();
  for (const { assignments } of members)
    for (const { field } of assignments) if (!positions.has(field)) positions.set(field, positions.size);
  const columns = [...positions.keys()].map((field) => listed.get(field)!);
  // A NULL in the place of a column without a default keeps the statement's text the same from set to set.
  const omitted = columns.map(({ column }): unknown =>
    column.nullable && column.default === undefined && !column.autoIncrement ? null : undefined,
  );
  const rows = members.map(({ assignments, parameters }) => {
    const isComplete =
      assignments.length === columns.length &&
      assignments.every(({ field }, at) => field === columns[at]!.field);
    if (isComplete) return parameters;
    const row = omitted.slice();
    assignments.forEach(({ field }, at) => (row[positions.get(field)!] = parameters[at]));
    return row;
  });
  return { columns, rows };
}

/** The cells that an insert gives for its key, if it gives them all. */
export function givenKeyOf({ key }: SetPlan, { assignments }: Member): WireValue[] | undefined {
  const cells = key.map((part) => assignments.find(({ field }) => field === part.field)?.cell);
  return cells.includes(undefined) ? undefined : (cells as WireValue[]);
}

/** With `needsKeys`, gives the new rows' keys. They are most likely in the order of the changes, but no engine promises that. */
export async function insertAll(
  state: WriteState,
  plan: SetPlan,
  members: readonly Member[],
  needsKeys: boolean,
): Promise<WireValue[][]> {
  if (members.length === 0) return [];
  const { dialect } = state.transaction;
  const { table } = plan.target;
  const { columns, rows } = tabulate(plan, members);
  const keys = plan.key.map(({ column }) => column.type.select(sql.id(column.name)));
  const returning = needsKeys && table.returning ? dialect.returning(selectList(keys)) : sql``;
  const returned = await run(
    state,
    plan,
    members,
    sql`insert${table.onDuplicate ?? sql``} into ${table.id} (${sql.join(columnIds(columns))}) ${dialect.sets.inserted(columns, rows)}${returning}`,
  );
  if (!needsKeys) return [];
  return table.returning
    ? returned.map((raw) => trailingCells(plan.key, raw))
    : members.map((member) => givenKeyOf(plan, member)!);
}

/** Only changed fields are written, so it takes a statement for each combination of them. */
export async function updateAll(state: WriteState, plan: SetPlan, members: readonly Member[]): Promise<void> {
  const { sets } = state.transaction.dialect;
  const { key, target, selection } = plan;
  const conditions = storedScope(selection, target);
  const groups = groupBy(
    members.filter(({ assignments }) => assignments.length > 0),
    ({ assignments }) =>
      assignments
        .map(({ column }) => column.name)
        .sort()
        .join('\0'),
  );
  for (const group of groups.values()) {
    // An engine may need the key once more for each column.
    const parameters = (key.length + 1) * (group[0]!.assignments.length + 1);
    const size = Math.max(1, Math.min(sets.maxUpdatedRows, Math.floor(MAX_PARAMETERS / parameters)));
    for (let start = 0; start < group.length; start += size) {
      const some = group.slice(start, start + size);
      const { columns, rows } = tabulate(plan, some);
      const keyed = rows.map((row, at) => toParameters(key, some[at]!.change.key)!.concat(row));
      await run(
        state,
        plan,
        some,
        sets.update({ table: target.table, key, columns, rows: keyed, conditions }),
      );
    }
  }
}

export async function deleteAll(state: WriteState, plan: SetPlan, members: readonly Member[]): Promise<void> {
  if (members.length === 0) return;
  const { key, target, selection } = plan;
  const keys = new KeyList(
    state.transaction,
    key,
    members.map(({ change }) => change.key),
  );
  await run(
    state,
    plan,
    members,
    sql`delete from ${target.table.id}${where([keys.condition(), ...storedScope(selection, target)])}`,
  );
}
