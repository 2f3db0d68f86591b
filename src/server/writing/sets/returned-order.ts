// No engine promises that RETURNING keeps the order of an INSERT's rows. They all do, and this checks that they have.
import { deepEqual } from '../../../protocol/deep-equal.js';
import type { Row, Wire, WireValue } from '../../../protocol/wire.js';
import type { SourceField } from '../../sources/source.js';
import type { Member } from './prepare-set.js';
import type { SetPlan } from './set-plan.js';
import { givenKeyOf } from './write-set.js';

/** Whether the keys alone show it: each is the one that its insert gave, or the engine has numbered them in rising order. */
export function keysShowOrder(
  plan: SetPlan,
  inserts: readonly Member[],
  keys: readonly (readonly WireValue[])[],
): boolean {
  if (inserts.length === 0 || givenKeyOf(plan, inserts[0]!))
    return inserts.every((member, at) =>
      givenKeyOf(plan, member)!.every((cell, part) => deepEqual(cell, keys[at]![part])),
    );
  if (plan.key.length > 1 || !plan.key[0]!.column.autoIncrement) return false;
  return keys.every(
    ([number], at) => typeof number === 'number' && (at === 0 || number > (keys[at - 1]![0] as number)),
  );
}

/**
 * Whether the rows show it, which have the cells of `fields`. Only the fields count that every row has just as they were
 * written, since an engine may respell others. Those must tell apart any two inserts that differ.
 */
export function cellsShowOrder(
  inserts: readonly Member[],
  fields: readonly SourceField[],
  rows: readonly Row[],
): boolean {
  const writtenTo = ({ assignments }: Member, field: SourceField): Wire | undefined => {
    const cell = assignments.find((each) => each.field === field)?.cell;
    return cell === undefined && field.storage?.column.default === undefined ? null : cell;
  };
  const agreeing = fields.filter((field, position) =>
    inserts.every((member, at) => deepEqual(writtenTo(member, field), rows[at]![position])),
  );
  const known = new Map<string, string>();
  return inserts.every((member) => {
    const id = JSON.stringify(agreeing.map((field) => writtenTo(member, field)));
    const all = JSON.stringify(member.assignments.map(({ field, cell }) => [field.name, cell]));
    if (!known.has(id)) known.set(id, all);
    return known.get(id) === all;
  });
}
