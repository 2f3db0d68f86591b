import type { Row } from '../../protocol/wire.js';
import type { CursorState } from '../cursor-state.js';
import type { SourceNode } from '../source-node.js';

/** A record, and the source that showed it. */
export interface Place {
  readonly node: SourceNode;
  readonly row: Row;
  readonly key: string;
}

/** Tells a record from every other of a master and its details. Two sources with one `from` agree on it. */
export function recordKey({ settings }: CursorState, id: string | undefined): string {
  return `${settings.inForce.from} ${id}`;
}

export function placeOf(node: SourceNode, row: Row): Place {
  return { node, row, key: recordKey(node.state, node.state.shape!.id(row)) };
}

/** The current records of a source's masters, from the topmost down. */
export function pathTo({ master }: SourceNode): Place[] {
  const row = master?.state.inserting ? undefined : master?.state.rows?.current?.row;
  return master && row ? [...pathTo(master), placeOf(master, row)] : [];
}

/** A source and its masters, from the topmost down. */
export function lineOf(node: SourceNode): SourceNode[] {
  return node.master ? [...lineOf(node.master), node] : [node];
}
