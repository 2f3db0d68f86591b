// Others' writes shift the records' numbers against the nodes that were read earlier. So a record is drawn under a
// heading only if its own values say that it belongs there.
import { deepEqual } from '../../protocol/deep-equal.js';
import type { Field } from '../../protocol/field.js';
import type { OutlineNode } from '../../protocol/outline.js';
import { decode, type Row, type Wire } from '../../protocol/wire.js';
import type { RowShape } from '../rows/row-shape.js';
import { idOf, type NodeSet } from './node-set.js';

let collator: Intl.Collator | undefined;

/** Whether some collation would find two cells equal, such as `Zürich` and `zurich `, or `1.0` and `1.00`. */
function mayBeEqual(field: Field, a: Wire, b: Wire): boolean {
  const [x, y] = [decode(field, a), decode(field, b)];
  if (x === null || y === null) return x === y;
  if (/integer|decimal|float/.test(field.type)) return typeof x !== 'bigint' && Number(x) === Number(y);
  collator ??= new Intl.Collator('en', { sensitivity: 'base' });
  return !collator.compare(String(x).trimEnd(), String(y).trimEnd());
}

/** The key of the node that a row's own cells put it in. */
export const placeOf = (row: Row, { isTree, levels }: NodeSet, shape: RowShape): readonly Wire[] =>
  isTree ? shape.key(row) : levels.map(({ name }) => shape.cell(row, name));

/** Whether a row is that of a tree's node, or lies in an innermost group. */
export function belongsTo(row: Row, node: OutlineNode, nodes: NodeSet, shape: RowShape): boolean {
  if (nodes.isTree) return shape.id(row) === idOf(node);
  const key = placeOf(row, nodes, shape);
  if (deepEqual(key, node.key)) return true;
  const isAlike = (field: Field, at: number): boolean =>
    deepEqual(key[at], node.key[at]) || mayBeEqual(field, key[at]!, node.key[at]!);
  // Where the other spelling is a group of its own, the collation tells the two apart.
  return nodes.levels.every(isAlike) && !nodes.withId(JSON.stringify(key));
}
