// What puts a record of a tree under another.
import type { Reference } from '../../protocol/messages.js';
import type { OutlineNode } from '../../protocol/outline.js';
import type { Value } from '../../protocol/value.js';
import type { DataRecord } from '../data-record.js';
import type { DrawnRows } from '../ranges/drawn-rows.js';
import { rowsChanged } from '../ranges/sightings.js';
import { idOf } from './node-set.js';
import { selfReference } from './self-reference.js';

const referenceOf = ({ set: { shape, session } }: DrawnRows): Reference =>
  selfReference(shape, session.query.source, session.query.tree!.field)!;

/** The values that make a record a child of a node; with none, a root. */
export async function valuesUnder(
  drawn: DrawnRows,
  parent: OutlineNode | undefined,
): Promise<Map<string, Value>> {
  const { session, pages } = drawn.set;
  if (!parent) return new Map([[session.query.tree!.field, null]]);
  // By its key, since a save on the way here may have given its number to another record.
  const row =
    pages.cache.at(pages.cache.indexOf(idOf(parent)) ?? -1)?.row ??
    (await session.locateAnywhere(parent.key)).row;
  if (!row) throw rowsChanged();
  const { fields, sourceFields } = referenceOf(drawn);
  const record = drawn.recordOf(row);
  return new Map(fields.map((name, at) => [name, record.value(sourceFields[at]!) ?? null]));
}

/** The values that give a record the parent of another. */
export function valuesBeside(drawn: DrawnRows, sibling: DataRecord): Map<string, Value> {
  return new Map(referenceOf(drawn).fields.map((name) => [name, sibling.value(name) ?? null]));
}
