import type { SourceNode } from '../source-node.js';
import { History } from './history.js';
import type { Ledger } from './ledger.js';

/** What a master shares with all of its details. */
export interface Family {
  readonly history: History;
  /** Made with the first pending change. */
  ledger?: Ledger;
}

const families = new WeakMap<SourceNode, Family>();

export function familyOf({ root }: SourceNode): Family {
  if (!families.has(root)) families.set(root, { history: new History() });
  return families.get(root)!;
}

/** Tells every source of a family that what they share has changed. */
export function familyChanged(node: SourceNode): void {
  for (const { state } of new Set([...node.root.subtree, node])) state.changed();
}
